// Whether two properties of GeoJSON lines, called like the ends of an edge, do name nodes.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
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

/// Lines that were never snapped, or that stop at the fence of a station, leave a gap. The parts of
/// a line may come in any order, so any of their ends may be the one that meets.
inline bool nearly_meet(const geojson_lines& lines, std::span<const edge> one,
                        std::span<const edge> other) {
  constexpr double widest_gap = 0.25;  // Of the longer line: the next node is about a line away.
  constexpr std::size_t max_pairs = 4096;  // Bounds the time; such lines get the benefit of doubt.
  if (one.size() * other.size() > max_pairs) return true;
  const auto apart = [&](node_id p, node_id q) {
    return lines.distance(lines.positions[p], lines.positions[q]);
  };
  const auto length = [&](std::span<const edge> parts) {
    double sum = 0;
    for (const edge part : parts) sum += apart(part.u, part.v);
    return sum;
  };
  const double gap = widest_gap * std::max(length(one), length(other));
  return std::any_of(one.begin(), one.end(), [&](edge a) {
    return std::any_of(other.begin(), other.end(), [&](edge b) {
      return std::min({apart(a.u, b.u), apart(a.u, b.v), apart(a.v, b.u), apart(a.v, b.v)}) <= gap;
    });
  });
}

/// Lines that share a name should also meet on the map, all but a few that are drawn wrong. The
/// reverse is not asked, since one place may hold several nodes, as a substation holds buses.
inline bool fits_closely(const geojson_lines& lines, const std::vector<edge>& names) {
  constexpr std::size_t pairs_per_conflict = 20;
  const auto parts_of = [&](std::size_t i) {
    const geojson_lines::feature& line = lines.features[i];
    return std::span(lines.parts).subspan(line.first_part, line.part_count);
  };
  map_agreement found;
  for_each_meeting(
      lines, lines.words.labels().size(), [&](std::size_t i) { return names[i]; },
      [&](std::size_t i, std::size_t j) {
        found.count(nearly_meet(lines, parts_of(i), parts_of(j)));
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

struct kinds_of_values {
  bool has_text = false;
  bool has_fractions = false;
  /// Unlike dates, chainages such as "1+250", and numbers with an "n/a" among them.
  bool is_mostly_words = false;
};

inline kinds_of_values kinds_among(const geojson_lines& lines, const std::vector<edge>& names) {
  kinds_of_values found;
  std::size_t words = 0;
  for (const edge ends : names) {
    for (const node_id end : {ends.u, ends.v}) {
      const std::string_view text = lines.words.labels()[end];
      const std::optional<double> value = parse_exactly<double>(text);
      found.has_text = found.has_text || !value;
      found.has_fractions = found.has_fractions || (value && *value != std::floor(*value));
      if (!value && !is_digit(text.front())) ++words;
    }
  }
  found.is_mostly_words = words > names.size();
  return found;
}

/// From the likeliest to name nodes.
enum class names_verdict : std::uint8_t { nodes, in_doubt, no_nodes };

/// The likelier that names and values are those of nodes, the less the map has to confirm it.
inline names_verdict judge_names(const geojson_lines& lines, const geojson_lines::naming& naming) {
  const auto& [first, second] = naming.keys;
  const std::vector<edge>& ends = naming.ends;
  if (std::any_of(ends.begin(), ends.end(), lacks_an_end) || !fits_loosely(lines, ends)) {
    return names_verdict::no_nodes;
  }
  if (contains(first, "node") || has_word(first, "id")) return names_verdict::nodes;
  const kinds_of_values values = kinds_among(lines, ends);
  const auto is_measure = [](std::string_view key) {
    return names_a_measure(key) || names_a_place_along_a_line(key);
  };
  if (is_measure(first) && is_measure(second) && !values.is_mostly_words) {
    return !values.has_fractions && fits_closely(lines, ends) ? names_verdict::in_doubt
                                                              : names_verdict::no_nodes;
  }
  if (values.has_text || contains(first, "bus")) return names_verdict::nodes;
  const bool likely =
      share_a_node_word(first, second) || are_letters_for_nodes(first, second) || first == "source";
  // Fractions need both the name and the map, since a "station" is also a distance along a route.
  const bool holds = values.has_fractions ? likely && fits_closely(lines, ends)
                                          : likely || fits_closely(lines, ends);
  return holds ? names_verdict::nodes : names_verdict::in_doubt;
}

}  // namespace geodismantle::detail
