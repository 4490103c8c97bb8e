// Reinsertion as published: one element at a time, by the size of the component that it makes.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <queue>
#include <tuple>
#include <vector>

#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/replay/rebuild.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// What is left of `order`, in its old sequence. Ties are random, and the user's costs divide the
/// size. An element is looked at again each time that it has grown, so at most target times.
template <element Removes>
removal_order left_by_smallest_first(const problem<Removes>& task, removal_order order,
                                     const context& run) {
  using entry = std::tuple<double, std::uint64_t, element_id>;
  std::priority_queue<entry, std::vector<entry>, std::greater<>> queue;
  random_engine random(run.seed());
  for (const element_id id : order) queue.emplace(0, random.bits(), id);
  rebuild network(task, order);
  while (!queue.empty()) {
    const auto [claimed, tie, id] = queue.top();
    queue.pop();
    const std::uint32_t size = network.size_with(id, cap_of(task));
    if (size > cap_of(task)) continue;
    if (const double key = per_cost(task, id, size); key > claimed) {
      queue.emplace(key, tie, id);
    } else {
      network.restore(id);
    }
  }
  std::erase_if(order, [&](element_id id) { return !network.is_gone(id); });
  return order;
}

}  // namespace geodismantle::detail
