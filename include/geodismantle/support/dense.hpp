// The few operations on dense vectors that the eigen-solver needs. Each kind of Eigen expression
// takes about a tenth of a second to compile, in every program, so there are few kinds.
#pragma once

#include <iterator>
#include <vector>

#include "geodismantle/support/eigen.hpp"

namespace geodismantle::detail {

using dense_vector = std::vector<double>;

inline Eigen::Map<const Eigen::ArrayXd> as_array(const dense_vector& x) {
  return {x.data(), std::ssize(x)};
}

inline double dot(const dense_vector& x, const dense_vector& y) {
  return x.empty() ? 0 : (as_array(x) * as_array(y)).sum();
}

inline double weighted_dot(const dense_vector& x, const dense_vector& weight,
                           const dense_vector& y) {
  return x.empty() ? 0 : (as_array(x) * as_array(weight) * as_array(y)).sum();
}

/// x = a x + b y.
inline void combine(double a, dense_vector& x, double b, const dense_vector& y) {
  Eigen::Map<Eigen::ArrayXd>(x.data(), std::ssize(x)) = a * as_array(x) + b * as_array(y);
}

inline void scale(dense_vector& x, double factor) { combine(factor, x, 0, x); }

}  // namespace geodismantle::detail
