// A graph given as a square matrix.
#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "geodismantle/graph/concept.hpp"

namespace geodismantle {

/// Each entry that is not 0 is an edge, and is its weight. One triangle is enough. The vertices are
/// the row numbers. It copies the entries, in O(N^2), and throws `input_error` for a matrix that is
/// not square or holds a NaN.
class adjacency_matrix {
 public:
  /// From a range of rows of numbers, or a dense or sparse matrix such as Eigen's.
  template <class Matrix>
    requires detail::eigen_sparse<Matrix> || detail::dense_matrix<Matrix> ||
             detail::iterable<const Matrix>
  explicit adjacency_matrix(const Matrix& matrix) {
    if constexpr (detail::eigen_sparse<Matrix>) {
      copy_sparse(matrix);
    } else if constexpr (detail::dense_matrix<Matrix>) {
      copy_dense(matrix);
    } else {
      copy_rows(matrix);
    }
  }

  [[nodiscard]] int vertices() const { return static_cast<int>(rows_.size()); }

  /// Each with the weight of its edge.
  [[nodiscard]] const std::vector<std::pair<int, double>>& neighbours(int v) const {
    return rows_[static_cast<std::size_t>(v)];
  }

 private:
  template <class Matrix>
  void copy_sparse(const Matrix& matrix) {
    rows_.resize(static_cast<std::size_t>(graph_traits<Matrix>::vertices(matrix)));
    for (auto v = 0; v < vertices(); ++v) {
      for (const auto& [u, weight] : graph_traits<Matrix>::neighbours(matrix, v)) {
        const bool is_column = detail::lists_incoming<Matrix>();
        add(static_cast<std::size_t>(is_column ? u : v), is_column ? v : u, weight);
      }
    }
  }

  template <class Matrix>
  void copy_dense(const Matrix& matrix) {
    detail::require_square(matrix.rows(), matrix.cols());
    using index = decltype(matrix.rows());
    for (index v = 0; v < matrix.rows(); ++v) {
      rows_.emplace_back();
      for (index u = 0; u < matrix.cols(); ++u) add(rows_.size() - 1, u, matrix(v, u));
    }
  }

  template <class Rows>
  void copy_rows(const Rows& rows) {
    const std::size_t count = detail::length_of(rows);
    for (const auto& row : rows) {
      detail::require_square(count, detail::length_of(row));
      rows_.emplace_back();
      int u = 0;
      for (const auto entry : row) add(rows_.size() - 1, u++, entry);
    }
  }

  template <class Index, class Entry>
  void add(std::size_t row, Index column, const Entry& entry) {
    const auto weight = static_cast<double>(entry);
    if (std::isnan(weight)) {
      throw input_error(
          detail::format_text("entry ({}, {}) of the adjacency matrix is NaN", row, column));
    }
    if (weight != 0) rows_[row].emplace_back(static_cast<int>(column), weight);
  }

  std::vector<std::vector<std::pair<int, double>>> rows_;
};

}  // namespace geodismantle
