// What the library asks of a graph type, and the types that it knows without being told.
#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <iterator>
#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/graph/members.hpp"
#include "geodismantle/graph/row_shape.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/refusal.hpp"

namespace geodismantle {

/// Specialise this for a type that you cannot give members. Its static functions are
///   `vertices(g)`       a range of vertices, or a number n for the vertices 0 .. n - 1;
///   `neighbours(g, v)`  a range of vertices, or of pairs of a vertex and a weight;
/// or, in place of `neighbours`, for a type with edges of its own:
///   `edges(g)`          a range of edges;
///   `endpoints(g, e)`   a pair of vertices;
///   `weight(g, e)`      a number, if edges have weights;
///   `is_directed(g)`    if the type knows, so that `directed` can refuse an undirected graph.
/// A vertex is copyable, and has `std::hash` and `==`, or `<`.
template <class G>
struct graph_traits {};

namespace detail {

template <class G>
concept has_graph_members = requires(const G& g) { g.vertices(); };

/// An entry in a row of neighbours that is a vertex with the weight of its edge.
template <class Entry, class Vertex>
concept weighted_entry = !std::convertible_to<Entry, Vertex> && tuple_like<Entry> &&
                         std::convertible_to<member_t<0, Entry>, Vertex>;

/// The vertex in an entry of a row of neighbours.
template <class Vertex, class Entry>
const auto& neighbour_in(const Entry& entry) {
  if constexpr (weighted_entry<Entry, Vertex>) {
    return member<0>(entry);
  } else {
    return entry;
  }
}

template <class G>
concept map_of_ranges =
    !has_graph_members<G> && iterable<const typename G::mapped_type> &&
    (std::convertible_to<item_t<const typename G::mapped_type>, typename G::key_type> ||
     weighted_entry<item_t<const typename G::mapped_type>, typename G::key_type>);

template <class G>
using row_entry_t = item_t<const item_t<const G>>;

template <class G>
concept range_of_ranges =
    !has_graph_members<G> && iterable<const G> && iterable<const item_t<const G>> &&
    (std::integral<row_entry_t<G>> ||
     (tuple_like<row_entry_t<G>> && std::integral<member_t<0, row_entry_t<G>>>));

/// Throws `input_error` when `Vertex` cannot hold the number of rows.
template <class Vertex, class Rows>
Vertex count_rows(const Rows& rows) {
  const std::size_t count = length_of(rows);
  if (static_cast<std::size_t>(static_cast<Vertex>(count)) != count) {
    throw input_error(
        format_text("the graph has {} rows, more than its integers can count", count));
  }
  return static_cast<Vertex>(count);
}

template <class Size>
void require_square(Size rows, Size columns) {
  if (rows == columns) return;
  throw input_error(
      format_text("the adjacency matrix is {} by {}; it must be square", rows, columns));
}

// Recognised by its members, so that users without sparse matrices do not compile Eigen's.
template <class G>
concept eigen_sparse = requires(const G& matrix) {
  matrix.outerSize();
  matrix.innerIndexPtr();
};

/// Whether a row of neighbours lists where the links come from, as a column of a matrix does.
template <class G>
constexpr bool lists_incoming() {
  if constexpr (eigen_sparse<G>) {
    return !G::IsRowMajor;
  } else {
    return false;
  }
}

template <class G>
using vertex_list_t =
    std::remove_cvref_t<decltype(graph_traits<G>::vertices(std::declval<const G&>()))>;

template <class List>
struct vertex_of_list {
  using type = List;
};

template <iterable List>
struct vertex_of_list<List> {
  using type = item_t<List>;
};

}  // namespace detail

/// The user's own vertex type.
template <class G>
using vertex_t = typename detail::vertex_of_list<detail::vertex_list_t<G>>::type;

namespace detail {

template <class G>
concept lists_vertices = std::integral<vertex_list_t<G>> || iterable<vertex_list_t<G>>;

template <class G>
concept lists_neighbours = requires(const G& g, const vertex_t<G>& v) {
  { graph_traits<G>::neighbours(g, v) } -> iterable;
};

template <class G>
using edge_list_t = decltype(graph_traits<G>::edges(std::declval<const G&>()));

template <class G>
concept lists_edges =
    requires(const G& g, const item_t<edge_list_t<G>>& e) { graph_traits<G>::endpoints(g, e); };

/// Whatever an edge leads to is a vertex, listed or not.
template <class G>
concept ends_are_vertices =
    map_of_ranges<G> || requires { typename graph_traits<G>::ends_are_vertices; };

/// The user knows the place of each edge in the list, and the direction that it has there.
template <class G>
concept edges_in_sequence = requires { typename graph_traits<G>::edges_in_sequence; };

template <class G>
concept weighs_edges = lists_edges<G> && requires(const G& g, const item_t<edge_list_t<G>>& e) {
  graph_traits<G>::weight(g, e);
};

template <class G>
using neighbour_entry_t = item_t<decltype(graph_traits<G>::neighbours(
    std::declval<const G&>(), std::declval<const vertex_t<G>&>()))>;

template <class G>
concept weighs_neighbours = !lists_edges<G> && weighted_entry<neighbour_entry_t<G>, vertex_t<G>> &&
                            std::is_arithmetic_v<member_t<1, neighbour_entry_t<G>>>;

template <class V>
concept hashable = std::equality_comparable<V> && requires(const V& v) { std::hash<V>{}(v); };

template <class G>
concept has_findable_vertices =
    map_of_ranges<G> || hashable<vertex_t<G>> || requires(const vertex_t<G>& v) { v < v; };

template <class G>
struct edge_of_graph {
  using type = std::pair<vertex_t<G>, vertex_t<G>>;
};

template <lists_edges G>
struct edge_of_graph<G> {
  using type = item_t<edge_list_t<G>>;
};

}  // namespace detail

/// The user's own edge type, or a pair of vertices for a graph without one.
template <class G>
using edge_t = typename detail::edge_of_graph<G>::type;

template <class G>
concept Graph =
    detail::lists_vertices<G> &&
    (detail::lists_neighbours<G> || detail::lists_edges<G>)&&detail::has_findable_vertices<G>;

/// A type with the members `vertices()` and `neighbours(v)`.
template <detail::has_graph_members G>
struct graph_traits<G> {
  static decltype(auto) vertices(const G& g) { return g.vertices(); }

  // A template on the graph too, so that a missing member is left for `graph_fault` to explain.
  template <std::same_as<G> Same, class Vertex>
  static auto neighbours(const Same& g, const Vertex& v) -> decltype(g.neighbours(v)) {
    return g.neighbours(v);
  }
};

template <>
struct graph_traits<csr_graph> {
  using edges_in_sequence = void;

  static node_id vertices(const csr_graph& g) { return g.node_count(); }
  static auto edges(const csr_graph& g) { return g.edges(); }
  static std::pair<node_id, node_id> endpoints(const csr_graph& /*g*/, edge e) {
    return {e.u, e.v};
  }
};

/// Row v lists the numbers of v's neighbours, each perhaps in a pair with a weight.
template <detail::range_of_ranges G>
struct graph_traits<G> {
  using vertex = std::remove_cvref_t<decltype(detail::neighbour_in<long long>(
      std::declval<detail::row_entry_t<G>>()))>;
  using rows_in_sequence = void;  // The import walks them, since a list has no quick way to row v.

  static vertex vertices(const G& g) {
    if constexpr (std::integral<detail::row_entry_t<G>>) detail::require_adjacency_rows(g);
    return detail::count_rows<vertex>(g);
  }

  static decltype(auto) neighbours(const G& g, vertex v) {
    return *std::next(std::begin(g), static_cast<std::ptrdiff_t>(v));
  }
};

/// Each key maps to its neighbours. A neighbour that is no key is a vertex too.
template <detail::map_of_ranges G>
struct graph_traits<G> {
  using rows_by_key = void;  // The import walks them, and needs no look-up.

  static std::vector<typename G::key_type> vertices(const G& g) {
    std::vector<typename G::key_type> keys;
    keys.reserve(std::size(g));
    for (const auto& entry : g) keys.push_back(entry.first);
    return keys;
  }

  static const auto& neighbours(const G& g, const typename G::key_type& v) {
    return g.find(v)->second;
  }
};

/// Each stored entry that is not zero is an edge, and is its weight. One triangle is enough.
template <detail::eigen_sparse G>
struct graph_traits<G> {
  using vertex = typename G::StorageIndex;

  static vertex vertices(const G& matrix) {
    detail::require_square(matrix.rows(), matrix.cols());
    return static_cast<vertex>(matrix.rows());
  }

  static auto neighbours(const G& matrix, vertex v) {
    std::vector<std::pair<vertex, typename G::Scalar>> found;
    for (typename G::InnerIterator entry(matrix, v); entry; ++entry) {
      if (entry.value() != typename G::Scalar{}) found.emplace_back(entry.index(), entry.value());
    }
    return found;
  }
};

namespace detail {

/// Why `G` is no `Graph`.
template <class G>
constexpr reason graph_fault() {
  if constexpr (!lists_vertices<G>) {
    return "not a Graph: wrap it in edge_list{} or adjacency_matrix{}; else it needs a member "
           "vertices() or a graph_traits specialisation, which for Boost.Graph and igraph is in "
           "their geodismantle/graph/ header";
  } else if constexpr (!lists_neighbours<G> && !lists_edges<G>) {
    return "not a Graph: it needs neighbours(vertex) that returns a range of vertices";
  } else if constexpr (!has_findable_vertices<G>) {
    return "not a Graph: its vertices need std::hash and ==, or <";
  } else {
    return {};
  }
}

}  // namespace detail

}  // namespace geodismantle
