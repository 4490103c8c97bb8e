// What the reach gives the automatic method.
#pragma once

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/measure/basic_search.hpp"
#include "geodismantle/measure/reach/case_search.hpp"
#include "geodismantle/measure/reach/operators.hpp"
#include "geodismantle/measure/reach/pockets_first.hpp"
#include "geodismantle/measure/reach/stand_ins.hpp"
#include "geodismantle/measure/reach/tiny.hpp"
#include "geodismantle/measure/reach/worst_failure.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

struct reach_parameters {
  /// The factor on the effort's work is this over the edges, since small networks have quick steps.
  static constexpr double usual_edges = 1e5;
  static constexpr interval work{0.8, 1.8};
  /// A factor on that with limits. Their cuts are not nested, so each price takes a flow on all.
  static constexpr double limited_work = 2.5;
  /// Of that work, for taking the worst failures one at a time.
  static constexpr double greedy_share = 0.1;
};

template <element Removes>
found_set search_for_reach(const problem<Removes>& task, const known_sets& known, search_size size,
                           const context& run);

/// The search for the plain reach. Its flows are far cheaper, so on a large network it finds
/// pockets that those with limits have no time for.
struct unlimited_start {
  static constexpr std::string_view name = "start: no limits";
  static constexpr operator_kind kind = operator_kind::start;
  /// With more work than this many passes, the other operators find those pockets too.
  static constexpr double most_passes = 2.5e4;

  static double share(const situation& now) {
    return now.progress == 0 && now.has_limits && now.total_work < most_passes * now.pass
               ? opening_share
               : 0;
  }
  static double steps(const situation& now) {
    return now.total_work / reach_parameters::limited_work;
  }

  template <element Removes>
  static void apply(reach_attempt<Removes>& attempt, const situation& /*now*/, double steps) {
    const problem<Removes>& task = attempt.task;
    const problem<Removes> whole = plain_reach(task, demands_of(task), 0);
    const double loss = attempt.judge.intact().reach - task.target_size();
    const double target = std::max(whole.lowest_size(), reach_tally(whole, {}).reach() - loss);
    const double share = steps / (chain_count * work_for(effort::normal, task.graph()));
    const found_set found =
        search_for_reach(with_stand_ins(whole.with_target_size(target, task.budget())), {},
                         {effort::normal, share}, attempt.run);
    attempt.current = attempt.judge.answer_of(found.set);
    attempt.record(attempt.current);
    attempt.spent += steps / 2;  // It mostly ends early.
  }
};

using reach_operators =
    operator_list<unlimited_start, case_search, priced_start, reserve_search, pocket_search>;

/// The first answers are a fence around all sources, and the worst single failures.
template <element Removes>
found_set search_for_reach(const problem<Removes>& task, const known_sets& known, search_size size,
                           const context& run) {
  using tuned = reach_parameters;
  reach_judge judge(task);
  size.share *= tuned::work.clamp(tuned::usual_edges / task.graph().edge_count());
  if (task.has_limits()) size.share *= tuned::limited_work;
  size.bonus_share = plateau_bonus(task.graph().edge_count());
  std::vector<reach_answer> first;
  const double greedy_work =
      tuned::greedy_share * work_for(std::min(size.level, effort::normal), task.graph());
  first.push_back(judge.answer_of(removable_elements(task)));
  first.push_back(judge.answer_of(uses("worst failures") ? worst_failures(task, greedy_work, run)
                                                         : removal_order{}));
  for (const removal_order& set : known) {
    first.push_back(judge.answer_of(set));
    first.push_back(judge.answer_of(counted_head(reach_measure(task), set)));
  }
  reach_answer best = driver(judge, reach_operators(), size, run).search(std::move(first));
  return {std::move(best.set), judge.knows_optimum()};
}

template <element Removes>
struct search_for<reach_measure<Removes>> : basic_search<reach_measure<Removes>> {
  using measure = reach_measure<Removes>;

  static found_set find_set(const measure& asked, const known_sets& known, search_size size,
                            const context& run) {
    const problem<Removes>& task = asked.task;
    if (!task.has_limits() && is_tiny(task.graph())) return {best_of_all(asked), true};
    if (task.has_limits() && task.element_count() <= most_exact_nodes) {
      return {every_failure(asked).best(), true};
    }
    return search_for_reach(with_stand_ins(task), known, size, run);
  }

  static removal_order in_sequence(const measure& asked, const removal_order& set, effort /*level*/,
                                   const context& /*run*/) {
    return asked.task.has_limits() ? areas_first(asked.task, set) : pockets_first(asked.task, set);
  }
};

}  // namespace geodismantle::detail
