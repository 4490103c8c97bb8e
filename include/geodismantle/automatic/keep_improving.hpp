// The rounds of the endless effort.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "geodismantle/evaluate/objective.hpp"
#include "geodismantle/refine/recut.hpp"
#include "geodismantle/refine/reorder.hpp"
#include "geodismantle/search/improve_set.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Lower is better. Under a budget, coming nearer to the target counts first for a cheap set.
template <element Removes>
std::pair<double, double> rank_of(const problem<Removes>& task, objective aim,
                                  const removal_order& order) {
  if (aim == objective::robustness) {
    return {0, score(task.with_target(task.target()), order).robustness()};
  }
  const score figures(task, order);
  return {figures.reached_target() ? 0 : figures.largest(), figures.cost()};
}

/// One more search from `order`, with `share` of a normal effort's work.
template <element Removes>
removal_order search_again(const problem<Removes>& task, objective aim, const removal_order& order,
                           double share, const context& run) {
  const problem<Removes> unlimited = task.with_target(task.target());
  if (aim == objective::robustness) {
    const effort level = share < 10 ? effort::normal : effort::thorough;
    return reorder{level}.refine(
        unlimited, recut{level}.refine(unlimited, order, run.with_time_share(0.7)), run.fork(1));
  }
  answer found = head_of(task, order);
  if (found.largest <= task.target()) {
    found.set = deepen(unlimited, std::move(found.set), share, run);
  } else {
    found = explore(task, order, share * work_for(effort::normal, task.graph()), run);
  }
  return arrange(unlimited.with_target(std::max(task.target(), found.largest)), found.set, run);
}

/// Until the time limit or a stop request. The rounds grow longer, since one slow search finds more
/// than many quick ones. The progress reports name the best figure so far.
template <element Removes>
removal_order keep_improving(const problem<Removes>& task, objective aim, removal_order best,
                             const context& run) {
  constexpr double growth = 1.6;
  constexpr double longest_round = 200;
  auto rank = rank_of(task, aim, best);
  for (std::uint64_t round = 0; rank != std::pair(0.0, 0.0) && !run.should_finish(); ++round) {
    const char* const figure = aim == objective::robustness ? "R" : "cost";
    const context own = run.fork(round).titled(
        rank.first > 0 ? fmt::format("best so far: {} nodes left", rank.first)
                       : fmt::format("best so far: {} {:.6g}", figure, rank.second));
    own.report("", 0);
    const double share = std::min(longest_round, std::pow(growth, static_cast<double>(round)));
    removal_order next = search_again(task, aim, best, share, own);
    if (const auto next_rank = rank_of(task, aim, next); next_rank < rank) {
      rank = next_rank;
      best = std::move(next);
    }
  }
  return best;
}

}  // namespace geodismantle::detail
