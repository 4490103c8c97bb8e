// Small graphs with known answers, and seeded random ones.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/random.hpp"

namespace gd = geodismantle;

namespace testing {

inline gd::csr_graph grid(gd::node_id rows, gd::node_id columns) {
  std::vector<gd::edge> edges;
  const gd::node_id nodes = rows * columns;
  for (gd::node_id v = 0; v < nodes; ++v) {
    if ((v + 1) % columns != 0) edges.push_back({v, v + 1});
    if (v + columns < nodes) edges.push_back({v, v + columns});
  }
  return {nodes, std::move(edges)};
}

inline gd::csr_graph path(gd::node_id nodes) { return grid(1, nodes); }

/// Node 0 is the hub.
inline gd::csr_graph star(gd::node_id nodes) {
  std::vector<gd::edge> edges;
  for (gd::node_id v = 1; v < nodes; ++v) edges.push_back({0, v});
  return {nodes, std::move(edges)};
}

/// `count` cliques of `size` nodes. The last node of each is tied to the first of the next.
inline gd::csr_graph clique_chain(gd::node_id count, gd::node_id size) {
  std::vector<gd::edge> edges;
  const gd::node_id nodes = count * size;
  for (gd::node_id v = 1; v < nodes; ++v) {
    edges.push_back({v - 1, v});
    for (gd::node_id u = v - v % size; u + 1 < v; ++u) edges.push_back({u, v});
  }
  return {nodes, std::move(edges)};
}

inline gd::csr_graph clique(gd::node_id nodes) { return clique_chain(1, nodes); }

/// Up to `draws` edges between uniform random nodes; often disconnected.
inline gd::csr_graph random_graph(gd::node_id nodes, std::uint32_t draws, std::uint64_t seed) {
  gd::detail::random_engine random(seed);
  std::vector<gd::edge> edges(draws);
  for (gd::edge& e : edges) e = {random.below(nodes), random.below(nodes)};
  return {nodes, std::move(edges)};
}

/// The same as links, of which each is one-way with the chance `one_way`. Some are parallel.
inline gd::csr_graph random_links(gd::node_id nodes, std::uint32_t draws, double one_way,
                                  std::uint64_t seed) {
  gd::detail::random_engine random(seed);
  std::vector<gd::edge> links;
  std::vector<bool> flags;
  for (std::uint32_t i = 0; i < draws; ++i) {
    const bool repeats = i % 5 == 4;
    links.push_back(repeats ? links[random.below(i)]
                            : gd::edge{random.below(nodes), random.below(nodes)});
    flags.push_back(random.uniform() < one_way);
  }
  return gd::csr_graph::of_links(nodes, std::move(links), flags);
}

/// Connected, with hubs: each node attaches `links` times in proportion to degree.
inline gd::csr_graph scale_free(gd::node_id nodes, std::uint32_t links, std::uint64_t seed) {
  gd::detail::random_engine random(seed);
  std::vector<gd::edge> edges{{0, 1}};
  for (gd::node_id v = 2; v < nodes; ++v) {
    const std::size_t before = edges.size();
    for (std::uint32_t i = 0; i < links; ++i) {
      const gd::edge other = edges[random.below(before)];
      edges.push_back({random.below(2) == 0 ? other.u : other.v, v});
    }
  }
  return {nodes, std::move(edges)};
}

/// The shapes on which methods tend to break.
inline std::vector<gd::csr_graph> awkward_graphs() {
  return {{},
          {1, {}},
          {7, {}},
          path(2),
          path(50),
          star(40),
          clique(12),
          clique_chain(5, 6),
          grid(7, 9),
          random_graph(120, 70, 1),
          random_graph(60, 200, 2),
          scale_free(150, 2, 3)};
}

}  // namespace testing
