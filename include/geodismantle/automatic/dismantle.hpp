// The front door: dismantling any graph type.
#pragma once

#include <concepts>
#include <type_traits>

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/evaluate/evaluate.hpp"
#include "geodismantle/pipeline/solve.hpp"

namespace geodismantle {

namespace detail {

/// Why `dismantle` cannot take these as its first arguments. `options` stands for one left out.
template <class G, class Second, class Third>
constexpr reason dismantling_fault() {
  if constexpr (std::same_as<Second, options>) {
    return dismantling_fault<G, automatic, Third>();
  } else if constexpr (std::same_as<Third, options> && says_what_it_removes<Second>) {
    return dismantling_fault<G, automatic, Second>();
  } else if constexpr (std::same_as<Third, options>) {
    return dismantling_fault<G, Second, unit_cost>();
  } else if constexpr (!CostPolicyFor<Third, G>) {
    return problem_fault<G, Third>();
  } else {
    return strategy_fault<Second, Third::removes>();
  }
}

template <class G, class Second, class Third>
concept can_dismantle = (dismantling_fault<G, Second, Third>().empty());

/// `dismantle` by the measure that `cost` implies.
template <class G, class S, class Cost>
auto dismantle_implied(const G& graph, const S& strategy, const Cost& cost,
                       const options& settings) {
  const context run(settings);
  const auto& copy = copy_for<Cost>(graph);
  const implied_measure_t<Cost> implied(pose(copy, cost, settings));
  return with_objective_of(strategy, implied, [&](const auto& searched, const auto& scored) {
    check_goal_on(copy, searched);
    return in_own_terms<Cost::removes>(copy, solve_by(searched, scored, strategy, run));
  });
}

}  // namespace detail

/// Finds removals that bring the largest component of `graph` down to the target, and returns a
/// `plan` of the graph's own vertices or edges. A foreign graph is copied once, in O(N + M).
/// Throws `input_error` for a bad graph, cost or setting, `unreachable_target`, and `stopped`.
template <class G, Strategy S = automatic, CostPolicy Cost = unit_cost>
  requires detail::can_dismantle<G, S, Cost>
auto dismantle(const G& graph, const S& strategy, const Cost& cost = {},
               const options& settings = {}) {
  return detail::dismantle_implied(graph, strategy, cost, settings);
}

/// The same at unit cost.
template <class G, Strategy S = automatic>
  requires detail::can_dismantle<G, S, unit_cost>
auto dismantle(const G& graph, const S& strategy, const options& settings) {
  return dismantle(graph, strategy, unit_cost{}, settings);
}

/// The same with the automatic method.
template <class G, Strategy S = automatic, CostPolicy Cost = unit_cost>
  requires detail::can_dismantle<G, S, Cost>
auto dismantle(const G& graph) {
  using method = std::conditional_t<std::same_as<S, automatic>, detail::default_method, S>;
  return detail::dismantle_implied(graph, method{}, Cost{}, {});
}

template <class G, CostPolicy Cost>
  requires detail::can_dismantle<G, automatic, Cost>
auto dismantle(const G& graph, const Cost& cost, const options& settings = {}) {
  return detail::dismantle_implied(graph, detail::default_method{}, cost, settings);
}

/// The same with the automatic method, at unit cost.
template <Graph G>
auto dismantle(const G& graph, const options& settings) {
  return dismantle(graph, unit_cost{}, settings);
}

// Any other call is an error that says why.
template <class G, class Second = options, class Third = options>
  requires(!detail::can_dismantle<G, Second, Third>)
detail::refused<detail::dismantling_fault<G, Second, Third>()> dismantle(const G&,
                                                                         const Second& = {},
                                                                         const Third& = {},
                                                                         const options& = {});

}  // namespace geodismantle
