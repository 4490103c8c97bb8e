// Simpler problems that stand in for one on the reach.
#pragma once

#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/cost/size_gaps.hpp"

namespace geodismantle::detail {

/// `task`, which has sources, without limits, and with these sizes and this target. O(N + M).
template <element Removes>
problem<Removes> plain_reach(const problem<Removes>& task, const std::vector<double>& sizes,
                             double target) {
  cost_table table{.pays_remaining_edges = task.pays_remaining_edges(),
                   .edge_weights = {task.edge_weights().begin(), task.edge_weights().end()},
                   .sizes = sizes,
                   .sources = {task.sources().begin(), task.sources().end()}};
  for (element_id id = 0; task.has_listed_costs() && id < task.element_count(); ++id) {
    table.costs.push_back(task.cost(id));
  }
  return problem<Removes>(task.graph(), std::move(table)).with_target_size(target, task.budget());
}

/// `task`, which has sources, with stand-ins for the sizes of its giants. The same sets reach its
/// target. With limits, the sizes stay as they are. O(N + M).
template <element Removes>
problem<Removes> with_stand_ins(const problem<Removes>& task) {
  if (!task.has_sizes() || task.has_limits()) return task;
  std::vector<double> sizes = sizes_of(task);
  double target = task.target_size();
  return narrow_gaps(sizes, target).empty() ? task : plain_reach(task, sizes, target);
}

}  // namespace geodismantle::detail
