// The set for a target or a budget: its first answers, and the driver after what is exact.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/measure/largest_component/exact/exact.hpp"
#include "geodismantle/measure/largest_component/exact/reduce.hpp"
#include "geodismantle/measure/largest_component/first_orders.hpp"
#include "geodismantle/measure/largest_component/operators/operators.hpp"
#include "geodismantle/search/portfolio/ladder.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

struct first_set_parameters {
  /// Of a time limit, for growing the first clusters of edges.
  static constexpr double growing_time = 0.3;
  /// What that takes of the fast effort's work, which the search is charged.
  static constexpr double growing_work = 0.8;
  /// A search under a budget has to find its cap as well as its set, and gets this factor.
  static constexpr double budget_work = 1.6;
  /// Factors on the budget. Reinsertion makes the heads of an order cheaper, so the cap that the
  /// budget buys is lower than its curve says.
  static constexpr std::array heads{1.0, 1.15, 1.5};
};

/// A quick answer, from which the driver judges the network.
template <element Removes>
cluster_answer first_answer(const problem<Removes>& task, const context& run) {
  if constexpr (Removes == element::node) {
    return completed(task, {}, run.seed());
  } else {
    return measured(task,
                    grown_set(task, effort::fast,
                              run.fork(1).with_time_share(first_set_parameters::growing_time)));
  }
}

/// The cheapest set that the driver finds, with no reduction. `task` has no budget.
template <element Removes>
removal_order search_for_target(const problem<Removes>& task, const known_sets& known,
                                search_size size, const context& run) {
  component_judge judge(task);
  std::vector<cluster_answer> first;
  if (known.empty()) {
    if (Removes == element::edge) {
      size.prepaid = first_set_parameters::growing_work * work_for(effort::fast, task.graph());
    }
    first.push_back(first_answer(task, run));
  }
  for (const removal_order& set : known) first.push_back(completed(task, set, run.seed()));
  return driver(judge, cluster_operators(), size, run).search(std::move(first)).set;
}

/// `task` has no budget. Each component is a problem of its own, and has the work that it would
/// have alone, except that they share a few bonuses.
template <element Removes>
found_set cheapest_set(const problem<Removes>& task, const known_sets& known, search_size size,
                       const context& run) {
  constexpr double most_bonuses = 4;
  const auto solve_whole = [&](const problem<Removes>& goal, const known_sets& sets,
                               const context& own) -> found_set {
    const double steps = steps_for_exactness(task.graph(), goal.graph(), size.level, own);
    if (auto set = solve_exactly(goal, steps)) return {std::move(*set), true};
    return {search_for_target(goal, sets, size, own)};
  };
  std::optional<reduction> reduced = reduce(task);
  if (!reduced) return solve_whole(task, known, run);
  const std::vector<subnetwork>& parts = reduced->parts;
  double bonuses = 0;
  double edges_left = 0;
  for (const subnetwork& part : parts) {
    edges_left += part.graph.edge_count();
    bonuses += is_tree(part.graph) ? 0 : bonus_edges(size.level, part.graph.edge_count());
  }
  size.bonus_share =
      std::min(1.0, most_bonuses * preset_of(size.level).bonus_edges / (bonuses + 1));
  std::vector<known_sets> own_sets = split_among<Removes>(task, known, parts);
  std::vector<found_set> found(parts.size());
  std::vector<double> time_shares;
  for (const subnetwork& part : parts) {
    time_shares.push_back(std::min(1.0, part.graph.edge_count() / edges_left));
    edges_left -= part.graph.edge_count();
  }
  run.parallel_for(parts.size(), [&](std::size_t i) {
    const context own = run.fork(i).with_time_share(time_shares[i]);
    found[i] = solve_whole(restricted_to(task, parts[i]), own_sets[i], i == 0 ? own : own.quiet());
  });
  found_set all{std::move(reduced->settled), true};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (const element_id id : found[i].set) all.set.push_back(parts[i].ids<Removes>()[id]);
    all.optimal = all.optimal && found[i].optimal;
  }
  return all;
}

/// The set within the budget that leaves the smallest largest component, and the cheapest if it
/// reaches the target. The head of a quickly collapsing order is a first answer.
template <element Removes>
found_set smallest_affordable(const problem<Removes>& task, const known_sets& known,
                              search_size size, const context& run) {
  if (auto best = afford_exactly(task, size.level, run)) return {std::move(best->set), true};
  const problem<Removes> unlimited = task.without_budget();
  const removal_order steep = steep_order(task, run);
  known_sets sets = known;
  sets.push_back(without_needless(unlimited, steep, run.seed()));
  if (std::any_of(sets.begin(), sets.end(), [&](const removal_order& set) {
        return curve_by_mass(task, set).reached_target();
      })) {
    return cheapest_set(unlimited, sets, size, run);
  }
  component_judge judge(task, steep);
  size.share *= first_set_parameters::budget_work;
  std::vector first{head_of(task, steep)};
  for (const removal_order& set : known) {
    first.push_back(head_of(task, set));
    first.push_back(measured(task, set));
  }
  for (const double more : first_set_parameters::heads) {
    if (!uses("reinserted heads")) break;
    const cluster_answer head = head_of(with_cap(task, cap_of(task), more * task.budget()), steep);
    first.push_back(
        completed(with_cap(task, std::max(head.largest, cap_of(task))), head.set, run.seed()));
  }
  return {driver(judge, cluster_operators(), size, run).search(std::move(first)).set};
}

}  // namespace geodismantle::detail
