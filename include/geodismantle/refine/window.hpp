// The window for either kind of removal.
#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>

#include "geodismantle/refine/edge_window.hpp"
#include "geodismantle/refine/node_window.hpp"

namespace geodismantle::detail {

template <element Removes>
using window = std::conditional_t<Removes == element::node, node_window, edge_window>;

/// The members of `set` that `rule` puts back, the last one first. Near-linear.
template <element Removes>
removal_order put_back_greedily(const problem<Removes>& task, removal_order set,
                                const greedy_rule& rule, std::uint64_t seed) {
  std::sort(set.begin(), set.end());  // Reads the graph from front to back.
  rebuild network(task, set);
  window<Removes> whole(task);
  whole.load(network, set);
  random_engine random(seed);
  removal_order restored = whole.put_back(rule, random);
  for (std::uint32_t& place : restored) place = set[place];
  return restored;
}

}  // namespace geodismantle::detail
