// The smallest largest component that a budget can buy (the paper's Eq. 1).
#pragma once

#include <type_traits>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/support/function_ref.hpp"

namespace geodismantle::detail {

/// Not a template parameter, so that the search is compiled once and not for every pipeline.
template <element Removes>
using improver = function_ref<removal_order(const problem<Removes>&, removal_order)>;

/// Bisects on the target: `improve(task at that target, order for it)` makes the order cheaper. The
/// head of any of those orders may be the answer, also of one that the budget does not pay for
/// whole. O(log N) calls of `improve`. `order` reaches the target and is arranged largest first.
template <element Removes>
removal_order fit_budget(const problem<Removes>& task, const removal_order& order,
                         const std::type_identity_t<improver<Removes>>& improve);

}  // namespace geodismantle::detail

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/pipeline/budget.ipp"
#endif
