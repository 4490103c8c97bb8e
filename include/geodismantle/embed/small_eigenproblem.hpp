// The 3 by 3 eigenproblem inside LOBPCG. Eigen's solvers would add a second to every build.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

namespace geodismantle::detail {

using matrix3 = std::array<std::array<double, 3>, 3>;

/// The unit eigenvector with the lowest value of a symmetric matrix, by Jacobi's rotations.
inline std::array<double, 3> lowest_eigenvector(matrix3 matrix) {
  constexpr std::size_t rotations = 24;  // Convergence is quadratic, so eight rounds are plenty.
  matrix3 vectors{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  for (std::size_t turn = 0; turn < rotations; ++turn) {
    const std::size_t p = turn % 3;
    const std::size_t q = (turn + 1) % 3;
    if (matrix[p][q] == 0) continue;
    const double gap = (matrix[q][q] - matrix[p][p]) / (2 * matrix[p][q]);
    const double tangent = std::copysign(1 / (std::abs(gap) + std::sqrt(gap * gap + 1)), gap);
    const double cosine = 1 / std::sqrt(tangent * tangent + 1);
    const auto rotate = [&](double& x, double& y) {
      const double old_x = x;
      x = cosine * (x - tangent * y);
      y = cosine * (y + tangent * old_x);
    };
    for (std::size_t k = 0; k < 3; ++k) rotate(matrix[k][p], matrix[k][q]);
    for (std::size_t k = 0; k < 3; ++k) rotate(matrix[p][k], matrix[q][k]);
    for (std::size_t k = 0; k < 3; ++k) rotate(vectors[p][k], vectors[q][k]);
    matrix[p][q] = matrix[q][p] = 0;
  }
  std::size_t lowest = matrix[1][1] < matrix[0][0] ? 1 : 0;
  if (matrix[2][2] < matrix[lowest][lowest]) lowest = 2;
  return vectors[lowest];
}

}  // namespace geodismantle::detail
