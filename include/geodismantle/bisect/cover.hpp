// Turning a cut into the nodes that separate its sides.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "geodismantle/bisect/concept.hpp"
#include "geodismantle/cost/weights.hpp"
#include "geodismantle/graph/max_flow.hpp"

namespace geodismantle {

/// How the edges of a cut are covered by nodes.
enum class cover : std::uint8_t {
  exact,   ///< The lowest total cost, by one max-flow.
  greedy,  ///< Again and again the node with the lowest cost per edge that it covers.
};

namespace detail {

inline bool opposite(side a, side b) { return a != b && a != side::removed && b != side::removed; }

inline std::uint32_t cut_degree(const weighted_graph& graph, const std::vector<side>& sides,
                                node_id v) {
  std::uint32_t count = 0;
  for (const arc a : graph.row(v)) count += opposite(sides[v], sides[a.to]) ? 1 : 0;
  return count;
}

/// The cut edges form a bipartite graph, whose minimum-weight vertex cover is a minimum cut between
/// its two shores. Of equal covers, this takes the one that shrinks the larger side most.
inline void cover_exactly(const cluster_data& part, std::vector<side>& sides) {
  std::vector<node_id> border;
  std::vector<node_id> place(sides.size(), none);
  for (node_id v = 0; v < sides.size(); ++v) {
    if (cut_degree(part.graph, sides, v) == 0) continue;
    place[v] = static_cast<node_id>(border.size());
    border.push_back(v);
  }
  const auto count = [&](side which) { return std::count(sides.begin(), sides.end(), which); };
  const side larger = count(side::first) >= count(side::second) ? side::first : side::second;
  flow_network network(static_cast<node_id>(border.size()));
  for (const node_id v : border) {
    const double cost =
        part.node_weights[v] == protected_weight ? infinite_cost : part.node_weights[v];
    if (sides[v] != larger) {
      network.add_arc(place[v], network.sink(), cost);
      continue;
    }
    network.add_arc(network.source(), place[v], cost);
    for (const arc a : part.graph.row(v)) {
      if (opposite(sides[v], sides[a.to])) network.add_arc(place[v], place[a.to], infinite_cost);
    }
  }
  network.maximise();
  const std::vector<std::uint8_t> reached = network.near_source();
  for (const node_id v : border) {
    if ((sides[v] == larger) != (reached[place[v]] != 0)) sides[v] = side::removed;
  }
}

/// O(M log M) in the cut's edges.
inline void cover_greedily(const cluster_data& part, std::vector<side>& sides) {
  using entry = std::pair<double, node_id>;
  std::priority_queue<entry, std::vector<entry>, std::greater<>> queue;
  std::vector<std::uint32_t> uncovered(sides.size());
  const auto price = [&](node_id v) {
    return static_cast<double>(part.node_weights[v]) / uncovered[v];
  };
  for (node_id v = 0; v < sides.size(); ++v) {
    uncovered[v] = cut_degree(part.graph, sides, v);
    if (uncovered[v] > 0 && part.node_weights[v] != protected_weight) queue.emplace(price(v), v);
  }
  while (!queue.empty()) {
    const auto [queued_price, v] = queue.top();
    queue.pop();
    if (uncovered[v] == 0) continue;
    if (price(v) > queued_price) {
      queue.emplace(price(v), v);
      continue;
    }
    for (const arc a : part.graph.row(v)) {
      uncovered[a.to] -= opposite(sides[v], sides[a.to]) ? 1 : 0;
    }
    sides[v] = side::removed;
  }
}

/// Marks nodes as removed until no edge joins the two sides. No cut edge has two protected ends.
inline void cover_cut(const cluster_data& part, std::vector<side>& sides, cover method) {
  if (method == cover::exact) {
    cover_exactly(part, sides);
  } else {
    cover_greedily(part, sides);
  }
}

}  // namespace detail

}  // namespace geodismantle
