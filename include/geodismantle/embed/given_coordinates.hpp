// Coordinates that the user already has, as an embedding.
#pragma once

#include <functional>
#include <type_traits>
#include <utility>

#include "geodismantle/embed/concept.hpp"
#include "geodismantle/graph/imported_graph.hpp"

namespace geodismantle {

namespace detail {

template <class F, class G>
using position_t = std::remove_cvref_t<std::invoke_result_t<F&, const vertex_t<G>&>>;

}  // namespace detail

/// Row i belongs to the node with id i: the vertex i where vertices are 0 .. N - 1. For any other
/// vertices, give a callable. The coordinates are copied, Euclidean ones as floats.
/// Throws `input_error`, naming the row, for a ragged one.
template <detail::own_coordinates C>
class given_coordinates {
 public:
  explicit given_coordinates(C points) : points_(std::move(points)) {}

  /// From a matrix with `rows()`, `cols()` and `(row, column)`, such as Eigen's.
  template <detail::dense_matrix M>
  explicit given_coordinates(const M& matrix) : points_(detail::to_rows(matrix)) {}

  /// From a range of points, each a range of numbers, a number or a `polar_point`.
  template <detail::point_range R>
  explicit given_coordinates(const R& rows) : points_(detail::to_rows(rows)) {}

  /// From `position(vertex)`, called once for each of the graph's own vertices.
  template <Graph G, class F>
    requires detail::point_like<detail::position_t<F, G>>
  given_coordinates(const G& graph, F position) {
    // Only the edges tell of vertices that a map has as neighbours but not as keys.
    const auto& copy = detail::copy_for_run(graph, detail::own_edges::skipped);
    points_ = detail::rows_by_vertex(
        copy.vertices(), copy.csr().node_count(),
        [&](const vertex_t<G>& own) -> decltype(auto) { return std::invoke(position, own); });
  }

  /// Throws `input_error` unless there is one finite row for each node.
  [[nodiscard]] C embed(const csr_graph& graph, const context& /*run*/ = {}) const {
    detail::check_coordinates(points_, graph.node_count());
    return points_;
  }

 private:
  C points_;
};

template <detail::dense_matrix M>
given_coordinates(M) -> given_coordinates<euclidean_coordinates>;

template <detail::point_range R>
given_coordinates(R) -> given_coordinates<detail::coordinates_for<detail::item_t<const R>>>;

template <Graph G, class F>
given_coordinates(G, F) -> given_coordinates<detail::coordinates_for<detail::position_t<F, G>>>;

}  // namespace geodismantle
