// Branch and bound on the priced cuts.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "geodismantle/measure/reach/cut_case.hpp"
#include "geodismantle/measure/reach/judge.hpp"
#include "geodismantle/search/portfolio/schedule.hpp"

namespace geodismantle::detail {

struct case_parameters {
  /// Of all the work, for the one tree of cases. A second would repeat it.
  static constexpr double work_share = 0.2;
  /// With less work than this many passes, a tree would hardly get past its root.
  static constexpr double least_passes = 600;
  /// Of its work, for choosing among the pockets of all its cases.
  static constexpr double choosing = 0.15;
  /// The least for that, when a single case asks for it.
  static constexpr double knapsack_passes = 100;
  /// What setting a case up takes, and judging its cut.
  static constexpr double case_passes = 4;
  static constexpr double judging_passes = 10;
  /// A case that can gain no more than this share of the figure is settled. That proves little
  /// where less than `least_share` of the reach is cut off.
  static constexpr double rounding = 1e-9;
  static constexpr double least_share = 1e-5;
};

/// Splits the case that could be best, until none can beat the best answer.
template <element Removes>
class case_tree {
 public:
  /// `attempt` must outlive this.
  case_tree(reach_attempt<Removes>& attempt, double steps)
      : attempt_(attempt),
        judge_(attempt.judge),
        pool_(judge_.cuts()),
        goal_(judge_.goal_after(attempt.best)),
        steps_(steps),
        has_whole_costs_(has_whole_costs(attempt.task)) {
    if (has_whole_costs_) goal_.budget = std::floor(goal_.budget + slack_of(goal_.budget));
  }

  /// Returns whether the best answer is then known to be optimal.
  bool search() {
    const double end = attempt_.spent + (1 - tuned::choosing) * steps_;
    add_cases(std::array{open_case{.price = judge_.scales_of(attempt_.best).price}});
    double unsplit = infinite_cost;  // The least figure of the cases that have no heart.
    while (may_gain(least_open()) && attempt_.spent + pool_.work < end && is_complete_) {
      std::pop_heap(open_.begin(), open_.end(), is_higher);
      const open_case weakest = std::move(open_.back());
      open_.pop_back();
      if (!weakest.sides.empty()) choose_from(weakest.sides, 0);
      if (weakest.heart == none) {
        unsplit = std::min(unsplit, weakest.least);
      } else if (may_gain(weakest.least)) {
        add_cases(std::array{weakest.with(false), weakest.with(true)});
      }
    }
    const double least = std::min(unsplit, least_open());
    if (may_gain(least)) choose_from(attempt_.best.sides, tuned::choosing * steps_);
    return !may_gain(least) && is_proof();
  }

 private:
  using tuned = case_parameters;

  struct open_case {
    port_choices choices{};
    double price = 0;
    double least = 0;
    node_id heart = none;
    port_sides
        sides{};  // Its inner cut, if only a knapsack is left, which annealing solves sooner.

    [[nodiscard]] open_case with(bool cut_off) const {
      open_case half{choices, price};
      half.choices.emplace_back(heart, cut_off);
      return half;
    }
  };

  static bool is_higher(const open_case& a, const open_case& b) {
    return std::tie(a.least, a.choices) > std::tie(b.least, b.choices);
  }

  [[nodiscard]] double least_open() const {
    return open_.empty() ? infinite_cost : open_.front().least;
  }

  [[nodiscard]] bool may_gain(double least) const {
    const reach_answer& best = attempt_.best;
    if (goal_.budget != infinite_cost) {
      return judge_.rank_of(best).first > 0 && least < best.reach * (1 - tuned::rounding);
    }
    if (has_whole_costs_) return least * (1 - tuned::rounding) <= best.cost - 1;
    return least < best.cost * (1 - tuned::rounding);
  }

  // At degree cost a cut may cost more than its set. Once a budget meets the target, the cost
  // counts.
  [[nodiscard]] bool is_proof() const {
    const reach_answer& best = attempt_.best;
    return is_complete_ && !attempt_.task.pays_remaining_edges() &&
           (goal_.budget != infinite_cost) == (judge_.rank_of(best).first > 0) &&
           judge_.intact().reach - best.reach >= tuned::least_share * best.reach;
  }

  void choose_from(const port_sides& start, double steps) {
    judge_.assemble(attempt_, pool_, start,
                    std::max(steps, tuned::knapsack_passes * judge_.port_pass()));
    pool_.work = 0;
  }

  template <std::size_t Count>
  void add_cases(std::array<open_case, Count> cases) {
    std::array<std::optional<cut_case<Removes>>, Count> solved;
    attempt_.run.parallel_for(Count, [&](std::size_t i) {
      solved[i].emplace(judge_.cuts(), cases[i].choices, goal_, cases[i].price, attempt_.run,
                        steps_);
    });
    for (std::size_t i = 0; i < Count; ++i) add(std::move(cases[i]), solved[i].value());
  }

  void add(open_case made, const cut_case<Removes>& solved) {
    const cut_state& inner = solved.inner();
    attempt_.spent += inner.work + tuned::case_passes * judge_.port_pass();
    is_complete_ = is_complete_ && solved.price();
    if (!is_complete_ || !may_gain(solved.least())) return;
    pool_.add_cut(inner.sides());
    pool_.add(solved.difference());
    if (goal_.rank_of(inner.now().reach, inner.now().cost) < judge_.rank_of(attempt_.best)) {
      attempt_.record(judge_.answer_of_cut(inner.sides()));
      attempt_.spent += tuned::judging_passes * judge_.port_pass();
    }
    made.price = solved.price().value();
    made.least = solved.least();
    made.heart = solved.heart();
    const auto is_port = [&](node_id place) { return place < judge_.cuts().port_count(); };
    if (!is_port(made.heart) && (made.choices.empty() || is_port(made.choices.back().first))) {
      made.sides = inner.sides();
    }
    open_.push_back(std::move(made));
    std::push_heap(open_.begin(), open_.end(), is_higher);
  }

  reach_attempt<Removes>& attempt_;
  const reach_judge<Removes>& judge_;
  pocket_pool pool_;
  figure_goal goal_;
  double steps_;
  bool has_whole_costs_;
  std::vector<open_case> open_;  // A heap.
  bool is_complete_ = true;      // No case was cut short.
};

/// One tree, in the opening. It often proves the optimum, which ends the search.
struct case_search {
  using tuned = case_parameters;
  static constexpr std::string_view name = "cases";
  static constexpr operator_kind kind = operator_kind::start;

  static double share(const situation& now) {
    const bool is_affordable = steps(now) > tuned::least_passes * now.pass;
    return now.progress == 0 && is_affordable ? opening_share : 0;
  }
  static double steps(const situation& now) { return tuned::work_share * now.total_work; }

  template <element Removes>
  static void apply(reach_attempt<Removes>& attempt, const situation& /*now*/, double steps) {
    attempt.is_optimal = case_tree<Removes>(attempt, steps).search();
  }
};

}  // namespace geodismantle::detail
