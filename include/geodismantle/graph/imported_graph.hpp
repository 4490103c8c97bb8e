// A user's graph copied into CSR form, with the way back to its own vertices and edges.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/graph/concept.hpp"
#include "geodismantle/graph/graph_copy.hpp"

namespace geodismantle {

template <Graph G>
class imported_graph;

namespace detail {
template <class G>
const graph_copy<G>& copy_in(const imported_graph<G>& graph);
}

/// A graph with ids for its vertices and edges. It is a `Graph` itself, with the same vertices and
/// edges, on which `dismantle` and `evaluate` copy nothing, so it serves many runs, also at once.
/// Cheap to copy.
template <Graph G>
class imported_graph {
 public:
  /// Refers to `graph`, which must outlive this and stay as it is. O(N + M log max degree).
  /// Throws `input_error` for a neighbour that is no vertex.
  explicit imported_graph(const G& graph)
      : copy_(std::make_shared<const detail::graph_copy<G>>(graph)) {}

  /// Keeps a temporary graph alive.
  explicit imported_graph(G&& graph)
      : owned_(std::make_shared<const G>(std::move(graph))),
        copy_(std::make_shared<const detail::graph_copy<G>>(*owned_)) {}

  /// For `directed` and `as_links`. It keeps a temporary alive too.
  imported_graph(const G& graph, detail::link_directions directions)
      : copy_(std::make_shared<const detail::graph_copy<G>>(graph, std::move(directions))) {}
  imported_graph(G&& graph, detail::link_directions directions)
      : owned_(std::make_shared<const G>(std::move(graph))),
        copy_(std::make_shared<const detail::graph_copy<G>>(*owned_, std::move(directions))) {}

  /// The graph on ids, as embeddings and strategies see it.
  [[nodiscard]] const csr_graph& csr() const { return copy_->csr(); }

  /// `id` must be a node of `csr()`.
  [[nodiscard]] vertex_t<G> vertex(node_id id) const { return copy_->vertices().at(id); }

  /// The user's edges between the ends of edge `id` of `csr()`: several where they are parallel.
  [[nodiscard]] std::vector<edge_t<G>> edges(edge_id id) const {
    std::vector<edge_t<G>> own;
    copy_->for_each_copy(id, [&](const edge_t<G>& e, std::size_t /*place*/) { own.push_back(e); });
    return own;
  }

  /// Empty for a stranger.
  template <class Vertex = vertex_t<G>>
  [[nodiscard]] std::optional<node_id> find_vertex(const Vertex& v) const {
    return unless_none(copy_->vertices().find(v));
  }

  /// For one of the graph's own edges, or a pair of vertices. Empty for a stranger or a self-loop.
  template <class Edge = edge_t<G>>
  [[nodiscard]] std::optional<edge_id> find_edge(const Edge& e) const {
    const std::vector<edge_id> ids = copy_->edges_like(e);
    return ids.empty() ? std::nullopt : std::optional(ids.front());
  }

  template <class Vertex>
  [[nodiscard]] std::optional<edge_id> find_edge(const Vertex& u, const Vertex& v) const {
    return unless_none(copy_->edge_between(u, v));
  }

 private:
  friend const detail::graph_copy<G>& detail::copy_in<G>(const imported_graph& graph);

  static std::optional<std::uint32_t> unless_none(std::uint32_t id) {
    return id == detail::none ? std::nullopt : std::optional(id);
  }

  std::shared_ptr<const G> owned_;
  std::shared_ptr<const detail::graph_copy<G>> copy_;
};

template <class G>
const detail::graph_copy<G>& detail::copy_in(const imported_graph<G>& graph) {
  return *graph.copy_;
}

template <class G>
struct graph_traits<imported_graph<G>> {
  static std::vector<vertex_t<G>> vertices(const imported_graph<G>& g) {
    std::vector<vertex_t<G>> all;
    for (node_id v = 0; v < g.csr().node_count(); ++v) all.push_back(g.vertex(v));
    return all;
  }

  static std::vector<edge_t<G>> edges(const imported_graph<G>& g) {
    std::vector<edge_t<G>> all;
    for (edge_id e = 0; e < g.csr().edge_count(); ++e) {
      for (const edge_t<G>& own : g.edges(e)) all.push_back(own);
    }
    return all;
  }

  static auto endpoints(const imported_graph<G>& g, const edge_t<G>& e) {
    return detail::copy_in(g).ends_of(e);
  }
};

namespace detail {

template <class G>
struct original_of {
  using type = G;
};

template <class G>
struct original_of<imported_graph<G>> {
  using type = G;
};

/// The user's graph type, whether it has been imported or not.
template <class G>
using original_t = typename original_of<G>::type;

/// The copy that an imported graph holds, or else a new one.
template <class G>
decltype(auto) copy_for_run(const G& graph, own_edges wanted) {
  if constexpr (std::same_as<G, original_t<G>>) {
    return graph_copy<G>(graph, wanted);
  } else {
    return copy_in(graph);
  }
}

}  // namespace detail

}  // namespace geodismantle
