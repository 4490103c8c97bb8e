#include "reading.hpp"

#include <fmt/format.h>

#include "geodismantle/io/any_network.hpp"
#include "usage_error.hpp"

namespace app {

gd::network read_network(const std::filesystem::path& path, const gd::read_options& settings) {
  return gd::read_any_network(path, settings);
}

gd::network read_network(std::istream& in, const gd::read_options& settings) {
  return gd::read_any_network(in, settings);
}

char parse_delimiter(const std::string& text) {
  if (text == "tab" || text == "\\t") return '\t';
  if (text == "space") return ' ';
  if (text.size() == 1) return text.front();
  throw usage_error(
      fmt::format("--delimiter takes one character, tab or space, but not '{}'", text));
}

}  // namespace app
