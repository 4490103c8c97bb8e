// Switching parts of the search off, to measure what each is worth.
#pragma once

#include <string_view>

#ifdef GEODISMANTLE_ABLATION
#include <cstdlib>
#include <string>
#endif

namespace geodismantle::detail {

#ifdef GEODISMANTLE_ABLATION
/// False for the parts that the environment variable GEODISMANTLE_WITHOUT lists, with commas
/// between them. Only benchmarks/ablation.py builds the library in this way.
inline bool uses(std::string_view part) {
  static const char* const listed = std::getenv("GEODISMANTLE_WITHOUT");
  if (listed == nullptr) return true;
  return ("," + std::string(listed) + ",").find("," + std::string(part) + ",") == std::string::npos;
}
#else
constexpr bool uses(std::string_view /*part*/) { return true; }
#endif

/// `value`, or 0 if `part` is switched off.
inline double unless_ablated(std::string_view part, double value) { return uses(part) ? value : 0; }

}  // namespace geodismantle::detail
