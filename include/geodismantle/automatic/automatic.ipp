// The definitions for automatic.hpp.
#pragma once

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/measure/implied_searches.hpp"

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
  return climb<area_question>(moved_to(measure, measure.task.without_budget()), method, run);
}

}  // namespace geodismantle::detail
