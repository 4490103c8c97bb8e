// A set of removals with what it costs and what it leaves.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "geodismantle/replay/curve.hpp"
#include "geodismantle/replay/rebuild.hpp"

namespace geodismantle::detail {

struct cluster_answer {
  removal_order set;
  double cost = infinite_cost;
  std::uint32_t largest = none;  ///< A mass, rounded up to a cap.

  [[nodiscard]] bool exists() const { return cost != infinite_cost; }
};

/// The highest cap up to `mass` that stands for a size, or else the lowest of all.
template <element Removes>
std::uint32_t cap_within(const problem<Removes>& task, double mass) {
  return in_masses(task).cap_holding(
      static_cast<std::uint32_t>(std::max(0.0, mass + 1 - in_masses(task).stride())));
}

/// `network` is what `set` leaves, and is used up. O(set), or its edges at degree cost.
template <element Removes>
cluster_answer measured(const problem<Removes>& task, removal_order set,
                        rebuild<Removes>& network) {
  cluster_answer found{{}, 0, in_masses(task).cap_holding(network.largest())};
  long double cost = 0;  // Thousands of roundings must not lift it above a budget.
  for (const element_id id : set) {
    cost += task.pays_remaining_edges() ? network.restore(id) : task.cost(id);
  }
  found.cost = static_cast<double>(cost);
  found.set = std::move(set);
  return found;
}

/// Nearly O(N + M).
template <element Removes>
cluster_answer measured(const problem<Removes>& task, removal_order set) {
  rebuild network(task, set);
  return measured(task, std::move(set), network);
}

/// Lower is better: first the largest component, down to `cap`, and then the cost.
inline std::pair<std::uint32_t, double> rank_at(std::uint32_t cap, const cluster_answer& found) {
  return {std::max(found.largest, cap), found.cost};
}

/// As much of `order` as the budget pays for and the target needs.
template <element Removes>
cluster_answer head_of(const problem<Removes>& task, removal_order order) {
  const curve head = curve_by_mass(task, order);
  order.resize(head.removed());
  return {std::move(order), head.cost(), in_masses(task).cap_holding(head.largest())};
}

}  // namespace geodismantle::detail
