// From one effort to the next, for any measure and whatever is asked of it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/replay/curve.hpp"
#include "geodismantle/search/portfolio/schedule.hpp"

namespace geodismantle::detail {

/// Earlier answers, or the user's. They need not reach the target or keep to the budget.
using known_sets = std::vector<removal_order>;

struct found_set {
  removal_order set;
  bool optimal = false;  ///< No more effort would find a better one.
};

/// Whether the budget pays for no removal at all. O(N + M).
template <element Removes>
bool buys_nothing(const problem<Removes>& task) {
  const auto is_affordable = [&](element_id id) {
    return within_budget(task.cost(id), task.budget());
  };
  return removable_where(task, is_affordable).empty();
}

/// Each measure specialises this; see `basic_search`.
template <class Measure>
struct search_for;

/// Asks for the cheapest set for the target or, within a budget, the one with the lowest figure.
template <class Measure>
struct set_question {
  static constexpr objective aim = objective::cost;
  static constexpr std::string_view name = "cost";
  static constexpr double search_time = 0.9;  ///< Of a time limit. The rest is for the sequence.

  static found_set find(const Measure& measure, const known_sets& known, search_size size,
                        const context& run) {
    return search_for<Measure>::find_set(measure, known, size, run);
  }
  static removal_order in_sequence(const Measure& measure, const removal_order& set, effort level,
                                   const context& run) {
    return search_for<Measure>::in_sequence(measure, set, level, run);
  }
};

/// Asks for the order with the lowest area under its curve. The measure has no budget.
template <class Measure>
struct area_question {
  static constexpr objective aim = objective::robustness;
  static constexpr std::string_view name = "R";
  static constexpr double search_time = 1;

  static found_set find(const Measure& measure, const known_sets& known, search_size size,
                        const context& run) {
    found_set found = search_for<Measure>::find_order(measure, known, size, run);
    found.optimal = found.optimal || curve_of(measure, found.set).area == 0;
    return found;
  }
  static removal_order in_sequence(const Measure& /*measure*/, const removal_order& order,
                                   effort /*level*/, const context& /*run*/) {
    return order;
  }
};

/// More effort must not give a worse answer, so each effort goes on from the one before.
template <template <class> class Question, class Measure>
class effort_ladder {
 public:
  using question = Question<Measure>;

  /// `given` holds valid orders.
  effort_ladder(Measure counted, effort highest, known_sets given, double share = 1)
      : measure(std::move(counted)), level(highest), known(std::move(given)), first_share(share) {}

  Measure measure;
  effort level;
  known_sets known;      ///< What was given, and then the last answer.
  double first_share;    ///< Of the work of the efforts up to `normal`.
  bool optimal = false;  ///< Its last answer.

  /// No worse than what the measure makes of any order that was given.
  removal_order order(const context& run) {
    optimal = buys_nothing(measure.task);
    if (optimal) return {};
    const std::size_t given = known.size();
    std::optional<removal_order> settled = search_for<Measure>::shortcut(*this, run);
    removal_order best = settled ? std::move(*settled) : climb(run);
    for (std::size_t i = 0; i < given; ++i) {
      best = better_of(std::move(best),
                       measure.arranged([&](const Measure&) { return known[i]; }, question::aim));
    }
    return best;
  }

  /// The answer of the searches alone. Under a time limit `fast` goes first, unhurried: a search
  /// that is squeezed can end worse than one that fits.
  removal_order climb(const context& run) {
    const context searching = run.with_time_share(question::search_time);
    if (level == effort::fast || !std::isinf(run.seconds_left())) {
      go_on(effort::fast, first_share, level == effort::fast ? searching : run.unpaced());
    }
    if (level >= effort::normal) go_on(effort::normal, first_share, searching);
    if (level == effort::thorough) go_on(effort::thorough, 1, searching.fork(1));
    if (level == effort::endless) go_on_endlessly(searching.fork(2));
    run.log(log_.table());
    // Polishing the sequence would take many times as long as a set that needed no search.
    return question::in_sequence(measure, known.back(), optimal ? effort::fast : level, run);
  }

  found_set search(effort at, double share, const context& run) {
    return question::find(measure, known, {at, share, 1, &log_}, run);
  }

  [[nodiscard]] removal_order better_of(removal_order holder, removal_order challenger) const {
    return merit(challenger) < merit(holder) ? std::move(challenger) : std::move(holder);
  }

  [[nodiscard]] std::pair<double, double> merit(const removal_order& order) const {
    return curve_of(measure, order).merit(question::aim);
  }

 private:
  // Replaces the last answer.
  void go_on(effort at, double share, const context& run) {
    if (optimal || (has_answer_ && run.should_finish())) return;
    found_set found = search(at, share, run);
    if (std::exchange(has_answer_, true)) known.pop_back();
    known.push_back(std::move(found.set));
    optimal = found.optimal;
  }

  // The rounds grow longer, since one slow search finds more than many quick ones. The progress
  // reports name the best figure so far.
  void go_on_endlessly(const context& run) {
    constexpr double shortest = 0.1;  // Times the thorough effort, which makes it a normal one.
    constexpr double growth = 1.6;    // A round is then about 40% of all the time so far.
    constexpr double longest = 20;
    double share = shortest;
    for (std::uint64_t round = 0; !optimal && !run.should_finish(); ++round) {
      const context own = run.fork(round).titled(best_so_far());
      own.report("", 0);
      go_on(effort::thorough, share, own);
      share = std::min(longest, growth * share);
    }
  }

  [[nodiscard]] std::string best_so_far() const {
    const auto [left, figure] = merit(known.back());
    if (left > 0) return format_text("best so far: {:.15g}{} left", left, measure.unit());
    return format_text("best so far: {} {:.6g}", question::name, figure);
  }

  search_log log_;
  bool has_answer_ = false;
};

}  // namespace geodismantle::detail
