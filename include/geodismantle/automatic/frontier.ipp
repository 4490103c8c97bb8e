// The definitions for frontier.hpp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "geodismantle/automatic/frontier.hpp"
#include "geodismantle/measure/largest_component/search.hpp"
#include "geodismantle/measure/reach/search.hpp"

namespace geodismantle {

namespace detail {

template <element Removes, class Find>
plan<element_id> solve_with(const problem<Removes>& task, Find find) {
  return with_implied_measure(task, [&]<class Measure>(const Measure& measure) {
    const auto order = [&](const Measure& goal) { return find(goal.task); };
    return solver<Measure>::plan_of(measure,
                                    solver<Measure>::order(measure, order, objective::cost));
  });
}

/// In rising order, each once.
template <element Removes>
std::vector<double> targets_of(const problem<Removes>& task, const target_range& range) {
  std::vector<double> targets;
  targets.reserve(range.targets.size());
  for (const amount target : range.targets) targets.push_back(task.size_for(target));
  if (targets.empty()) {
    const bool counts = !task.has_sizes() && !task.has_sources();
    const double lowest = std::max({task.target_size(), task.lowest_size(), counts ? 1.0 : 0.0});
    targets.push_back(lowest);
    const auto add = [&](double share) {
      targets.push_back(std::max(lowest, task.size_for(percent(share))));
    };
    for (int tenths = 1; tenths < 10; ++tenths) add(10 * tenths);
    const double one_node = 100.0 / task.graph().node_count();
    for (double unit = 1; task.size_for(percent(5 * unit)) > lowest && 5 * unit > one_node;
         unit /= 10) {
      for (const double step : {5, 2, 1}) add(step * unit);
    }
  }
  std::sort(targets.begin(), targets.end());
  targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
  return targets;
}

/// Of the usual work, for each of this many targets.
inline double work_share(std::size_t targets) {
  constexpr double all_work = 4;  // In searches for one target.
  return std::clamp(all_work / static_cast<double>(targets), 0.25, 1.0);
}

/// A set for each of the rising `targets`. Each search starts from the set before it and from the
/// head of one quickly collapsing order, so among many it needs only a part of the usual work.
template <element Removes>
std::vector<cluster_answer> sets_along(const problem<Removes>& task,
                                       const std::vector<double>& targets, effort level,
                                       const context& run) {
  const problem<Removes> finest = task.with_target_size(targets.front());
  const removal_order steep = solve_with<Removes>(finest, [&](const problem<Removes>& goal) {
                                return quick_collapse(goal, run.with_time_share(0.2));
                              }).order();
  search_log log;
  std::vector<cluster_answer> found;
  for (const double target : targets) {
    const problem<Removes> posed = task.with_target_size(target);
    const problem<Removes> goal =
        with_cap(posed, std::max(cap_of(posed), in_masses(posed).lowest_cap));
    const context own = run.fork(cap_of(goal)).stage(found.size(), targets.size());
    known_sets known{largest_first(goal, steep)};
    if (own.should_finish()) {
      found.push_back(head_of(goal, known[0]));
      continue;
    }
    if (!found.empty()) known.push_back(found.back().set);
    const search_size size{level, found.empty() ? 1 : work_share(targets.size()), 1, &log};
    const auto search = [&](const component_measure<Removes>& capped) {
      return cheapest_set(capped.task, known, size, own).set;
    };
    found.push_back(measured(goal, component_measure(goal).arranged(search, objective::cost)));
  }
  run.log(log.table());
  return found;
}

/// The same for the reach of sources.
template <element Removes>
std::vector<cluster_answer> fences_along(const problem<Removes>& task,
                                         const std::vector<double>& targets, effort level,
                                         const context& run) {
  reach_measure(task.with_target_size(targets.front())).check_goal();
  search_log log;
  std::vector<cluster_answer> found;
  for (const double target : targets) {
    const problem<Removes> goal = task.with_target_size(target);
    const known_sets known(found.empty() ? 0 : 1,
                           found.empty() ? removal_order() : found.back().set);
    const search_size size{level, work_share(targets.size()), 1, &log};
    const context own = run.fork(found.size()).stage(found.size(), targets.size());
    const bool is_met = score(goal, {}).reached_target();
    found.push_back(
        measured(goal, is_met ? removal_order()
                              : pockets_first(goal, search_for<reach_measure<Removes>>::find_set(
                                                        reach_measure(goal), known, size, own)
                                                        .set)));
  }
  run.log(log.table());
  return found;
}

}  // namespace detail

template <element Removes>
std::vector<plan<element_id>> solve_frontier(const problem<Removes>& task,
                                             const target_range& range, const context& run) {
  if (task.budget() != infinite_cost) throw input_error("a frontier takes no budget");
  const std::vector<double> targets = detail::targets_of(task, range);
  const std::vector<detail::cluster_answer> found =
      (task.has_sources() ? detail::fences_along<Removes>
                          : detail::sets_along<Removes>)(task, targets, range.effort, run);
  std::vector<double> left;  // By the true sizes, since each target has masses of its own.
  left.reserve(found.size());
  for (const detail::cluster_answer& each : found) {
    left.push_back(detail::with_implied_measure(
        task.with_target_size(targets.front()),
        [&](const auto& measure) { return detail::curve_of(measure, each.set).remaining(); }));
  }
  std::vector<plan<element_id>> plans;
  for (std::size_t i = targets.size(); i-- > 0;) {
    std::size_t best = i;
    for (std::size_t other = found.size(); other-- > 0;) {
      if (detail::within_budget(left[other], targets[i]) && found[other].cost <= found[best].cost) {
        best = other;
      }
    }
    const problem<Removes> goal = task.with_target_size(targets[i]);
    plans.push_back(detail::solve_with<Removes>(goal, [&](const problem<Removes>& capped) {
      return task.has_sources() ? found[best].set : detail::arrange(capped, found[best].set, run);
    }));
  }
  // Rounded masses may drop a removal for one target and not for a larger one.
  for (std::size_t i = plans.size(); task.has_sizes() && i-- > 1;) {
    if (plans[i].cost() >= plans[i - 1].cost()) continue;
    plans[i - 1] = detail::solve_with<Removes>(task.with_target_size(plans[i - 1].target_size()),
                                               [&](const auto&) { return plans[i].order(); });
  }
  return plans;
}

}  // namespace geodismantle
