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

/// What the judges of an area share.
template <element Removes>
struct basic_area_judge : basic_judge<Removes> {
  using basic_judge<Removes>::basic_judge;
  using answer = area_answer;

  /// Each part of an order has its turn, so a part that gained nothing says little of the next.
  static constexpr bool ends_when_idle = false;

  [[nodiscard]] rank rank_of(const answer& found) const { return {0, found.area}; }
};

/// Ranks orders that reach the target by their area.
template <class Measure>
struct area_judge : basic_area_judge<Measure::removes> {
  struct attempt_type : basic_attempt<area_judge, area_answer> {
    using basic_attempt<area_judge, area_answer>::basic_attempt;
    bool is_exact = false;  ///< Its head is the best for its budget.
  };

  area_judge(const Measure& counted, search_size asked)
      : basic_area_judge<Measure::removes>(counted.task), measure(counted), size(asked) {}

  Measure measure;
  search_size size;
  int heads = 0;  ///< That were searched for so far.
  int exact_heads = 0;

  void learn_from(const attempt_type& attempt) {
    ++heads;
    exact_heads += attempt.is_exact ? 1 : 0;
  }

  /// `head`, and then what the target still needs of `rest`, which reaches it.
  [[nodiscard]] area_answer answer_of(const removal_order& head, const removal_order& rest) const {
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
  /// The sixth head gets 1/32 of the cost. Smaller ones would hardly change the area.
  static constexpr double heads = 6;

  static double share(const situation& /*now*/) { return 1; }
  static double steps(const situation& now) { return now.total_work / heads; }

  static void apply(auto& attempt, const situation& now, double steps) {
    const auto& judge = attempt.judge;
    const double budget = judge.heads == 0 ? infinite_cost
                                           : curve_of(judge.measure, attempt.best.order).cost() *
                                                 std::exp2(-judge.heads);
    // The heads matter less than the whole, and get no more than the normal effort.
    search_size size = judge.size;
    if (judge.heads > 0 && size.level > effort::normal) size = {.log = size.log};
    attempt.spent += steps - now.pass;
    put_in_front(attempt, aimed_at(judge.measure, judge.measure.target(), budget), size);
  }

 private:
  template <class Measure>
  static void put_in_front(auto& attempt, const Measure& part, search_size size) {
    using search = search_for<Measure>;
    attempt.is_exact = buys_nothing(part.task);
    if (attempt.is_exact) return;
    const found_set head = search::find_set(part, {attempt.best.order}, size, attempt.run);
    attempt.is_exact = head.optimal;
    attempt.record(attempt.judge.answer_of(
        search::in_sequence(part, head.set, size.level, attempt.run), attempt.best.order));
  }
};

}  // namespace geodismantle::detail
