// The build joins the files in report/ into this string.
#pragma once

#include <string_view>

namespace app {

/// A whole HTML page, with `{{data}}` where its JSON goes.
extern const std::string_view report_page;

}  // namespace app
