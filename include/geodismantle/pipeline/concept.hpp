// What the stages of a pipeline provide.
#pragma once

#include <concepts>
#include <utility>
#include <vector>

#include "geodismantle/measure/basic_measure.hpp"
#include "geodismantle/support/context.hpp"

namespace geodismantle {

/// `strategy.order(task, run)` lists removals that bring the largest component to the target.
/// It names no element twice and no protected one. It may go on past the target or the budget, and
/// may remove from any component: `dismantle` rearranges it largest first and cuts it off.
/// Where sizes are rounded, its target may be a hair above the user's, and it may be asked twice.
///
/// Only one with `static constexpr bool takes_sources = true` is given a problem with sources or
/// links. Any other is asked to break the network up altogether, and its removals count where a
/// source reaches. It sees the links between two nodes as one edge.
template <class S, element Removes>
concept StrategyFor =
    requires(const S& strategy, const problem<Removes>& task, const context& run) {
      { strategy.order(task, run) } -> std::same_as<removal_order>;
    };

/// A strategy for nodes, for edges, or for both.
template <class S>
concept Strategy = StrategyFor<S, element::node> || StrategyFor<S, element::edge>;

/// `refiner.refine(task, order, run)` is given a valid order that reaches the target, arranged
/// largest first, and returns one that reaches it too and is no worse by the refiner's own aim.
template <class R, element Removes>
concept RefinerFor = requires(const R& refiner, const problem<Removes>& task, removal_order order,
                              const context& run) {
  { refiner.refine(task, std::move(order), run) } -> std::same_as<removal_order>;
};

/// A refiner for nodes, for edges, or for both.
template <class R>
concept Refiner = RefinerFor<R, element::node> || RefinerFor<R, element::edge>;

namespace detail {

/// Whether a refiner is part of the strategy `S`.
template <class S>
inline constexpr bool has_refiner = false;

/// Whether a part of the strategy `S` works on the user's own graph. Such an `S` overloads
/// `on_ids`.
template <class S>
inline constexpr bool needs_own_graph = false;

/// `strategy` as one that needs only the ids of `copy`. The result may refer to both.
template <class S, class Copy>
  requires(!needs_own_graph<S>)
const S& on_ids(const S& strategy, const Copy& /*copy*/) {
  return strategy;
}

/// The order of `strategy` for `measure`. One that does not know the measure is asked to break the
/// network up altogether.
template <class S, class Measure>
removal_order order_on_problem(const S& strategy, const Measure& measure, const context& run) {
  const auto& task = measure.task;
  const bool is_known = measure.is_known_to(strategy);
  const simple_form form(task, !is_known || !takes_any_problem<S>);
  if (is_known) return form.in_links(strategy.order(form.task(), run));
  removal_order order;
  if (task.graph().edge_count() > 0) {
    order = form.in_links(strategy.order(form.task().with_target(task.lowest_target()), run));
  }
  std::vector<bool> listed(task.element_count(), false);
  for (const element_id id : order) {
    if (id < listed.size()) listed[id] = true;
  }
  for (element_id id = 0; id < listed.size(); ++id) {
    if (!listed[id] && !task.is_protected(id)) order.push_back(id);
  }
  return order;
}

/// The same, but a strategy that can work for any measure overloads this.
template <class S, class Measure>
removal_order order_for(const S& strategy, const Measure& measure, const context& run) {
  return order_on_problem(strategy, measure, run);
}

}  // namespace detail

}  // namespace geodismantle
