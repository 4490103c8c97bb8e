// CoreHD (Zdeborová, Zhang and Zhou 2016), and its edge variant (Osat et al. 2023).
#pragma once

#include <utility>

#include "geodismantle/search/degree_attack.hpp"
#include "geodismantle/search/edge_decycling.hpp"
#include "geodismantle/search/tree_breaking.hpp"

namespace geodismantle {

/// Removes the node of highest degree in the 2-core until no cycle is left, then breaks the trees
/// with the fewest nodes. For edges the score is max(k_i, k_j) in the 2-core, and adaptive degree
/// finishes. The user's costs divide the score, and ties are random. Nearly O(N + M).
struct corehd {
  // NOLINTBEGIN(readability-convert-member-functions-to-static): a strategy is used as an object.
  [[nodiscard]] removal_order order(const node_problem& task, const context& run) const {
    run.throw_if_stopped();
    removal_order removed;
    detail::extend_by_degree<2>(task, removed, run);
    return detail::break_trees(task, std::move(removed), run);
  }

  [[nodiscard]] removal_order order(const edge_problem& task, const context& run) const {
    removal_order removed = detail::decycle_edges(task, run);
    detail::extend_by_degree(task, removed, run);
    return removed;
  }
  // NOLINTEND(readability-convert-member-functions-to-static)
};

}  // namespace geodismantle
