// Each question as the driver takes it, after what can be solved exactly.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/automatic/fastest_collapse.hpp"
#include "geodismantle/measure/connected_pairs/judge.hpp"
#include "geodismantle/measure/largest_component/exact/forest.hpp"
#include "geodismantle/measure/largest_component/exact/reduce.hpp"
#include "geodismantle/measure/largest_component/operators/operators.hpp"
#include "geodismantle/measure/reach/operators.hpp"
#include "geodismantle/measure/reach/stand_ins.hpp"
#include "geodismantle/measure/reach/worst_failure.hpp"
#include "geodismantle/search/exact/tiny.hpp"
#include "geodismantle/search/portfolio/driver.hpp"
#include "geodismantle/strategy/partition.hpp"

namespace geodismantle::detail {

/// Earlier answers, or the user's. They need not reach the target or keep to the budget.
using known_sets = std::vector<removal_order>;

struct found_set {
  removal_order set;
  bool optimal = false;
};

/// The cheapest set for a tiny network or a forest, unless that would take too long. `most_steps`
/// is what a search would take.
template <element Removes>
std::optional<removal_order> solve_exactly(const problem<Removes>& task, double most_steps) {
  const csr_graph& graph = task.graph();
  const double nodes = graph.node_count();
  const bool is_tiny = nodes <= most_exact_nodes &&
                       std::pow(Removes == element::node ? 2.4 : 3, nodes) <= most_steps;
  // The forest solver is quicker, but it rounds sizes.
  if (!(is_tiny && task.has_sizes()) && graph.edge_count() < nodes &&
      graph.edge_count() + connected_components(graph).size.size() == graph.node_count()) {
    if (auto set = forest_solver(task).cheapest()) return set;
  }
  if (!is_tiny) return std::nullopt;
  return exact_solver(task).cheapest(task.target_size());
}

/// What may go into the exact answer for `part`. A tiny network always gets it, except at fast
/// effort, but thousands of tiny components must keep to their work and to the clock.
inline double steps_for_exactness(const csr_graph& whole, const csr_graph& part, effort level,
                                  const context& run) {
  if (whole.node_count() <= most_exact_nodes && level > effort::fast) return infinite_cost;
  return 10 * work_for(run.should_finish() ? effort::fast : level, part);
}

/// A quick answer, from which the driver judges the network.
template <element Removes>
cluster_answer first_answer(const problem<Removes>& task, const context& run) {
  if constexpr (Removes == element::node) {
    return completed(task, {}, run.seed());
  } else {
    return measured(task, partition{effort::fast}.order(task, run.fork(1).with_time_share(0.3)));
  }
}

/// The cheapest set that the driver finds, with no reduction. `task` has no budget.
template <element Removes>
removal_order search_for_target(const problem<Removes>& task, const known_sets& known,
                                search_size size, const context& run) {
  component_judge judge(task);
  std::vector<cluster_answer> first;
  if (known.empty()) {
    if (Removes == element::edge) size.prepaid = 0.8 * work_for(effort::fast, task.graph());
    first.push_back(first_answer(task, run));
  }
  for (const removal_order& set : known) first.push_back(completed(task, set, run.seed()));
  return driver(judge, cluster_operators<>(), size, run).search(std::move(first)).set;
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

/// The optimum never rises with the target, so bisection finds the lowest that the budget pays for.
template <element Removes>
std::optional<cluster_answer> afford_exactly(const problem<Removes>& task, effort level,
                                             const context& run) {
  const double most_steps = steps_for_exactness(task.graph(), task.graph(), level, run);
  cluster_answer best = measured(task, {});
  double left = score(task, {}).remaining();
  double too_low = -1;
  // Sizes have no least step, so every other try is just below the best so far.
  for (std::size_t tries = 0; !within_budget(left, task.target_size()); ++tries) {
    const double below = task.size_for(std::max(task.target_size(), left - 2 * slack_of(left)));
    if (below <= too_low) break;
    const double middle = task.size_for(std::max(task.target_size(), (too_low + left) / 2));
    const double target = tries == 0                           ? task.target_size()
                          : tries % 2 == 1 && middle > too_low ? middle
                                                               : below;
    std::optional<removal_order> set = solve_exactly(task.with_target_size(target), most_steps);
    if (!set) return std::nullopt;
    cluster_answer found = measured(task, std::move(*set));
    if (!within_budget(found.cost, task.budget())) {
      too_low = target;
      continue;
    }
    left = std::min(target, static_cast<double>(size_tally(task, found.set).largest().size));
    best = std::move(found);
  }
  return best;
}

/// The set within the budget that leaves the smallest largest component, and the cheapest if it
/// reaches the target. The head of a quickly collapsing order is a first answer.
template <element Removes>
found_set smallest_affordable(const problem<Removes>& task, const known_sets& known,
                              search_size size, const context& run) {
  if (auto best = afford_exactly(task, size.level, run)) return {std::move(best->set), true};
  const problem<Removes> unlimited = task.without_budget();
  // Cuts do nothing for small clusters that degree does not do sooner.
  const std::uint32_t usual =
      cap_within(task, mean_mass(task) * std::sqrt(task.graph().node_count()));
  removal_order steep = quick_collapse(with_cap(task, std::max(cap_of(task), usual)),
                                       run.fork(1).with_time_share(0.2));
  steep = hub_set(unlimited, run.seed(), std::move(steep));
  known_sets sets = known;
  sets.push_back(without_needless(unlimited, steep, run.seed()));
  if (std::any_of(sets.begin(), sets.end(), [&](const removal_order& set) {
        return curve_by_mass(task, set).reached_target();
      })) {
    return cheapest_set(unlimited, sets, size, run);
  }
  component_judge judge(task, steep);
  size.share *= budget_work;
  std::vector first{head_of(task, steep)};
  for (const removal_order& set : known) {
    first.push_back(head_of(task, set));
    first.push_back(measured(task, set));
  }
  // Reinsertion makes the heads cheaper, so the cap that the budget buys is lower than the curve
  // says.
  for (const double more : {1.0, 1.15, 1.5}) {
    const cluster_answer head = head_of(with_cap(task, cap_of(task), more * task.budget()), steep);
    first.push_back(
        completed(with_cap(task, std::max(head.largest, cap_of(task))), head.set, run.seed()));
  }
  return {driver(judge, cluster_operators<>(), size, run).search(std::move(first)).set};
}

/// Flows move the cuts under a cap, which says little of what the budget buys in pairs.
struct cut_moving_within_budget : cut_moving {
  static void apply(auto& attempt, const cluster_situation& now, double steps) {
    cut_moving::apply(attempt, now, steps);
    attempt.judge.meet_budget(attempt, steps);
  }
};

/// A set within the budget, and a cheap one if it leaves no pair. The target plays no part.
template <element Removes>
found_set fewest_pairs(const problem<Removes>& task, const known_sets& known, search_size size,
                       const context& run) {
  const problem<Removes> parting = with_cap(task, 1, task.budget());
  std::vector first{within_means(
      parting, known.empty() ? hub_set(with_cap(task, 1), run.seed()) : known.back(), run.seed())};
  for (const removal_order& set : known) first.push_back(within_means(parting, set, run.seed()));
  pairs_judge judge(parting, first[0]);
  size.share *= pairs_work;
  size.bonus_share = plateau_bonus(task.graph().edge_count());
  pairs_answer best = driver(judge, cluster_operators<cut_moving_within_budget>(), size, run)
                          .search(std::move(first));
  if (best.pairs > 0 || task.has_sizes()) return {std::move(best.set), best.pairs == 0};
  return cheapest_set(with_cap(task, 1), {best.set}, {size.level, 1, 1, size.log}, run);
}

/// The first answers are a fence around all sources, and the worst single failures.
template <element Removes>
removal_order search_for_reach(const problem<Removes>& task, const known_sets& known,
                               search_size size, const context& run) {
  reach_judge judge(task);
  size.share *= reach_work(task.graph().edge_count());
  size.bonus_share = plateau_bonus(task.graph().edge_count());
  std::vector<reach_answer> first;
  const double greedy_work = 0.1 * work_for(std::min(size.level, effort::normal), task.graph());
  first.push_back(judge.answer_of(removable_elements(task)));
  first.push_back(judge.answer_of(worst_failures(task, greedy_work, run)));
  for (removal_order set : known) {
    first.push_back(judge.answer_of(set));
    set.resize(score(task, set).removed());
    first.push_back(judge.answer_of(std::move(set)));
  }
  return driver(judge, reach_operators(), size, run).search(std::move(first)).set;
}

/// The set within the budget that leaves the sources the lowest reach, and the cheapest if it
/// reaches the target, which protection allows.
template <element Removes>
found_set lowest_reach(const problem<Removes>& task, const known_sets& known, search_size size,
                       const context& run) {
  if (task.graph().node_count() <= most_exact_nodes) {
    return {exact_solver(task).lowest_reach(), true};
  }
  return {search_for_reach(with_stand_ins(task), known, size, run)};
}

}  // namespace geodismantle::detail
