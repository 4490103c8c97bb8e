// The components that an order leaves.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/evaluate/evaluate.hpp"

namespace geodismantle {

template <class Vertex>
struct piece {
  std::vector<Vertex> nodes{};
  double size = 0;  ///< Their number, where nodes have no sizes.
  /// Along directions, what a source reaches and what it does not are separate pieces.
  bool has_source = false;
};

/// `pieces` on ids.
template <element Removes>
std::vector<piece<node_id>> pieces_after(const problem<Removes>& task,
                                         std::span<const element_id> order) {
  detail::check_order(task, order);
  const std::vector<std::uint8_t> reached = detail::reached_after(task, order);
  detail::size_tally left(task, order, reached);
  std::vector<std::uint32_t> place_of_root(task.graph().node_count(), detail::none);
  std::vector<piece<node_id>> found;
  for (node_id v = 0; v < place_of_root.size(); ++v) {
    const auto& own = left.piece_of(v);
    if (own.nodes == 0) continue;
    std::uint32_t& place = place_of_root[left.root_of(v)];
    if (place == detail::none) {
      place = static_cast<std::uint32_t>(found.size());
      found.push_back({{}, static_cast<double>(own.size), reached[v] != 0});
    }
    found[place].nodes.push_back(v);
  }
  std::stable_sort(found.begin(), found.end(), [](const auto& a, const auto& b) {
    return std::pair(a.size, a.nodes.size()) > std::pair(b.size, b.nodes.size());
  });
  return found;
}

namespace detail {

template <class G, class Order, class M, class Cost>
auto pieces_by(const G& graph, const Order& order, const M& measure, const Cost& cost) {
  const auto& copy = copy_for<M, Cost>(graph);
  const problem<Cost::removes> task = pose(copy, measure, cost, {}).task;
  order_reader reader(copy, task);
  for (const auto& own : order) reader.read(own);
  std::vector<piece<vertex_t<G>>> found;
  for (const piece<node_id>& each : pieces_after(task, reader.ids())) {
    found.push_back({{}, each.size, each.has_source});
    for (const node_id v : each.nodes) found.back().nodes.push_back(copy.vertices().at(v));
  }
  return found;
}

}  // namespace detail

/// The components that the whole of `order` leaves, the largest first. A removed node is in none.
/// It takes the order and the cost as `evaluate` does, and throws as that does. O(N log N + M).
template <class G, class Order, CostPolicy Cost = unit_cost>
  requires detail::can_evaluate<G, Order, Cost>
auto pieces(const G& graph, const Order& order, const Cost& cost = {}) {
  return detail::pieces_by(graph, order, detail::measure_in(cost), cost);
}

/// The same with the sizes and the sources of a measure.
template <class G, class Order, Measure M, CostPolicy Cost = unit_cost>
  requires detail::can_evaluate_by<G, Order, M, Cost>
auto pieces(const G& graph, const Order& order, const M& measure, const Cost& cost = {}) {
  return detail::pieces_by(graph, order, measure, cost);
}

}  // namespace geodismantle
