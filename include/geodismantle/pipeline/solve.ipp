// The definitions for solve.hpp.
#pragma once

#include <utility>

#include "geodismantle/pipeline/solve.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

template <class Measure>
removal_order solver<Measure>::order(const Measure& measure, const order_function<Measure>& find,
                                     objective aim) {
  if (measure.task.budget() == infinite_cost) measure.check_goal();
  return measure.arranged(find, aim);
}

template <class Measure>
plan<element_id> solver<Measure>::plan_of(const Measure& measure, removal_order order) {
  score scored = score_by(measure, order);
  if (measure.task.budget() == infinite_cost && !scored.reached_target()) {
    throw error(format_text("the strategy left a {} of {}{}; the target is {}", Measure::name,
                            scored.remaining(), measure.unit(), measure.target()));
  }
  order.resize(scored.removed());
  return {std::move(order), std::move(scored)};
}

}  // namespace geodismantle::detail
