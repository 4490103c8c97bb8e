// Rounds of annealing on a set of removals.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "geodismantle/evaluate/largest_first.hpp"
#include "geodismantle/search/clustering.hpp"
#include "geodismantle/search/node_annealer.hpp"
#include "geodismantle/search/recombine.hpp"
#include "geodismantle/search/window.hpp"

namespace geodismantle::detail {

/// Temperatures follow the typical cost in the set, which may be far below the network's mean.
template <element Removes>
cooling cooling_for(const problem<Removes>& task, const removal_order& set, double heat) {
  if (task.pays_remaining_edges()) return {5 * heat, 0.22};
  const cost_scale scale(task);
  double typical = 0;  // Capped, or one unavoidable huge cost would set it alone.
  for (const element_id id : set) {
    typical += std::min(scale(task.cost(id)), 10.0F) / static_cast<double>(set.size());
  }
  const cooling unit = Removes == element::node ? cooling{0.3, 0.12} : bond_cooling;
  return {typical * unit.hot * heat, typical * unit.cold};
}

/// A function from (set, cooling, work, context) to the set that one cooling leaves. It holds what
/// all coolings of a problem share, and may be called from several threads at once.
template <element Removes>
auto annealer_for(const problem<Removes>& task) {
  if constexpr (Removes == element::node) {
    return [task](const removal_order& set, cooling schedule, double work, const context& run) {
      return node_annealer(task, set, run.seed()).cool(schedule, work, run);
    };
  } else {
    return [clusters = clustering(task)](const removal_order& set, cooling schedule, double work,
                                         const context& run) {
      return clusters.anneal(clusters.labels_after(set), schedule, work, run);
    };
  }
}

/// A set that costs no more than `best`. Work beyond what one cooling can use goes into more
/// rounds, each from the best set so far. The chains differ in how hot they start.
template <element Removes>
removal_order cheapen(const problem<Removes>& task, removal_order best, double work,
                      const context& run) {
  constexpr double steps_per_cooling = 8000;  // For each node and edge.
  const double size = static_cast<double>(task.graph().node_count()) + task.graph().edge_count();
  const auto rounds = static_cast<int>(std::clamp(work / (steps_per_cooling * size), 1.0, 1e3));
  const auto cool = annealer_for(task);
  for (int round = 0; round < rounds && !best.empty() && !run.should_finish(); ++round) {
    const context stage = run.fork(round).stage(round, rounds);
    std::array<removal_order, chain_count> found;
    stage.parallel_for(found.size(), [&](std::size_t chain) {
      const context own = chain_context(stage, chain);
      const double heat = chain == 0 ? 1 : std::array{0.7, 1.6, 0.5, 2.5}[round % 4];
      found[chain] = without_needless(
          task, cool(best, cooling_for(task, best, heat), work / rounds, own), own.seed());
    });
    for (const removal_order& set : found) best = cheaper_mix(task, best, set);
  }
  return best;
}

inline double annealing_work(effort level, const csr_graph& graph) {
  return (level == effort::fast ? 0.3 : 1.0) * work_for(level, graph);
}

/// The same set in a greedy sequence. Near-linear.
template <element Removes>
removal_order arrange(const problem<Removes>& task, const removal_order& set, const context& run) {
  // On a huge set the plain size takes half the time, for about the same R.
  const harm measure = set.size() > beyond_cache ? harm::size : harm::blended;
  return largest_first(task, put_back_greedily(task, set, {.measure = measure}, run.seed()));
}

}  // namespace geodismantle::detail
