// The definitions for frontier.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/automatic/frontier.hpp"
#include "geodismantle/cost/affordable.hpp"
#include "geodismantle/measure/implied_searches.hpp"

namespace geodismantle::detail {

/// In rising order, each once.
template <class Measure>
std::vector<double> targets_of(const Measure& measure, const target_range& range) {
  std::vector<double> targets;
  targets.reserve(range.targets.size());
  for (const amount target : range.targets) targets.push_back(measure.figure_for(target));
  if constexpr (requires { measure.usual_targets(); }) {
    if (targets.empty()) targets = measure.usual_targets();
  }
  if (targets.empty()) {
    const double lowest = std::max(measure.target(), measure.lowest());
    targets.push_back(lowest);
    const auto add = [&](double share) {
      targets.push_back(std::max(lowest, measure.figure_for(percent(share))));
    };
    for (int tenths = 1; tenths < 10; ++tenths) add(10 * tenths);
    const double one_node = 100.0 / measure.task.graph().node_count();
    for (double unit = 1; measure.figure_for(percent(5 * unit)) > lowest && 5 * unit > one_node;
         unit /= 10) {
      for (const double step : {5, 2, 1}) add(step * unit);
    }
  }
  std::sort(targets.begin(), targets.end());
  targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
  return targets;
}

/// A set for each of the rising `targets`. Each search starts from the set before it and from the
/// head of one quick order, so among many it needs only a part of the usual work.
template <class Measure>
known_sets sets_along(const Measure& measure, const std::vector<double>& targets, effort level,
                      const context& run) {
  constexpr double all_work = 4;  // In searches for one target.
  constexpr double least_share = 0.25;
  const double share = std::clamp(all_work / static_cast<double>(targets.size()), least_share, 1.0);
  const auto quickly = [&](const Measure& goal) {
    return search_for<Measure>::quick_order(goal, run);
  };
  const removal_order steep =
      solver<Measure>::order(aimed_at(measure, targets.front()), quickly, objective::cost);
  search_log log;
  known_sets found;
  for (const double target : targets) {
    const context own = run.fork(found.size()).stage(found.size(), targets.size());
    const auto search = [&](const Measure& goal) {
      known_sets known{counted_head(goal, steep)};
      if (own.should_finish()) return known[0];
      if (!found.empty()) known.push_back(found.back());
      const search_size size{level, found.empty() ? 1 : share, 1, &log};
      const removal_order set = search_for<Measure>::find_set(goal, known, size, own).set;
      return search_for<Measure>::in_sequence(goal, set, effort::fast, run);
    };
    found.push_back(aimed_at(measure, target).arranged(search, objective::cost));
  }
  run.log(log.table());
  return found;
}

/// What `along` has cost when it first meets `target`; infinite if it never does.
inline double cost_down_to(double target, const curve& along) {
  for (std::size_t step = 0; step <= along.removed(); ++step) {
    if (within_budget(along.remaining(step), target)) return along.points[step].cost;
  }
  return infinite_cost;
}

/// The multiples of the lowest cost up to the budget of `task`, or of a step that makes fewer.
template <element Removes>
std::vector<double> budgets_of(const problem<Removes>& task) {
  constexpr double most_budgets = 50;
  const double most = std::min(task.budget(), task.total_cost());
  return budgets_up_to(has_whole_costs(task) ? std::floor(most + slack_of(most)) : most,
                       sample_of_costs(task).front(), most_budgets);
}

/// A plan for each budget, up to the first that meets the target. Each search is joined by the
/// answer before it, and the head of a later answer may be better still.
template <class Measure>
std::vector<plan<element_id>> plans_by_budget(const Measure& measure, effort level,
                                              const context& run) {
  const std::vector<double> budgets = budgets_of(measure.task);
  const auto within = [&](std::size_t i) {
    return aimed_at(measure, measure.target(), budgets[i]);
  };
  known_sets found;
  for (std::size_t i = 0; i < budgets.size(); ++i) {
    const auto search = [&](const Measure& goal) {
      return automatic_search<Measure>::for_set(
          goal, level, found.empty() ? known_sets{} : known_sets{found.back()},
          run.fork(i).stage(i, budgets.size()));
    };
    found.push_back(solver<Measure>::order(within(i), search, objective::cost));
    if (curve_of(within(i), found.back()).reached_target()) break;
  }
  std::vector<plan<element_id>> plans(found.size());
  for (std::size_t i = found.size(); i-- > 0;) {
    plans[i] = solver<Measure>::plan_of(within(i), found[i]);
    if (i + 1 == found.size()) continue;
    plan<element_id> head = solver<Measure>::plan_of(within(i), plans[i + 1].order());
    if (merit_of(head, objective::cost) < merit_of(plans[i], objective::cost)) {
      plans[i] = std::move(head);
    }
  }
  return plans;
}

template <class Measure>
std::vector<plan<element_id>> plans_along(const Measure& measure, const target_range& range,
                                          const context& run) {
  if (measure.task.budget() != infinite_cost) {
    if (!range.targets.empty()) throw input_error("a frontier takes targets or a budget, not both");
    return plans_by_budget(measure, range.effort, run);
  }
  const std::vector<double> targets = targets_of(measure, range);
  const auto form = form_for(measure);
  known_sets found = sets_along(moved_to(measure, form.task()), targets, range.effort, run);
  for (removal_order& order : found) order = form.in_links(std::move(order));
  std::vector<curve> curves;
  const Measure finest = aimed_at(measure, targets.front());
  for (const removal_order& order : found) curves.push_back(curve_of(finest, order));
  std::vector<plan<element_id>> plans;
  for (std::size_t i = targets.size(); i-- > 0;) {
    // The search for another target may have met this one more cheaply.
    std::size_t best = i;
    for (std::size_t other = 0; other < found.size(); ++other) {
      if (cost_down_to(targets[i], curves[other]) < cost_down_to(targets[i], curves[best])) {
        best = other;
      }
    }
    plans.push_back(solver<Measure>::plan_of(aimed_at(measure, targets[i]), found[best]));
  }
  return plans;
}

}  // namespace geodismantle::detail
