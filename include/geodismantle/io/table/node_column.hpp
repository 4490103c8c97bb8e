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
  constexpr std::string_view nouns = "node vertex bus junction";
  constexpr std::string_view suffixes = "id i idx index no nr num number code key name label";
  const std::string whole = simplified(name);
  for (std::string_view rest = nouns; !rest.empty();) {
    const std::string_view noun = take_word(rest);
    if (whole == noun ||
        (whole.starts_with(noun) && is_one_of(whole.substr(noun.size()), suffixes))) {
      return node_naming::plain;
    }
  }
  std::vector<std::string> words = words_of(name.substr(0, 64));
  if (!words.empty() && is_one_of(words.back(), suffixes)) words.pop_back();
  const bool ends_in_node =
      !words.empty() && is_one_of(words.back(), nouns) && words[0] != "parent";
  return ends_in_node || is_kind_of_node(without_node_words(whole)) ? node_naming::possible
                                                                    : node_naming::unnamed;
}

/// Whether most of the first rows name a node in `column`, and not all the same one as in `other`.
inline bool names_other_nodes(const table& top, const element_finder& finder, std::size_t column,
                              std::size_t other) {
  const auto body = top.body();
  const auto is_known = [&](const row& r) {
    return finder.node(r[column]) || finder.is_omitted(r[column]);
  };
  const auto differs = [&](const row& r) {
    return finder.node(r[column]) != finder.node(r[other]);
  };
  return 2 * std::count_if(body.begin(), body.end(), is_known) > std::ssize(body) &&
         std::any_of(body.begin(), body.end(), differs);
}

/// Numbered loads and generators are nodes by chance, so the names of the columns decide.
/// Returns the column to read and then those that may as well be meant, given the one that `fits`
/// the labels best. With `is_by_node`, no node has two rows.
inline std::vector<std::size_t> likely_node_columns(const table& top,
                                                    const std::vector<column_profile>& profiles,
                                                    const element_finder& finder, std::size_t fits,
                                                    bool is_by_node) {
  const node_naming own = node_naming_of(top.names()[fits]);
  const bool lists_each_node_once =
      is_by_node && fits < profiles.size() && profiles[fits].never_recurs() &&
      (top.body().size() == finder.node_count() || top.rows().size() == table::sampled_rows);
  std::vector<std::size_t> winners;
  std::vector<std::size_t> rivals{fits};
  for (std::size_t column = 0; column < profiles.size(); ++column) {
    const node_naming naming = node_naming_of(top.names()[column]);
    const bool recurs = !profiles[column].never_recurs();
    if (naming < std::max(own, node_naming::possible) ||
        (recurs && profiles[column].holds_flags()) ||
        !names_other_nodes(top, finder, column, fits)) {
      continue;
    }
    // A station that several nodes share is their attribute. A bus may be one, or have two loads.
    const bool is_shared = recurs && lists_each_node_once;
    if (naming == node_naming::plain && own == node_naming::unnamed) {
      (is_shared ? rivals : winners).push_back(column);
    } else if (!is_shared) {
      rivals.push_back(column);
    }
  }
  return winners.empty() ? rivals : winners;
}

}  // namespace geodismantle::detail
