// Bringing any set to the target.
#pragma once

#include <cstdint>
#include <utility>

#include "geodismantle/greedy/degree_attack.hpp"
#include "geodismantle/greedy/window.hpp"
#include "geodismantle/measure/largest_component/answer.hpp"
#include "geodismantle/replay/largest_first.hpp"

namespace geodismantle::detail {

/// `order`, extended to the target by adaptive degree. It cannot be stopped.
template <element Removes>
removal_order hub_set(const problem<Removes>& task, std::uint64_t seed, removal_order order = {}) {
  extend_by_degree(task, order, context({.seed = seed, .threads = 1}));
  return largest_first(task, with_oversize(task, std::move(order)));
}

/// `set`, with as many more removals by adaptive degree as the target needs.
template <element Removes>
cluster_answer completed(const problem<Removes>& task, removal_order set, std::uint64_t seed) {
  if (measured(task, set).largest > cap_of(task)) set = hub_set(task, seed, std::move(set));
  return measured(task, without_needless(task, std::move(set), seed));
}

/// The head of an order that reaches the target. It can miss the cap by a rounding of the sizes.
template <element Removes>
cluster_answer at_target(const problem<Removes>& task, const removal_order& order,
                         std::uint64_t seed) {
  cluster_answer head = head_of(task, order);
  return head.largest <= cap_of(task) ? std::move(head) : completed(task, order, seed);
}

}  // namespace geodismantle::detail
