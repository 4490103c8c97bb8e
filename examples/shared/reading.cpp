#include "reading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geodismantle/io/any_network.hpp"
#include "geodismantle/io/table/edge_ends.hpp"
#include "usage_error.hpp"

namespace app {

gd::network read_network(const std::filesystem::path& path, const gd::read_options& settings) {
  return gd::read_any_network(path, settings);
}

gd::network read_network(std::istream& in, const gd::read_options& settings) {
  return gd::read_any_network(in, settings);
}

std::vector<std::size_t> named_ends(const std::vector<std::string>& names) {
  using namespace gd::detail;
  for (const auto [a, b] :
       pairs_named_as_ends({.fields = {names.begin(), names.end()}}, names.size())) {
    if (share_a_node_word(names[a], names[b])) return {std::min(a, b), std::max(a, b)};
  }
  return {};
}

std::pair<std::array<std::size_t, 2>, std::string> find_ends(const std::string& csv) {
  using namespace gd::detail;
  const input_text file{.name = "table", .bytes = csv};
  table top(file, {file, ',', file.bytes.data()}, [](const row&) { return false; });
  if (top.rows().size() < 2) return {{0, 1}, ""};
  top.take_header(0);
  try {
    const chosen_ends ends = find_edge_ends(top, top.names().width, {});
    return {ends.columns, ends.warning.empty() ? "" : top.describe(ends.rival) + " may be meant"};
  } catch (const gd::input_error&) {
    const auto named = pairs_named_as_ends(top.names(), top.names().size());
    if (!named.empty()) return {named.front(), ""};
    return {{0, 1}, "they do not look like nodes"};
  }
}

bool starts_at_second(const std::array<std::string, 2>& ends) {
  return gd::detail::leads_to(ends[1], ends[0]);
}

std::string direction_note(const std::array<std::string, 2>& ends) {
  return gd::detail::direction_note({.fields = {ends[0], ends[1]}}, {0, 1}).value_or("");
}

char parse_delimiter(const std::string& text) {
  if (text == "tab" || text == "\\t") return '\t';
  if (text == "space") return ' ';
  if (text.size() == 1) return text.front();
  throw usage_error(
      fmt::format("--delimiter takes one character, tab or space, but not '{}'", text));
}

}  // namespace app
