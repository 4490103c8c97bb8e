// Geometry proposes and flow decides, after Inertial Flow (Schild and Sommer 2015).
#pragma once

#include <vector>

#include "geodismantle/bisect/concept.hpp"

namespace geodismantle {

/// Lines the nodes up as `sweep_cut` does, takes the two ends of each line as source and sink, and
/// finds a minimum cut of nodes or edges between them. The best of those cuts and of the sweeps is
/// then refined on a hierarchy of coarser graphs. Takes any coordinates.
struct flow_cut {
  template <detail::own_coordinates C>
  [[nodiscard]] static std::vector<side> bisect(const cluster& part, const C& points,
                                                const context& run);
};

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/bisect/flow_cut.ipp"
#endif
