// The fewest cases within a budget, or the cheapest set for a target.
#pragma once

#include <algorithm>
#include <utility>

#include "geodismantle/measure/spread/evaluator.hpp"
#include "geodismantle/search/portfolio/judge.hpp"

namespace geodismantle::detail {

struct spread_answer {
  removal_order set;
  double cost = infinite_cost;
  double cases = infinite_cost;

  [[nodiscard]] bool exists() const { return cost != infinite_cost; }
};

struct spread_situation : situation {
  /// A set that cuts the network as if every link passed is nearly as good as the best.
  double strong = 0;
};

/// It compares all answers in the same worlds, which are not those that the operators learn from.
template <element Removes>
struct spread_judge : basic_judge<Removes> {
  using answer = spread_answer;
  using attempt_type = basic_attempt<spread_judge, answer>;
  using traits = spread_situation;
  using basic_judge<Removes>::task;

  /// There are only a few attempts, and the last is the longest.
  static constexpr bool ends_when_idle = false;
  /// The best figure over that of the cuts, between which those become worth a search.
  static constexpr interval strength{0.6, 0.85};

  explicit spread_judge(const spread_measure<Removes>& simulated)
      : basic_judge<Removes>(simulated.task), measure(simulated) {}

  spread_measure<Removes> measure;
  answer cuts;  ///< From a quick search.

  /// Of two sets that meet the target at one cost, that with fewer cases is nearer to a cheaper
  /// one.
  [[nodiscard]] rank rank_of(const answer& found) const {
    constexpr double tie = 1e-10;
    rank own = goal_of(measure).rank_of(found.cases, found.cost);
    if (own.first == 0 && found.cases > 0) own.second *= 1 + tie * found.cases / measure.target();
    return own;
  }

  /// Once the target is met, only a cheaper set is better.
  [[nodiscard]] double budget_after(const answer& best) const {
    return rank_of(best).first == 0 ? best.cost : std::min(task.budget(), task.total_cost());
  }

  /// The head of `order` that the budget pays for and the target needs.
  [[nodiscard]] answer answer_of(removal_order order) const {
    const curve paid = paid_curve(task, order);
    order.resize(paid.removed());
    if (const double cases = measure.figure_after(order); !within_budget(cases, measure.target())) {
      return {std::move(order), paid.cost(), cases};
    }
    const curve needed = curve_of(measure, order);
    order.resize(needed.removed());
    return {std::move(order), needed.cost(), needed.remaining()};
  }

  void observe(const answer& best, traits& now) const {
    now.strong = strength.ramp(rank_of(cuts).first == 0
                                   ? best.cost / cuts.cost
                                   : std::max(best.cases, measure.target()) / cuts.cases);
  }
};

template <element Removes>
using spread_attempt = basic_attempt<spread_judge<Removes>, spread_answer>;

}  // namespace geodismantle::detail
