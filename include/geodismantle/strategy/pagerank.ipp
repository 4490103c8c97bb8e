// The definitions for pagerank.hpp.
#pragma once

#include "geodismantle/baselines/walk_centralities.hpp"
#include "geodismantle/strategy/pagerank.hpp"

namespace geodismantle {

template <element Removes>
removal_order pagerank::order(const problem<Removes>& task, const context& run) const {
  const bool is_valid = damping >= 0 && damping < 1;
  if (!is_valid) {
    throw input_error(
        detail::format_text("the damping is {}; it must be from 0 to below 1", damping));
  }
  return detail::attack_by_walks(task, "PageRank", *this, run,
                                 [&](const csr_graph& graph, const context& own) {
                                   return detail::pagerank_of(graph, damping, own);
                                 });
}

}  // namespace geodismantle
