// The window for either kind of removal.
#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/greedy/edge_window.hpp"
#include "geodismantle/greedy/node_window.hpp"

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

/// What `rule` leaves of `order`, in its old sequence. Near-linear.
template <element Removes>
removal_order left_by(const problem<Removes>& task, removal_order order, const greedy_rule& rule,
                      std::uint64_t seed) {
  std::vector<bool> back(task.element_count(), false);
  for (const element_id id : put_back_greedily(task, order, rule, seed)) back[id] = true;
  std::erase_if(order, [&](element_id id) { return back[id]; });
  return order;
}

/// `order` without the removals that the target does not need. Near-linear.
template <element Removes>
removal_order without_needless(const problem<Removes>& task, removal_order order,
                               std::uint64_t seed) {
  constexpr float tie_break = 0.01F;
  const greedy_rule rule{.counts = harm::size, .size_limit = cap_of(task), .noise = tie_break};
  return left_by(task, std::move(order), rule, seed);
}

}  // namespace geodismantle::detail
