// Making the set of a given order cheaper, as the refiners do.
#pragma once

#include <algorithm>

#include "geodismantle/measure/largest_component/judge.hpp"
#include "geodismantle/measure/largest_component/operators/cooling.hpp"
#include "geodismantle/search/portfolio/driver.hpp"

namespace geodismantle::detail {

/// The annealing of clusters, for a search that has no other operator.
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

/// The cheapest set that `operators` find from the head of `order`. `task` has no budget.
template <element Removes, class Operators>
cluster_answer refined_set(const problem<Removes>& task, const removal_order& order,
                           Operators operators, search_size size, const context& run) {
  component_judge judge(task);
  size.adapts = false;
  return driver(judge, operators, size, run).search({at_target(task, order, run.seed())});
}

}  // namespace geodismantle::detail
