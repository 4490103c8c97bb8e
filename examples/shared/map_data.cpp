#include "map_data.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "geodismantle/graph/union_find.hpp"
#include "geodismantle/support/random.hpp"
#include "report_page.hpp"

namespace app {

namespace {

using nlohmann::json;

constexpr std::size_t max_sampled_edges = 25'000;

/// The step at which each node and edge goes. An edge goes with the first of its ends.
struct lifetimes {
  static constexpr std::uint32_t never = std::numeric_limits<std::uint32_t>::max();

  lifetimes(const gd::csr_graph& graph, gd::element removes, const gd::removal_order& order)
      : of_node(graph.node_count(), never), of_edge(graph.edge_count(), never) {
    std::uint32_t step = 0;
    auto& removed = removes == gd::element::node ? of_node : of_edge;
    for (const gd::element_id id : order) removed[id] = ++step;
    for (gd::edge_id e = 0; e < of_edge.size(); ++e) {
      const auto [u, v] = graph.edges()[e];
      of_edge[e] = std::min({of_edge[e], of_node[u], of_node[v]});
    }
  }

  /// The page writes "never" as 0, which is shorter.
  static std::uint32_t written(std::uint32_t step) { return step == never ? 0 : step; }

  std::vector<std::uint32_t> of_node;
  std::vector<std::uint32_t> of_edge;
};

json edges_data(const gd::csr_graph& graph, std::span<const gd::edge_id> edges,
                const lifetimes& life) {
  json columns = empty_columns({"u", "v", "step"});
  for (const gd::edge_id e : edges) {
    columns["u"].push_back(graph.edges()[e].u);
    columns["v"].push_back(graph.edges()[e].v);
    columns["step"].push_back(lifetimes::written(life.of_edge[e]));
  }
  return columns;
}

/// A spanning forest of the longest-lived edges has the network's components at every step.
std::vector<gd::edge_id> lasting_forest(const gd::csr_graph& graph, std::vector<gd::edge_id> edges,
                                        const lifetimes& life) {
  std::stable_sort(edges.begin(), edges.end(),
                   [&](gd::edge_id a, gd::edge_id b) { return life.of_edge[a] > life.of_edge[b]; });
  gd::detail::union_find joined(graph.node_count());
  std::vector<gd::edge_id> forest;
  for (const gd::edge_id e : edges) {
    const auto [u, v] = graph.edges()[e];
    if (joined.find(u) == joined.find(v)) continue;
    joined.unite(u, v);
    forest.push_back(e);
  }
  return forest;
}

/// A sample of those outside the forest, in which edges that were removed as such come first.
std::vector<gd::edge_id> other_edges(std::vector<gd::edge_id> edges,
                                     std::vector<gd::edge_id> forest, gd::element removes,
                                     const lifetimes& life) {
  std::sort(forest.begin(), forest.end());
  std::erase_if(edges,
                [&](gd::edge_id e) { return std::binary_search(forest.begin(), forest.end(), e); });
  gd::detail::random_engine(1).shuffle(edges);
  if (removes == gd::element::edge) {
    std::stable_partition(edges.begin(), edges.end(),
                          [&](gd::edge_id e) { return life.of_edge[e] != lifetimes::never; });
  }
  edges.resize(std::min(edges.size(), max_sampled_edges));
  return edges;
}

json layout_data(const layout& map) {
  json data = empty_columns({"x", "y"});
  data["name"] = map.name;
  data["disk"] = map.disk;
  for (const auto [x, y] : map.points) {
    data["x"].push_back(x);
    data["y"].push_back(y);
  }
  return data;
}

}  // namespace

json map_data(const gd::csr_graph& graph, gd::element removes, const gd::removal_order& order,
              std::span<const layout> layouts) {
  const lifetimes life(graph, removes, order);
  json data = empty_columns({"layouts", "degree", "step"});
  data["reach"] = map_reach;
  for (const layout& map : layouts) data["layouts"].push_back(layout_data(map));
  for (gd::node_id v = 0; v < graph.node_count(); ++v) {
    data["degree"].push_back(graph.degree(v));
    data["step"].push_back(lifetimes::written(life.of_node[v]));
  }
  std::vector<gd::edge_id> edges(graph.edge_count());
  std::iota(edges.begin(), edges.end(), 0U);
  const std::vector<gd::edge_id> forest = lasting_forest(graph, edges, life);
  data["forest"] = edges_data(graph, forest, life);
  data["others"] = edges_data(graph, other_edges(std::move(edges), forest, removes, life), life);
  return data;
}

}  // namespace app
