// The lowest area under the curve of any measure.
#pragma once

#include <algorithm>
#include <cmath>
#include <iterator>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/measure/basic_measure.hpp"
#include "geodismantle/search/portfolio/driver.hpp"
#include "geodismantle/search/portfolio/ladder.hpp"

namespace geodismantle::detail {

/// `head`, and then what else `rest` has.
template <element Removes>
removal_order followed_by(const problem<Removes>& task, removal_order head,
                          const removal_order& rest) {
  std::vector<bool> taken(task.element_count(), false);
  for (const element_id id : head) taken[id] = true;
  std::copy_if(rest.begin(), rest.end(), std::back_inserter(head),
               [&](element_id id) { return !taken[id]; });
  return head;
}

struct area_answer {
  removal_order order;
  double area = infinite_cost;

  [[nodiscard]] bool exists() const { return area != infinite_cost; }
};

/// Ranks orders that reach the target by their area.
template <class Measure>
struct area_judge : basic_judge<Measure::removes> {
  using answer = area_answer;
  using attempt_type = basic_attempt<area_judge, answer>;

  area_judge(const Measure& counted, search_size asked)
      : basic_judge<Measure::removes>(counted.task), measure(counted), size(asked) {}

  Measure measure;
  search_size size;

  [[nodiscard]] rank rank_of(const answer& found) const { return {0, found.area}; }

  /// Each part of an order has its turn, so a part that gained nothing says little of the next.
  static constexpr bool ends_when_idle = false;

  /// `head`, and then what the target still needs of `rest`, which reaches it.
  [[nodiscard]] answer answer_of(const removal_order& head, const removal_order& rest) const {
    const auto both = [&](const Measure& /*goal*/) { return followed_by(this->task, head, rest); };
    removal_order order = measure.arranged(both, objective::robustness);
    const double area = curve_of(measure, order).area;
    return {std::move(order), area};
  }
};

/// Puts the best set for a budget in front. The first budget is unlimited, and each later one is
/// half of the one before.
struct best_head {
  static constexpr std::string_view name = "best heads";
  static constexpr operator_kind kind = operator_kind::team;
  /// The last then has 3% of the cost, and as little of the area.
  static constexpr double heads = 6;

  static double share(const situation& /*now*/) { return 1; }
  static double steps(const situation& now) { return now.total_work / heads; }

  template <class Measure>
  static void apply(basic_attempt<area_judge<Measure>, area_answer>& attempt, const situation& now,
                    double steps) {
    const area_judge<Measure>& judge = attempt.judge;
    const double halvings = std::round(heads * now.progress);
    const double budget =
        halvings == 0 ? infinite_cost
                      : curve_of(judge.measure, attempt.best.order).cost() * std::exp2(-halvings);
    // The heads matter less than the whole, and get no more than the normal effort.
    search_size size = judge.size;
    if (halvings > 0 && size.level > effort::normal) size = {.log = size.log};
    const Measure part = aimed_at(judge.measure, judge.measure.target(), budget);
    const removal_order set =
        search_for<Measure>::find_set(part, {attempt.best.order}, size, attempt.run).set;
    attempt.record(judge.answer_of(
        search_for<Measure>::in_sequence(part, set, size.level, attempt.run), attempt.best.order));
    attempt.spent += steps - now.pass;
  }
};

}  // namespace geodismantle::detail
