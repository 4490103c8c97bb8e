// Formatting by fmt, from the lightest header that has it. Include fmt through here.
#pragma once

#include <fmt/core.h>

#if FMT_VERSION >= 110000
#include <fmt/format.h>
#endif

#include <string>

namespace geodismantle::detail {

/// The library's patterns are checked when the library itself is compiled. Checking them all again
/// would add 3% to the build of every header-only user.
#ifdef GEODISMANTLE_COMPILED
template <class... Values>
using pattern_for = fmt::format_string<const Values&...>;
#else
template <class... Values>
using pattern_for = fmt::string_view;
#endif

/// `fmt::format`.
template <class... Values>
std::string format_text(pattern_for<Values...> pattern, const Values&... values) {
  return fmt::vformat(pattern, fmt::make_format_args(values...));
}

}  // namespace geodismantle::detail
