// The definitions for laplacian.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "geodismantle/embed/eigen_solver.hpp"
#include "geodismantle/embed/laplacian.hpp"
#include "geodismantle/graph/components.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

namespace detail {

/// B_ij = c_i + c_j - 1 for nodes, with the cheapest node's cost in place of a larger 1 so that
/// weights stay positive; the edge's cost for bonds. The range is capped to keep L well posed.
inline weighted_graph laplacian_weights(const cluster_data& part) {
  weighted_graph graph = part.graph;
  graph.mass.assign(graph.size(), 1);
  float overlap = 1;
  for (const float cost : part.node_weights) overlap = std::min(overlap, cost);
  for (node_id v = 0; v < graph.size(); ++v) {
    for (auto& [u, weight] : graph.row(v)) {
      if (part.removes == element::node) {
        weight = part.node_weights[v] + part.node_weights[u] - overlap;
      }
      weight = std::clamp(weight, 1e-3F, 1e6F);
    }
  }
  return graph;
}

/// With these, the signs of the vector part the size evenly. None is near 0, which would slow the
/// solver.
inline dense_vector inertia_of(const weighted_graph& graph) {
  const double mean = graph.total_mass() / graph.size();
  dense_vector inertia;
  for (const std::uint32_t mass : graph.mass) inertia.push_back(1 + 0.9 * (mass / mean - 1));
  return inertia;
}

/// The number of nodes that carry a vector of length 1: N when it is flat, k when it sits on k.
inline double participation(const dense_vector& x) {
  double sum = 0;
  for (const double entry : x) sum += (entry * entry) * (entry * entry);
  return 1 / sum;
}

/// Scales `x` to length 1, unless it is zero.
inline void normalise(dense_vector& x) {
  if (const double square = dot(x, x); square > 0) scale(x, 1 / std::sqrt(square));
}

// The parent's vector, unless it sits on a few nodes, is smooth on the child too. A little of it
// outweighs the noise in the low modes, and the noise brings in those that it lacks.
inline dense_vector guess_for(std::size_t mode, node_id size,
                              const euclidean_coordinates& inherited, random_engine& random) {
  dense_vector guess = random_vector(size, random);
  normalise(guess);
  if (inherited.size() == size && mode < inherited.dimension()) {
    dense_vector parent(size);
    for (node_id v = 0; v < size; ++v) parent[v] = inherited[v][mode];
    const double mean = std::accumulate(parent.begin(), parent.end(), 0.0) / size;
    for (double& entry : parent) entry -= mean;
    normalise(parent);
    if (participation(parent) > 0.1 * size) combine(1, guess, 0.1, parent);
  }
  return guess;
}

inline dense_vector converged_vector(eigen_solver& solver, const context& run) {
  for (int done = 0; done < 500 && solver.iterate() > 1e-6 && !run.is_out_of_time(); ++done) {
    run.throw_if_stopped();
  }
  return solver.vector();
}

inline dense_vector mix_low_modes(eigen_solver& solver, const context& run) {
  constexpr int fewest_iterations = 2;
  constexpr int most_iterations = 20;
  constexpr double least_spread = 0.02;  // The share of the nodes that must carry the vector.
  constexpr double tolerance = 0.02;
  dense_vector x;
  const auto size = static_cast<double>(solver.vector().size());
  for (int done = 0; done < most_iterations; ++done) {
    run.throw_if_stopped();
    const double error = solver.iterate();
    if (done >= fewest_iterations && participation(solver.vector()) < least_spread * size) {
      break;
    }
    x = solver.vector();
    if (error < tolerance || run.is_out_of_time()) break;
  }
  return x;
}

inline void check_settings(const laplacian& settings) {
  if (settings.dimension == 0) throw input_error("the Laplacian's dimension must be at least 1");
}

/// The lowest modes of a connected graph, one after the other.
inline euclidean_coordinates low_modes(const laplacian& settings, const weighted_graph& graph,
                                       dense_vector inertia, const euclidean_coordinates& inherited,
                                       const context& run) {
  eigen_solver solver(graph, std::move(inertia));
  random_engine random(run.seed());
  euclidean_coordinates points(graph.size(), settings.dimension);
  for (std::size_t mode = 0; mode < settings.dimension && mode + 1 < graph.size(); ++mode) {
    if (mode > 0) solver.lock();
    solver.start(guess_for(mode, graph.size(), inherited, random));
    const dense_vector x =
        settings.converged ? converged_vector(solver, run) : mix_low_modes(solver, run);
    for (node_id v = 0; v < graph.size(); ++v) points[v][mode] = static_cast<float>(x[v]);
  }
  return points;
}

}  // namespace detail

GEODISMANTLE_LINKAGE euclidean_coordinates laplacian::embed(const cluster& part,
                                                            const euclidean_coordinates& inherited,
                                                            const context& run) const {
  detail::check_settings(*this);
  const detail::cluster_data& data = detail::data_of(part);
  return detail::low_modes(*this, detail::laplacian_weights(data), detail::inertia_of(data.graph),
                           inherited, run);
}

GEODISMANTLE_LINKAGE euclidean_coordinates laplacian::embed(const csr_graph& graph,
                                                            const context& run) {
  return laplacian{}.eigenmap(graph, run);
}

GEODISMANTLE_LINKAGE euclidean_coordinates laplacian::eigenmap(const csr_graph& graph,
                                                               const context& run) const {
  detail::check_settings(*this);
  const components parts = connected_components(graph);
  const detail::buckets members(parts.label, parts.size.size());
  std::vector<node_id> local(graph.node_count());
  euclidean_coordinates points(graph.node_count(), dimension);
  for (std::size_t c = 0; c < parts.size.size(); ++c) {
    const auto nodes = members[c];
    if (nodes.size() < 2) continue;
    for (node_id i = 0; i < nodes.size(); ++i) local[nodes[i]] = i;
    detail::weighted_graph piece;
    for (const node_id v : nodes) {
      for (const node_id u : graph.neighbours(v)) piece.arcs.push_back({local[u], 1});
      piece.close_row();
    }
    const euclidean_coordinates own =
        detail::low_modes({true, dimension}, piece, detail::dense_vector(piece.size(), 1), {}, run);
    for (node_id i = 0; i < nodes.size(); ++i) {
      std::copy(own[i].begin(), own[i].end(), points[nodes[i]].begin());
    }
  }
  return points;
}

}  // namespace geodismantle
