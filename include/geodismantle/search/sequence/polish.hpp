// Lowering R without adding a removal.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include "geodismantle/search/portfolio/work.hpp"
#include "geodismantle/search/sequence/window_search.hpp"

namespace geodismantle::detail {

/// Whichever has the lower R; `holder` on a tie.
template <element Removes>
removal_order lower_area(const problem<Removes>& task, removal_order holder,
                         removal_order challenger) {
  const problem<Removes> unlimited = task.without_budget();
  const bool beaten =
      curve_by_mass(unlimited, challenger).area < curve_by_mass(unlimited, holder).area;
  return beaten ? std::move(challenger) : std::move(holder);
}

template <element Removes>
removal_order polish(const problem<Removes>& task, const removal_order& order, double work,
                     const context& run) {
  return window_search<Removes>(task.without_budget(), run.seed())
      .improve(largest_first(task, order), work, run);
}

/// The best order that `find(chain, context)` gives in any chain.
template <element Removes, class Find>
removal_order lowest_area_in_chains(const problem<Removes>& task, const context& run, Find find) {
  std::array<removal_order, chain_count> found;
  run.parallel_for(found.size(), [&](std::size_t chain) {
    found[chain] = find(chain, chain_context(run, chain));
  });
  static_assert(chain_count == 2);
  return lower_area(task, std::move(found[0]), std::move(found[1]));
}

template <element Removes>
removal_order polish_in_chains(const problem<Removes>& task, const removal_order& order,
                               double work, const context& run) {
  return lowest_area_in_chains(task, run, [&](std::size_t /*chain*/, const context& own) {
    return polish(task, order, work, own);
  });
}

/// What the refiner `reorder` does.
template <element Removes>
removal_order reordered(const problem<Removes>& task, const removal_order& order, effort level,
                        const context& run) {
  // A sequence settles in a part of the work that a set needs.
  const double share = for_effort(level, 0.5, 0.35, 0.35);
  return polish_in_chains(task, order, share * work_for(level, task.graph()), run);
}

/// `set` in a greedy sequence. Near-linear.
template <element Removes>
removal_order arrange(const problem<Removes>& task, const removal_order& set, const context& run) {
  // On a huge set the plain size takes half the time, for about the same R.
  const harm kind = set.size() > beyond_cache ? harm::size : harm::blended;
  return largest_first(task, put_back_greedily(task, set, {.counts = kind}, run.seed()));
}

/// The best of several greedy sequences of `set`, found side by side.
template <element Removes>
removal_order best_greedy_sequence(const problem<Removes>& task, const removal_order& set,
                                   const context& run) {
  constexpr std::array kinds{harm::size, harm::growth, harm::pairs, harm::blended};
  std::array<std::pair<double, removal_order>, kinds.size()> found;
  found.fill({infinite_cost, {}});
  run.parallel_for(found.size(), [&](std::size_t i) {
    if (i > 0 && run.should_finish()) return;
    const greedy_rule rule{.counts = kinds[i]};
    found[i].second = largest_first(task, put_back_greedily(task, set, rule, run.fork(i).seed()));
    found[i].first = curve_by_mass(task, found[i].second).area;
  });
  return std::move(std::min_element(found.begin(), found.end())->second);
}

/// The share of an effort that goes into the sequence once the search has chosen the removals.
inline constexpr double last_polish = 0.04;

/// `set` in a good sequence.
template <element Removes>
removal_order sequence_of(const problem<Removes>& task, const removal_order& set, effort level,
                          const context& run) {
  if (level == effort::fast) return arrange(task, set, run);
  return polish_in_chains(task, best_greedy_sequence(task, set, run),
                          last_polish * work_for(level, task.graph()), run.fork(4));
}

}  // namespace geodismantle::detail
