// The measure that a call implies by its cost, problem or objective, when it names none.
#pragma once

#include "geodismantle/measure/connected_pairs/connected_pairs.hpp"
#include "geodismantle/measure/largest_component/largest_component_size.hpp"
#include "geodismantle/measure/reach/reach.hpp"

namespace geodismantle::detail {

/// What the outermost `with_sizes` of `cost` holds.
template <class Cost>
const auto& sizes_in(const Cost& cost) {
  if constexpr (gives_sizes<Cost>) {
    return cost.source;
  } else if constexpr (wraps_policy<Cost>) {
    return sizes_in(cost.cost);
  } else {
    static constexpr unit_sizes ones;
    return ones;
  }
}

/// The measure that the `with_sources` of `cost` stands for. It refers to `cost` and `sizes`.
template <class Cost, class Sizes>
auto measure_in(const Cost& cost, const Sizes& sizes) {
  if constexpr (gives_sources<Cost>) {
    return reach<const decltype(cost.nodes)&, const Sizes&>{cost.nodes, sizes};
  } else if constexpr (wraps_policy<Cost>) {
    return measure_in(cost.cost, sizes);
  } else {
    return largest_component_size<const Sizes&>{sizes};
  }
}

template <class Cost>
auto measure_in(const Cost& cost) {
  return measure_in(cost, sizes_in(cost));
}

/// Returns `use(measure)`, for the reach if `task` has sources and else the largest component.
template <element Removes, class Use>
auto with_implied_measure(const problem<Removes>& task, Use use) {
  return task.has_sources() ? use(reach_measure(task)) : use(component_measure(task));
}

template <element Removes>
simple_form<Removes> implied_form(const problem<Removes>& task) {
  return with_implied_measure(task, [](const auto& measure) { return form_for(measure); });
}

/// Returns `use(the measure to search by, the measure to score by)`. Both are `implied`, unless the
/// objective of `strategy` is pairs. Throws `input_error` for that with sources, or with no budget.
template <class Measure, class Strategy, class Use>
auto with_objective_of(const Strategy& strategy, const Measure& implied, Use use) {
  if constexpr (has_objective<Strategy>) {
    if (strategy.objective == objective::pairs) {
      if (implied.task.budget() == infinite_cost) {
        throw input_error("the pairs objective needs a budget");
      }
      if (implied.task.has_sources()) throw input_error("the pairs objective takes no sources");
      const pairs_measure pairs(implied.task);
      return use(pairs, component_measure(pairs.task));
    }
  }
  return use(implied, implied);
}

}  // namespace geodismantle::detail
