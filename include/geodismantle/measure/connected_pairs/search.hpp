// What the connected pairs give the automatic method.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/measure/basic_search.hpp"
#include "geodismantle/measure/connected_pairs/giants.hpp"
#include "geodismantle/measure/connected_pairs/judge.hpp"
#include "geodismantle/measure/connected_pairs/tiny.hpp"
#include "geodismantle/measure/largest_component/sets.hpp"

namespace geodismantle::detail {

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

template <element Removes>
struct search_for<pairs_measure<Removes>> : basic_search<pairs_measure<Removes>> {
  using measure = pairs_measure<Removes>;

  static found_set find_set(const measure& asked, const known_sets& known, search_size size,
                            const context& run) {
    if (asked.task.graph().node_count() <= most_exact_nodes) return {best_of_all(asked), true};
    return fewest_pairs(asked.task, known, size, run);
  }

  static removal_order in_sequence(const measure& asked, const removal_order& set, effort level,
                                   const context& run) {
    return sequence_of(asked.task.without_budget(), set, level, run);
  }

  /// No rule says that a giant must be parted from all others, so a quick answer gets to refute it.
  static std::optional<removal_order> shortcut(auto& ladder, const context& run) {
    constexpr double quick_time = 0.2;  // Of a time limit.
    if (std::optional<removal_order> order = free_first(ladder, run)) return order;
    const problem<Removes>& task = ladder.measure.task;
    const std::vector<size_gap> gaps = gaps_below_giants(task);
    if (gaps.empty() || task.graph().node_count() <= most_exact_nodes) return std::nullopt;
    const context briefly = run.fork(3).with_time_share(quick_time).quiet();
    removal_order quick = arrange(task, ladder.search(effort::fast, 1, briefly).set, run);
    if (std::optional<settlement> giants = giants_parted(task, quick, gaps.back().giant)) {
      removal_order parted = after_giants(ladder, std::move(*giants), run);
      if (ladder.merit(parted) <= ladder.merit(quick)) return parted;
    }
    return ladder.better_of(std::move(quick), ladder.climb(run));
  }
};

}  // namespace geodismantle::detail
