// The refiner for R that keeps the set.
#pragma once

#include <array>
#include <cstddef>
#include <utility>

#include "geodismantle/refine/effort.hpp"
#include "geodismantle/refine/pipeline.hpp"
#include "geodismantle/refine/window_search.hpp"

namespace geodismantle {

namespace detail {

/// Whichever has the lower R; `holder` on a tie.
template <element Removes>
removal_order lower_area(const problem<Removes>& task, removal_order holder,
                         removal_order challenger) {
  const problem<Removes> unlimited = task.with_target(task.target());
  const bool beaten =
      score(unlimited, challenger).robustness() < score(unlimited, holder).robustness();
  return beaten ? std::move(challenger) : std::move(holder);
}

template <element Removes>
removal_order polish(const problem<Removes>& task, const removal_order& order, double work,
                     const context& run) {
  return window_search<Removes>(task.with_target(task.target()), run.seed())
      .improve(largest_first(task, order), work, run);
}

template <element Removes>
removal_order polish_in_chains(const problem<Removes>& task, const removal_order& order,
                               double work, const context& run) {
  std::array<removal_order, chain_count> found;
  run.parallel_for(found.size(), [&](std::size_t chain) {
    found[chain] = polish(task, order, work, chain_context(run, chain));
  });
  return lower_area(task, std::move(found[0]), std::move(found[1]));
}

}  // namespace detail

/// Rearranges the order so that the largest component falls sooner, and drops the removals that
/// this makes needless. It adds none, so neither R nor q_c ever rises. O(N + M).
struct reorder {
  geodismantle::effort effort = geodismantle::effort::normal;

  template <element Removes>
  [[nodiscard]] removal_order refine(const problem<Removes>& task, const removal_order& order,
                                     const context& run) const {
    const double share = effort == geodismantle::effort::fast ? 0.5 : 0.35;
    return detail::polish_in_chains(task, order, share * detail::work_for(effort, task.graph()),
                                    run);
  }
};

}  // namespace geodismantle
