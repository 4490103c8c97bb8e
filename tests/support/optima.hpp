// Mid-sized networks whose best answers are known, with their nodes numbered at random.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "support/graphs.hpp"

namespace testing {

/// The same graph with ids that give nothing away.
inline gd::csr_graph shuffled(const gd::csr_graph& graph, std::uint64_t seed = 1) {
  const auto id = gd::detail::random_engine(seed).permutation(graph.node_count());
  std::vector<gd::edge> edges;
  for (const auto [u, v] : graph.edges()) edges.push_back({id[u], id[v]});
  return {graph.node_count(), std::move(edges)};
}

/// Every one of `few` nodes is tied to every one of `many`.
inline gd::csr_graph complete_bipartite(gd::node_id few, gd::node_id many) {
  std::vector<gd::edge> edges;
  for (gd::node_id u = 0; u < few; ++u) {
    for (gd::node_id v = few; v < few + many; ++v) edges.push_back({u, v});
  }
  return {few + many, std::move(edges)};
}

/// The fewest nodes and the fewest edges that cut a tree down to `target` (Kundu and Misra 1977).
/// Each node's parent must have a lower id, as in `scale_free(n, 1, seed)`.
inline std::pair<double, double> tree_optima(const gd::csr_graph& tree, std::uint32_t target) {
  std::pair<double, double> removals;
  std::vector<std::uint32_t> by_nodes(tree.node_count(), 1);
  std::vector<std::uint32_t> by_edges(tree.node_count(), 1);
  for (gd::node_id v = tree.node_count(); v-- > 0;) {
    std::vector<std::uint32_t> branches;
    for (const gd::node_id child : tree.neighbours(v)) {
      if (child < v) continue;
      by_nodes[v] += by_nodes[child];
      branches.push_back(by_edges[child]);
    }
    if (by_nodes[v] > target) {
      by_nodes[v] = 0;
      ++removals.first;
    }
    std::sort(branches.begin(), branches.end());
    for (const std::uint32_t branch : branches) {
      if (by_edges[v] + branch > target) {
        ++removals.second;
      } else {
        by_edges[v] += branch;
      }
    }
  }
  return removals;
}

}  // namespace testing
