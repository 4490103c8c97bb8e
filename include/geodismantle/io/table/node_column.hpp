// Which column of a table of nodes names them, where several could.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/table/element_finder.hpp"
#include "geodismantle/io/table/table.hpp"

namespace geodismantle::detail {

/// How surely a header says that its column holds nodes.
enum class node_naming : std::uint8_t {
  unnamed,   ///< Also "id" and "name", which may be those of the row: of a load, or a generator.
  possible,  ///< Such as "station" or "gen_bus".
  plain      ///< Such as "node" or "bus_id".
};

inline node_naming node_naming_of(std::string_view name) {
  const std::string whole = simplified(name);
  for (const std::string_view noun : {"node", "vertex", "bus", "junction"}) {
    if (!whole.starts_with(noun)) continue;
    const std::string_view rest = std::string_view(whole).substr(noun.size());
    if (rest.empty() || is_one_of(rest, "s es id i no nr number name label index")) {
      return node_naming::plain;
    }
  }
  const std::vector<std::string> words = words_of(name.substr(0, 64));
  const std::size_t last = words.size() - (words.size() > 1 && words.back() == "id" ? 2 : 1);
  const bool ends_in_node = !words.empty() && is_one_of(words[last], "node vertex bus junction");
  return ends_in_node || is_kind_of_node(without_node_words(whole)) ? node_naming::possible
                                                                    : node_naming::unnamed;
}

/// Numbered loads and generators are nodes by chance, so the names of the columns decide.
/// Returns the column to read and then those that may as well be meant, given the one that `fits`
/// the labels best. With `is_by_node`, no node has two rows.
inline std::vector<std::size_t> likely_node_columns(const table& top,
                                                    const std::vector<column_profile>& profiles,
                                                    const element_finder& finder, std::size_t fits,
                                                    bool is_by_node) {
  const auto body = top.body();
  const auto naming = [&](std::size_t column) { return node_naming_of(top.names()[column]); };
  const auto names_other_nodes = [&](std::size_t column) {
    const auto is_known = [&](const row& r) {
      return finder.node(r[column]) || finder.is_omitted(r[column]);
    };
    const auto differs = [&](const row& r) {
      return finder.node(r[column]) != finder.node(r[fits]);
    };
    return 2 * std::count_if(body.begin(), body.end(), is_known) > std::ssize(body) &&
           std::any_of(body.begin(), body.end(), differs);
  };
  std::vector<std::size_t> likely{fits};
  for (std::size_t column = 0; column < profiles.size(); ++column) {
    if (naming(column) < std::max(naming(fits), node_naming::possible)) continue;
    // A station or a zone that several nodes share is their attribute, and so is a yes or no.
    const bool is_attribute =
        (is_by_node && profiles[fits].never_recurs() && !profiles[column].never_recurs()) ||
        (profiles[column].holds_flags() && !profiles[column].never_recurs());
    const bool wins = naming(column) == node_naming::plain && naming(fits) == node_naming::unnamed;
    if ((wins || !is_attribute) && names_other_nodes(column)) likely.push_back(column);
  }
  const auto is_plain_name = [&](std::size_t column) {
    return naming(column) == node_naming::plain;
  };
  if (naming(fits) == node_naming::unnamed &&
      std::any_of(likely.begin(), likely.end(), is_plain_name)) {
    std::erase_if(likely, [&](std::size_t column) { return !is_plain_name(column); });
  }
  return likely;
}

}  // namespace geodismantle::detail
