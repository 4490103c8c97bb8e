// Measuring what lies on the rim of a ball around a node.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/search/residual_graph.hpp"
#include "geodismantle/search/subnetwork.hpp"

namespace geodismantle::detail {

/// A node's reach is the sum of k - 1 over the nodes at distance `radius`. This bounds every reach
/// from above, by following all non-backtracking walks instead of the shortest. O(radius M).
inline std::vector<double> reach_bounds(const csr_graph& graph, unsigned radius) {
  constexpr unsigned longest_useful_walk = 12;
  const double most = 2.0 * graph.edge_count();
  std::vector<double> reach(graph.node_count(), most);
  if (radius > longest_useful_walk) return reach;
  for (node_id v = 0; v < reach.size(); ++v) reach[v] = graph.degree(v) - 1.0;
  std::vector<double> via(2 * std::size_t{graph.edge_count()}, 0);  // Of u through v, and back.
  for (unsigned step = 0; step < radius; ++step) {
    std::vector<double> next(reach.size(), 0);
    for (std::size_t e = 0; e < graph.edge_count(); ++e) {
      const auto [u, v] = graph.edges()[e];
      const double forth = std::min(most, reach[v] - via[2 * e + 1]);
      const double back = std::min(most, reach[u] - via[2 * e]);
      next[u] += via[2 * e] = forth;
      next[v] += via[2 * e + 1] = back;
    }
    reach.swap(next);
  }
  for (double& bound : reach) bound = std::min(bound, most);
  return reach;
}

/// Measures a reach by breadth-first search.
class reach_meter {
 public:
  reach_meter(const csr_graph& graph, unsigned radius)
      : graph_(&graph), radius_(radius), seen_(graph.node_count(), 0) {}

  /// Gives up, and returns nothing, rather than follow more than `allowance` edges.
  std::optional<double> measure(const residual_graph<element::node>& rest, node_id centre,
                                std::uint64_t allowance) {
    for (const node_id v : ball_) seen_[v] = 0;
    ball_.assign(1, centre);
    seen_[centre] = 1;
    std::size_t shell = 0;
    for (unsigned distance = 0; distance < radius_ && shell < ball_.size(); ++distance) {
      const std::size_t end = ball_.size();
      std::uint64_t edges = 0;
      for (std::size_t i = shell; i < end; ++i) edges += graph_->degree(ball_[i]);
      if (edges > allowance) return std::nullopt;
      allowance -= edges;
      for (; shell < end; ++shell) {
        for (const node_id u : graph_->neighbours(ball_[shell])) {
          if (seen_[u] != 0 || !rest.contains(u)) continue;
          seen_[u] = 1;
          ball_.push_back(u);
        }
      }
    }
    std::uint64_t reach = 0;
    for (; shell < ball_.size(); ++shell) reach += rest.degree(ball_[shell]) - 1;
    return static_cast<double>(reach);
  }

 private:
  const csr_graph* graph_;
  unsigned radius_;
  std::vector<std::uint8_t> seen_;
  std::vector<node_id> ball_;
};

}  // namespace geodismantle::detail
