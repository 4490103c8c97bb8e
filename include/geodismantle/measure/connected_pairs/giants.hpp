// Parting giants from all other nodes, since they would blur the pairs among those.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "geodismantle/measure/largest_component/shortcuts.hpp"

namespace geodismantle::detail {

/// The removals that leave `v` in no pair: its edges, its neighbours, or itself. Of the last two it
/// takes what `network` has done, or else the cheaper, given those that are `chosen`. O(degree).
template <element Removes>
removal_order parting_of(const problem<Removes>& task, node_id v, size_tally<Removes>& network,
                         const std::vector<bool>& chosen) {
  const auto around =
      Removes == element::node ? task.graph().neighbours(v) : task.graph().incident_edges(v);
  if constexpr (Removes == element::node) {
    double price = 0;
    for (const node_id u : around) price += chosen[u] ? 0 : task.cost(u);
    const std::uint32_t nodes = network.piece_of(v).nodes;
    if (chosen[v] || nodes == 0 || (nodes > 1 && task.cost(v) < price)) return {v};
  }
  return {around.begin(), around.end()};
}

/// Leaves the nodes from the size `giant` up in no pair, in the way of `set` where that does so.
/// Empty if protection or the budget does not allow it. Nearly O(N + M).
template <element Removes>
std::optional<settlement> giants_parted(const problem<Removes>& task, const removal_order& set,
                                        double giant) {
  size_tally network(task, set);
  std::vector<bool> chosen(task.element_count(), false);
  for (node_id v = 0; v < task.graph().node_count(); ++v) {
    if (task.size(v) < giant) continue;
    for (const element_id id : parting_of(task, v, network, chosen)) {
      if (task.is_protected(id)) return std::nullopt;
      chosen[id] = true;
    }
  }
  settlement giants{removable_where(task, [&](element_id id) { return chosen[id]; }), {}};
  if (!within_budget(measured(task, giants.removed).cost, task.budget())) return std::nullopt;
  for (node_id v = 0; v < task.graph().node_count(); ++v) {
    if (task.size(v) < giant && (Removes == element::edge || !chosen[v])) giants.rest.push_back(v);
  }
  return giants;
}

}  // namespace geodismantle::detail
