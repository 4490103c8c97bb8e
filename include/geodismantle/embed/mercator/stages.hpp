// Mercator's stages: beta, the first angles, their refinement, and the map.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/embed/mercator/hidden_degrees.hpp"
#include "geodismantle/embed/mercator/hyperbolic_map.hpp"
#include "geodismantle/embed/mercator/initial_angles.hpp"
#include "geodismantle/embed/mercator/likelihood_ascent.hpp"
#include "geodismantle/graph/components.hpp"
#include "geodismantle/support/context.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/solve_rising.hpp"
#include "geodismantle/support/sort_ids.hpp"

namespace geodismantle::detail {

/// Below this range the model has next to no geometry, and above it the clustering hardly grows.
inline constexpr double lowest_beta = 0.5;
inline constexpr double highest_beta = 30;

/// The beta at which the model has the clustering of the graph, or the nearest in range.
inline double infer_beta(const csr_graph& graph, const context& run) {
  random_engine random(run.seed());
  const double observed = observed_clustering(graph, random);
  const std::size_t samples = std::min<std::size_t>(std::size_t{10} * graph.node_count(), 20000);
  const degree_model degrees(graph, 1);
  const auto clustering = [&](double log_beta) {
    run.throw_if_stopped();
    // The same draws at every beta keep the function smooth.
    return degrees.at(std::exp(log_beta)).clustering(samples, random);
  };
  const double beta = std::exp(
      solve_rising(clustering, observed, std::log(lowest_beta), std::log(highest_beta), 9));
  if (beta < 1) {
    run.note(format_text("the clustering is only {:.3f}, so the geometry is weak (beta is {:.2f})",
                         observed, beta));
  }
  return beta;
}

/// The first two steps, for a graph without isolated nodes.
inline std::vector<ring_point> initial_points(const csr_graph& graph, double beta,
                                              const context& run) {
  const degree_model degrees(graph, beta);
  std::vector<double> log_reach(graph.node_count());
  for (node_id v = 0; v < log_reach.size(); ++v) log_reach[v] = degrees.log_reach(graph.degree(v));
  const std::vector<double> turns = initial_layout(graph, degrees.law(), log_reach).angles(run);
  std::vector<ring_point> points(turns.size());
  for (node_id v = 0; v < points.size(); ++v) {
    const double log2_ticks = log_reach[v] / std::numbers::ln2 + std::log2(ticks_per_turn / 2) / 2;
    points[v] = {static_cast<ticks>(turns[v] * ticks_per_turn),
                 static_cast<float>(beta * log2_ticks)};
  }
  return points;
}

/// The last two steps. They run on a copy numbered by angle, in which neighbours are near in
/// memory.
inline void refine_points(const csr_graph& graph, std::span<ring_point> points, double beta,
                          std::uint32_t sweeps, const context& run) {
  constexpr std::uint32_t closing_sweeps = 4;  // In which kappa settles on the final angles.
  std::vector<node_id> by_angle(points.size());
  std::iota(by_angle.begin(), by_angle.end(), 0U);
  sort_ids(by_angle, [&](node_id v) { return points[v].angle; });
  std::vector<ring_point> sorted(points.size());
  for (node_id i = 0; i < sorted.size(); ++i) sorted[i] = points[by_angle[i]];
  const csr_graph renumbered = induced_subgraph(graph, by_angle);
  random_engine random(run.seed());
  likelihood_ascent ascent(renumbered, std::move(sorted), beta, random);
  for (std::uint32_t done = 0; done < sweeps + closing_sweeps; ++done) {
    run.report("maximising the likelihood", static_cast<double>(done) / (sweeps + closing_sweeps));
    if (done < sweeps) ascent.sweep_angles(run.fork(done));
    ascent.sweep_powers(run);
  }
  for (node_id i = 0; i < by_angle.size(); ++i) points[by_angle[i]] = ascent.points()[i];
}

/// The map of `graph`, whose nodes with a neighbour, `linked`, lie at `points`. Scaling all kappa
/// only changes mu, so they are scaled to add up to the degrees. Isolated nodes lie at the rim.
inline hyperbolic_map to_map(const csr_graph& graph, std::span<const node_id> linked,
                             std::span<const ring_point> points, double beta,
                             random_engine random) {
  const double exponent = std::max(1.0, beta);
  std::vector<double> angles(graph.node_count());
  for (double& angle : angles) angle = random.uniform(0, 2 * std::numbers::pi);
  std::vector<double> raw(points.size());
  for (std::size_t i = 0; i < raw.size(); ++i) raw[i] = std::exp2(points[i].power / exponent);
  const double scale = 2.0 * graph.edge_count() / std::accumulate(raw.begin(), raw.end(), 0.0);
  const double lowest = scale * *std::min_element(raw.begin(), raw.end());
  std::vector<double> kappa(graph.node_count(), lowest / 100);
  for (std::size_t i = 0; i < raw.size(); ++i) {
    angles[linked[i]] = 2 * std::numbers::pi * points[i].angle / ticks_per_turn;
    kappa[linked[i]] = scale * raw[i];
  }
  const double mu =
      std::pow(graph.node_count() / ticks_per_turn, beta / exponent) / (scale * scale);
  return map_to_disk(angles, std::move(kappa), beta, mu);
}

}  // namespace geodismantle::detail
