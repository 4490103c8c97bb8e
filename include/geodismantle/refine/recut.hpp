// The refiner for R that changes the set.
#pragma once

#include "geodismantle/pipeline/pipeline.hpp"
#include "geodismantle/support/effort.hpp"

namespace geodismantle {

/// Again and again, keeps the order down to some component size and dismantles what is left anew,
/// with multilevel and spectral cuts. The sizes fall from the whole network to the target. It
/// crosses those orders, and anneals all the cuts at once, each weighted by the size of what it
/// splits. R never rises, but q_c may. Linear in the network's size, times its logarithm.
struct recut {
  geodismantle::effort effort = geodismantle::effort::normal;

  template <element Removes>
  [[nodiscard]] removal_order refine(const problem<Removes>& task, removal_order order,
                                     const context& run) const;
};

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/refine/recut.ipp"
#endif
