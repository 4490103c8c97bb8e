// Running a strategy on a problem.
#pragma once

#include "geodismantle/bisect/concept.hpp"
#include "geodismantle/evaluate/objective.hpp"
#include "geodismantle/evaluate/plan.hpp"
#include "geodismantle/pipeline/concept.hpp"
#include "geodismantle/replay/largest_first.hpp"
#include "geodismantle/support/refusal.hpp"

namespace geodismantle {

namespace detail {

/// Why `S` is no strategy for `Removes`.
template <class S, element Removes>
constexpr reason strategy_fault() {
  if constexpr (StrategyFor<S, Removes>) {
    return {};
  } else if constexpr (Strategy<S>) {
    return Removes == element::edge
               ? "this pipeline removes only nodes, so it cannot take a cost on edges"
               : "this pipeline removes only edges, so it cannot take a cost on nodes";
  } else if constexpr (Embedding<S>) {
    return "not a Strategy, but an Embedding: write geometric{embedding}, or geometric{embedding, "
           "bisector}";
  } else if constexpr (Bisector<S>) {
    return "not a Strategy, but a Bisector: write geometric{embedding, bisector}";
  } else if constexpr (Refiner<S>) {
    return "not a Strategy, but a Refiner: write strategy | refiner";
  } else {
    return "not a Strategy: it needs `removal_order order(const node_problem&, const context&) "
           "const`, or the same for an edge_problem";
  }
}

/// The work around a strategy, which is compiled once for each measure and not for every strategy.
template <class Measure>
struct solver {
  /// What counts of the order that `find` gives. Throws as `solve` does.
  static removal_order order(const Measure& measure, const order_function<Measure>& find,
                             objective aim);

  /// `order`, cut off and scored. Throws `error` if it misses the target without a budget.
  static plan<element_id> plan_of(const Measure& measure, removal_order order);
};

/// `solve` with an order for the measure `searched`, which is scored by the measure `scored`.
template <class Searched, class Scored, class S>
plan<element_id> solve_by(const Searched& searched, const Scored& scored, const S& strategy,
                          const context& run) {
  const auto find = [&](const Searched& goal) { return order_for(strategy, goal, run); };
  return solver<Scored>::plan_of(scored,
                                 solver<Searched>::order(searched, find, objective_of(strategy)));
}

}  // namespace detail

/// `dismantle` on ids: the order of `strategy`, arranged largest first, cut off at the target or
/// the budget, and scored. Without a budget, throws `unreachable_target` when protected elements
/// hold together more than the target. Throws `error` when the strategy's order is not valid.
/// Sources need a budget or a target. A strategy whose `objective` is pairs needs a budget, and the
/// default target does not end its order.
template <element Removes, StrategyFor<Removes> S>
plan<element_id> solve(const problem<Removes>& task, const S& strategy, const context& run = {}) {
  return detail::with_implied_measure(task, [&](const auto& implied) {
    return detail::with_objective_of(strategy, implied,
                                     [&](const auto& searched, const auto& scored) {
                                       return detail::solve_by(searched, scored, strategy, run);
                                     });
  });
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
