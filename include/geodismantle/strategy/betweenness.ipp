// The definitions for betweenness.hpp.
#pragma once

#include "geodismantle/baselines/path_counting.hpp"
#include "geodismantle/greedy/centrality_attack.hpp"
#include "geodismantle/strategy/betweenness.hpp"

namespace geodismantle {

template <element Removes>
removal_order betweenness::order(const problem<Removes>& task, const context& run) const {
  return detail::attack_by(task, "betweenness", {adaptive}, run,
                           [&](const csr_graph& graph, const context& own) {
                             return detail::betweenness_of<Removes>(graph, samples, own);
                           });
}

}  // namespace geodismantle
