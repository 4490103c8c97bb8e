// The search that has no other operator than the annealing of clusters.
#pragma once

#include <algorithm>

#include "geodismantle/measure/largest_component/judge.hpp"
#include "geodismantle/measure/largest_component/operators/cooling.hpp"
#include "geodismantle/search/portfolio/driver.hpp"
#include "geodismantle/search/sequence/polish.hpp"

namespace geodismantle::detail {

struct only_cooling : cluster_annealing {
  static double share(const cluster_situation& /*now*/) { return 1; }
  static double steps(const cluster_situation& now) {
    return std::min(slowest(now), now.work_left());
  }

  template <class Attempt>
  static void apply(Attempt& attempt, const cluster_situation& now, double steps) {
    cool_clusters(attempt, steps, heat(attempt.chain, now));
  }
};

/// What the refiner `anneal` does. `task` has no budget.
template <element Removes>
removal_order annealed_order(const problem<Removes>& task, removal_order order, effort level,
                             const context& run) {
  constexpr double fast_share = 0.3;  // One cooling needs less than a whole search.
  component_judge judge(task);
  const search_size size{
      .level = level, .share = level == effort::fast ? fast_share : 1, .adapts = false};
  const cluster_answer found = driver(judge, operator_list<only_cooling>(), size, run)
                                   .search({at_target(task, order, run.seed())});
  if (found.cost >= head_of(task, order).cost) return order;
  return sequence_of(task, found.set, level, run);
}

}  // namespace geodismantle::detail
