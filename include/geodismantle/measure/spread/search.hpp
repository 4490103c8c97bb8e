// What the spread gives the automatic method.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/measure/spread/cavity_savings.hpp"
#include "geodismantle/measure/spread/operators.hpp"
#include "geodismantle/measure/spread/tiny.hpp"

namespace geodismantle::detail {

/// All that may be removed, by falling degree for its cost, as `high_degree` takes them.
template <element Removes>
removal_order by_falling_degree(const problem<Removes>& posed) {
  const simple_form form(posed);
  const residual_graph<Removes> whole(form.task().graph());
  std::vector<double> scores(form.task().element_count());
  for (element_id id = 0; id < scores.size(); ++id) {
    scores[id] = degree_score(form.task(), whole, id);
  }
  removal_order order = removable_elements(form.task());
  sort_ids(order, [&](element_id id) { return -scores[id]; });
  return form.in_links(std::move(order));
}

/// A cooling from `best` on the savings of the cavity method.
template <element Removes>
spread_answer cavity_answer(const spread_judge<Removes>& judge, const spread_answer& best,
                            search_size size, const context& run) {
  const double sweeps = size.share * spread_parameters::cavity_sweeps(size.level);
  const double steps = sweeps * cavity_savings<Removes>::sweep_work(judge.task.graph());
  return cool_with(cavity_savings(judge.task, judge.measure.contacts()), judge, best.set,
                   judge.budget_after(best), spread_parameters::cavity, steps, run)
      .first;
}

/// The best of the hubs, of `known`, of the cavity method, and of the cuts of a quick search, which
/// `judge` then holds.
template <element Removes>
spread_answer first_answer(spread_judge<Removes>& judge, const known_sets& known, search_size size,
                           const context& run) {
  constexpr double time_share = 0.2;  // Of a time limit, for each of the last two.
  const problem<Removes>& task = judge.task;
  spread_answer best = judge.answer_of(affordable_of(task, by_falling_degree(task), task.budget()));
  const auto consider = [&](spread_answer found) {
    if (judge.rank_of(found) < judge.rank_of(best)) best = std::move(found);
  };
  for (const removal_order& set : known) consider(judge.answer_of(set));
  if (!task.has_sources() && task.total_size() > 0 && !run.should_finish() &&
      uses("cavity start")) {
    consider(cavity_answer(judge, best, size, run.with_time_share(time_share).quiet()));
  }
  judge.cuts = judge.answer_of(cuts_within(task, judge.budget_after(best), {}, {effort::fast},
                                           run.with_time_share(time_share).quiet()));
  consider(judge.cuts);
  return best;
}

template <element Removes>
struct search_for<spread_measure<Removes>> : basic_search<spread_measure<Removes>> {
  using measure = spread_measure<Removes>;
  using tuned = spread_parameters;

  static found_set find_set(const measure& asked, const known_sets& known, search_size size,
                            const context& run) {
    const problem<Removes>& task = asked.task;
    // So that even a tiny network gets some hundredths of a second.
    const double least_work = for_effort(size.level, 4e7, 1e8, 1e9);
    const double usual_work = chain_count * work_for(size.level, task.graph());
    const double work =
        size.share * std::max(least_work, tuned::work_factor(task.graph()) * usual_work);
    const double judging = std::max(tuned::judging * work, size.share * tuned::least_judging);
    spread_judge judge(asked.simulated({0, judging, judging}, run.fork(1)));
    spread_answer first = first_answer(judge, known, size, run.fork(2));
    if (std::optional<spread_answer> best = best_of_all(judge, first, least_work, run.fork(3))) {
      // Along one-way links, even a certain outbreak is sampled over its first cases.
      const contact_network& contacts = asked.contacts();
      return {std::move(best->set),
              contacts.uncertain().empty() && contacts.kind() != outbreak_kind::from_any_node};
    }
    size.share = work / usual_work;
    return {driver(judge, spread_operators(), size, run).search({std::move(first)}).set};
  }

  static removal_order in_sequence(const measure& asked, const removal_order& set, effort level,
                                   const context& run) {
    constexpr double share = 0.08;  // Of one chain's work.
    const csr_graph& graph = asked.task.graph();
    const double work =
        share * tuned::work_factor(graph) * work_for(std::min(level, effort::normal), graph);
    return most_saved_first(asked.task, asked.contacts(), set, std::max(work, 1e6), run.fork(4));
  }
};

}  // namespace geodismantle::detail
