// What the sources still reach.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "geodismantle/replay/size_tally.hpp"

namespace geodismantle::detail {

/// A flag for each node: whether a source reaches it once `set` is gone. O(N + M).
template <element Removes>
std::vector<std::uint8_t> reached_after(const problem<Removes>& task,
                                        std::span<const element_id> set) {
  const csr_graph& graph = task.graph();
  std::vector<std::uint8_t> gone(task.element_count(), 0);
  for (const element_id id : set) gone[id] = 1;
  std::vector<std::uint8_t> reached(graph.node_count(), 0);
  std::vector<node_id> open;
  const auto visit = [&](node_id v) {
    if (reached[v] != 0 || (Removes == element::node && gone[v] != 0)) return;
    reached[v] = 1;
    open.push_back(v);
  };
  for (const node_id v : task.sources()) visit(v);
  while (!open.empty()) {
    const node_id v = open.back();
    open.pop_back();
    for (std::uint32_t i = 0; i < graph.degree(v); ++i) {
      if (Removes == element::node || gone[graph.incident_edges(v)[i]] == 0) {
        visit(graph.neighbours(v)[i]);
      }
    }
  }
  return reached;
}

/// `order` without the removals that fall in a component with no source. Nearly O(N + M).
template <element Removes>
removal_order within_reach(const problem<Removes>& task, const removal_order& order) {
  size_tally network(task, order);
  removal_order kept;
  for (auto id = order.rbegin(); id != order.rend(); ++id) {
    if (network.restore(*id).has_source) kept.push_back(*id);
  }
  std::reverse(kept.begin(), kept.end());
  return kept;
}

}  // namespace geodismantle::detail
