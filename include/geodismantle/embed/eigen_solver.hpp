// The lowest eigenvectors of a graph Laplacian: LOBPCG (Knyazev 2001) on a multigrid
// preconditioner.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/embed/multigrid.hpp"
#include "geodismantle/embed/small_eigenproblem.hpp"
#include "geodismantle/support/dense.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// Finds the solutions of L x = lambda diag(mass) x one at a time, lowest first, after the
/// constant. The graph is connected, has positive weights, and outlives the solver.
class eigen_solver {
 public:
  eigen_solver(const weighted_graph& graph, dense_vector mass)
      : grid_(graph), mass_(std::move(mass)) {
    locked_.emplace_back(mass_.size(),
                         1 / std::sqrt(std::accumulate(mass_.begin(), mass_.end(), 0.0)));
  }

  /// Begins the next mode at `guess`, which is not a combination of the earlier ones.
  void start(dense_vector guess) {
    for (direction* d : {&x_, &step_, &last_step_}) {
      d->vector.assign(mass_.size(), 0);
      d->image.assign(mass_.size(), 0);
    }
    x_.vector = std::move(guess);
    deflate(x_.vector);
    grid_.multiply(x_.vector, x_.image);
    normalise(x_, 0);
    value_ = dot(x_.vector, x_.image);
  }

  /// One iteration, in O(N + M). Returns the relative error in energy that was left before it.
  double iterate() {
    for (std::size_t v = 0; v < mass_.size(); ++v) {
      step_.vector[v] = x_.image[v] - value_ * mass_[v] * x_.vector[v];
    }
    step_.image = step_.vector;
    grid_.solve(step_.vector);
    const double error = std::sqrt(std::abs(dot(step_.vector, step_.image)) / value_);
    deflate(step_.vector);
    const double length = norm(step_.vector);
    combine(1, step_.vector, -inner(step_.vector, x_.vector), x_.vector);
    grid_.multiply(step_.vector, step_.image);
    if (!(error > 1e-13) || !normalise(step_, length)) return 0;
    minimise_over_directions();
    return error;
  }

  /// Keeps the later modes orthogonal to the current one.
  void lock() { locked_.push_back(x_.vector); }

  /// Of length 1 under the mass.
  [[nodiscard]] const dense_vector& vector() const { return x_.vector; }

 private:
  struct direction {
    dense_vector vector;
    dense_vector image;  // L * vector

    void become(double own, double share, const direction& other) {
      combine(own, vector, share, other.vector);
      combine(own, image, share, other.image);
    }
  };

  [[nodiscard]] double inner(const dense_vector& a, const dense_vector& b) const {
    return weighted_dot(a, mass_, b);
  }
  [[nodiscard]] double norm(const dense_vector& a) const { return std::sqrt(inner(a, a)); }

  void deflate(dense_vector& a) const {
    for (const dense_vector& mode : locked_) combine(1, a, -inner(a, mode), mode);
  }

  // False when only rounding noise is left of a vector that had the length `before`.
  bool normalise(direction& d, double before) const {
    const double length = norm(d.vector);
    if (!(length > 1e-7 * before)) return false;
    scale(d.vector, 1 / length);
    scale(d.image, 1 / length);
    return true;
  }

  void project_out(direction& d, const direction& unit) const {
    d.become(1, -inner(d.vector, unit.vector), unit);
  }

  // Rayleigh-Ritz over the vector, its preconditioned residual and the previous step.
  void minimise_over_directions() {
    const double length = norm(last_step_.vector);
    project_out(last_step_, x_);
    project_out(last_step_, step_);
    matrix3 energy{};
    energy[0][0] = value_;
    energy[1][0] = energy[0][1] = dot(step_.vector, x_.image);
    energy[1][1] = dot(step_.vector, step_.image);
    energy[2][2] = 2 * (energy[0][0] + energy[1][1]);  // Too high to be chosen, unless replaced.
    if (normalise(last_step_, length)) {
      energy[2][0] = energy[0][2] = dot(last_step_.vector, x_.image);
      energy[2][1] = energy[1][2] = dot(last_step_.vector, step_.image);
      energy[2][2] = dot(last_step_.vector, last_step_.image);
    }
    const auto mix = lowest_eigenvector(energy);
    last_step_.become(mix[2], mix[1], step_);
    x_.become(mix[0], 1, last_step_);
    value_ = dot(x_.vector, x_.image);
  }

  multigrid grid_;
  dense_vector mass_;
  std::vector<dense_vector> locked_;
  direction x_;
  direction step_;
  direction last_step_;
  double value_ = 0;
};

struct solver_limits {
  double tolerance = 1e-4;
  std::uint32_t max_iterations = 200;
  std::function<bool()> is_late{};  ///< Ends the iteration early.
};

inline dense_vector random_vector(std::size_t size, random_engine& random) {
  dense_vector vector(size);
  for (double& entry : vector) entry = random.uniform(-1, 1);
  return vector;
}

/// The `count` lowest modes after the constant one. Those beyond the graph's N - 1 are zero.
inline std::vector<std::vector<double>> lowest_modes(const weighted_graph& connected,
                                                     std::span<const double> mass,
                                                     std::size_t count, const solver_limits& limits,
                                                     std::uint64_t seed) {
  std::vector<std::vector<double>> modes(count, std::vector<double>(connected.size(), 0.0));
  if (connected.size() < 2) return modes;
  random_engine random(seed);
  eigen_solver solver(connected, {mass.begin(), mass.end()});
  for (std::size_t mode = 0; mode < count && mode + 1 < connected.size(); ++mode) {
    solver.start(random_vector(connected.size(), random));
    for (std::uint32_t done = 0; done < limits.max_iterations; ++done) {
      if (solver.iterate() <= limits.tolerance || (limits.is_late && limits.is_late())) break;
    }
    solver.lock();
    modes[mode] = solver.vector();
  }
  return modes;
}

}  // namespace geodismantle::detail
