// The smallest largest component that a budget can buy (the paper's Eq. 1).
#pragma once

#include <cstdint>
#include <functional>
#include <type_traits>
#include <utility>

#include "geodismantle/evaluate/largest_first.hpp"
#include "geodismantle/search/answer.hpp"

namespace geodismantle::detail {

/// Not a template parameter, so that the search is compiled once and not for every pipeline.
template <element Removes>
using improver = std::function<removal_order(const problem<Removes>&, removal_order)>;

/// Bisects on the target: `improve(task at that target, order for it)` makes the order cheaper. The
/// head of any of those orders may be the answer, also of one that the budget does not pay for
/// whole. O(log N) calls of `improve`. `order` reaches the target and is arranged largest first.
template <element Removes>
removal_order fit_budget(const problem<Removes>& task, const removal_order& order,
                         const std::type_identity_t<improver<Removes>>& improve) {
  answer best = head_of(task, order);
  std::uint32_t lowest_open = task.target();
  std::uint32_t attempt = task.target();
  do {
    const problem<Removes> relaxed = task.with_target(attempt);
    answer found = head_of(task, improve(relaxed, largest_first(relaxed, order)));
    if (found.largest > attempt) lowest_open = attempt + 1;
    if (rank_for(task, found) <= rank_for(task, best)) best = std::move(found);
    attempt = lowest_open + (std::max(best.largest, lowest_open) - lowest_open) / 2;
  } while (lowest_open < best.largest);
  return std::move(best.set);
}

}  // namespace geodismantle::detail
