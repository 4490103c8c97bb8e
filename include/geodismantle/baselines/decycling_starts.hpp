// Choosing among several ways to break the cycles and then the trees.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/baselines/tree_breaking.hpp"
#include "geodismantle/greedy/window.hpp"
#include "geodismantle/support/function_ref.hpp"

namespace geodismantle::detail {

/// Fewer removals need not be the better start for reinsertion. So each of `decycle(0, context)` to
/// `decycle(runs - 1, context)` has its trees broken towards the target and towards parts of it,
/// and the order that needs least after reinsertion is returned, not reinserted.
inline removal_order most_promising(
    const node_problem& task, std::size_t runs, const context& run,
    function_ref<removal_order(std::size_t, const context&)> decycle) {
  struct candidate {
    std::pair<double, double> costs{infinite_cost, infinite_cost};  // With reinsertion and without.
    removal_order order;
  };
  const auto cost_of = [&](const removal_order& order) {
    double sum = 0;
    for (const node_id v : order) sum += listed_cost(task, v);
    return sum;
  };
  std::vector<candidate> best(runs);
  run.parallel_for(runs, [&](std::size_t i) {
    if (i > 0 && run.is_out_of_time()) return;
    const context own = i == 0 ? run : run.fork(i).quiet();
    const removal_order decycling = decycle(i, own);
    for (const std::uint32_t parts : {1U, 2U, 4U}) {
      const node_problem finer =
          with_cap(task, std::max({cap_of(task) / parts, in_masses(task).lowest_cap, 1U}));
      removal_order order = break_trees(finer, decycling, own);
      const removal_order used = largest_first(task, order);
      const std::pair costs(cost_of(without_needless(task, used, own.seed())), cost_of(used));
      if (costs < best[i].costs) best[i] = {costs, std::move(order)};
    }
  });
  return std::min_element(best.begin(), best.end(),
                          [](const candidate& a, const candidate& b) { return a.costs < b.costs; })
      ->order;
}

}  // namespace geodismantle::detail
