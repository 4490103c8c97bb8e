// The page that both reports are drawn on.
#pragma once

#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

namespace app {

/// A whole HTML page, with `{{data}}` where its JSON goes. The build joins it from report/.
std::string_view report_page();

/// A label that is no UTF-8 is mended.
inline std::string one_line(const nlohmann::json& object) {
  return object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

inline std::string page_with(nlohmann::json data) {
  data["version"] = GEODISMANTLE_VERSION;
  std::string safe;
  // No label may close the script element that holds the data.
  for (const char c : one_line(data)) {
    safe += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
  }
  const std::string_view slot = "{{data}}";
  return std::string(report_page()).replace(report_page().find(slot), slot.size(), safe);
}

/// An object with an empty array under each name.
inline nlohmann::json empty_columns(std::initializer_list<const char*> names) {
  nlohmann::json columns;
  for (const char* name : names) columns[name] = nlohmann::json::array();
  return columns;
}

/// A whole number without its ".0".
inline nlohmann::json short_number(double value) {
  return value == std::floor(value) && value < 0x1p53
             ? nlohmann::json(static_cast<std::int64_t>(value))
             : nlohmann::json(value);
}

}  // namespace app
