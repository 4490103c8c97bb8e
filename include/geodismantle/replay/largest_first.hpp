// The shared pass that makes any order remove only from a largest component.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/replay/rebuild.hpp"

namespace geodismantle {

namespace detail {

/// `largest_first`, given the network without `order`.
template <element Removes>
removal_order replay_largest_first(rebuild<Removes> network, std::uint32_t target,
                                   std::span<const element_id> order) {
  // The component that a removal meets depends only on earlier removals in components that hold
  // it, and those are no smaller. So a stable sort by size replays the component tree.
  std::vector<std::uint64_t> keys;
  keys.reserve(order.size());
  for (std::size_t step = order.size(); step-- > 0;) {
    network.restore_last(order.first(step + 1));
    const std::uint32_t size = network.size_around(order[step]);
    if (size > target) keys.push_back((std::uint64_t{~size} << 32U) | step);
  }
  std::reverse(keys.begin(), keys.end());
  if (!std::is_sorted(keys.begin(), keys.end())) std::stable_sort(keys.begin(), keys.end());
  removal_order sorted(keys.size());
  for (std::size_t i = 0; i < keys.size(); ++i) sorted[i] = order[keys[i] & none];
  return sorted;
}

}  // namespace detail

/// `order` rearranged so that each removal falls in a component that is largest at that moment,
/// without the removals that fall in components within the target. Each component is broken in
/// the same sequence as before, so the cost does not grow. O(N + M + T log T) for T removals.
/// `order` holds valid ids, each once.
template <element Removes>
removal_order largest_first(const problem<Removes>& task, std::span<const element_id> order) {
  return detail::replay_largest_first(detail::rebuild(task, order), detail::cap_of(task), order);
}

}  // namespace geodismantle
