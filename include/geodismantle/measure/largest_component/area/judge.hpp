// The lowest area under the curve of the largest component, which is R.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "geodismantle/measure/area_judge.hpp"
#include "geodismantle/measure/largest_component/evaluator.hpp"

namespace geodismantle::detail {

struct collapse_situation : situation {
  double opening = 0;  ///< The work of the starts, which comes on top of that of the moves.

  /// The share of the moves' work that is spent.
  [[nodiscard]] double moved() const {
    return std::max(0.0, 1 - work_left() / (total_work - opening));
  }
};

/// Ranks orders that are arranged largest first by their R, in masses.
template <element Removes>
struct collapse_judge : basic_area_judge<Removes> {
  using answer = area_answer;
  using attempt_type = basic_attempt<collapse_judge, answer>;
  using traits = collapse_situation;

  /// `posed` has no budget.
  collapse_judge(const problem<Removes>& posed, effort asked)
      : basic_area_judge<Removes>(posed), level(asked) {}

  effort level;

  [[nodiscard]] answer answer_of(removal_order order) const {
    const double area = curve_by_mass(this->task, order).area;
    return {std::move(order), area};
  }

  void close_opening(const std::vector<attempt_type>& attempts, traits& now,
                     effort /*level*/) const {
    constexpr double share = schedule_parameters::most_opening_share;
    constexpr double most = share / (1 - share);
    for (const attempt_type& each : attempts) now.opening += each.spent + now.pass;
    now.opening = std::min(now.opening, most * now.total_work);
    now.total_work += now.opening;
  }
};

}  // namespace geodismantle::detail
