// A user's graph copied into CSR form, with the way back to its own vertices and edges.
#pragma once

#include <fmt/core.h>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <type_traits>
#include <unordered_map>
#include <utility>
#include <vector>

#include "geodismantle/graph/concept.hpp"
#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/huge_pages.hpp"
#include "geodismantle/support/options.hpp"

namespace geodismantle::detail {

// An empty map from vertex to id, which tells keys apart in the same way as the graph does.
template <class G>
auto make_id_map(const G& graph) {
  using vertex = vertex_t<G>;
  if constexpr (map_of_ranges<G> && requires { graph.hash_function(); }) {
    return std::unordered_map<vertex, node_id, typename G::hasher, typename G::key_equal>(
        graph.size(), graph.hash_function(), graph.key_eq());
  } else if constexpr (map_of_ranges<G> && requires { graph.key_comp(); }) {
    return std::map<vertex, node_id, typename G::key_compare>(graph.key_comp());
  } else if constexpr (hashable<vertex>) {
    return std::unordered_map<vertex, node_id>();
  } else {
    return std::map<vertex, node_id>();
  }
}

/// Numbers a graph's vertices in the order in which it lists them. 0, 1, 2 ... need no table.
template <Graph G>
class vertex_numbering {
 public:
  using vertex = vertex_t<G>;

  explicit vertex_numbering(const G& graph) : ids_(make_id_map(graph)) {
    decltype(auto) listed = graph_traits<G>::vertices(graph);
    if constexpr (std::integral<vertex_list_t<G>>) {
      require_indexable(static_cast<std::uint64_t>(listed), "nodes");
      counted_ = static_cast<node_id>(listed);
    } else {
      for (const auto& v : listed) {
        if (find(v) != none) throw input_error("the graph lists a vertex twice");
        add(v);
      }
    }
  }

  [[nodiscard]] node_id size() const { return counted_ + static_cast<node_id>(others_.size()); }

  [[nodiscard]] vertex at(node_id id) const {
    if constexpr (std::integral<vertex>) {
      if (id < counted_) return static_cast<vertex>(id);
    }
    return others_[id - counted_];
  }

  /// `none` for a stranger.
  [[nodiscard]] node_id find(const vertex& v) const {
    if constexpr (std::integral<vertex>) {
      if (static_cast<std::uint64_t>(v) < counted_) return static_cast<node_id>(v);
    }
    const auto found = ids_.find(v);
    return found == ids_.end() ? none : found->second;
  }

  node_id add(const vertex& v) {
    require_indexable(std::uint64_t{size()} + 1, "nodes");
    if constexpr (std::integral<vertex>) {
      if (others_.empty() && static_cast<std::uint64_t>(v) == counted_) return counted_++;
    }
    ids_.emplace(v, size());
    others_.push_back(v);
    return size() - 1;
  }

 private:
  node_id counted_ = 0;  // The integers below this are their own ids.
  std::vector<vertex> others_;
  decltype(make_id_map(std::declval<const G&>())) ids_;
};

/// Refers to the user's graph, which must outlive it. A `csr_graph` is not copied.
template <Graph G>
class imported_graph {
 public:
  /// O(N + M log max degree). Throws `input_error` for a neighbour that is no vertex.
  explicit imported_graph(const G& graph) : graph_(graph), vertices_(graph) {
    if constexpr (native) {
      return;
    } else if constexpr (lists_edges<G>) {
      copy_edges();
    } else {
      copy_neighbours();
    }
  }

  [[nodiscard]] const csr_graph& csr() const {
    if constexpr (native) {
      return graph_;
    } else {
      return copy_;
    }
  }

  [[nodiscard]] vertex_t<G> vertex(node_id id) const { return vertices_.at(id); }
  [[nodiscard]] node_id find_vertex(const vertex_t<G>& v) const { return vertices_.find(v); }

  /// The user's edge. Of parallel edges, it is the first.
  [[nodiscard]] edge_t<G> own_edge(edge_id id) {
    if constexpr (native) {
      return graph_.edges()[id];
    } else if constexpr (lists_edges<G>) {
      if (own_edges_.empty()) index_own_edges();
      return own_edges_[id];
    } else {
      return {vertex(copy_.edges()[id].u), vertex(copy_.edges()[id].v)};
    }
  }

  /// The id of an own edge or of a pair of vertices; `none` for a stranger.
  template <class Edge>
  [[nodiscard]] edge_id find_edge(const Edge& e) const {
    const auto [u, v] = ends_of(e);
    const node_id first = find_vertex(u);
    const node_id second = find_vertex(v);
    return first == none || second == none ? none : csr().find_edge(first, second).value_or(none);
  }

  /// Sends a note if the copy left anything out.
  void tell_dropped(const options& settings) const {
    if (!settings.on_note || dropped_.self_loops + dropped_.repeats + one_way_ == 0) return;
    settings.on_note(
        fmt::format("dropped {} self-loops, {} repeated edges and the direction of {} edges",
                    dropped_.self_loops, dropped_.repeats, one_way_));
  }

 private:
  static constexpr bool native = std::same_as<G, csr_graph>;

  template <class Edge>
  [[nodiscard]] std::pair<vertex_t<G>, vertex_t<G>> ends_of(const Edge& e) const {
    if constexpr (lists_edges<G> && std::convertible_to<Edge, edge_t<G>>) {
      return graph_traits<G>::endpoints(graph_, e);
    } else {
      const auto& [u, v] = e;
      return {static_cast<vertex_t<G>>(u), static_cast<vertex_t<G>>(v)};
    }
  }

  node_id id_of_end(const vertex_t<G>& v) {
    const node_id id = vertices_.find(v);
    if (id != none) return id;
    if constexpr (map_of_ranges<G>) {
      return vertices_.add(v);
    } else if constexpr (std::integral<vertex_t<G>>) {
      throw input_error(fmt::format("an edge leads to {}, which is not a vertex of the graph", +v));
    } else {
      throw input_error("an edge leads to something that is not a vertex of the graph");
    }
  }

  void copy_edges() {
    std::vector<edge> edges;
    for (const auto& e : graph_traits<G>::edges(graph_)) {
      const auto [u, v] = ends_of(e);
      edges.push_back({id_of_end(u), id_of_end(v)});
    }
    copy_ = csr_graph(vertices_.size(), std::move(edges));
    dropped_ = copy_.dropped();
  }

  template <class Visit>
  void for_each_row(Visit visit) {
    if constexpr (requires { typename graph_traits<G>::rows_in_sequence; }) {
      node_id v = 0;
      for (const auto& row : graph_) visit(v++, row);
    } else {
      for (node_id v = 0, listed = vertices_.size(); v < listed; ++v) {
        const vertex_t<G> own = vertex(v);
        visit(v, graph_traits<G>::neighbours(graph_, own));
      }
    }
  }

  // An edge is normally listed from both ends, so only the same neighbour again is a repeat.
  void copy_neighbours() {
    std::vector<edge> arcs;
    std::vector<node_id> seen_from(vertices_.size(), none);
    for_each_row([&](node_id v, auto&& row) {
      for (const auto& neighbour : row) {
        const node_id u = id_of_end(static_cast<vertex_t<G>>(neighbour));
        if (u == seen_from.size()) seen_from.push_back(none);
        if (u == v) {
          ++dropped_.self_loops;
        } else if (std::exchange(seen_from[u], v) == v) {
          ++dropped_.repeats;
        } else {
          arcs.push_back({v, u});
        }
      }
    });
    const std::size_t arc_count = arcs.size();
    copy_ = csr_graph(vertices_.size(), std::move(arcs));
    one_way_ = std::size_t{2} * copy_.edge_count() - arc_count;
  }

  void index_own_edges() {
    std::vector<bool> seen(copy_.edge_count(), false);
    reserve_huge(own_edges_, seen.size());
    for (const auto& e : graph_traits<G>::edges(graph_)) {
      if (own_edges_.empty()) own_edges_.assign(seen.size(), e);  // An edge may have no default.
      const edge_id id = find_edge(e);
      if (id == none || seen[id]) continue;
      seen[id] = true;
      own_edges_[id] = e;
    }
  }

  const G& graph_;
  vertex_numbering<G> vertices_;
  csr_graph copy_;
  std::vector<edge_t<G>> own_edges_;
  dropped_edges dropped_;
  std::size_t one_way_ = 0;
};

}  // namespace geodismantle::detail
