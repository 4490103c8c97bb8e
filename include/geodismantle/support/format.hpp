// Formatting by fmt, from the lightest header that has it. Include fmt through here.
#pragma once

#include <fmt/core.h>

#if FMT_VERSION >= 110000
#include <fmt/format.h>
#endif

#include <string>

namespace geodismantle::detail {

#ifdef GEODISMANTLE_COMPILED

/// `fmt::format`, whose pattern is checked at compile time.
template <class... Values>
std::string format_text(fmt::format_string<const Values&...> pattern, const Values&... values) {
  return fmt::format(pattern, values...);
}

#else

/// The same without the check. The compiled library has checked every pattern, and doing that
/// again would add 3% to the build of each header-only user.
template <class... Values>
std::string format_text(fmt::string_view pattern, const Values&... values) {
  return fmt::vformat(pattern, fmt::make_format_args(values...));
}

#endif

}  // namespace geodismantle::detail
