// PageRank and the leading eigenvector, for a connected graph with an edge.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/cost/element.hpp"
#include "geodismantle/embed/small_eigenproblem.hpp"
#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/greedy/centrality_attack.hpp"
#include "geodismantle/support/context.hpp"
#include "geodismantle/support/dense.hpp"

namespace geodismantle::detail {

struct walk_parameters {
  /// Of a residual. It is far below the precision at which scores are tied.
  static constexpr double tolerance = 1e-11;
  /// Entries below this share of the largest are rounding noise.
  static constexpr double noise = 1e-10;
  /// Only a long mesh or path needs more, and there the vector is nearly flat.
  static constexpr int most_iterations = 2000;
  /// Of a component, that a round removes besides its first element. A large network then takes a
  /// few hundred rounds, and a small one is exact.
  static constexpr double round_share = 1.0 / 2000;
};

/// The adjacency matrix times `x`. O(M).
inline dense_vector sums_over_neighbours(const csr_graph& graph, const dense_vector& x) {
  dense_vector sums(x.size());
  for (node_id v = 0; v < x.size(); ++v) {
    double sum = 0;
    for (const node_id u : graph.neighbours(v)) sum += x[u];
    sums[v] = sum;
  }
  return sums;
}

/// PageRank times N. It is D y, where (D - damping A) y = 1 - damping. That matrix is positive
/// definite, and conjugate gradients need a quarter of the passes that a power iteration does.
inline dense_vector pagerank_of(const csr_graph& graph, double damping, const context& run) {
  const node_id nodes = graph.node_count();
  dense_vector y(nodes, 0);
  dense_vector residual(nodes, 1 - damping);
  dense_vector direction(nodes, 0);
  dense_vector scaled(nodes);
  double energy = 1;
  for (int done = 0; done < walk_parameters::most_iterations; ++done) {
    run.throw_if_stopped();
    for (node_id v = 0; v < nodes; ++v) scaled[v] = residual[v] / graph.degree(v);
    const double earlier = std::exchange(energy, dot(residual, scaled));
    if (std::sqrt(energy / nodes) <= walk_parameters::tolerance * (1 - damping)) break;
    combine(energy / earlier, direction, 1, scaled);
    dense_vector image = sums_over_neighbours(graph, direction);
    for (node_id v = 0; v < nodes; ++v) {
      image[v] = graph.degree(v) * direction[v] - damping * image[v];
    }
    const double step = energy / dot(direction, image);
    combine(1, y, step, direction);
    combine(1, residual, -step, image);
    if (run.is_out_of_time()) break;
  }
  for (node_id v = 0; v < nodes; ++v) y[v] *= graph.degree(v);
  return y;
}

/// LOBPCG (Knyazev 2001) for the highest eigenvalue of the adjacency matrix. A power iteration
/// would need the square of its steps, which is too many on a mesh.
class leading_mode {
 public:
  explicit leading_mode(const csr_graph& graph) : graph_(&graph) {
    vectors_.fill(dense_vector(graph.node_count(), 0));
    images_ = vectors_;
    vectors_[current].assign(graph.node_count(), 1 / std::sqrt(graph.node_count()));
  }

  /// One iteration, in O(M). Returns the relative residual that was left before it.
  double iterate() {
    images_[current] = sums_over_neighbours(*graph_, vectors_[current]);
    const double value = dot(vectors_[current], images_[current]);
    vectors_[residual] = images_[current];
    combine(1, vectors_[residual], -value, vectors_[current]);
    const double error = std::sqrt(dot(vectors_[residual], vectors_[residual])) / value;
    if (error <= walk_parameters::tolerance) return error;
    matrix3 negated{};
    for (std::size_t i = 0; i < vectors_.size(); ++i) {
      if (i != current) make_orthonormal(i);
      for (std::size_t j = 0; j <= i; ++j) {
        negated[i][j] = negated[j][i] = -dot(vectors_[i], images_[j]);
      }
    }
    const std::array<double, 3> mix = lowest_eigenvector(negated);
    combine(mix[last_step], vectors_[last_step], mix[residual], vectors_[residual]);
    combine(mix[current], vectors_[current], 1, vectors_[last_step]);
    return error;
  }

  /// Of length 1, and of either sign.
  [[nodiscard]] const dense_vector& vector() const { return vectors_[current]; }

 private:
  static constexpr std::size_t current = 0;
  static constexpr std::size_t residual = 1;
  static constexpr std::size_t last_step = 2;

  // A vector that the earlier ones span becomes 0, and is then never chosen.
  void make_orthonormal(std::size_t i) {
    constexpr double least_square = 1e-12;
    dense_vector& x = vectors_[i];
    const double before = dot(x, x);
    for (std::size_t j = 0; j < i; ++j) combine(1, x, -dot(x, vectors_[j]), vectors_[j]);
    const double after = dot(x, x);
    scale(x, after > least_square * before ? 1 / std::sqrt(after) : 0);
    images_[i] = sums_over_neighbours(*graph_, x);
  }

  const csr_graph* graph_;
  std::array<dense_vector, 3> vectors_;
  std::array<dense_vector, 3> images_;
};

/// Of length 1. An entry that is lost in rounding is 0.
inline dense_vector leading_eigenvector_of(const csr_graph& graph, const context& run) {
  leading_mode mode(graph);
  for (int done = 0; done < walk_parameters::most_iterations; ++done) {
    run.throw_if_stopped();
    if (mode.iterate() <= walk_parameters::tolerance || run.is_out_of_time()) break;
  }
  dense_vector x = mode.vector();
  double largest = 0;
  for (double& entry : x) largest = std::max(largest, entry = std::abs(entry));
  for (double& entry : x) entry = entry < walk_parameters::noise * largest ? 0 : entry;
  return x;
}

/// The attack by `centrality(graph, context)` of the nodes. An edge scores the product of its ends.
template <element Removes, class Settings, class Centrality>
removal_order attack_by_walks(const problem<Removes>& task, std::string_view name,
                              const Settings& settings, const context& run, Centrality centrality) {
  const recounting rounds{settings.adaptive, settings.exact ? 0 : walk_parameters::round_share};
  return attack_by(task, name, rounds, run, [&](const csr_graph& graph, const context& own) {
    dense_vector of_nodes = centrality(graph, own);
    if (Removes == element::node) return of_nodes;
    dense_vector of_edges;
    for (const auto [u, v] : graph.edges()) of_edges.push_back(of_nodes[u] * of_nodes[v]);
    return of_edges;
  });
}

}  // namespace geodismantle::detail
