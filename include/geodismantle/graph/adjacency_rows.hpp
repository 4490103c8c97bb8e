// Rows of neighbours that could be taken for something else.
#pragma once

#include <cstddef>
#include <iterator>
#include <vector>

#include "geodismantle/graph/concept.hpp"

namespace geodismantle {

/// Says that row v lists the neighbours of v. Rows need this only when they look like an edge list
/// or a matrix, which takes rows of one length. It copies them.
template <class Vertex>
class adjacency_rows {
 public:
  template <detail::range_of_ranges Rows>
  explicit adjacency_rows(const Rows& rows) {
    for (const auto& row : rows) rows_.emplace_back(std::begin(row), std::end(row));
  }

  [[nodiscard]] Vertex vertices() const { return detail::count_rows<Vertex>(rows_); }

  [[nodiscard]] const std::vector<Vertex>& neighbours(Vertex v) const {
    return rows_[static_cast<std::size_t>(v)];
  }

 private:
  std::vector<std::vector<Vertex>> rows_;
};

template <detail::range_of_ranges Rows>
adjacency_rows(const Rows&) -> adjacency_rows<detail::item_t<const detail::item_t<const Rows>>>;

}  // namespace geodismantle
