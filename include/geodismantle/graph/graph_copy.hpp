// Copying any graph type into CSR form.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/graph/concept.hpp"
#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/graph/vertex_numbering.hpp"
#include "geodismantle/graph/weighted_graph.hpp"
#include "geodismantle/support/options.hpp"

namespace geodismantle::detail {

/// A run that neither removes nor prices edges can spare the time to index them.
enum class own_edges : std::uint8_t { skipped, indexed };

/// `Edge` stands for one of the graph's own edges, and not for a pair of vertices.
template <class Edge, class G>
concept own_edge_of =
    lists_edges<G> &&
    (std::same_as<Edge, edge_t<G>> || (!tuple_like<Edge> && std::convertible_to<Edge, edge_t<G>>));

/// Asks for each edge as a link of its own. It has a flag for each, or one for all.
struct link_directions {
  std::vector<bool> one_way;
};

/// Refers to the user's graph, which must outlive it. A `csr_graph` is not copied.
template <Graph G>
class graph_copy {
 public:
  /// O(N + M log max degree). Throws `input_error` for a neighbour that is no vertex.
  explicit graph_copy(const G& graph, own_edges wanted = own_edges::indexed)
      : graph_(graph), vertices_(graph) {
    if constexpr (native) {
      return;
    } else if constexpr (lists_edges<G>) {
      copy_edges(wanted);
    } else {
      copy_neighbours();
    }
  }

  /// With each listed edge, or each entry in a row of neighbours, as a link.
  graph_copy(const G& graph, link_directions directions) : graph_(graph), vertices_(graph) {
    std::vector<edge> links;
    if constexpr (lists_edges<G>) {
      links = list_edges(own_edges::indexed);
    } else {
      for_each_entry([&](node_id v, node_id u) { links.push_back({v, u}); });
      vertices_.sort(links);
    }
    std::vector<edge_id> ids;
    ids.reserve(links.size());
    edge_id next = 0;
    for (edge& link : links) {
      ids.push_back(link.u == link.v ? none : next++);
      if constexpr (lists_incoming<G>()) std::swap(link.u, link.v);
    }
    if (directions.one_way.size() == 1) {
      directions.one_way.resize(ids.size(), directions.one_way[0]);
    }
    copy_ = csr_graph::of_links(vertices_.size(), std::move(links), directions.one_way);
    dropped_ = copy_.dropped();
    copies_ = buckets(ids, next);
  }

  [[nodiscard]] const G& original() const { return graph_; }
  [[nodiscard]] const vertex_numbering<G>& vertices() const { return vertices_; }

  [[nodiscard]] dropped_edges dropped() const { return dropped_; }

  [[nodiscard]] const csr_graph& csr() const {
    if constexpr (native) {
      return graph_;
    } else {
      return copy_;
    }
  }

  /// Calls `visit(own edge, its place in the graph's list)` for each parallel copy of edge `id`.
  /// A graph without edges of its own has one, a pair of vertices.
  template <class Visit>
  void for_each_copy(edge_id id, Visit&& visit) const {
    if constexpr (native) {
      visit(graph_.edges()[id], id);
    } else if constexpr (lists_edges<G>) {
      for (const std::uint32_t place : copies_[id]) visit(listed_[place], place);
    } else {
      visit(edge_t<G>(vertices_.at(copy_.edges()[id].u), vertices_.at(copy_.edges()[id].v)), id);
    }
  }

  /// Calls `visit(id, row)` with the user's row of neighbours of each vertex that has one.
  template <class Visit>
  void for_each_row(Visit visit) const {
    if constexpr (requires { typename graph_traits<G>::rows_in_sequence; }) {
      node_id v = 0;
      for (const auto& row : graph_) visit(v++, row);
    } else if constexpr (requires { typename graph_traits<G>::rows_by_key; }) {
      for (const auto& [key, row] : graph_) visit(vertices_.find(key), row);
    } else {
      for (node_id v = 0, listed = vertices_.size(); v < listed; ++v) {
        const vertex_t<G> own = vertices_.at(v);
        visit(v, graph_traits<G>::neighbours(graph_, own));
      }
    }
  }

  [[nodiscard]] std::pair<vertex_t<G>, vertex_t<G>> ends_of(const edge_t<G>& e) const {
    if constexpr (lists_edges<G>) {
      return graph_traits<G>::endpoints(graph_, e);
    } else {
      return e;
    }
  }

  /// `none` when there is none.
  template <class U, class V>
  [[nodiscard]] edge_id edge_between(const U& u, const V& v) const {
    const node_id first = vertices_.find(u);
    const node_id second = vertices_.find(v);
    return first == none || second == none ? none : csr().find_edge(first, second).value_or(none);
  }

  /// The id of an own edge or of a pair of vertices; `none` for a stranger.
  template <class Edge>
  [[nodiscard]] edge_id find_edge(const Edge& e) const {
    if constexpr (iterable<const Edge>) {
      if (length_of(e) < 2) return none;
    }
    if constexpr (own_edge_of<Edge, G>) {
      const auto own = exactly<edge_t<G>>(e);
      if (!own) return none;
      const auto [u, v] = ends_of(*own);
      return edge_between(u, v);
    } else {
      return edge_between(member<0>(e), member<1>(e));
    }
  }

  /// The edges that `e` may stand for: the links that equal it, or else all from its first end to
  /// its second. O(log degree + the links between the two).
  template <class Edge>
  [[nodiscard]] std::vector<edge_id> edges_like(const Edge& e) const {
    const edge_id first = find_edge(e);
    if (first == none) return {};
    if (!csr().has_links()) return {first};
    std::vector<edge_id> parallel;
    std::vector<edge_id> equal;
    const node_id from = first_end_of(e);
    for (const edge_id id : csr().edges_between(csr().edges()[first].u, csr().edges()[first].v)) {
      if (csr().leads_from(id, from)) parallel.push_back(id);
      if constexpr (own_edge_of<Edge, G> && std::equality_comparable<edge_t<G>> && !native) {
        if (listed_[copies_[id].front()] == static_cast<edge_t<G>>(e)) equal.push_back(id);
      }
    }
    return equal.empty() ? parallel : equal;
  }

  [[nodiscard]] std::string edge_name(edge_id id) const {
    const auto [u, v] = csr().edges()[id];
    return format_text("({}, {})", vertices_.name(u), vertices_.name(v));
  }

  /// Sends a note if the copy left anything out.
  void tell_dropped(const options& settings, bool weights_used) const {
    if (!settings.on_note) return;
    if (dropped_.self_loops + dropped_.repeats + one_way_ > 0) {
      settings.on_note(
          format_text("dropped {} self-loops, {} repeated edges and the direction of {} edges",
                      dropped_.self_loops, dropped_.repeats, one_way_));
    }
    if (weighted_ && !weights_used) {
      settings.on_note("dropped the weights of the edges; edge_costs{own_weights} would use them");
    }
  }

 private:
  static constexpr bool native = std::same_as<G, csr_graph>;

  template <class End>
  node_id id_of_end(const End& end) {
    if (const node_id id = vertices_.find(end); id != none) return id;
    if constexpr (ends_are_vertices<G>) {
      if (const auto v = exactly<vertex_t<G>>(end)) return vertices_.add(*v);
    }
    throw input_error(format_text("an edge leads to {}, which is not a vertex of the graph",
                                  in_words(end, "something")));
  }

  template <class Edge>
  [[nodiscard]] node_id first_end_of(const Edge& e) const {
    if constexpr (own_edge_of<Edge, G>) {
      return vertices_.find(ends_of(static_cast<edge_t<G>>(e)).first);
    } else {
      return vertices_.find(member<0>(e));
    }
  }

  std::vector<edge> list_edges(own_edges wanted) {
    std::vector<edge> edges;
    for (const auto& e : graph_traits<G>::edges(graph_)) {
      const auto [u, v] = ends_of(e);
      edges.push_back({id_of_end(u), id_of_end(v)});
      if (wanted == own_edges::indexed) listed_.push_back(e);
      if constexpr (weighs_edges<G>) weighted_ |= graph_traits<G>::weight(graph_, e) != 1;
    }
    vertices_.sort(edges);
    return edges;
  }

  void copy_edges(own_edges wanted) {
    std::vector<edge> edges = list_edges(wanted);
    const std::vector<edge> ends = listed_.empty() ? std::vector<edge>() : edges;
    copy_ = csr_graph(unseen_list{}, vertices_.size(), std::move(edges));
    dropped_ = copy_.dropped();
    if (!ends.empty()) index_copies(ends);
  }

  void index_copies(const std::vector<edge>& ends) {
    require_indexable(ends.size(), "edges");
    std::vector<edge_id> ids(ends.size());
    for (std::size_t place = 0; place < ends.size(); ++place) {
      ids[place] = copy_.find_edge(ends[place].u, ends[place].v).value_or(none);
    }
    copies_ = buckets(ids, copy_.edge_count());
  }

  template <class Visit>
  void for_each_entry(Visit visit) {
    for_each_row([&](node_id v, auto&& row) {
      for (const auto& entry : row) {
        if constexpr (weighs_neighbours<G>) weighted_ |= member<1>(entry) != 1;
        visit(v, id_of_end(neighbour_in<vertex_t<G>>(entry)));
      }
    });
  }

  // An edge is normally listed from both ends, so only the same neighbour again is a repeat.
  void copy_neighbours() {
    std::vector<edge> arcs;
    std::vector<node_id> seen_from(vertices_.size(), none);
    for_each_entry([&](node_id v, node_id u) {
      if (u == seen_from.size()) seen_from.push_back(none);
      if (u == v) {
        ++dropped_.self_loops;
      } else if (std::exchange(seen_from[u], v) == v) {
        ++dropped_.repeats;
      } else {
        arcs.push_back({v, u});
      }
    });
    vertices_.sort(arcs);
    const std::size_t arc_count = arcs.size();
    copy_ = csr_graph(unseen_list{}, vertices_.size(), std::move(arcs));
    one_way_ = std::size_t{2} * copy_.edge_count() - arc_count;
  }

  const G& graph_;
  vertex_numbering<G> vertices_;
  csr_graph copy_;
  std::vector<edge_t<G>> listed_;
  buckets copies_{{}, 0};  // The places in `listed_` of each edge id.
  dropped_edges dropped_;
  std::size_t one_way_ = 0;
  bool weighted_ = false;
};

}  // namespace geodismantle::detail
