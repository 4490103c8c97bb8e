// An edge list and a matrix have the same C++ type as adjacency rows, so the data must tell.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <utility>
#include <vector>

#include "geodismantle/graph/members.hpp"
#include "geodismantle/support/error.hpp"

namespace geodismantle::detail {

/// Rows of equal length, as signs of what they are.
class even_rows {
 public:
  even_rows(std::vector<std::int64_t> entries, std::size_t width)
      : entries_(std::move(entries)),
        width_(static_cast<std::int64_t>(width)),
        rows_(std::ssize(entries_) / width_) {}

  /// Square, with only 0 and 1 or with an empty diagonal. As rows, all would list node 0 or 1.
  [[nodiscard]] bool is_matrix() const {
    const auto binary = [](std::int64_t x) { return x == 0 || x == 1; };
    return rows_ == width_ && (std::all_of(entries_.begin(), entries_.end(), binary) ||
                               in_every_row([&](std::int64_t v) { return at(v, v) == 0; }));
  }

  /// Pairs, perhaps with a weight. Most networks have more edges than nodes, so an edge list names
  /// nearly every number up to its highest, and has more rows than that.
  [[nodiscard]] bool is_edge_list() const {
    if (width_ != 2 && width_ != 3) return false;
    const auto [lowest, highest] = std::minmax_element(entries_.begin(), entries_.end());
    if (*lowest < 0 || *highest >= rows_) return true;
    if (is_symmetric() || is_grown()) return false;
    std::vector<bool> named(static_cast<std::size_t>(rows_), false);
    std::int64_t nodes = 0;
    bool loop = false;
    for (std::int64_t v = 0; v < rows_; ++v) {
      for (const std::int64_t u : {at(v, 0), at(v, 1)}) {
        named[static_cast<std::size_t>(u)] = true;
        nodes = std::max(nodes, u + 1);
        loop = loop || u == v;
      }
    }
    const bool few_gaps = 10 * (std::count(named.begin() + 1, named.end(), true) + 1) >= 9 * nodes;
    return 4 * nodes <= 3 * rows_ || (few_gaps && (loop || nodes + width_ - 2 < rows_));
  }

 private:
  [[nodiscard]] std::int64_t at(std::int64_t row, std::int64_t column) const {
    return entries_[static_cast<std::size_t>(row * width_ + column)];
  }

  template <class Test>
  [[nodiscard]] bool in_every_row(Test test) const {
    for (std::int64_t v = 0; v < rows_; ++v) {
      if (!test(v)) return false;
    }
    return true;
  }

  /// Whether `test(v, u)` holds for each entry u of each row v.
  template <class Test>
  [[nodiscard]] bool for_every_entry(Test test) const {
    return in_every_row([&](std::int64_t v) {
      return test(v, at(v, 0)) && test(v, at(v, 1)) && test(v, at(v, width_ - 1));
    });
  }

  [[nodiscard]] bool is_symmetric() const {
    return for_every_entry([&](std::int64_t v, std::int64_t u) {
      return at(u, 0) == v || at(u, 1) == v || at(u, width_ - 1) == v;
    });
  }

  // After a first clique, each node lists earlier ones, as in preferential attachment.
  [[nodiscard]] bool is_grown() const {
    return for_every_entry(
        [&](std::int64_t v, std::int64_t u) { return u != v && u <= std::max(v, width_); });
  }

  std::vector<std::int64_t> entries_;
  std::int64_t width_;
  std::int64_t rows_;
};

/// Throws `input_error`, naming the wrapper, when `rows` is evidently no list of neighbours.
/// O(N) for rows of different lengths, and else O(N + M).
template <class Rows>
void require_adjacency_rows(const Rows& rows) {
  const std::size_t count = length_of(rows);
  const std::size_t width = count == 0 ? 0 : length_of(*std::begin(rows));
  if (width < 2 || (width > 3 && width != count)) return;
  std::vector<std::int64_t> entries;
  for (const auto& row : rows) {
    if (length_of(row) != width) return;
    for (const auto entry : row) entries.push_back(static_cast<std::int64_t>(entry));
  }
  const even_rows shape(std::move(entries), width);
  if (shape.is_matrix()) {
    throw input_error(
        "these rows look like a matrix: pass adjacency_matrix{rows}, or adjacency_rows{rows} if "
        "row v does list the neighbours of v");
  }
  if (shape.is_edge_list()) {
    throw input_error(
        "these rows look like edges: pass edge_list{rows}, or adjacency_rows{rows} if row v does "
        "list the neighbours of v");
  }
}

}  // namespace geodismantle::detail
