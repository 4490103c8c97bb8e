// The attack by PageRank (Brin and Page 1998).
#pragma once

#include "geodismantle/pipeline/concept.hpp"

namespace geodismantle {

/// Removes the nodes of highest PageRank, or the edges with the highest product at their ends. The
/// user's costs divide the score, and ties are random. One count is about 40 passes of O(M).
struct pagerank {
  /// Computes it again after each round of removals, in the components that are left.
  bool adaptive = false;
  /// A round is one removal. Otherwise it has one more for each 2,000 elements of the component.
  bool exact = false;
  double damping = 0.85;  ///< The chance that the walk goes on, from 0 to below 1.

  /// Throws `input_error` for a damping outside its range.
  template <element Removes>
  [[nodiscard]] removal_order order(const problem<Removes>& task, const context& run) const;
};

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/strategy/pagerank.ipp"
#endif
