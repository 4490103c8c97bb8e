// The front door: dismantling any graph type.
#pragma once

#include <concepts>
#include <type_traits>

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/automatic/started.hpp"
#include "geodismantle/evaluate/evaluate.hpp"
#include "geodismantle/pipeline/solve.hpp"

namespace geodismantle {

namespace detail {

/// Why `dismantle` cannot take these as its first arguments. `options` stands for one left out.
template <class G, class Second, class Third>
constexpr reason dismantling_fault() {
  if constexpr (Strategy<G> && !Graph<G>) {
    return "the graph comes first: dismantle(graph, strategy, cost)";
  } else if constexpr (std::same_as<Second, options> && !std::same_as<Third, options>) {
    return "the options come last: dismantle(graph, strategy, cost, options)";
  } else if constexpr (std::same_as<Second, options>) {
    return dismantling_fault<G, automatic, Third>();
  } else if constexpr (std::same_as<Third, options> && says_what_it_removes<Second>) {
    return dismantling_fault<G, automatic, Second>();
  } else if constexpr (std::same_as<Third, options>) {
    return dismantling_fault<G, Second, unit_cost>();
  } else if constexpr (Measure<Third>) {
    return "the measure comes right after the graph: dismantle(graph, measure, strategy, cost)";
  } else if constexpr (says_what_it_removes<Second> && !CostPolicy<Third> && !Strategy<Second>) {
    return "the strategy comes before the cost: dismantle(graph, strategy, cost)";
  } else if constexpr (!CostPolicyFor<Third, G>) {
    return problem_fault<G, Third>();
  } else {
    return strategy_fault<Second, Third::removes>();
  }
}

template <class G, class Second, class Third>
concept can_dismantle = (dismantling_fault<G, Second, Third>().empty());

/// The same for the arguments after a measure.
template <class G, class M, class Third, class Fourth>
constexpr reason dismantling_fault() {
  using cost =
      std::conditional_t<says_what_it_removes<Fourth>, Fourth,
                         std::conditional_t<says_what_it_removes<Third>, Third, unit_cost>>;
  if constexpr (!can_dismantle<G, Third, Fourth>) {
    return dismantling_fault<G, Third, Fourth>();
  } else if constexpr (has_refiner<Third> &&
                       !requires { requires measure_traits<M>::takes_refiners; }) {
    return "a refiner works on the largest component, so it cannot serve this measure";
  } else {
    return measured_fault<G, M, cost>();
  }
}

template <class G, class M, class Third, class Fourth>
concept can_dismantle_by = Measure<M> && (dismantling_fault<G, M, Third, Fourth>().empty());

/// `choose(measure on ids, use)` returns `use(the measure to search by, the one to score by)`.
template <class G, class M, class S, class Cost, class Choose>
auto dismantle_by(const G& graph, const M& measure, const S& strategy, const Cost& cost,
                  const options& settings, Choose choose) {
  const context run(settings);
  const auto& copy = copy_for<M, Cost>(graph);
  return choose(pose(copy, measure, cost, settings), [&](const auto& searched, const auto& scored) {
    check_goal_on(copy, searched);
    return in_own_terms<Cost::removes>(copy,
                                       solve_by(searched, scored, on_ids(strategy, copy), run));
  });
}

template <class G, class M, class S, class Cost>
auto dismantle_by(const G& graph, const M& measure, const S& strategy, const Cost& cost,
                  const options& settings) {
  return dismantle_by(graph, measure, strategy, cost, settings, [&](const auto& posed, auto use) {
    if (objective_of(strategy) == objective::pairs) {
      throw input_error(
          "the pairs objective is for calls that name no measure; name connected_pairs, and leave "
          "the objective out");
    }
    return use(posed, posed);
  });
}

/// `dismantle` by the measure that `cost` and `strategy` imply.
template <class G, class S, class Cost>
auto dismantle_implied(const G& graph, const S& strategy, const Cost& cost,
                       const options& settings) {
  return dismantle_by(
      graph, measure_in(cost), strategy, cost, settings,
      [&](const auto& posed, auto use) { return with_objective_of(strategy, posed, use); });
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

/// The same for any measure: the cheapest removals that bring its figure to the target or, within a
/// budget, those that leave the lowest. `automatic{objective::robustness}` asks for the lowest area
/// under its curve. A strategy that cannot aim at the measure is asked to break the network up.
template <class G, Measure M, Strategy S, CostPolicy Cost = unit_cost>
  requires detail::can_dismantle_by<G, M, S, Cost>
auto dismantle(const G& graph, const M& measure, const S& strategy, const Cost& cost = {},
               const options& settings = {}) {
  return detail::dismantle_by(graph, measure, strategy, cost, settings);
}

template <class G, Measure M, Strategy S>
  requires detail::can_dismantle_by<G, M, S, unit_cost>
auto dismantle(const G& graph, const M& measure, const S& strategy, const options& settings) {
  return detail::dismantle_by(graph, measure, strategy, unit_cost{}, settings);
}

template <class G, Measure M, CostPolicy Cost = unit_cost>
  requires detail::can_dismantle_by<G, M, automatic, Cost>
auto dismantle(const G& graph, const M& measure, const Cost& cost = {},
               const options& settings = {}) {
  return detail::dismantle_by(graph, measure, detail::default_method{}, cost, settings);
}

template <class G, MeasureFor<G, unit_cost> M>
auto dismantle(const G& graph, const M& measure, const options& settings) {
  return dismantle(graph, measure, unit_cost{}, settings);
}

// Any other call is an error that says why.
template <class G, Measure M, class Third = options, class Fourth = options>
  requires(!detail::can_dismantle_by<G, M, Third, Fourth>)
detail::refused<detail::dismantling_fault<G, M, Third, Fourth>()> dismantle(const G&, const M&,
                                                                            const Third& = {},
                                                                            const Fourth& = {},
                                                                            const options& = {});

template <class G, class Second = options, class Third = options>
  requires(!Measure<Second> && !detail::can_dismantle<G, Second, Third>)
detail::refused<detail::dismantling_fault<G, Second, Third>()> dismantle(const G&,
                                                                         const Second& = {},
                                                                         const Third& = {},
                                                                         const options& = {});

}  // namespace geodismantle
