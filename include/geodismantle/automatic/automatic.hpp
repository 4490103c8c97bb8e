// The default method.
#pragma once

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
  /// An order of ids to go on from, such as an earlier answer. It need not reach the target or keep
  /// to the budget. The result is never worse than what `solve` makes of it, largest first.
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
  static removal_order for_set(const Measure& measure, const automatic& method, const context& run);
  static removal_order for_area(const Measure& measure, const automatic& method,
                                const context& run);
};

template <class Measure>
removal_order order_for(const automatic& method, const Measure& measure, const context& run) {
  return method.objective == objective::robustness
             ? automatic_search<Measure>::for_area(measure, method, run)
             : automatic_search<Measure>::for_set(measure, method, run);
}

/// `automatic{}` for a call that names no method, which then compiles no search for an area.
struct default_method {};

template <class Measure>
removal_order order_for(default_method /*method*/, const Measure& measure, const context& run) {
  return automatic_search<Measure>::for_set(measure, {}, run);
}

}  // namespace detail

template <element Removes>
removal_order automatic::order(const problem<Removes>& task, const context& run) const {
  return detail::with_implied_measure(task, [&](const auto& implied) {
    return detail::with_objective_of(*this, implied,
                                     [&](const auto& searched, const auto& /*scored*/) {
                                       return detail::order_for(*this, searched, run);
                                     });
  });
}

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/automatic/automatic.ipp"
#endif
