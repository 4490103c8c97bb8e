// From the forms that coordinates come in to the two that the bisectors take.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <span>
#include <type_traits>
#include <utility>

#include "geodismantle/embed/coordinates.hpp"
#include "geodismantle/graph/members.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

template <class C>
concept own_coordinates =
    std::same_as<C, euclidean_coordinates> || std::same_as<C, polar_coordinates>;

/// One point: a polar one, a number, or a range of numbers.
template <class P>
concept point_like = std::same_as<P, polar_point> || std::is_arithmetic_v<P> ||
                     (iterable<const P> && std::is_arithmetic_v<item_t<const P>>);

template <class R>
concept point_range = !dense_matrix<R> && iterable<const R> && point_like<item_t<const R>>;

template <class P>
using coordinates_for =
    std::conditional_t<std::same_as<P, polar_point>, polar_coordinates, euclidean_coordinates>;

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
    const std::size_t width = length_of(point);
    if (row == 0) points = {count, width};
    if (width != points.dimension()) {
      throw input_error(format_text("row {} of the coordinates has {} numbers, but row 0 has {}",
                                    row, width, points.dimension()));
    }
    std::transform(std::begin(point), std::end(point), points[row].begin(),
                   [](auto x) { return static_cast<float>(x); });
  }
}

/// Coordinates that have our form already are passed on.
template <own_coordinates C>
C to_rows(C points) {
  return points;
}

template <dense_matrix M>
euclidean_coordinates to_rows(const M& matrix) {
  euclidean_coordinates points(static_cast<std::size_t>(matrix.rows()),
                               static_cast<std::size_t>(matrix.cols()));
  using index = decltype(matrix.rows());
  for (index row = 0; row < matrix.rows(); ++row) {
    for (index column = 0; column < matrix.cols(); ++column) {
      points[row][column] = static_cast<float>(matrix(row, column));
    }
  }
  return points;
}

/// Throws `input_error`, naming the row, for a ragged one.
template <point_range R>
  requires(!own_coordinates<R>)
auto to_rows(const R& rows) {
  coordinates_for<item_t<const R>> points;
  const std::size_t count = length_of(rows);
  std::size_t row = 0;
  for (const auto& point : rows) set_row(points, row++, count, point);
  return points;
}

template <class C>
using rows_t = decltype(to_rows(std::declval<C>()));

template <own_coordinates C>
bool is_finite_row(const C& points, std::size_t row) {
  if constexpr (std::same_as<C, polar_coordinates>) {
    return std::isfinite(points[row].angle) && std::isfinite(points[row].radius);
  } else {
    return points.dimension() > 0 && std::all_of(points[row].begin(), points[row].end(),
                                                 [](float x) { return std::isfinite(x); });
  }
}

/// Throws `input_error` unless `points` holds `count` rows of finite numbers.
template <own_coordinates C>
void check_coordinates(const C& points, std::size_t count) {
  if (points.size() != count) {
    throw input_error(format_text("the embedding has {} rows for {} nodes", points.size(), count));
  }
  for (std::size_t row = 0; row < count; ++row) {
    if (!is_finite_row(points, row)) {
      throw input_error(format_text("row {} of the embedding is empty or not finite", row));
    }
  }
}

/// The given rows, in that order. Empty coordinates stay empty.
template <own_coordinates C>
C select_rows(const C& all, std::span<const node_id> rows) {
  if (all.size() == 0) return {};
  if constexpr (std::same_as<C, polar_coordinates>) {
    C chosen(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) chosen[i] = all[rows[i]];
    return chosen;
  } else {
    C chosen(rows.size(), all.dimension());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      std::copy(all[rows[i]].begin(), all[rows[i]].end(), chosen[i].begin());
    }
    return chosen;
  }
}

/// The rows for `vertices`, which number those of a graph, from `position(vertex)`. Throws
/// `input_error`, naming the vertex, for a point that is empty or not finite.
template <class Vertices, class Position>
auto rows_by_vertex(const Vertices& vertices, node_id count, Position position) {
  coordinates_for<std::remove_cvref_t<decltype(position(vertices.at(0)))>> points;
  for (node_id v = 0; v < count; ++v) {
    const auto own = vertices.at(v);
    set_row(points, v, count, position(own));
    if (is_finite_row(points, v)) continue;
    throw input_error(format_text("the position of {} is empty or not finite", vertices.name(v)));
  }
  return points;
}

}  // namespace geodismantle::detail
