// What protected elements hold together, whatever is removed.
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/element.hpp"
#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/graph/union_find.hpp"

namespace geodismantle::detail {

/// Whether the edge `e` of the problem `task` stays, with both its ends.
template <class Problem>
bool holds_together(const Problem& task, edge_id e) {
  const auto [u, v] = task.graph().edges()[e];
  return Problem::removes == element::edge ? task.is_protected(e)
                                           : task.is_protected(u) && task.is_protected(v);
}

/// For each node, one of those that protection holds it together with. Nearly O(N + M).
template <class Problem>
std::vector<node_id> held_groups(const Problem& task) {
  const csr_graph& graph = task.graph();
  union_find held(graph.node_count());
  for (edge_id e = 0; task.has_listed_costs() && e < graph.edge_count(); ++e) {
    if (holds_together(task, e)) held.unite(graph.edges()[e].u, graph.edges()[e].v);
  }
  std::vector<node_id> group_of(graph.node_count());
  for (node_id v = 0; v < group_of.size(); ++v) group_of[v] = held.find(v);
  return group_of;
}

/// The largest sum of `amount(node)` over the nodes that stay in such a group. With any `seeds`, it
/// is the sum over all the groups that hold one. Nearly O(N + M).
template <class Problem, class Amount>
double most_held(const Problem& task, Amount amount, std::span<const node_id> seeds = {}) {
  const std::vector<node_id> group_of = held_groups(task);
  std::vector<long double> sums(group_of.size(), 0);
  long double most = 0;
  for (node_id v = 0; v < group_of.size(); ++v) {
    if (Problem::removes == element::edge || task.is_protected(v)) {
      most = std::max(most, sums[group_of[v]] += amount(v));
    }
  }
  long double together = 0;
  for (const node_id v : seeds) together += std::exchange(sums[group_of[v]], 0);
  return static_cast<double>(seeds.empty() ? most : together);
}

}  // namespace geodismantle::detail
