// The definitions for automatic.hpp.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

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
  require_an_end(level, run);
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

template <class Measure>
std::pair<removal_order, bool> automatic_search<Measure>::going_on(const Measure& measure,
                                                                   effort level, double share,
                                                                   const known_sets& given,
                                                                   const context& run) {
  bool optimal = true;
  const auto search = [&](const Measure& goal) {
    const auto form = form_for(goal);
    known_sets starts;
    for (const removal_order& start : given) starts.push_back(form.in_pairs(start));
    effort_ladder<set_question, Measure> ladder(moved_to(goal, form.task()), level,
                                                std::move(starts), share);
    removal_order order = form.in_links(ladder.order(run));
    optimal = optimal && ladder.optimal;
    return order;
  };
  removal_order order = counted_head(measure, measure.arranged(search, objective::cost));
  return {std::move(order), optimal};
}

template <class Measure>
removal_order automatic_search<Measure>::in_sequence(const Measure& measure, removal_order set,
                                                     const context& run) {
  const auto form = form_for(measure);
  const removal_order order = form.in_links(search_for<Measure>::in_sequence(
      moved_to(measure, form.task()), form.in_pairs(set), effort::fast, run));
  // The sequence may leave an element out, or name another.
  std::vector<std::uint32_t> place(measure.task.element_count(), none);
  for (std::uint32_t i = 0; i < order.size(); ++i) place[order[i]] = i;
  sort_ids(set, [&](element_id id) { return place[id]; });
  return set;
}

}  // namespace geodismantle::detail
