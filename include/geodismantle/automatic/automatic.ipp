// The definitions for automatic.hpp.
#pragma once

#include <algorithm>
#include <utility>

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/measure/implied_searches.hpp"

namespace geodismantle::detail {

struct joining_parameters {
  /// Of a time limit, for the search without the starts.
  static constexpr double own_time = 0.4;
  /// Of the usual work, for the search that they join. It goes on from good answers.
  static constexpr double joined_work = 0.5;
};

/// A start that was there from the beginning would lead the search into its own valley, which may
/// be the worse one. So the search first finds its own answer. Throws as `automatic::order` does.
template <template <class> class Question, class Measure>
removal_order climb(const Measure& asked, effort level, known_sets given, const context& run) {
  using ladder = effort_ladder<Question, Measure>;
  using tuned = joining_parameters;
  const auto form = form_for(asked);
  const Measure measure = moved_to(asked, form.task());
  known_sets starts;
  for (removal_order& start : given) {
    check_order(asked.task, start);
    if (!start.empty()) starts.push_back(form.in_pairs(std::move(start)));
  }
  if (level == effort::endless && !run.can_finish()) {
    throw input_error("the endless effort needs a time limit or a stop token");
  }
  if (starts.empty()) return form.in_links(ladder(measure, level, {}).order(run));
  if (!run.should_finish()) {
    starts.push_back(ladder(measure, std::min(level, effort::normal), {})
                         .order(run.with_time_share(tuned::own_time)));
  }
  return form.in_links(
      ladder(measure, level, std::move(starts), tuned::joined_work).order(run.fork(1)));
}

template <class Measure>
removal_order automatic_search<Measure>::for_set(const Measure& measure, effort level,
                                                 known_sets given, const context& run) {
  return climb<set_question>(measure, level, std::move(given), run);
}

/// The area is that of the whole order, which a budget only cuts off.
template <class Measure>
removal_order automatic_search<Measure>::for_area(const Measure& measure, effort level,
                                                  known_sets given, const context& run) {
  return climb<area_question>(moved_to(measure, measure.task.without_budget()), level,
                              std::move(given), run);
}

}  // namespace geodismantle::detail
