// `strategy | refiner | refiner`, composed at compile time.
#pragma once

#include <cstdint>
#include <tuple>
#include <utility>

#include "geodismantle/pipeline/budget.hpp"
#include "geodismantle/pipeline/concept.hpp"
#include "geodismantle/pipeline/solve.hpp"

namespace geodismantle {

/// A strategy followed by refiners, and itself a strategy. Under a budget the strategy runs once,
/// and the refiners at each target of a search for the lowest that the budget pays for.
template <class First, class... Refiners>
struct pipeline {
  First strategy;
  std::tuple<Refiners...> refiners;

  static constexpr bool takes_sources = true;

  template <element Removes>
    requires(StrategyFor<First, Removes> && (RefinerFor<Refiners, Removes> && ...))
  [[nodiscard]] removal_order order(const problem<Removes>& task, const context& run) const {
    if (detail::objective_of(strategy) == objective::pairs) {
      throw input_error(
          "a refiner works towards a target, so it cannot follow the pairs objective");
    }
    if (task.has_sources()) {
      throw input_error("a refiner works on the largest component, so it takes no sources");
    }
    const auto refine = [&](const problem<Removes>& goal, removal_order current) {
      std::uint64_t stage = 0;
      const auto apply = [&](const auto& refiner) {
        current =
            detail::accept_order(goal, refiner.refine(goal, std::move(current), run.fork(++stage)));
      };
      std::apply([&](const auto&... each) { (apply(each), ...); }, refiners);
      return current;
    };
    const problem<Removes> unlimited = task.without_budget();
    removal_order first = detail::accept_order(
        unlimited, order_for(strategy, detail::component_measure(unlimited), run));
    const detail::simple_form form(task);
    first = form.in_pairs(std::move(first));
    return form.in_links(task.budget() == infinite_cost
                             ? refine(form.task(), std::move(first))
                             : detail::fit_budget(form.task(), first, refine));
  }
};

namespace detail {

template <class First, class... Refiners>
inline constexpr bool has_refiner<pipeline<First, Refiners...>> = true;

template <class First, class... Refiners>
inline constexpr bool needs_own_graph<pipeline<First, Refiners...>> = needs_own_graph<First>;

template <class First, class... Refiners, class Copy>
  requires needs_own_graph<First>
auto on_ids(const pipeline<First, Refiners...>& chain, const Copy& copy) {
  auto first = on_ids(chain.strategy, copy);
  return pipeline<decltype(first), Refiners...>{std::move(first), chain.refiners};
}

template <class S, class R>
pipeline<S, R> append(S strategy, R refiner) {
  return {std::move(strategy), {std::move(refiner)}};
}

template <class S, class... Earlier, class R>
pipeline<S, Earlier..., R> append(pipeline<S, Earlier...> chain, R refiner) {
  return {std::move(chain.strategy),
          std::tuple_cat(std::move(chain.refiners), std::tuple<R>(std::move(refiner)))};
}

}  // namespace detail

template <class S, class R>
  requires(Strategy<S> || Refiner<R>)
auto operator|(S strategy, R refiner) {
  static_assert(Strategy<S>,
                "a pipeline starts with a Strategy, which has order(problem, context); an "
                "Embedding becomes one in geometric{embedding}");
  static_assert(Refiner<R>,
                "not a Refiner: it needs `removal_order refine(const node_problem&, removal_order, "
                "const context&) const`, or the same for an edge_problem");
  return detail::append(std::move(strategy), std::move(refiner));
}

}  // namespace geodismantle
