// The operators for the spread.
#pragma once

#include <algorithm>
#include <cmath>
#include <string_view>
#include <utility>

#include "geodismantle/measure/connected_pairs/search.hpp"
#include "geodismantle/measure/reach/search.hpp"
#include "geodismantle/measure/spread/cooling.hpp"

namespace geodismantle::detail {

/// Each interval runs from a weak disease to a strong one. For a weak one the best sets are alike,
/// and only many samples tell them apart. For a strong one they are unlike, and need many tries.
struct spread_parameters {
  /// The factor on the effort's work, from the first number of edges to the second. A simulation
  /// jumps all over the network, so its steps slow down more than those of an annealing.
  static constexpr interval work{2, 0.4};
  static constexpr interval edges{7e4, 1e6};
  /// Of that work, for judging one answer. Fewer steps than the next cannot tell a gain of 1%.
  static constexpr double judging = 0.015;
  static constexpr double least_judging = 4e6;
  /// The cavity method has no noise, so it only needs enough memory not to swing.
  static constexpr soft_schedule cavity{.hot = 0.3, .memory = 0.1, .lead = 2};
  /// The first cooling on samples must be able to leave the first answer.
  static constexpr double first_share = 0.15;
  static constexpr soft_schedule first{.hot = 0.6, .memory = 0.1, .lead = 1};
  /// Those that go on from a good set.
  static constexpr interval later_share{0.85, 0.12};
  static constexpr interval hot{0.15, 0.3};
  static constexpr interval memory{0.2, 0.05};
  static constexpr double lead = 10;
  /// The share of that set which is put back first, so that its substitutes show what they save.
  static constexpr interval put_back{0, 0.2};
  /// Of the work, for the cuts of a strong disease. On a small network that is one whole search
  /// for the pairs or the reach.
  static constexpr double cutting = 0.5;
  /// Of the work, for the cooling after them.
  static constexpr double after_cuts = 0.12;

  static double work_factor(const csr_graph& graph) {
    return work.low * std::pow(work.high / work.low, edges.ramp(graph.edge_count()));
  }
  /// The work of that cooling, in sweeps. A large network needs no more than a small one.
  static double cavity_sweeps(effort level) { return for_effort(level, 20.0, 80.0, 200.0); }
  static soft_schedule later(double strong) { return {hot.at(strong), memory.at(strong), lead}; }
};

/// The best set within `budget` if every link passed: for the reach of the sources, or else for the
/// connected pairs.
template <element Removes>
removal_order cuts_within(const problem<Removes>& posed, double budget, const known_sets& known,
                          search_size size, const context& run) {
  if (posed.has_sources()) {
    const reach_measure reach(posed.with_target_size(posed.lowest_size(), budget));
    return search_for<reach_measure<Removes>>::find_set(reach, known, size, run).set;
  }
  const simple_form form(posed.with_target_size(posed.has_sizes() ? 0 : 1, budget));
  known_sets on_pairs;
  for (const removal_order& set : known) on_pairs.push_back(form.in_pairs(set));
  return form.in_links(fewest_pairs(form.task(), on_pairs, size, run));
}

struct soft_search {
  using tuned = spread_parameters;
  static constexpr std::string_view name = "cool softly";
  static constexpr operator_kind kind = operator_kind::team;

  static double share(const spread_situation& /*now*/) { return 1; }
  static double steps(const spread_situation& now) {
    return now.total_work *
           (now.progress == 0 ? tuned::first_share : tuned::later_share.at(now.strong));
  }

  template <element Removes>
  static void apply(spread_attempt<Removes>& attempt, const spread_situation& now, double steps) {
    removal_order start = attempt.best.set;
    if (now.progress == 0) return cool_softly(attempt, start, tuned::first, steps);
    std::erase_if(start,
                  [&](element_id) { return attempt.happens(tuned::put_back.at(now.strong)); });
    cool_softly(attempt, start, tuned::later(now.strong), steps);
  }
};

/// Where nearly every link passes, a cut saves nothing until it is whole, so no saving leads to it.
struct certain_cuts {
  using tuned = spread_parameters;
  static constexpr std::string_view name = "cut as if certain";
  static constexpr operator_kind kind = operator_kind::team;

  static double share(const spread_situation& now) { return now.progress > 0 ? now.strong : 0; }
  static double steps(const spread_situation& now) {
    return now.total_work * (now.strong * tuned::cutting + tuned::after_cuts);
  }

  template <element Removes>
  static void apply(spread_attempt<Removes>& attempt, const spread_situation& now, double steps) {
    const spread_judge<Removes>& judge = attempt.judge;
    const double cooling =
        steps * tuned::after_cuts / (now.strong * tuned::cutting + tuned::after_cuts);
    const double one_search = tuned::cutting * tuned::work.low * chain_count *
                              work_for(effort::normal, attempt.task.graph());
    const removal_order cuts = cuts_within(
        attempt.task, judge.budget_after(attempt.best), {attempt.best.set, judge.cuts.set},
        {effort::normal, (steps - cooling) / one_search},
        attempt.fork().with_time_share(1 - cooling / steps).quiet());
    attempt.spent += steps - cooling;
    attempt.record(judge.answer_of(cuts));
    cool_softly(attempt, cuts, tuned::later(1), cooling);
  }
};

using spread_operators = operator_list<soft_search, certain_cuts>;

}  // namespace geodismantle::detail
