// The smallest largest component that a budget can buy (the paper's Eq. 1).
#pragma once

#include <cstdint>
#include <functional>
#include <type_traits>
#include <utility>

#include "geodismantle/evaluate/largest_first.hpp"
#include "geodismantle/evaluate/score.hpp"

namespace geodismantle::detail {

/// Not a template parameter, so that the search is compiled once and not for every pipeline.
template <element Removes>
using improver = std::function<removal_order(const problem<Removes>&, removal_order)>;

/// Bisects on the target: `improve(task at that target, order for it)` makes the order cheaper, and
/// the lowest target whose order fits the budget wins. O(log N) calls of `improve`.
/// `order` reaches the target and is arranged largest first.
template <element Removes>
removal_order fit_budget(const problem<Removes>& task, const removal_order& order,
                         const std::type_identity_t<improver<Removes>>& improve) {
  removal_order best = order;
  std::uint32_t affordable = score(task, order).largest();
  std::uint32_t lowest_open = task.target();
  std::uint32_t attempt = task.target();
  do {
    const problem<Removes> relaxed = task.with_target(attempt);
    removal_order candidate = improve(relaxed, largest_first(relaxed, order));
    const score figures(relaxed, candidate);
    if (figures.reached_target() && within_budget(figures.cost(), task.budget())) {
      affordable = figures.largest();
      best = std::move(candidate);
    } else {
      lowest_open = attempt + 1;
    }
    attempt = lowest_open + (affordable - lowest_open) / 2;
  } while (lowest_open < affordable);
  return best;
}

}  // namespace geodismantle::detail
