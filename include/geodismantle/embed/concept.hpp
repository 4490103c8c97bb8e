// What an embedding provides.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>

#include "geodismantle/embed/cluster.hpp"
#include "geodismantle/embed/point_rows.hpp"
#include "geodismantle/support/context.hpp"

namespace geodismantle {

/// A row for each node: `euclidean_coordinates`, a matrix with `rows()`, `cols()` and `(i, j)`,
/// such as Eigen's, or a range of points, each a range of numbers, a number or a `polar_point`.
/// A bisector gets them as `euclidean_coordinates` or as `polar_coordinates`.
template <class C>
concept Coordinates =
    detail::own_coordinates<C> || detail::dense_matrix<C> || detail::point_range<C>;

namespace detail {

template <class C>
concept gives_rows = Coordinates<std::remove_cvref_t<C>>;

template <class C, class Own>
concept gives_rows_of = gives_rows<C> && std::same_as<rows_t<C>, Own>;

template <class E, class C>
concept embeds_clusters_in =
    requires(const E& embedding, const cluster& part, const C& inherited, const context& run) {
      { embedding.embed(part, inherited, run) } -> gives_rows_of<C>;
    };

/// Stands for a graph or a vertex of a type that only the user's call will tell. It is never made.
struct any_argument {
  template <class T>
  operator const T&() const;
};

/// The point in `Coordinates`, or in a map or a callable from vertices to points. A matrix is a
/// callable too, so it is asked for first.
template <class Table>
auto point_in() {
  if constexpr (Coordinates<Table>) {
    return std::remove_cvref<decltype(std::declval<const rows_t<Table>&>()[0])>{};
  } else if constexpr (requires { typename Table::mapped_type; }) {
    return std::type_identity<typename Table::mapped_type>{};
  } else if constexpr (std::invocable<const Table&, any_argument>) {
    return std::remove_cvref<std::invoke_result_t<const Table&, any_argument>>{};
  } else {
    return std::type_identity<void>{};
  }
}

template <class Table>
using point_in_t = typename decltype(point_in<std::remove_cvref_t<Table>>())::type;

template <class Table>
concept gives_points_by_vertex = point_like<point_in_t<Table>>;

}  // namespace detail

/// Computed once: `embedding.embed(graph, run)` gives `Coordinates`, with a finite row for each
/// node id of the network.
template <class E>
concept NetworkEmbedding =
    requires(const E& embedding, const csr_graph& graph, const context& run) {
      { embedding.embed(graph, run) } -> detail::gives_rows;
    };

/// Computed per cluster: `embedding.embed(cluster, inherited, run)` gives a finite row for each
/// node of the cluster. `inherited` holds their rows in the parent cluster, and is empty at first.
/// It is called from several threads at once.
template <class E>
concept ClusterEmbedding = detail::embeds_clusters_in<E, euclidean_coordinates> ||
                           detail::embeds_clusters_in<E, polar_coordinates>;

/// Computed once, in the user's own terms: `embedding.embed(graph, run)` takes the very graph that
/// `dismantle` was given, and returns a map or a callable from each of its vertices to a point.
/// Where vertices are whole numbers, it may return `Coordinates` with the row v for the vertex v.
/// The embedding and its callable name the types of their parameters, so they are no templates.
template <class E>
concept VertexEmbedding =
    !NetworkEmbedding<E> && !ClusterEmbedding<E> &&
    requires(const E& embedding, const detail::any_argument& graph, const context& run) {
      { embedding.embed(graph, run) } -> detail::gives_points_by_vertex;
    };

/// A type that embeds both networks and clusters is computed per cluster.
template <class E>
concept Embedding = NetworkEmbedding<E> || ClusterEmbedding<E> || VertexEmbedding<E>;

namespace detail {

template <class E, class G>
using embedded_t = decltype(std::declval<const E&>().embed(std::declval<const G&>(), context{}));

template <class E>
auto coordinates_of() {
  if constexpr (embeds_clusters_in<E, polar_coordinates>) {
    return polar_coordinates{};
  } else if constexpr (NetworkEmbedding<E> && !ClusterEmbedding<E>) {
    return rows_t<embedded_t<E, csr_graph>>{};
  } else if constexpr (VertexEmbedding<E>) {
    return coordinates_for<point_in_t<embedded_t<E, any_argument>>>{};
  } else {
    return euclidean_coordinates{};
  }
}

template <class E>
using coordinates_t = decltype(coordinates_of<E>());

}  // namespace detail

}  // namespace geodismantle
