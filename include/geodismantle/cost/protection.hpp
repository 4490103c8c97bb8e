// What protected elements hold together, whatever is removed.
#pragma once

#include <algorithm>
#include <vector>

#include "geodismantle/cost/element.hpp"
#include "geodismantle/graph/components.hpp"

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

/// The largest sum of `amount(node)` over the nodes that stay in such a group. Nearly O(N + M).
template <class Problem, class Amount>
double most_held(const Problem& task, Amount amount) {
  const std::vector<node_id> group_of = held_groups(task);
  std::vector<long double> sums(group_of.size(), 0);
  long double most = 0;
  for (node_id v = 0; v < group_of.size(); ++v) {
    if (Problem::removes == element::edge || task.is_protected(v)) {
      most = std::max(most, sums[group_of[v]] += amount(v));
    }
  }
  return static_cast<double>(most);
}

/// The size that the sources of `task` reach through protected elements alone. O(N + M).
template <class Problem>
double held_reach(const Problem& task) {
  constexpr bool removes_edges = Problem::removes == element::edge;
  std::vector<bool> reached(task.graph().node_count(), false);
  long double size = 0;
  const auto enters = [&](node_id v) {
    if (reached[v] || !(removes_edges || task.is_protected(v))) return false;
    reached[v] = true;
    size += task.size(v);
    return true;
  };
  std::vector<node_id> open;
  for (const node_id v : task.sources()) {
    if (enters(v)) open.push_back(v);
  }
  follow_links(task.graph(), open, [&](edge_id e, node_id v) {
    return (!removes_edges || task.is_protected(e)) && enters(v);
  });
  return static_cast<double>(size);
}

}  // namespace geodismantle::detail
