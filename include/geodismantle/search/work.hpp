// How much a search may do. It is counted in steps and not in seconds, so that results repeat.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "geodismantle/graph/weighted_graph.hpp"
#include "geodismantle/support/context.hpp"
#include "geodismantle/support/effort.hpp"

namespace geodismantle::detail {

/// Searches run this many independent chains, however many threads there are.
inline constexpr std::size_t chain_count = 2;

/// The steps for one chain, each about one look at a neighbour. Small networks get more for each
/// edge, since that costs little. Huge ones get fewer, since their steps miss the cache.
inline double work_for(effort level, const csr_graph& graph) {
  struct allowance {
    double steps_per_edge;
    double bonus_edges;  // What every network gets on top, which takes a fraction of a second.
  };
  constexpr std::array levels{allowance{250, 4e3}, allowance{3500, 4e4}, allowance{35000, 4e4}};
  constexpr double most_bonus = 40;  // Times the edges: a tiny network is solved long before.
  constexpr double cached_edges = 2e5;
  const auto [steps_per_edge, bonus_edges] =
      levels[static_cast<std::size_t>(std::min(level, effort::thorough))];
  const double edges = graph.edge_count();
  const double cache_penalty = std::pow(1 + edges / cached_edges, 0.25);
  return steps_per_edge * std::min(edges + bonus_edges, most_bonus * edges) / cache_penalty;
}

/// The steps of a search by regions, all together. They stay within the cache, and no chain repeats
/// another's.
inline double regional_work(effort level, const csr_graph& graph) {
  return (level == effort::fast ? 100.0 : 2600.0) * graph.edge_count();
}

/// The steps of one sweep of an annealing over `graph`.
inline double sweep_work(const weighted_graph& graph) {
  return static_cast<double>(graph.arcs.size()) + 8.0 * graph.size();
}

/// How far a search has come: by its steps, or by the clock if a time limit would end it sooner. An
/// annealer that follows this is cold when the time is up.
class pace {
 public:
  pace(double steps, context run)
      : steps_(steps), seconds_(run.seconds_left()), run_(std::move(run)) {}

  [[nodiscard]] double done(double steps) const {
    if (run_.should_finish()) return 1;
    const double by_clock =
        std::isinf(seconds_) || !run_.is_paced() ? 0 : 1 - run_.seconds_left() / seconds_;
    return std::max(steps / steps_, by_clock);
  }

 private:
  double steps_;
  double seconds_;
  context run_;
};

/// The context of one of several chains. The first reports progress, and where there are too few
/// threads for all, each gets its share of the time.
inline context chain_context(const context& run, std::size_t chain,
                             std::size_t chains = chain_count) {
  const double turns_left = std::ceil(static_cast<double>(chains - chain) / run.threads());
  const context own = run.fork(chain).with_time_share(1 / turns_left);
  return chain == 0 ? own : own.quiet();
}

}  // namespace geodismantle::detail
