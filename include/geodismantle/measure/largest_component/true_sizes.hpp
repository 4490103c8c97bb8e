// From a search in rounded masses to an order that holds by the true sizes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "geodismantle/evaluate/objective.hpp"
#include "geodismantle/greedy/degree_attack.hpp"

namespace geodismantle::detail {

/// Whether `order` meets `goal`, by mass or by size, and yet leaves a component above the target of
/// `task`. An order that misses both is the strategy's fault, and one that is cut off is no one's.
template <element Removes>
bool only_nearly_fits(const problem<Removes>& task, const problem<Removes>& goal,
                      const removal_order& order) {
  const score figures(task, order);
  if (figures.reached_target() || figures.removed() < order.size()) return false;
  return within_budget(figures.remaining(), goal.target_size()) ||
         rebuild(goal, order).largest() <= cap_of(goal);
}

/// `order`, extended by adaptive degree where a component is above the target, and arranged largest
/// first. All of it goes by the true sizes. Near-linear.
template <element Removes>
removal_order completed_by_size(const problem<Removes>& task, removal_order order) {
  extend_by_degree(task, order, context({.threads = 1}));
  order = with_oversize(with_cap(task, 1), std::move(order));
  size_tally network(task, order);
  std::vector<std::pair<double, std::size_t>> needed;
  for (std::size_t step = order.size(); step-- > 0;) {
    const auto size = static_cast<double>(network.restore(order[step]).size);
    if (!within_budget(size, task.target_size())) needed.emplace_back(-size, step);
  }
  std::sort(needed.begin(), needed.end());
  removal_order arranged;
  for (const auto& [key, step] : needed) arranged.push_back(order[step]);
  return arranged;
}

/// Masses are rounded up, so `find` gets the cap with its leeway, which lets in all that fits. If
/// it then leaves a component that does not, it is asked again without, and the better order wins.
template <element Removes>
removal_order by_true_sizes(const problem<Removes>& task, objective aim,
                            const std::function<removal_order(const problem<Removes>&)>& find) {
  if (!task.has_sizes()) return find(task);
  const auto checked = [&](std::uint32_t cap) {
    const problem<Removes> goal = with_cap(task, cap, task.budget());
    removal_order order = find(goal);
    const bool fails = only_nearly_fits(task, goal, order);
    return std::pair(fails ? completed_by_size(task, std::move(order)) : std::move(order), fails);
  };
  const std::uint32_t leeway = in_masses(task).leeway;
  auto [lenient, failed] = checked(cap_of(task) + leeway);
  if (!failed || leeway == 0) return std::move(lenient);
  removal_order strict = checked(cap_of(task)).first;
  const bool gains = merit_of(score(task, strict), aim) <= merit_of(score(task, lenient), aim);
  return gains ? std::move(strict) : std::move(lenient);
}

}  // namespace geodismantle::detail
