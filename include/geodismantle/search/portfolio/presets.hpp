// What each effort spends. Work is counted in steps, so that results repeat.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/effort.hpp"

namespace geodismantle::detail {

/// A step is about one look at a neighbour.
struct preset {
  double steps_per_edge;  ///< For each of two chains.
  /// What a network gets on top, as if it had more edges. It takes a fraction of a second.
  double bonus_edges;
  double attempt_share;  ///< Of a chain's work, for a short attempt.
  std::size_t starts_at_once;
  std::size_t chains_at_most;  ///< Of one move at once.
};

/// The value for `level`. `endless` runs ever longer rounds of `thorough`.
template <class Value>
Value for_effort(effort level, Value fast, Value normal, Value thorough) {
  return level == effort::fast ? fast : level == effort::normal ? normal : thorough;
}

inline preset preset_of(effort level) {
  return for_effort<preset>(level, {250, 4e3, 0.1, 4, 2}, {3500, 4e4, 0.08, 4, 2},
                            {35000, 4e4, 0.025, 16, 16});
}

/// The part of the bonus that a network can use. A small one is solved long before.
inline double bonus_edges(effort level, double edges) {
  constexpr double most_per_edge = 40;
  constexpr double least_per_edge = 6;
  constexpr double tiny_edges = 12;
  return std::min(preset_of(level).bonus_edges,
                  edges * std::clamp(edges / tiny_edges, least_per_edge, most_per_edge));
}

/// A factor on that for a measure with wide plateaus, which take long to cross even on a tiny
/// network.
inline double plateau_bonus(double edges) {
  constexpr double tiny_edges = 500;
  constexpr double most = 5;
  return std::clamp(tiny_edges / edges, 1.0, most);
}

/// The steps for one chain, with `bonus_share` of the bonus. Huge networks get fewer for each edge,
/// since their steps miss the cache.
inline double work_for(effort level, const csr_graph& graph, double bonus_share = 1) {
  constexpr double cached_edges = 2e5;
  constexpr double slowdown = 0.25;  // The power of the size by which a step then slows down.
  const double edges = graph.edge_count();
  return preset_of(level).steps_per_edge * (edges + bonus_share * bonus_edges(level, edges)) /
         std::pow(1 + edges / cached_edges, slowdown);
}

}  // namespace geodismantle::detail
