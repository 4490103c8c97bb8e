// How much two columns look like the ends of edges, by their cells alone.
#pragma once

#include <algorithm>
#include <cmath>

#include "geodismantle/io/table/profile.hpp"

namespace geodismantle::detail {

// The points start from a logistic fit to generated tables. Weights and steps show each sign by
// chance now and then, so the signs that grow with the table count by their logarithm.

inline double log_ratio(double x, double y) { return std::log2((x + 1) / (y + 1)); }

/// For drawing on one set of labels.
inline double points_for_labels(const column_profile& a, const column_profile& b,
                                const pair_counts& counts) {
  const auto shared = static_cast<double>(counts.shared);
  if (a.holds_numbers() != b.holds_numbers() || a.holds_whole_dates() || b.holds_whole_dates()) {
    return -6;
  }
  if (!a.holds_numbers()) return 3 + 4 * log_ratio(shared, 0);
  const double span = std::max(a.highest(), b.highest()) - std::min(a.lowest(), b.lowest()) + 1;
  const double overlap = std::max(0.0, a.span() + b.span() - span);
  // The two sides of a star or a bipartite network are numbered through, mostly the left first.
  const double filled = shared > 0 ? 0 : std::min(1.0, static_cast<double>(counts.nodes) / span);
  const double by_chance = overlap * a.density() * b.density();
  const double beyond_chance = std::max(0.0, shared - by_chance - 2 * std::sqrt(by_chance));
  return 7 * overlap / span + 6 * filled * filled + (a.highest() < b.lowest() ? 3 : 0) +
         log_ratio(beyond_chance, 0);
}

/// For giving a network with few loops and repeats, in which nodes recur.
inline double points_for_shape(const column_profile& a, const column_profile& b,
                               const pair_counts& counts) {
  const double spared_loops = log_ratio(counts.loops_by_chance, static_cast<double>(counts.loops));
  const double degree = log_ratio(static_cast<double>(counts.edges),
                                  static_cast<double>(std::max(a.distinct(), b.distinct())));
  const double points = 1.5 * std::max(0.0, spared_loops) + 2.5 * std::min(3.0, degree) +
                        (counts.edges == a.rows() ? 2 : 0);
  if (counts.is_tree) return points + 3;
  // Outside a tree or disjoint pairs, an end is seldom new in every row.
  const bool are_pairs = counts.nodes == 2 * a.rows();
  return (a.never_recurs() || b.never_recurs()) && !are_pairs ? points - 3 : points;
}

/// For being no measure, clock or category. Weights and steps start near 0, and labels anywhere.
inline double points_for_cells(const column_profile& cells) {
  if (cells.holds_fractions() || cells.holds_whole_dates()) return -9;
  if (!cells.holds_numbers()) return cells.holds_few_words() ? -6 : 5;
  if (is_unix_time(cells.lowest())) return -3;
  return cells.lowest() > cells.span() / 2 + 1 ? 5 : 0;
}

}  // namespace geodismantle::detail
