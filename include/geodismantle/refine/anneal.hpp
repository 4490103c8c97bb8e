// The refiner for q_c.
#pragma once

#include "geodismantle/pipeline/pipeline.hpp"
#include "geodismantle/support/effort.hpp"

namespace geodismantle {

/// Searches for a cheaper set by simulated annealing, and puts it in a sequence with a low R. If it
/// finds none, the order stays as it is: q_c never rises, but R may. Linear in the network's size.
struct anneal {
  geodismantle::effort effort = geodismantle::effort::normal;

  template <element Removes>
  [[nodiscard]] removal_order refine(const problem<Removes>& task, removal_order order,
                                     const context& run) const;
};

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/refine/anneal.ipp"
#endif
