// Generated networks of the kinds that the search treats differently.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "support/optima.hpp"

namespace testing {

/// A grid that has lost a third of its edges, which has cheap cuts as a road map does.
inline gd::csr_graph roads(gd::node_id side, std::uint64_t seed) {
  gd::detail::random_engine random(seed);
  const gd::csr_graph whole = grid(side, side);
  std::vector<gd::edge> edges;
  for (const gd::edge e : whole.edges()) {
    if (random.below(3) > 0) edges.push_back(e);
  }
  return shuffled({whole.node_count(), std::move(edges)}, seed);
}

/// A ring on which each node is tied to the next three, and one tie in ten goes anywhere instead.
inline gd::csr_graph small_world(gd::node_id nodes, std::uint64_t seed) {
  gd::detail::random_engine random(seed);
  std::vector<gd::edge> edges;
  for (gd::node_id i = 0; i < 3 * nodes; ++i) {
    edges.push_back(
        {i / 3, random.below(10) == 0 ? random.below(nodes) : (i / 3 + 1 + i % 3) % nodes});
  }
  return {nodes, std::move(edges)};
}

/// A ring with a random chord at each node, which is like a random 3-regular graph.
inline gd::csr_graph cubic(gd::node_id nodes, std::uint64_t seed) {
  const std::vector<gd::node_id> ends = gd::detail::random_engine(seed).permutation(nodes);
  std::vector<gd::edge> edges;
  for (gd::node_id v = 0; v < nodes; ++v) {
    edges.push_back({v, (v + 1) % nodes});
    if (v % 2 == 1) edges.push_back({ends[v - 1], ends[v]});
  }
  return {nodes, std::move(edges)};
}

/// Loads from 0 to 9, a plant at one node in `spacing`, and 30% in reserve. `rating` is a typical
/// capacity.
inline gd::cost_table power_on(const gd::csr_graph& graph, std::uint32_t spacing, double rating) {
  gd::detail::random_engine random(spacing);
  gd::cost_table table;
  for (gd::node_id v = 0; v < graph.node_count(); ++v) {
    table.sizes.push_back(random.below(10));
    const double plant = std::round(1.3 * 4.5 * spacing * random.uniform(0.3, 1.7));
    table.supplies.push_back(random.below(spacing) == 0 ? plant : 0);
  }
  for (gd::edge_id e = 0; e < graph.edge_count(); ++e) {
    table.capacities.push_back(std::round(rating * random.log_uniform(0.3, 3)));
  }
  return table;
}

/// Whole numbers from 1 to 10^`decades`, as many in each decade.
inline std::vector<double> over_decades(std::size_t count, double decades) {
  gd::detail::random_engine random(count);
  std::vector<double> values(count);
  for (double& value : values) value = std::round(random.log_uniform(1, std::pow(10, decades)));
  return values;
}

/// Hubs and triangles. It needs no rounded arithmetic, so every compiler gives the same graph.
inline gd::csr_graph social(gd::node_id nodes, std::uint64_t seed) {
  gd::detail::random_engine random(seed);
  std::vector<gd::edge> edges{{0, 1}};
  for (gd::node_id v = 2; v < nodes; ++v) {
    const std::size_t before = edges.size();
    const gd::edge friends = edges[random.below(before)];
    edges.push_back({friends.u, v});
    if (random.below(3) > 0) edges.push_back({friends.v, v});
    if (random.below(2) == 0) edges.push_back({edges[random.below(before)].v, v});
  }
  return {nodes, std::move(edges)};
}

/// A dense core of hubs with many small branches, as in the graph of the internet's providers.
inline gd::csr_graph providers(gd::node_id nodes, std::uint64_t seed) {
  gd::detail::random_engine random(seed);
  std::vector<gd::edge> edges;
  const auto earlier = [&](gd::node_id v) {
    return static_cast<gd::node_id>(v * std::pow(random.uniform(), 4));
  };
  for (gd::node_id v = 1; v < nodes; ++v) {
    const std::uint64_t links = v < nodes / 30 ? 12 : 1 + random.below(2);
    for (std::uint64_t i = 0; i < links; ++i) edges.push_back({earlier(v), v});
  }
  return {nodes, std::move(edges)};
}

}  // namespace testing
