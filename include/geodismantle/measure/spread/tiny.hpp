// Where the budget pays for only a few sets, all of them race.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/measure/spread/judge.hpp"

namespace geodismantle::detail {

/// The cases that each of `sets` leaves in the same worlds, for about `work` steps in all. A sum
/// over all worlds may take some times as many, since it cannot lose the best set by chance.
template <element Removes>
std::vector<double> cases_after_each(const spread_measure<Removes>& measure,
                                     const std::vector<removal_order>& sets, double work,
                                     const context& run) {
  constexpr double worth_of_a_sum = 8;
  const double each = work / static_cast<double>(sets.size());
  const auto samples = static_cast<std::size_t>(1 + each / (4 * pass_work(measure.task)));
  std::vector<double> cases(sets.size());
  run.parallel_for(sets.size(), [&](std::size_t i) {
    const lifespans lives(measure.task, measure.contacts(), sets[i], false);
    if (const auto exact = sum_over_worlds(lives, worth_of_a_sum * each, run)) {
      cases[i] = exact->cases.back();
      return;
    }
    outbreak_replay replay(lives, run.seed());
    for (std::size_t done = 0; done < samples; ++done) replay.add_sample();
    cases[i] = replay.cases.back() / static_cast<double>(samples);
  });
  return cases;
}

/// The set of the fewest cases among `all` that `budget` pays for. Each heat halves the field, and
/// the judge decides among the last few.
template <element Removes>
spread_answer race(const spread_judge<Removes>& judge, const std::vector<priced_set>& all,
                   double budget, double work, const context& run) {
  constexpr std::size_t finalists = 6;
  std::vector<removal_order> field;
  for (const priced_set& each : all) {
    if (within_budget(each.cost, budget) && each.fills(budget)) field.push_back(each.set);
  }
  const double heats = std::max(1.0, std::log2(static_cast<double>(field.size()) / finalists));
  for (std::size_t heat = 0; field.size() > finalists; ++heat) {
    const std::vector<double> cases = cases_after_each(
        judge.measure, field, run.should_finish() ? 0 : work / heats, run.fork(heat));
    removal_order places(field.size());
    std::iota(places.begin(), places.end(), 0U);
    sort_ids(places, [&](std::uint32_t i) { return cases[i]; });
    places.resize(std::max(finalists, places.size() / 2));
    std::vector<removal_order> faster;
    for (const std::uint32_t i : places) faster.push_back(std::move(field[i]));
    field = std::move(faster);
  }
  spread_answer best;
  for (removal_order& set : field) {
    spread_answer found = judge.answer_of(std::move(set));
    if (judge.rank_of(found) < judge.rank_of(best)) best = std::move(found);
  }
  return best;
}

/// The best of all sets that cost no more than `best` needs to; nothing if those are too many for
/// `work`. Once the target is met, it bisects on their costs.
template <element Removes>
std::optional<spread_answer> best_of_all(const spread_judge<Removes>& judge, spread_answer best,
                                         double work, const context& run) {
  constexpr double least_work = 100;  // Passes for each set: a few worlds in each heat.
  const double budget = judge.budget_after(best);
  const auto most = static_cast<std::size_t>(1 + work / (least_work * judge.pass));
  const auto all = sets_within(judge.task, budget, most);
  if (!all) return std::nullopt;
  std::vector<double> costs;
  for (const priced_set& each : *all) costs.push_back(each.cost);
  std::sort(costs.begin(), costs.end());
  for (double tried = costs.back(); !costs.empty();) {
    spread_answer found = race(judge, *all, tried, work, run);
    const bool meets_target = judge.rank_of(found).first == 0;
    const double met_at = found.cost;
    std::erase_if(costs, [&](double cost) {
      return meets_target ? cost >= tried || within_budget(met_at, cost) : cost <= tried;
    });
    if (judge.rank_of(found) < judge.rank_of(best)) best = std::move(found);
    if (!costs.empty()) tried = costs[costs.size() / 2];
  }
  return best;
}

}  // namespace geodismantle::detail
