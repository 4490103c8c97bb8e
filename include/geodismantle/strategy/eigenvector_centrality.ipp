// The definitions for eigenvector_centrality.hpp.
#pragma once

#include "geodismantle/baselines/walk_centralities.hpp"
#include "geodismantle/strategy/eigenvector_centrality.hpp"

namespace geodismantle {

template <element Removes>
removal_order eigenvector_centrality::order(const problem<Removes>& task,
                                            const context& run) const {
  return detail::attack_by_walks(task, "eigenvector centrality", *this, run,
                                 detail::leading_eigenvector_of);
}

}  // namespace geodismantle
