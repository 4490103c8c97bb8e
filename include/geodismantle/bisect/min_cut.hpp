// The cheapest cut through a corridor, by max-flow.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "geodismantle/bisect/cut_ratio.hpp"
#include "geodismantle/bisect/line_orders.hpp"
#include "geodismantle/graph/max_flow.hpp"

namespace geodismantle::detail {

/// The nodes of a corridor are free, and all others stay on their side. To cut nodes, each free one
/// is an entry and an exit, joined by an arc of its cost.
class corridor_flow {
 public:
  /// No node outside `corridor` is removed in `sides`.
  corridor_flow(const cluster_data& part, const std::vector<side>& sides,
                std::span<const node_id> corridor)
      : sides_(sides),
        corridor_(corridor),
        stride_(part.removes == element::node ? 2 : 1),
        network_(static_cast<node_id>(corridor.size()) * stride_) {
    std::vector<node_id> entry(sides.size(), none);
    for (node_id i = 0; i < corridor.size(); ++i) entry[corridor[i]] = i * stride_;
    for (const node_id v : corridor) {
      const node_id exit = entry[v] + stride_ - 1;
      if (stride_ == 2) network_.add_arc(entry[v], exit, part.node_weights[v]);
      std::array<double, 2> outside{};
      for (const auto [u, weight] : part.graph.row(v)) {
        if (entry[u] == none) {
          outside[index_of(sides[u])] += stride_ == 2 ? infinite_cost : weight;
        } else if (stride_ == 2) {
          network_.add_arc(exit, entry[u], infinite_cost);
        } else if (v < u) {
          network_.add_arc(exit, entry[u], weight, weight);
        }
      }
      if (outside[0] > 0) network_.add_arc(network_.source(), entry[v], outside[0]);
      if (outside[1] > 0) network_.add_arc(exit, network_.sink(), outside[1]);
    }
  }

  /// Offers the two outermost minimum cuts. True when one of them is the best so far.
  bool offer_to(best_cut& best) {
    network_.maximise();
    const std::vector<std::uint8_t> by_source = network_.near_source();
    const std::vector<std::uint8_t> by_sink = network_.near_sink();
    const bool improved = best.offer(sides_of(by_source));
    return (by_sink != by_source && best.offer(sides_of(by_sink))) || improved;
  }

 private:
  [[nodiscard]] std::vector<side> sides_of(const std::vector<std::uint8_t>& reached) const {
    std::vector<side> sides = sides_;
    for (std::size_t i = 0; i < corridor_.size(); ++i) {
      const side short_of_exit = reached[i * stride_] != 0 ? side::removed : side::second;
      sides[corridor_[i]] = reached[i * stride_ + stride_ - 1] != 0 ? side::first : short_of_exit;
    }
    return sides;
  }

  std::vector<side> sides_;
  std::span<const node_id> corridor_;
  node_id stride_;
  flow_network network_;
};

/// Offers the minimum cuts between the two ends of `line`.
/// The ends are a quarter each. In a large cluster they are more, to bound the work of the flow.
/// In a huge one they are nearly all, and the work is in covering the edges between them. That is
/// quick at equal costs. At unequal ones it would take most of the run, so it is left out.
inline void cut_between_ends(const cluster_data& part, const line_order& line, best_cut& best) {
  constexpr std::size_t most_free = 20000;
  const auto& costs = part.node_weights;
  const bool unequal =
      std::adjacent_find(costs.begin(), costs.end(), std::not_equal_to()) != costs.end();
  if (unequal && line.size() > 20 * most_free) return;
  const std::size_t half = half_of(line, part.graph.mass);
  const std::size_t free = std::min({half, line.size() - half, most_free});
  std::vector<side> sides(line.size(), side::second);
  for (std::size_t i = 0; i < half; ++i) sides[line[i]] = side::first;
  corridor_flow(part, sides, std::span(line).subspan(half - (free + 1 - line.size() % 2) / 2, free))
      .offer_to(best);
}

/// The separator, and on each side the nodes nearest to the cut: at most half of the smaller
/// side, and at most ten for each node at the cut, which bounds the work of the flow.
inline std::vector<node_id> corridor_around(const weighted_graph& graph,
                                            const std::vector<side>& sides) {
  std::vector<node_id> corridor;
  std::vector<node_id> queue;
  std::vector<std::uint8_t> seen(graph.size(), 0);
  std::array<double, 3> count{};
  for (node_id v = 0; v < graph.size(); ++v) {
    ++count[index_of(sides[v])];
    const auto row = graph.row(v);
    if (sides[v] == side::removed || std::any_of(row.begin(), row.end(), [&](arc a) {
          return opposite(sides[v], sides[a.to]);
        })) {
      seen[v] = 1;
      queue.push_back(v);
    }
  }
  const double width =
      std::min(std::min(count[0], count[1]) / 2, 10 * static_cast<double>(queue.size()));
  std::array<double, 3> room{width, width, count[2]};
  for (std::size_t head = 0; head < queue.size(); ++head) {
    const node_id v = queue[head];
    if (room[index_of(sides[v])]-- < 1) continue;
    corridor.push_back(v);
    for (const arc a : graph.row(v)) {
      if (std::exchange(seen[a.to], 1) == 0) queue.push_back(a.to);
    }
  }
  return corridor;
}

/// Offers the minimum cuts near the best cut so far. True when that improves it. A cut so wide
/// that its corridor is beyond the cache is left as it is: the flow would take most of the run.
inline bool improve_by_flow(const cluster_data& part, best_cut& best) {
  const std::vector<node_id> corridor = corridor_around(part.graph, best.sides());
  return corridor.size() <= beyond_cache &&
         corridor_flow(part, best.sides(), corridor).offer_to(best);
}

}  // namespace geodismantle::detail
