// Knows the names that people give to the two ends of an edge.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/io/text/strings.hpp"

namespace geodismantle::detail {

/// A header is looked for in this many rows; those above it are a title.
inline constexpr std::size_t max_title_rows = 20;

/// A simplified name without the words that only say "node": "FromNodeId" gives "from".
inline std::string without_node_words(std::string name) {
  for (const std::string_view word : {"node", "vertex", "name", "label", "index", "id"}) {
    if (const std::size_t at = name.find(word); at != nowhere) name.erase(at, word.size());
  }
  return name;
}

inline bool is_kind_of_node(std::string_view word) {
  return is_one_of(word,
                   "protein gene user person station stop bus author actor interactor city airport "
                   "site element item entity character member host router account");
}

/// Whether `name` could head a column of nodes.
inline bool names_nodes(std::string_view name) {
  const std::string whole = simplified(name);
  const std::string rest = without_node_words(whole);
  return !whole.empty() && (rest.empty() || rest == "s" || is_kind_of_node(rest) ||
                            is_one_of(rest, "vertices order removed protected"));
}

/// The names that go with one such as "source", with spaces between them. Empty for any other.
inline std::string names_of_target(std::string_view name) {
  if (name.starts_with("from")) return std::string("to").append(name.substr(4));
  if (name == "source" || name == "src" || name == "origin") {
    return "target tgt trg dst dest destination";
  }
  constexpr std::array<std::pair<std::string_view, std::string_view>, 13> pairs{
      {{"start", "end"},
       {"init", "term"},
       {"head", "tail"},
       {"parent", "child"},
       {"sender", "receiver recipient"},
       {"caller", "callee"},
       {"follower", "followee"},
       {"exporter", "importer"},
       {"ego", "alter"},
       {"von", "nach"},
       {"quelle", "ziel"},
       {"origen", "destino"},
       {"origine", "destination"}}};
  for (const auto& [from, to] : pairs) {
    if (name == from) return std::string(to);
  }
  return {};
}

/// What two names share, if they differ only by ending in 1 and 2, a and b, u and v, or i and j.
inline std::optional<std::string> stem_of_pair(std::string_view first, std::string_view second) {
  const std::string one = simplified(first);
  const std::string two = simplified(second);
  if (one.empty() || one.size() != two.size()) return std::nullopt;
  std::string stem = one.substr(0, one.size() - 1);
  if (!two.starts_with(stem) || !is_one_of(std::string{one.back(), two.back()}, "01 12 ab uv ij")) {
    return std::nullopt;
  }
  return stem;
}

/// Whether two names are like node_1 and node_2, or "Gene A" and "Gene B".
inline bool names_numbered_pair(std::string_view first, std::string_view second) {
  return names_nodes(stem_of_pair(first, second).value_or(""));
}

using column_pair = std::array<std::size_t, 2>;

/// The columns of `names` that are called like the ends of an edge.
inline std::optional<column_pair> named_ends(const row& names) {
  std::vector<std::string> words;
  for (std::size_t i = 0; i < std::min<std::size_t>(names.size(), 64); ++i) {
    words.push_back(names[i].size() < 64 ? without_node_words(simplified(names[i])) : "");
  }
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string partners = names_of_target(words[i]);
    for (std::size_t j = 0; j < words.size() && !partners.empty(); ++j) {
      if (is_one_of(words[j], partners)) return column_pair{i, j};
    }
  }
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    if (names_numbered_pair(names[i], names[i + 1])) return column_pair{i, i + 1};
  }
  return std::nullopt;
}

/// In lower case: "stop_lat", "Stop Lat" and "stopLat" each have two.
inline std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words;
  char before = ' ';
  for (const char c : name) {
    const auto in_word = [](char x) { return is_letter(x) || is_digit(x) || !is_ascii(x); };
    const bool hump = c != lower(c) && before == lower(before);
    if (in_word(c) && (hump || !in_word(before))) words.emplace_back();
    if (in_word(c)) words.back() += lower(c);
    before = c;
  }
  return words;
}

/// Whether `name` has one of `wanted`, which have spaces between them, as a word.
inline bool has_word(std::string_view name, std::string_view wanted) {
  const std::vector<std::string> words = words_of(name);
  return std::any_of(words.begin(), words.end(),
                     [&](const std::string& word) { return is_one_of(word, wanted); });
}

/// The number of columns whose names differ from that of `column` only in the digits at their end.
inline std::size_t length_of_series(const row& names, std::size_t column) {
  const auto stem = [](std::string_view name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
  };
  return static_cast<std::size_t>(
      std::count_if(names.fields.begin(), names.fields.end(), [&](std::string_view name) {
        return stem(name) != name && stem(name) == stem(names[column]);
      }));
}

/// Whether two columns of a header are called alike but for the side: "bus0" and "bus1", "FNODE"
/// and "TNODE", "start_station" and "end_station". V1 and V2 are no pair beside a V3.
inline bool names_a_pair(const row& names, column_pair columns) {
  const std::vector<std::string> first = words_of(names[columns[0]].substr(0, 64));
  const std::vector<std::string> second = words_of(names[columns[1]].substr(0, 64));
  if (first.empty() || first.size() != second.size()) return false;
  const auto [one, two] = std::mismatch(first.begin(), first.end(), second.begin());
  if (one == first.end()) return true;
  if (!std::equal(one + 1, first.end(), two + 1)) return false;
  if (is_one_of(*two, names_of_target(*one)) || is_one_of(*one, names_of_target(*two))) return true;
  if (one->size() != two->size()) return false;
  const auto [a, b] = std::mismatch(one->begin(), one->end(), two->begin());
  return std::equal(a + 1, one->end(), b + 1) &&
         is_one_of(std::string{std::min(*a, *b), std::max(*a, *b)}, "01 12 ab uv ij ft st") &&
         length_of_series(names, columns[0]) <= 2;
}

/// Whether a word of `from` names a start, and one of `to` its end.
inline bool leads_to(std::string_view from, std::string_view to) {
  const std::vector<std::string> words = words_of(from.substr(0, 64));
  return std::any_of(words.begin(), words.end(), [&](const std::string& word) {
    return has_word(to.substr(0, 64), names_of_target(word));
  });
}

/// Whether the `ends` are called like from and to, or source and destination. The two buses of a
/// line are called so only by habit, and "source" and "target" are what any graph is saved under.
inline bool names_a_direction(const row& names, column_pair ends) {
  const std::string one = without_node_words(simplified(names[ends[0]].substr(0, 64)));
  const std::string two = without_node_words(simplified(names[ends[1]].substr(0, 64)));
  const bool is_habit = one.ends_with("bus") || one == "target" || two == "target";
  return !is_habit &&
         (leads_to(names[ends[0]], names[ends[1]]) || leads_to(names[ends[1]], names[ends[0]]) ||
          is_one_of(two, names_of_target(one)));
}

/// What to tell a user with sources, if the `ends` name a direction.
inline std::optional<std::string> direction_note(const row& names, column_pair ends) {
  if (!names_a_direction(names, ends)) return std::nullopt;
  return "the directions in the columns " + shown(names[ends[0]]) + " and " +
         shown(names[ends[1]]) +
         " are dropped, so a source also reaches what lies upstream of it; --directed follows them";
}

/// Whether `name` says that its column holds amounts or times, as "rate_a" and "cap1" do.
inline bool names_a_measure(std::string_view name) {
  return has_word(name.substr(0, std::min<std::size_t>(64, name.find_first_of("0123456789"))),
                  "rate rating cap capacity limit cost price weight length voltage kv degree count "
                  "score size age year time date x y lat lon");
}

/// Whether `name` says that its column counts the rows, or sorts them by time or layer.
inline bool names_a_step(std::string_view name) {
  return is_one_of(simplified(name), "row step round layer time timestamp date day week year");
}

/// The u and v, or i and j, of a textbook.
inline bool are_letters_for_nodes(std::string_view first, std::string_view second) {
  return first.size() == 1 && is_one_of(lowered(first) + lowered(second), "uv vu ij ji");
}

/// Whether all that two names have in common says "node", as in "FNODE_" and "TNODE_".
inline bool share_a_node_word(std::string_view first, std::string_view second) {
  const std::string one = simplified(first);
  const std::string two = simplified(second);
  const auto [rest, other] = std::mismatch(one.begin(), one.end(), two.begin(), two.end());
  const auto end = std::mismatch(one.rbegin(), std::reverse_iterator(rest), two.rbegin(),
                                 std::reverse_iterator(other));
  return names_nodes(std::string(one.begin(), rest) + std::string(end.first.base(), one.end()));
}

/// Each pair among the first `width` columns whose names mean the ends of an edge, and not just
/// two of a kind as "rate_a" and "rate_b" do. The plainest comes first.
inline std::vector<column_pair> pairs_named_as_ends(const row& names, std::size_t width) {
  std::vector<column_pair> pairs;
  const auto plainest = named_ends(names);
  if (plainest && std::max((*plainest)[0], (*plainest)[1]) < width) pairs.push_back(*plainest);
  width = std::min({width, names.size(), std::size_t{64}});
  for (std::size_t a = 0; a < width; ++a) {
    for (std::size_t b = a + 1; b < width; ++b) {
      const bool known = plainest == column_pair{a, b} || plainest == column_pair{b, a};
      if (!known && names_a_pair(names, {a, b}) &&
          (named_ends({.fields = {names[a], names[b]}}) || share_a_node_word(names[a], names[b]) ||
           are_letters_for_nodes(names[a], names[b]))) {
        pairs.push_back({a, b});
      }
    }
  }
  return pairs;
}

inline std::optional<column_pair> first_named_pair(const row& names) {
  const std::size_t width = std::min<std::size_t>(names.size(), 16);
  for (std::size_t i = 0; i < width; ++i) {
    for (std::size_t j = i + 1; j < width; ++j) {
      if (names_a_pair(names, {i, j})) return column_pair{i, j};
    }
  }
  return std::nullopt;
}

}  // namespace geodismantle::detail
