// Reinsertion as published: one element at a time, by the size of the component that it makes.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <queue>
#include <tuple>
#include <vector>

#include "geodismantle/evaluate/rebuild.hpp"
#include "geodismantle/search/ranking.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// Of the component that putting `id` back would make. It never falls as others go back.
template <element Removes>
std::uint64_t size_with(const csr_graph& graph, rebuild<Removes>& network, element_id id) {
  std::vector<node_id> roots;
  if constexpr (Removes == element::edge) {
    roots = {network.sets().find(graph.edges()[id].u), network.sets().find(graph.edges()[id].v)};
  } else {
    roots = {id};
    for (const node_id u : graph.neighbours(id)) {
      if (!network.is_gone(u)) roots.push_back(network.sets().find(u));
    }
  }
  std::sort(roots.begin(), roots.end());
  roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
  std::uint64_t size = 0;
  for (const node_id root : roots) size += network.sets().root_size(root);
  return size;
}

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
    const std::uint64_t size = size_with(task.graph(), network, id);
    if (size > task.target()) continue;
    if (const double key = per_cost(task, id, static_cast<double>(size)); key > claimed) {
      queue.emplace(key, tie, id);
    } else {
      network.restore(id);
    }
  }
  std::erase_if(order, [&](element_id id) { return !network.is_gone(id); });
  return order;
}

}  // namespace geodismantle::detail
