// Taking giants out of a question, since they would blur all other sizes in its search.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/measure/largest_component/answer.hpp"
#include "geodismantle/measure/largest_component/evaluator.hpp"

namespace geodismantle::detail {

/// A giant is this many times all smaller nodes together, whose own pairs are then the lesser part.
inline constexpr double giant_ratio = 2;

/// Some removals, and the nodes that they leave to be dealt with.
struct settlement {
  removal_order removed;
  std::vector<node_id> rest;
};

/// The giants that every best answer for the largest component removes: those above the target and
/// above what the budget leaves when the largest nodes go first. Empty if there are none.
/// O(N log N + M).
template <element Removes>
std::optional<settlement> giants_that_must_go(const problem<Removes>& task) {
  if (Removes == element::edge) return std::nullopt;
  const std::vector<size_gap> gaps = gaps_in(sizes_of(task), giant_ratio);
  if (gaps.empty()) return std::nullopt;
  removal_order by_size = removable_elements(task);
  std::stable_sort(by_size.begin(), by_size.end(),
                   [&](node_id u, node_id v) { return task.size(u) > task.size(v); });
  const double limit =
      std::max(task.target_size(), curve_of(component_measure(task), by_size).remaining());
  settlement giants;
  for (node_id v = 0; v < task.graph().node_count(); ++v) {
    const bool stays = task.is_protected(v) || task.size(v) < gaps.front().giant ||
                       within_budget(task.size(v), limit);
    (stays ? giants.rest : giants.removed).push_back(v);
  }
  if (giants.removed.empty()) return std::nullopt;
  return giants;
}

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
