// The definitions for best_sets.hpp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "geodismantle/decide/attacker.hpp"
#include "geodismantle/decide/best_sets.hpp"
#include "geodismantle/pipeline/solve.hpp"

namespace geodismantle::detail {

struct ranking_parameters {
  /// For each set that is asked for, in searches at the normal effort: while the list may still be
  /// proved or is too short, and otherwise.
  static constexpr double proving_allowance = 10;
  static constexpr double allowance = 0.7;
  static double factor_for(effort level) {
    return level == effort::endless ? infinite_cost : for_effort(level, 0.1, 1.0, 10.0);
  }
  /// Of a search, for a case that proves nothing. It goes on from most of a good set.
  static constexpr double case_share = 0.15;
  /// Of a time limit: for trying all sets, and else for the first.
  static constexpr double table_time = 0.7;
  static constexpr double first_time = 0.4;
};

/// Lawler's method (1972). No other minimal set holds all of the worst one, so the others fall into
/// cases: the i-th keeps its i-th element, and removes those before. The worst of each case splits
/// that in turn, and no set of a case is worse than the one that it was split from.
template <class Measure>
class set_ranker {
 public:
  set_ranker(const Measure& measure, bool seeks_cheapest, const ranking_search& search, context run)
      : attacker_(measure, seeks_cheapest),
        count_(search.count),
        level_(search.effort),
        run_(std::move(run)) {}

  /// Returns whether the list is complete.
  bool search(const removal_order& start) {
    attacker_.prepare_for(static_cast<double>(count_), run_.with_time_share(tuned::table_time));
    solve({}, start, 1, tuned::first_time, run_);
    for (std::uint64_t turn = 1; may_gain() && may_go_on(turn); ++turn) {
      const std::size_t listed = std::min(found_.size(), count_);
      run_.report(format_text("ranking: {} of {} sets", listed, count_),
                  static_cast<double>(settled()) / static_cast<double>(count_));
      const auto [choices, rest] = next_case();
      solve(choices, rest, is_proved_ ? 1 : tuned::case_share,
            1 / static_cast<double>(2 + count_ - listed), run_.fork(turn).quiet());
    }
    return is_proved_ && !may_gain();
  }

  /// The worst first. There may be more than were asked for.
  [[nodiscard]] const std::vector<attack>& sets() const { return found_; }

 private:
  using tuned = ranking_parameters;

  // The cases into which a set splits its own. Those that are left keep one of `members`, which
  // are in the sequence of falling worth. So the nearest alternatives come first, from the back.
  struct family {
    std::pair<double, double> bound;
    narrowing choices;
    removal_order set;  // Without the forced elements.
    removal_order members{};
    std::vector<double> figures_without{};  // Each of them.
    std::size_t age = 0;
  };

  static bool is_later(const family& a, const family& b) {
    return std::tie(a.bound, a.figures_without.back(), a.age) >
           std::tie(b.bound, b.figures_without.back(), b.age);
  }

  // The sets that no open case can beat.
  [[nodiscard]] std::size_t settled() const {
    const auto is_safe = [&](const attack& each) {
      if (open_.empty()) return true;
      const auto [figure, cost] = attacker_.rank_of(each);
      const auto [least_figure, least_cost] = open_.front().bound;
      return within_budget(figure, least_figure) &&
             (figure < least_figure || within_budget(cost, least_cost));
    };
    return static_cast<std::size_t>(std::partition_point(found_.begin(), found_.end(), is_safe) -
                                    found_.begin());
  }

  [[nodiscard]] bool may_gain() const { return !open_.empty() && settled() < count_; }

  // A proof is out of reach if the next family alone would take more than its allowance.
  [[nodiscard]] bool may_go_on(std::uint64_t cases_done) const {
    const double spent = attacker_.work / attacker_.unit_of_work() / static_cast<double>(count_);
    const double for_family =
        spent * static_cast<double>(open_.front().members.size()) / static_cast<double>(cases_done);
    const double factor = tuned::factor_for(level_);
    return !run_.should_finish() &&
           (spent < factor * tuned::allowance ||
            (is_proved_ && spent + for_family < factor * tuned::proving_allowance) ||
            (found_.size() < count_ && spent < tuned::proving_allowance));
  }

  // Its choices, and what they leave of the set that it was split from.
  std::pair<narrowing, removal_order> next_case() {
    std::pop_heap(open_.begin(), open_.end(), is_later);
    family& first = open_.back();
    const element_id kept = first.members.back();
    first.members.pop_back();
    first.figures_without.pop_back();
    std::pair next{
        narrowing{joined(first.choices.kept, {kept}), joined(first.choices.forced, first.members)},
        joined(first.choices.forced, without(first.set, {kept}))};
    if (first.members.empty()) {
      open_.pop_back();
    } else {
      std::push_heap(open_.begin(), open_.end(), is_later);
    }
    return next;
  }

  // A fast search is mostly enough where a proof is possible at all. It may take all the time, so
  // that each case has a set. Any further one gets these shares of the work and of the time.
  void solve(const narrowing& choices, const removal_order& start, double work_share,
             double time_share, const context& run) {
    std::vector<removal_order> starts;
    if (!start.empty()) starts.push_back(start);
    attack worst = attacker_.worst(choices, starts, effort::fast, 1, run.quiet().unpaced());
    if (!worst.is_worst && level_ > effort::fast && !run.should_finish()) {
      attack other = attacker_.worst(choices, starts, std::min(level_, effort::thorough),
                                     work_share, run.with_time_share(time_share));
      if (attacker_.rank_of(other) <= attacker_.rank_of(worst)) worst = std::move(other);
    }
    is_proved_ = is_proved_ && worst.is_worst;
    const Measure& measure = attacker_.measure;
    if (measure.task.budget() == infinite_cost ? worst.figure == measure.target()
                                               : worst.figure != infinite_cost) {
      split(choices, worst);
    }
  }

  // A set that does not need all the forced elements belongs to another case. It is listed all the
  // same, and no minimal set of this one holds it.
  void split(const narrowing& choices, const attack& worst) {
    const Measure& measure = attacker_.measure;
    removal_order own = without(worst.set, choices.forced);
    sort_ids(own, [&](element_id id) { return -measure.task.cost(id); });
    const removal_order set = needed_for(measure, joined(own, choices.forced), worst.figure);
    if (set.empty()) return;
    list(set);
    family cases{attacker_.rank_of(worst), choices, without(set, choices.forced)};
    const std::vector<double> figures = figures_without_each(measure, set);
    attacker_.work += 2 * measure.figure_work();
    removal_order places(cases.set.size());
    std::iota(places.begin(), places.end(), 0U);
    sort_ids(places, [&](std::uint32_t i) { return -figures[i]; });
    for (const std::uint32_t i : places) {
      cases.members.push_back(set[i]);
      cases.figures_without.push_back(figures[i]);
    }
    if (places.empty()) return;
    cases.age = families_++;
    open_.push_back(std::move(cases));
    std::push_heap(open_.begin(), open_.end(), is_later);
  }

  void list(const removal_order& set) {
    if (!seen_.insert(sorted(set)).second) return;
    attack found = attacker_.judged(set);
    const auto is_worse = [](const attack& a, const attack& b) {
      return std::tie(a.figure, a.cost) < std::tie(b.figure, b.cost);
    };
    const auto place = std::upper_bound(found_.begin(), found_.end(), found, is_worse);
    found_.insert(place, std::move(found));
  }

  attacker<Measure> attacker_;
  std::size_t count_;
  effort level_;
  context run_;
  std::vector<family> open_;  // A heap.
  std::size_t families_ = 0;
  std::vector<attack> found_;
  std::set<removal_order> seen_;
  bool is_proved_ = true;  // Every case so far.
};

template <class Measure>
std::vector<critical_element<element_id>> elements_of(const Measure& measure,
                                                      const std::vector<plan<element_id>>& sets) {
  std::vector<critical_element<element_id>> rows;
  std::vector<std::uint32_t> row_of(measure.task.element_count(), none);
  removal_order elements;
  for (std::size_t place = 0; place < sets.size(); ++place) {
    for (const element_id id : sets[place].order()) {
      if (row_of[id] == none) {
        row_of[elements.emplace_back(id)] = static_cast<std::uint32_t>(rows.size());
        rows.push_back({.element = id, .first_set = place});
      }
      ++rows[row_of[id]].set_count;
    }
  }
  const std::vector<double> alone = figures_with_each(measure, {}, elements);
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i].alone = alone[i];
  std::sort(rows.begin(), rows.end(), [](const auto& a, const auto& b) {
    return std::tie(a.first_set, b.set_count, a.alone, a.element) <
           std::tie(b.first_set, a.set_count, b.alone, b.element);
  });
  return rows;
}

template <class Measure>
ranking<element_id> ranking_for(const Measure& asked, const ranking_search& search,
                                const context& run) {
  if (search.count == 0) throw input_error("the number of sets is 0; it must be at least 1");
  require_an_end(search.effort, run);
  const double budget = asked.task.budget();
  if (budget == infinite_cost) asked.check_goal();
  check_order(asked.task, search.start);
  const bool seeks_cheapest = budget == infinite_cost || asked.has_target();
  const Measure measure = seeks_cheapest ? asked : without_target(asked, budget);
  set_ranker ranker(measure, seeks_cheapest, search, run);
  ranking<element_id> found{.is_complete = ranker.search(search.start),
                            .intact = score_by(measure, {})};
  std::set<removal_order> seen;
  for (const attack& each : ranker.sets()) {
    if (found.sets.size() == search.count) break;
    plan<element_id> scored = solver<Measure>::plan_of(
        measure, automatic_search<Measure>::in_sequence(measure, each.set, run.quiet()));
    // By an estimate, the heads of two sets may already meet the target, and be the same.
    if (seen.insert(sorted(scored.order())).second) found.sets.push_back(std::move(scored));
  }
  found.elements = elements_of(measure, found.sets);
  return found;
}

}  // namespace geodismantle::detail
