// Quick orders in which the largest component falls early.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "geodismantle/measure/largest_component/complete.hpp"
#include "geodismantle/measure/largest_component/evaluator.hpp"
#include "geodismantle/search/moves/multilevel_cutter.hpp"
#include "geodismantle/search/sequence/polish.hpp"

namespace geodismantle::detail {

inline bool hubs_are_cheap(bool removes_nodes, bool pays_edges) {
  return removes_nodes && !pays_edges;
}

/// The better of multilevel cuts and, where a hub costs no more than any node, hubs first. `task`
/// has no budget.
template <element Removes>
removal_order quick_collapse(const problem<Removes>& task, const context& run) {
  if (!hubs_are_cheap(Removes == element::node, task.pays_remaining_edges())) {
    return multilevel_order(task, 1, run.fork(5));
  }
  return lowest_area_in_chains(task, run.fork(5), [&](std::size_t chain, const context& own) {
    if (chain == 0) return accept_order(task, multilevel_order(task, 1, own));
    return reordered(task, hub_set(task, own.seed()), effort::fast, own.fork(1));
  });
}

/// The same down to the usual target, and by degree from there: cuts do nothing for small clusters
/// that degree does not do sooner. The budget plays no part.
template <element Removes>
removal_order steep_order(const problem<Removes>& task, const context& run) {
  constexpr double time_share = 0.2;  // It is only a first answer.
  const std::uint32_t usual =
      cap_within(task, mean_mass(task) * std::sqrt(task.graph().node_count()));
  const auto coarse = with_cap(task, std::max({cap_of(task), usual, in_masses(task).lowest_cap}));
  return hub_set(task.without_budget(), run.seed(),
                 quick_collapse(coarse, run.fork(1).with_time_share(time_share)));
}

}  // namespace geodismantle::detail
