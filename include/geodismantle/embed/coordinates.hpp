// The two kinds of coordinates that an embedding gives. Row i belongs to node i.
#pragma once

#include <cstddef>
#include <span>
#include <variant>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"

namespace geodismantle {

/// Points in a Euclidean space of any dimension, stored row by row.
class euclidean_coordinates {
 public:
  euclidean_coordinates() = default;

  /// `count` points at the origin.
  euclidean_coordinates(std::size_t count, std::size_t dimension)
      : count_(count), dimension_(dimension), values_(count * dimension, 0.0F) {}

  [[nodiscard]] std::size_t size() const { return count_; }
  [[nodiscard]] std::size_t dimension() const { return dimension_; }

  std::span<float> operator[](std::size_t row) {
    return {values_.data() + row * dimension_, dimension_};
  }
  std::span<const float> operator[](std::size_t row) const {
    return {values_.data() + row * dimension_, dimension_};
  }

  /// All rows, one after the other.
  [[nodiscard]] std::span<float> values() { return values_; }
  [[nodiscard]] std::span<const float> values() const { return values_; }

  friend bool operator==(const euclidean_coordinates&, const euclidean_coordinates&) = default;

 private:
  std::size_t count_ = 0;
  std::size_t dimension_ = 0;
  std::vector<float> values_;
};

/// A point of the hyperbolic disk.
struct polar_point {
  double angle = 0;  ///< In radians; any finite value, taken modulo 2 pi.
  double radius = 0;
  friend bool operator==(const polar_point&, const polar_point&) = default;
};

using polar_coordinates = std::vector<polar_point>;

using any_coordinates = std::variant<euclidean_coordinates, polar_coordinates>;

}  // namespace geodismantle
