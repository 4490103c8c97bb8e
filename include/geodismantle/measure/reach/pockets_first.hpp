// A sequence for a set that lowers the reach of sources.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "geodismantle/measure/area_judge.hpp"
#include "geodismantle/measure/reach/evaluator.hpp"
#include "geodismantle/replay/short_areas.hpp"

namespace geodismantle::detail {

/// The removals around each pocket go together, and first those that cut off most for their cost.
/// Nearly O(N + M).
template <element Removes>
removal_order pockets_first(const problem<Removes>& task, removal_order set) {
  const csr_graph& graph = task.graph();
  const std::vector<std::uint8_t> reached = reached_after(task, set);
  size_tally left(task, set, reached);
  // Calls `visit(root)` for each pocket beside a removal, once. A removed node is one by itself.
  const auto for_each_pocket = [&](element_id id, auto visit) {
    std::vector<node_id> roots;
    const edge ends = Removes == element::node ? edge{id, id} : graph.edges()[id];
    const std::array both{ends.u, ends.v};
    for (const node_id v :
         Removes == element::node ? graph.neighbours(id) : std::span<const node_id>(both)) {
      if (left.piece_of(v).nodes > 0 && reached[v] == 0) roots.push_back(left.root_of(v));
    }
    if (Removes == element::node) roots.push_back(id);
    std::sort(roots.begin(), roots.end());
    std::for_each(roots.begin(), std::unique(roots.begin(), roots.end()), visit);
  };
  std::vector<double> costs(graph.node_count(), 1e-100);
  std::vector<double> border_sizes(graph.node_count(), 0);
  for (const element_id id : set) {
    for_each_pocket(id, [&](node_id root) {
      costs[root] += task.cost(id);
      border_sizes[root] += Removes == element::node ? task.size(id) : 0;
    });
  }
  std::vector<std::tuple<double, node_id, double, element_id>> keys;
  for (const element_id id : set) {
    std::pair<double, node_id> best{0, 0};
    for_each_pocket(id, [&](node_id root) {
      best = std::max(
          best, {(static_cast<double>(left.piece_of(root).size) + border_sizes[root]) / costs[root],
                 root});
    });
    keys.emplace_back(-best.first, best.second,
                      Removes == element::node ? -task.size(id) / costs[id] : 0, id);
  }
  std::sort(keys.begin(), keys.end());
  for (std::size_t i = 0; i < set.size(); ++i) set[i] = std::get<3>(keys[i]);
  return set;
}

/// The same with limits: first the area that falls short by most for its cost, and in each first
/// the elements that carry most for theirs.
template <element Removes>
removal_order areas_first(const problem<Removes>& task, const removal_order& set) {
  std::vector<std::tuple<double, node_id, double, element_id>> keys;
  for (const short_area_on_ids& area : area_finder(task, set).areas()) {
    double cost = 1e-100;
    for (const element_id id : area.failures) cost += task.cost(id);
    for (const element_id id : area.failures) {
      keys.emplace_back(-area.shortfall / cost, area.nodes.front(),
                        -intact_flow(task).carried(id) / (task.cost(id) + 1e-100), id);
    }
  }
  std::sort(keys.begin(), keys.end());
  removal_order order;
  order.reserve(keys.size());
  for (const auto& key : keys) order.push_back(std::get<3>(key));
  return followed_by(task, std::move(order), set);
}

}  // namespace geodismantle::detail
