// The default method.
#pragma once

#include <utility>
#include <vector>

#include "geodismantle/evaluate/objective.hpp"
#include "geodismantle/pipeline/pipeline.hpp"
#include "geodismantle/support/effort.hpp"

namespace geodismantle {

/// The best that the library has: it tries several starts and refines the best. Which parts
/// it uses may change between releases. It always has an answer, even after a
/// stop request. The time is about linear in the network's size.
struct automatic {
  geodismantle::objective objective = geodismantle::objective::cost;
  geodismantle::effort effort = geodismantle::effort::normal;
  /// An order of ids, such as an earlier answer, which joins the search once that has an answer of
  /// its own. It need not reach the target or keep to the budget. The result is never worse than
  /// what `solve` makes of it, largest first, nor, up to the normal effort, than without it.
  /// For R that holds of the whole order, before a budget cuts it off.
  removal_order start{};

  static constexpr bool takes_sources = true;

  /// Throws `input_error` for the endless effort with neither a time limit nor a stop token, and
  /// for the pairs objective without a budget, and for a start that is no valid order.
  template <element Removes>
  [[nodiscard]] removal_order order(const problem<Removes>& task, const context& run) const;
};

namespace detail {

/// The automatic method for one measure, so that only those that a program names are compiled.
template <class Measure>
struct automatic_search {
  /// Both take the `given` orders that are not empty for starts.
  static removal_order for_set(const Measure& measure, effort level,
                               std::vector<removal_order> given, const context& run);
  static removal_order for_area(const Measure& measure, effort level,
                                std::vector<removal_order> given, const context& run);

  /// For a caller that asks many like questions: `share` of the work of `level`, which the valid
  /// orders in `given` join at once. Also returns whether the answer is optimal.
  static std::pair<removal_order, bool> going_on(const Measure& measure, effort level, double share,
                                                 const std::vector<removal_order>& given,
                                                 const context& run);

  /// The elements of `set`, in a sequence that lowers the figure early.
  static removal_order in_sequence(const Measure& measure, removal_order set, const context& run);
};

template <class Measure>
removal_order order_for(const automatic& method, const Measure& measure, const context& run,
                        const removal_order& other_start = {}) {
  const auto search = method.objective == objective::robustness
                          ? automatic_search<Measure>::for_area
                          : automatic_search<Measure>::for_set;
  return search(measure, method.effort, {method.start, other_start}, run);
}

/// `automatic{}` for a call that names no method, which then compiles no search for an area.
struct default_method {};

template <class Measure>
removal_order order_for(default_method /*method*/, const Measure& measure, const context& run) {
  return automatic_search<Measure>::for_set(measure, automatic{}.effort, {}, run);
}

/// The order of `method` for the measure that it and `task` imply.
template <class Method, element Removes>
removal_order order_for_implied(const Method& method, const problem<Removes>& task,
                                const context& run) {
  return with_implied_measure(task, [&](const auto& implied) {
    return with_objective_of(method, implied, [&](const auto& searched, const auto& /*scored*/) {
      return order_for(method, searched, run);
    });
  });
}

}  // namespace detail

template <element Removes>
removal_order automatic::order(const problem<Removes>& task, const context& run) const {
  return detail::order_for_implied(*this, task, run);
}

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/automatic/automatic.ipp"
#endif
