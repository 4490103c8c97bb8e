// The attack by eigenvector centrality (Bonacich 1972).
#pragma once

#include "geodismantle/pipeline/concept.hpp"

namespace geodismantle {

/// Removes the nodes with the highest entry in the leading eigenvector of their component, or the
/// edges with the highest product at their ends (Tong and others 2012). The user's costs divide the
/// score, ties are random, and adaptive degree finishes where the vector is lost in rounding. One
/// count is some tens of passes of O(M), and on a mesh up to thousands.
struct eigenvector_centrality {
  /// Computes it again after each round of removals, in the components that are left.
  bool adaptive = false;
  /// A round is one removal. Otherwise it has one more for each 2,000 elements of the component.
  bool exact = false;

  template <element Removes>
  [[nodiscard]] removal_order order(const problem<Removes>& task, const context& run) const;
};

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/strategy/eigenvector_centrality.ipp"
#endif
