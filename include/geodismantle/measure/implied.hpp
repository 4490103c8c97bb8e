// The measure that a call implies by its sources or its objective, when it names none.
#pragma once

#include "geodismantle/measure/connected_pairs/evaluator.hpp"
#include "geodismantle/measure/largest_component/evaluator.hpp"
#include "geodismantle/measure/reach/evaluator.hpp"

namespace geodismantle::detail {

/// Returns `use(measure)`, for the reach if `task` has sources and else the largest component.
template <element Removes, class Use>
auto with_implied_measure(const problem<Removes>& task, Use use) {
  return task.has_sources() ? use(reach_measure(task)) : use(component_measure(task));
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
