// What a set costs, and the sets that a budget pays for.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "geodismantle/cost/weights.hpp"

namespace geodismantle::detail {

/// What it costs to remove `id` once those that are `gone` are. O(degree).
template <element Removes>
double cost_beside(const problem<Removes>& task, element_id id, const std::vector<bool>& gone) {
  if (!task.pays_remaining_edges()) return task.cost(id);
  return weight_towards(task, id, [&](node_id u) { return !gone[u]; });
}

/// `order` without what the budget cannot pay for when its turn comes. O(its degrees).
template <element Removes>
removal_order affordable_of(const problem<Removes>& task, removal_order order, double budget) {
  std::vector<bool> gone(task.element_count(), false);
  double paid = 0;
  std::erase_if(order, [&](element_id id) {
    const double cost = cost_beside(task, id, gone);
    if (!within_budget(paid + cost, budget)) return true;
    paid += cost;
    gone[id] = true;
    return false;
  });
  return order;
}

/// In any sequence. O(elements + its degrees).
template <element Removes>
double cost_of_set(const problem<Removes>& task, std::span<const element_id> set) {
  std::vector<bool> gone(task.element_count(), false);
  double paid = 0;
  for (const element_id id : set) {
    paid += cost_beside(task, id, gone);
    gone[id] = true;
  }
  return paid;
}

/// The multiples of `least` below `most`, or of a step that makes fewer than `count`; then `most`.
inline std::vector<double> budgets_up_to(double most, double least, double count) {
  const double step = least * std::max(1.0, std::ceil(most / least / count));
  std::vector<double> budgets;
  for (int i = 1; !within_budget(most, i * step); ++i) budgets.push_back(i * step);
  budgets.push_back(most);
  return budgets;
}

struct priced_set {
  removal_order set;
  double cost = 0;
  double cheapest_more = infinite_cost;  ///< With one more element.

  [[nodiscard]] bool fills(double budget) const {
    return cheapest_more == infinite_cost || !within_budget(cheapest_more, budget);
  }
};

/// Every set within `budget` that begins with `head`; nothing if there are more than `most`.
/// O(most × elements).
template <element Removes>
std::optional<std::vector<priced_set>> sets_within(const problem<Removes>& task, double budget,
                                                   std::size_t most,
                                                   const removal_order& head = {}) {
  std::vector<priced_set> sets{{head, cost_of_set(task, head)}};
  std::vector<bool> gone(task.element_count(), false);
  for (std::size_t i = 0; i < sets.size(); ++i) {
    const priced_set smaller = sets[i];
    for (const element_id id : smaller.set) gone[id] = true;
    for (element_id id = 0; id < gone.size(); ++id) {
      if (gone[id] || task.is_protected(id)) continue;
      const double cost = smaller.cost + cost_beside(task, id, gone);
      sets[i].cheapest_more = std::min(sets[i].cheapest_more, cost);
      if (!within_budget(cost, budget) || (i > 0 && id < smaller.set.back())) continue;
      if (sets.size() >= most) return std::nullopt;
      sets.push_back({smaller.set, cost});
      sets.back().set.push_back(id);
    }
    for (const element_id id : smaller.set) gone[id] = false;
  }
  return sets;
}

}  // namespace geodismantle::detail
