// Running a strategy on a problem.
#pragma once

#include <functional>

#include "geodismantle/evaluate/objective.hpp"
#include "geodismantle/evaluate/plan.hpp"
#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/pipeline/concept.hpp"
#include "geodismantle/replay/largest_first.hpp"
#include "geodismantle/support/refusal.hpp"

namespace geodismantle {

namespace detail {

/// Why `S` is no strategy for `Removes`.
template <class S, element Removes>
constexpr reason strategy_fault() {
  if (StrategyFor<S, Removes>) return {};
  if (!Strategy<S>) {
    return "not a Strategy: it needs `removal_order order(const node_problem&, const context&) "
           "const`, or the same for an edge_problem";
  }
  return Removes == element::edge
             ? "this pipeline removes only nodes, so it cannot take a cost on edges"
             : "this pipeline removes only edges, so it cannot take a cost on nodes";
}

/// Checks what a strategy or a refiner returned, and arranges it largest first. A strategy may
/// leave out the nodes that are above the target by themselves.
template <element Removes>
removal_order accept_order(const problem<Removes>& task, const removal_order& order) {
  check_order(task, order);
  removal_order all = oversize_nodes(task, order);
  if (all.empty()) return largest_first(task, order);
  // Under a budget they go last, and only after an order that deals with all else.
  const bool budgeted = task.budget() != infinite_cost;
  all.insert(budgeted ? all.begin() : all.end(), order.begin(), order.end());
  return largest_first(task,
                       !budgeted || rebuild(task, all).largest() <= cap_of(task) ? all : order);
}

/// A strategy's `order`, so that the code around it is compiled once and not for every strategy.
template <element Removes>
using order_function = std::function<removal_order(const problem<Removes>&)>;

template <element Removes>
plan<element_id> solve_with(const problem<Removes>& posed,
                            const order_function<Removes>& find_order,
                            objective aim = objective::cost);

}  // namespace detail

/// `dismantle` on ids: the order of `strategy`, arranged largest first, cut off at the target or
/// the budget, and scored. Without a budget, throws `unreachable_target` when protected elements
/// hold together more than the target. Throws `error` when the strategy's order is not valid.
/// Sources need a budget or a target. A strategy whose `objective` is pairs needs a budget, and the
/// default target does not end its order.
template <element Removes, StrategyFor<Removes> S>
plan<element_id> solve(const problem<Removes>& task, const S& strategy, const context& run = {}) {
  return detail::solve_with<Removes>(
      task, [&](const problem<Removes>& goal) { return detail::order_of(strategy, goal, run); },
      detail::objective_of(strategy));
}

// Any other call is an error that says why.
template <element Removes, class S>
  requires(!StrategyFor<S, Removes>)
detail::refused<detail::strategy_fault<S, Removes>()> solve(const problem<Removes>&, const S&,
                                                            const context& = {});

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/pipeline/solve.ipp"
#endif
