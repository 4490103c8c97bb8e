// The definitions for solve.hpp.
#pragma once

#include <algorithm>
#include <utility>

#include "geodismantle/cost/goal_checks.hpp"
#include "geodismantle/measure/largest_component/true_sizes.hpp"
#include "geodismantle/measure/reach/evaluator.hpp"
#include "geodismantle/pipeline/solve.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

template <element Removes>
removal_order order_for_reach(const problem<Removes>& task,
                              const order_function<Removes>& find_order) {
  const auto reachable =
      task.with_target_size(std::max(task.target_size(), task.lowest_size()), task.budget());
  const removal_order order =
      score(reachable, {}).reached_target() ? removal_order() : find_order(reachable);
  check_order(task, order);
  removal_order counted = within_reach(task, order);
  counted.resize(score(reachable, counted).removed());
  return counted;
}

/// Asks for an order, at a target that protection allows, and drops the removals that do not count.
template <element Removes>
removal_order arranged_order(const problem<Removes>& task,
                             const order_function<Removes>& find_order, objective aim) {
  if (task.has_sources()) return order_for_reach(task, find_order);
  const auto ask = [&](const problem<Removes>& goal) {
    const bool is_met = goal.graph().edge_count() == 0 || in_masses(goal).total <= cap_of(goal);
    return is_met ? removal_order() : find_order(goal);
  };
  if (aim == objective::pairs) {
    // Pairs are worth parting also in components below the one that protection holds together.
    const auto goal = with_cap(task, cap_of(task), task.budget());
    const removal_order order = ask(goal);
    check_order(goal, order);
    return largest_first(goal, order);
  }
  return by_true_sizes<Removes>(
      with_cap(task, std::max(cap_of(task), in_masses(task).lowest_cap), task.budget()), aim,
      [&](const problem<Removes>& goal) { return accept_order(goal, ask(goal)); });
}

template <element Removes>
plan<element_id> solve_with(const problem<Removes>& posed,
                            const order_function<Removes>& find_order, objective aim) {
  const problem<Removes> task = aim == objective::pairs ? for_pairs(posed) : posed;
  const bool budgeted = task.budget() != infinite_cost;
  require_goal(task);
  if (!budgeted) require_reachable(task);
  removal_order order = arranged_order(task, find_order, aim);
  score figures(task, order);
  if (!budgeted && !figures.reached_target()) {
    throw error(fmt::format("the strategy left a {} of {}{}; the target is {}",
                            task.has_sources() ? "reach" : "component", figures.remaining(),
                            task.has_sizes() ? "" : " nodes", task.target_size()));
  }
  order.resize(figures.removed());
  return {std::move(order), std::move(figures)};
}

}  // namespace geodismantle::detail
