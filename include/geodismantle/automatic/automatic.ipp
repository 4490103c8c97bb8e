// The definitions for automatic.hpp.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/automatic/fastest_collapse.hpp"
#include "geodismantle/measure/connected_pairs/search.hpp"
#include "geodismantle/measure/largest_component/search.hpp"
#include "geodismantle/measure/reach/search.hpp"

namespace geodismantle::detail {

/// Throws as `automatic::order` does.
template <template <class> class Question, class Measure>
removal_order climb(const Measure& measure, const automatic& method, const context& run) {
  check_order(measure.task, method.start);
  if (method.effort == effort::endless && !run.can_finish()) {
    throw input_error("the endless effort needs a time limit or a stop token");
  }
  const known_sets given(method.start.empty() ? 0 : 1, method.start);
  return effort_ladder<Question, Measure>(measure, method.effort, given).order(run);
}

template <class Measure>
removal_order automatic_search<Measure>::for_set(const Measure& measure, const automatic& method,
                                                 const context& run) {
  return climb<set_question>(measure, method, run);
}

/// The area is that of the whole order, which a budget only cuts off.
template <class Measure>
removal_order automatic_search<Measure>::for_area(const Measure& measure, const automatic& method,
                                                  const context& run) {
  const Measure unlimited = moved_to(measure, measure.task.without_budget());
  if constexpr (std::same_as<Measure, component_measure<Measure::removes>>) {
    return climb<area_question>(unlimited, method, run);
  } else {
    // The cheapest set for the target is preceded by the best for ever smaller budgets.
    constexpr std::size_t heads = 5;
    removal_order best = climb<set_question>(unlimited, method, run.with_time_share(0.5));
    double budget = curve_of(unlimited, best).cost();
    const auto try_first = [&](const removal_order& head) {
      const auto tried = [&](const Measure&) { return followed_by(measure.task, head, best); };
      removal_order order = unlimited.arranged(tried, objective::robustness);
      if (curve_of(unlimited, order).area < curve_of(unlimited, best).area) best = std::move(order);
    };
    for (std::size_t i = 0; i < heads && !run.should_finish(); ++i) {
      effort_ladder<set_question, Measure> part(aimed_at(measure, measure.target(), budget /= 2),
                                                std::min(method.effort, effort::normal), {best});
      try_first(part.order(run.fork(i).quiet().with_time_share(0.4)));
    }
    try_first(method.start);
    return best;
  }
}

}  // namespace geodismantle::detail
