// Connected components and induced subgraphs.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/graph/union_find.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

/// Components are numbered in the order of their lowest node.
struct components {
  std::vector<std::uint32_t> label;  ///< Of each node.
  std::vector<std::uint32_t> size;   ///< Of each component.
};

namespace detail {

/// The sets of a union-find, numbered from 0.
inline components number_sets(union_find& sets) {
  components found{std::vector<std::uint32_t>(sets.element_count(), none), {}};
  for (node_id v = 0; v < found.label.size(); ++v) {
    const node_id root = sets.find(v);
    if (found.label[root] == none) {
      found.label[root] = static_cast<std::uint32_t>(found.size.size());
      found.size.push_back(sets.root_size(root));
    }
    found.label[v] = found.label[root];
  }
  return found;
}

}  // namespace detail

/// Whichever way a link leads. Nearly O(N + M).
inline components connected_components(const csr_graph& graph) {
  detail::union_find sets(graph.node_count());
  for (const auto [u, v] : graph.edges()) sets.unite(u, v);
  return detail::number_sets(sets);
}

/// The nodes of the first largest component, in rising order. Nearly O(N + M).
inline std::vector<node_id> largest_component(const csr_graph& graph) {
  const components parts = connected_components(graph);
  const auto largest = std::max_element(parts.size.begin(), parts.size.end()) - parts.size.begin();
  std::vector<node_id> nodes;
  for (node_id v = 0; v < graph.node_count(); ++v) {
    if (std::cmp_equal(parts.label[v], largest)) nodes.push_back(v);
  }
  return nodes;
}

namespace detail {

/// The links whose two ends have a `local` id, in their order. O(M).
inline csr_graph links_among(const csr_graph& graph, std::span<const node_id> local,
                             std::size_t count) {
  std::vector<edge> links;
  std::vector<bool> one_way;
  for (edge_id e = 0; e < graph.edge_count(); ++e) {
    const edge ends{local[graph.edges()[e].u], local[graph.edges()[e].v]};
    if (ends.u == none || ends.v == none) continue;
    links.push_back(ends);
    one_way.push_back(graph.is_one_way(e));
  }
  return csr_graph::of_links(count, std::move(links), one_way);
}

/// With the links between two nodes as one undirected edge. O(N + M log max degree).
inline csr_graph simple_graph_of(const csr_graph& graph) {
  return {unseen_list{}, graph.node_count(), {graph.edges().begin(), graph.edges().end()}};
}

/// Follows the links from the nodes in `open`, until that is empty. `enters(link, node)` says
/// whether to go on from the node that a link leads to.
template <class Enters>
void follow_links(const csr_graph& graph, std::vector<node_id>& open, Enters enters) {
  while (!open.empty()) {
    const node_id v = open.back();
    open.pop_back();
    for (std::uint32_t i = 0; i < graph.degree(v); ++i) {
      const edge_id e = graph.incident_edges(v)[i];
      const node_id u = graph.neighbours(v)[i];
      if (graph.leads_from(e, v) && enters(e, u)) open.push_back(u);
    }
  }
}

}  // namespace detail

/// The graph among `nodes`, in which `nodes[i]` becomes node i. O(N + their edges), and for links
/// O(N + M). Throws `input_error` for an unknown or repeated node.
inline csr_graph induced_subgraph(const csr_graph& graph, std::span<const node_id> nodes) {
  std::vector<node_id> local(graph.node_count(), detail::none);
  std::vector<edge> edges;
  for (node_id i = 0; i < nodes.size(); ++i) {
    if (nodes[i] >= local.size() || local[nodes[i]] != detail::none) {
      throw input_error(
          detail::format_text("node {} of the subgraph is unknown or repeated", nodes[i]));
    }
    for (const node_id u : graph.neighbours(nodes[i])) {
      if (local[u] != detail::none) edges.push_back({local[u], i});
    }
    local[nodes[i]] = i;
  }
  if (graph.has_links()) return detail::links_among(graph, local, nodes.size());
  return {detail::unseen_list{}, nodes.size(), std::move(edges)};
}

}  // namespace geodismantle
