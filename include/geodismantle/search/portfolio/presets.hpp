// What each effort spends. Work is counted in steps, so that results repeat.
#pragma once

#include <algorithm>
#include <array>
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
  /// Factors on that work where one slow cooling is all that is needed.
  double node_cooling;
  double edge_cooling;
  /// For all chains together, where the network is searched by regions. Those stay within the
  /// cache, and none repeats another's work.
  double regional_steps_per_edge;
  double attempt_share;  ///< Of a chain's work, for a short attempt.
  std::size_t starts_at_once;
  std::size_t chains_at_most;  ///< Of one move at once.
  /// The share of the work that is given up on a large network whose best start is far ahead.
  double settled_saving;
};

/// `endless` runs ever longer rounds of `thorough`.
inline preset preset_of(effort level) {
  constexpr std::array presets{preset{250, 4e3, 0.55, 0.3, 160, 0.1, 4, 2, 1},     // fast
                               preset{3500, 4e4, 0.95, 0.9, 2400, 0.08, 4, 2, 1},  // normal
                               preset{35000, 4e4, 1, 1, 40000, 0.025, 16, 16, 0.7}};
  return presets[static_cast<std::size_t>(std::min(level, effort::thorough))];
}

// What all efforts share.

/// A search that cannot cool slowly needs many attempts, and gets this factor on its work.
inline constexpr double exploring_work = 1.35;
/// A large network is far from settled at the usual work, and gets up to this share more.
inline constexpr double large_network_work = 0.35;
/// A search under a budget has to find its cap as well as its set,
inline constexpr double budget_work = 1.6;
/// and one for pairs needs many more annealings.
inline constexpr double pairs_work = 3.1;
/// The factor for the reach of sources. It is higher on a small network, whose steps are quick.
inline double reach_work(double edges) { return std::clamp(1e5 / edges, 0.8, 1.8); }

/// Starts cannot be cut short, so the first ones are charged at most this share of the work.
inline constexpr double most_opening_share = 0.7;
/// A search ends when it has not gained for this share of its work, and for as long as it took
/// to its last gain.
inline constexpr double idle_share = 0.35;
/// Gains count once they add up to this share of the best figure.
inline constexpr double least_gain = 5e-4;

/// The part of the bonus that a network can use. A small one is solved long before.
inline double bonus_edges(effort level, double edges) {
  constexpr double most_per_edge = 40;
  constexpr double least_per_edge = 6;
  constexpr double tiny_edges = 12;
  return std::min(preset_of(level).bonus_edges,
                  edges * std::clamp(edges / tiny_edges, least_per_edge, most_per_edge));
}

/// A factor on that for pairs and for the reach, whose wide plateaus take long to cross even on a
/// tiny network.
inline double plateau_bonus(double edges) { return std::clamp(500 / edges, 1.0, 5.0); }

/// The steps for one chain, with `bonus_share` of the bonus. Huge networks get fewer for each edge,
/// since their steps miss the cache.
inline double work_for(effort level, const csr_graph& graph, double bonus_share = 1) {
  constexpr double cached_edges = 2e5;
  const double edges = graph.edge_count();
  return preset_of(level).steps_per_edge * (edges + bonus_share * bonus_edges(level, edges)) /
         std::pow(1 + edges / cached_edges, 0.25);
}

}  // namespace geodismantle::detail
