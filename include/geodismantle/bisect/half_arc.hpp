// Halving the hyperbolic disk: as the paper does, and at the best angle.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "geodismantle/bisect/concept.hpp"
#include "geodismantle/bisect/line_orders.hpp"

namespace geodismantle {

/// The paper's cut: the slice of the disk that holds the cluster, in two halves with equally many
/// nodes, to within one. O(N log N).
struct plain_half_arc {
  [[nodiscard]] static std::vector<side> bisect(const cluster& part,
                                                const polar_coordinates& points,
                                                const context& /*run*/) {
    // The first cut is at angle 0, so no later slice crosses it.
    const detail::line_order slice =
        detail::sorted_by(points.size(), [&](node_id v) { return detail::turns_of(points[v]); });
    std::vector<side> sides(part.size(), side::second);
    for (std::size_t i = 0; i < slice.size() / 2; ++i) sides[slice[i]] = side::first;
    return sides;
  }
};

/// Two arcs with equally many nodes, to within one. Of all the ways to turn them, it takes the one
/// with the cheapest edges between the arcs, where an edge of a node problem costs what its
/// cheaper end does. O(N log N + M).
struct half_arc {
  [[nodiscard]] static std::vector<side> bisect(const cluster& part,
                                                const polar_coordinates& points,
                                                const context& run) {
    detail::random_engine random(run.seed());
    const detail::line_order circle = detail::line_orders(points, random).front();
    const std::size_t count = circle.size();
    const std::size_t half = count / 2;
    std::vector<side> sides(count, side::second);
    double cut = 0;
    const auto flip = [&](node_id v) {
      const auto neighbours = part.neighbours(v);
      for (std::size_t k = 0; k < neighbours.size(); ++k) {
        const double cost = part.removes() == element::edge
                                ? part.edge_cost(v, k)
                                : std::min(part.node_cost(v), part.node_cost(neighbours[k]));
        cut += sides[v] == sides[neighbours[k]] ? cost : -cost;
      }
      sides[v] = sides[v] == side::first ? side::second : side::first;
    };
    for (std::size_t i = 0; i < half; ++i) flip(circle[i]);
    double best_cut = cut;
    std::size_t best_start = 0;
    for (std::size_t start = 1; start < count; ++start) {
      flip(circle[start - 1]);
      flip(circle[(start - 1 + half) % count]);
      if (cut < best_cut) {
        best_cut = cut;
        best_start = start;
      }
    }
    for (std::size_t i = 0; i < count; ++i) {
      sides[circle[(best_start + i) % count]] = i < half ? side::first : side::second;
    }
    return sides;
  }
};

}  // namespace geodismantle
