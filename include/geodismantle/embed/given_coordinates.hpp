// Coordinates that the user already has, as an embedding.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <iterator>
#include <type_traits>
#include <utility>

#include "geodismantle/embed/concept.hpp"
#include "geodismantle/graph/imported_graph.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

namespace detail {

/// One point: a polar one, a number, or a range of numbers.
template <class P>
concept point_like = std::same_as<P, polar_point> || std::is_arithmetic_v<P> ||
                     (iterable<const P> && std::is_arithmetic_v<item_t<const P>>);

template <class R>
concept point_range = !dense_matrix<R> && iterable<const R> && point_like<item_t<const R>>;

template <class P>
using coordinates_for =
    std::conditional_t<std::same_as<P, polar_point>, polar_coordinates, euclidean_coordinates>;

template <class F, class G>
using position_t = std::remove_cvref_t<std::invoke_result_t<F&, const vertex_t<G>&>>;

/// Sets one of `count` rows. Row 0 comes first, and decides the dimension.
template <point_like P>
void set_row(coordinates_for<P>& points, std::size_t row, std::size_t count, const P& point) {
  if constexpr (std::same_as<P, polar_point>) {
    points.resize(count);
    points[row] = point;
  } else if constexpr (std::is_arithmetic_v<P>) {
    if (row == 0) points = {count, 1};
    points[row][0] = static_cast<float>(point);
  } else {
    const auto width = static_cast<std::size_t>(std::distance(std::begin(point), std::end(point)));
    if (row == 0) points = {count, width};
    if (width != points.dimension()) {
      throw input_error(format_text("row {} of the coordinates has {} numbers, but row 0 has {}",
                                    row, width, points.dimension()));
    }
    std::transform(std::begin(point), std::end(point), points[row].begin(),
                   [](auto x) { return static_cast<float>(x); });
  }
}

}  // namespace detail

/// Row i belongs to the node with id i: the vertex i where vertices are 0 .. N - 1. For any other
/// vertices, give a callable. The coordinates are copied, Euclidean ones as floats.
/// Throws `input_error`, naming the row, for a ragged one.
template <Coordinates C>
class given_coordinates {
 public:
  explicit given_coordinates(C points) : points_(std::move(points)) {}

  /// From a matrix with `rows()`, `cols()` and `(row, column)`, such as Eigen's.
  template <detail::dense_matrix M>
  explicit given_coordinates(const M& matrix)
      : points_(static_cast<std::size_t>(matrix.rows()), static_cast<std::size_t>(matrix.cols())) {
    using index = decltype(matrix.rows());
    for (index row = 0; row < matrix.rows(); ++row) {
      for (index column = 0; column < matrix.cols(); ++column) {
        points_[row][column] = static_cast<float>(matrix(row, column));
      }
    }
  }

  /// From a range of points, each a range of numbers, a number or a `polar_point`.
  template <detail::point_range R>
  explicit given_coordinates(const R& rows) {
    const auto count = static_cast<std::size_t>(std::distance(std::begin(rows), std::end(rows)));
    std::size_t row = 0;
    for (const auto& point : rows) detail::set_row(points_, row++, count, point);
  }

  /// From `position(vertex)`, called once for each of the graph's own vertices.
  template <Graph G, class F>
    requires detail::point_like<detail::position_t<F, G>>
  given_coordinates(const G& graph, F position) {
    // Only the edges tell of vertices that a map has as neighbours but not as keys.
    const auto& copy = detail::copy_for_run(graph, detail::own_edges::skipped);
    const node_id count = copy.csr().node_count();
    for (node_id v = 0; v < count; ++v) {
      const vertex_t<G> own = copy.vertices().at(v);
      detail::set_row(points_, v, count, std::invoke(position, own));
      if (detail::is_finite_row(points_, v)) continue;
      throw input_error(detail::format_text("the position of {} is empty or not finite",
                                            copy.vertices().name(v)));
    }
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
