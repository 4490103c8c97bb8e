// What a `problem` says of its own target, when no measure is named.
#pragma once

#include <cmath>

#include "geodismantle/cost/protection.hpp"
#include "geodismantle/cost/supply_flow.hpp"

namespace geodismantle::detail {

struct target_rule {
  bool counts_nodes = true;  ///< Whether the target is a number of nodes, and so at least 1.
  double usual = 0;          ///< The target when none is given.
  double lowest = 0;         ///< The lowest that protection allows.
};

/// What still flows once all is removed that may be.
template <class Problem>
double held_flow(const Problem& task, supply_flow flow) {
  for (element_id id = 0; id < task.element_count(); ++id) {
    if (!task.is_protected(id)) flow.remove(id);
  }
  return flow.reach();
}

/// Sources make it a target for their reach, which has no usual value. Else it is one for each
/// component: floor(sqrt(N)) nodes of the mean size. O(1) without either, else nearly O(N + M).
/// `flow` is null without limits.
template <class Problem>
target_rule target_rule_for(const Problem& task, const supply_flow* flow) {
  if (flow != nullptr) return {false, 0, held_flow(task, *flow)};
  if (task.has_sources()) return {false, 0, held_reach(task)};
  const auto held = [&] { return most_held(task, [&](node_id v) { return task.size(v); }); };
  const double nodes = task.graph().node_count();
  const double root = std::floor(std::sqrt(nodes));
  if (task.has_sizes()) return {false, root * task.total_size() / nodes, held()};
  return {true, root, 1.0 * task.lowest_target()};
}

}  // namespace geodismantle::detail
