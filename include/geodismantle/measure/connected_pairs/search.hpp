// What the connected pairs give the automatic method.
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/measure/basic_search.hpp"
#include "geodismantle/measure/connected_pairs/giants.hpp"
#include "geodismantle/measure/connected_pairs/judge.hpp"
#include "geodismantle/measure/connected_pairs/tiny.hpp"
#include "geodismantle/measure/largest_component/sets.hpp"

namespace geodismantle::detail {

/// A set within the budget. The target plays no part.
template <element Removes>
removal_order fewest_pairs(const problem<Removes>& task, const known_sets& known, search_size size,
                           const context& run) {
  if (buys_nothing(task)) return {};
  const problem<Removes> parting = with_cap(task, 1, task.budget());
  std::vector first{within_means(
      parting, known.empty() ? hub_set(with_cap(task, 1), run.seed()) : known.back(), run.seed())};
  for (const removal_order& set : known) first.push_back(within_means(parting, set, run.seed()));
  pairs_judge judge(parting, first[0]);
  size.share *= pairs_parameters::work;
  size.bonus_share = plateau_bonus(task.graph().edge_count());
  return driver(judge, cluster_operators(), size, run).search(std::move(first)).set;
}

/// What the target of `measure` needs of `set`, in a greedy sequence. Empty if `set` misses it.
template <element Removes>
std::optional<removal_order> needed_of(const pairs_measure<Removes>& measure,
                                       const removal_order& set, const context& run) {
  if (!within_budget(size_tally(measure.task, set).weighted_pairs(), measure.target())) {
    return std::nullopt;
  }
  return counted_head(measure, arrange(measure.task, set, run));
}

struct pairs_descent_parameters {
  /// Of the cost. A quick order is about that much too dear.
  static constexpr double first_step = 0.2;
  /// Below the spread between seeds.
  static constexpr double finest_step = 0.002;
  /// Enough to halve the one into the other twice.
  static constexpr std::size_t most_searches = 14;
  /// Each goes on from the last, and needs less work.
  static constexpr double search_share = 0.25;
};

/// A set for the target that costs no more than `best`, which reaches it. The annealing needs a
/// budget to hold on to, so this asks for the fewest pairs at budgets ever closer below the best
/// cost. A failure rules nothing out, since the search is noisy. `measure` has no budget.
template <element Removes>
removal_order cheaper_for_pairs(const pairs_measure<Removes>& measure, removal_order best,
                                search_size size, const context& run) {
  using tuned = pairs_descent_parameters;
  const bool is_whole = has_whole_costs(measure.task);
  size.share *= tuned::search_share;
  removal_order last = best;
  double step = tuned::first_step;
  for (std::size_t i = 0; i < tuned::most_searches && !best.empty() && !run.should_finish(); ++i) {
    const double below = (1 - step) * curve_of(measure, best).cost();
    const auto limited = aimed_at(measure, 0, is_whole ? std::floor(below) : below);
    last =
        fewest_pairs(limited.task, {best, last}, size, run.fork(i).stage(i, tuned::most_searches));
    if (std::optional<removal_order> cheaper = needed_of(measure, last, run)) {
      best = std::move(*cheaper);
    } else if (step /= 2; step < tuned::finest_step) {
      break;
    }
  }
  return best;
}

/// The cheapest set for the target or, if the budget does not pay for one, that of fewest pairs.
template <element Removes>
found_set search_for_pairs(const pairs_measure<Removes>& measure, known_sets known,
                           search_size size, const context& run) {
  const problem<Removes>& task = measure.task;
  const auto unlimited = moved_to(measure, task.without_budget());
  if (task.budget() != infinite_cost) {
    known = {fewest_pairs(task, known, size, run)};
  } else {
    known.push_back(steep_order(task, run));
  }
  std::optional<removal_order> best;
  for (const removal_order& set : known) {
    std::optional<removal_order> needed = needed_of(unlimited, set, run);
    if (needed && (!best || measured(task, *needed).cost < measured(task, *best).cost)) {
      best = std::move(needed);
    }
  }
  if (!best) return {std::move(known.back())};
  // Without sizes, to leave no pair is to leave no component above one node.
  if (measure.target() < 1 && !task.has_sizes()) {
    return cheapest_set(with_cap(task, 1), known, size, run);
  }
  return {cheaper_for_pairs(unlimited, std::move(*best), size, run)};
}

template <element Removes>
struct search_for<pairs_measure<Removes>> : basic_search<pairs_measure<Removes>> {
  using measure = pairs_measure<Removes>;

  static found_set find_set(const measure& asked, const known_sets& known, search_size size,
                            const context& run) {
    if (asked.task.graph().node_count() <= most_exact_nodes) return {best_of_all(asked), true};
    return search_for_pairs(asked, known, size, run);
  }

  static removal_order quick_order(const measure& asked, const context& run) {
    return steep_order(asked.task, run);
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
