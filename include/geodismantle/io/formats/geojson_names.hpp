// Whether two properties of GeoJSON lines, called like the ends of an edge, do name nodes.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/formats/geojson_lines.hpp"
#include "geodismantle/io/text/header.hpp"

namespace geodismantle::detail {

inline bool lacks_an_end(edge e) { return e.u == none || e.v == none; }

inline bool share_an_end(edge a, edge b) {
  return a.u == b.u || a.u == b.v || a.v == b.u || a.v == b.v;
}

inline std::size_t count_distinct(std::vector<std::uint64_t> keys) {
  std::sort(keys.begin(), keys.end());
  return static_cast<std::size_t>(std::unique(keys.begin(), keys.end()) - keys.begin());
}

/// How often two lines are joined by both the names and the map, and how often by only one.
struct map_agreement {
  std::size_t agreeing = 0;
  std::size_t conflicting = 0;

  void count(bool agrees) { ++(agrees ? agreeing : conflicting); }
};

/// Calls `visit(i, j)` for each drawn line i and the one before it with the same end.
template <class EndsOf, class Visit>
void for_each_meeting(const geojson_lines& lines, std::size_t end_count, EndsOf ends_of,
                      Visit visit) {
  std::vector<std::size_t> last_at(end_count, nowhere);
  for (std::size_t i = 0; i < lines.features.size(); ++i) {
    if (lines.features[i].part_count == 0) continue;
    const edge ends = ends_of(i);
    for (const node_id end : {ends.u, ends.v}) {
      const std::size_t other = std::exchange(last_at[end], i);
      if (other != nowhere && other != i) visit(i, other);
    }
  }
}

/// Lines that meet on the map should share a name.
inline map_agreement names_where_lines_meet(const geojson_lines& lines,
                                            const std::vector<edge>& names) {
  map_agreement found;
  const auto points_of = [&](std::size_t i) { return lines.end_points(lines.features[i]); };
  for_each_meeting(lines, lines.positions.size(), points_of, [&](std::size_t i, std::size_t j) {
    if (undirected_key(points_of(i)) == undirected_key(points_of(j))) return;
    found.count(share_an_end(names[i], names[j]));
  });
  return found;
}

/// Lines that were never snapped, or that stop at the fence of a station, leave a gap.
inline bool nearly_meet(const geojson_lines& lines, edge a, edge b) {
  constexpr double widest_gap = 0.25;  // Of the longer line: the next node is about a line away.
  const auto apart = [&](node_id p, node_id q) {
    return lines.distance(lines.positions[p], lines.positions[q]);
  };
  return std::min({apart(a.u, b.u), apart(a.u, b.v), apart(a.v, b.u), apart(a.v, b.v)}) <=
         widest_gap * std::max(apart(a.u, a.v), apart(b.u, b.v));
}

/// Lines that share a name should also meet on the map, all but a few that are drawn wrong.
inline bool fits_closely(const geojson_lines& lines, const std::vector<edge>& names) {
  constexpr std::size_t pairs_per_conflict = 20;
  map_agreement found = names_where_lines_meet(lines, names);
  for_each_meeting(
      lines, lines.words.labels().size(), [&](std::size_t i) { return names[i]; },
      [&](std::size_t i, std::size_t j) {
        found.count(nearly_meet(lines, lines.end_points(lines.features[i]),
                                lines.end_points(lines.features[j])));
      });
  return found.conflicting == 0 ||
         pairs_per_conflict * found.conflicting < found.agreeing + found.conflicting;
}

/// Dates, house numbers and the termini of a route are also called "from" and "to". Unlike nodes,
/// they differ between lines that meet, or are the same for lines all over the map.
inline bool fits_loosely(const geojson_lines& lines, const std::vector<edge>& names) {
  std::vector<std::uint64_t> named;
  std::vector<std::uint64_t> drawn;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (lines.features[i].part_count == 0) continue;
    named.push_back(undirected_key(names[i]));
    drawn.push_back(undirected_key(lines.end_points(lines.features[i])));
  }
  const map_agreement found = names_where_lines_meet(lines, names);
  return found.agreeing >= found.conflicting &&
         2 * count_distinct(std::move(named)) >= count_distinct(std::move(drawn));
}

/// Mileposts and elevations, as in "from_mp" and "startelev".
inline bool names_a_place_along_a_line(std::string_view key) {
  constexpr std::string_view words =
      "mp milepost milepoint mile miles km kp pk m ft meas measure chainage offset dist distance "
      "z elev elevation alt altitude height level invert depth";
  const std::string whole = simplified(key);
  for (const std::string_view side : {"from", "to", "start", "end"}) {
    if (whole.starts_with(side) && is_one_of(whole.substr(side.size()), words)) return true;
  }
  return has_word(key, words);
}

/// The likelier that names and values are those of nodes, the less the map has to confirm it.
inline bool names_the_nodes(const geojson_lines& lines, const geojson_lines::naming& naming) {
  const auto& [first, second] = naming.keys;
  if (std::any_of(naming.ends.begin(), naming.ends.end(), lacks_an_end)) return false;
  const bool says_node = contains(first, "node") || has_word(first, "id");
  const auto is_measure = [](std::string_view key) {
    return names_a_measure(key) || names_a_place_along_a_line(key);
  };
  if (!says_node && is_measure(first) && is_measure(second)) return false;
  bool has_words = false;
  bool has_fractions = false;
  for (const edge ends : naming.ends) {
    for (const node_id end : {ends.u, ends.v}) {
      const std::optional<double> value = parse_exactly<double>(lines.words.labels()[end]);
      has_words = has_words || !value;
      has_fractions = has_fractions || (value && *value != std::floor(*value));
    }
  }
  if (has_fractions && !has_words && !says_node) return false;
  const bool likely = has_words || says_node || share_a_node_word(first, second) ||
                      are_letters_for_nodes(first, second) || first == "source";
  return fits_loosely(lines, naming.ends) && (likely || fits_closely(lines, naming.ends));
}

}  // namespace geodismantle::detail
