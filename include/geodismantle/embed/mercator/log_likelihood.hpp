// The exact likelihood of a hyperbolic map, for judging and comparing maps.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geodismantle/embed/mercator/hyperbolic_map.hpp"
#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

/// The natural logarithm of the probability that `map` gives exactly `graph`. O(N^2).
/// Equal angles count as 1e-9 radians apart. Throws `input_error` for a map of another size.
inline double log_likelihood(const csr_graph& graph, const hyperbolic_map& map) {
  const node_id nodes = graph.node_count();
  if (map.coordinates.size() != nodes || map.kappa.size() != nodes) {
    throw input_error(
        detail::format_text("the map has {} points and {} hidden degrees for {} nodes",
                            map.coordinates.size(), map.kappa.size(), nodes));
  }
  constexpr double turn = 2 * std::numbers::pi;
  const auto log_odds = [&](node_id u, node_id v) {
    const double angle = std::remainder(map.coordinates[u].angle - map.coordinates[v].angle, turn);
    return std::max(1.0, map.beta) * std::log(map.mu * map.kappa[u] * map.kappa[v]) -
           map.beta * std::log(std::max(std::abs(angle), 1e-9) * nodes / turn);
  };
  double total = 0;
  for (const auto [u, v] : graph.edges()) total += log_odds(u, v);
  for (node_id u = 0; u < nodes; ++u) {
    for (node_id v = 0; v < u; ++v) {
      const double odds = log_odds(u, v);
      total -= std::max(odds, 0.0) + std::log1p(std::exp(-std::abs(odds)));
    }
  }
  return total;
}

}  // namespace geodismantle
