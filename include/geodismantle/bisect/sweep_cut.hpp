// The best threshold along the coordinates, in place of the paper's fixed one.
#pragma once

#include <vector>

#include "geodismantle/bisect/concept.hpp"

namespace geodismantle {

/// Lines the nodes up along a few directions, or arcs of the circle, and takes the threshold with
/// the lowest cost per pair of nodes separated. Takes any coordinates. O(N log N + M).
struct sweep_cut {
  template <detail::own_coordinates C>
  [[nodiscard]] static std::vector<side> bisect(const cluster& part, const C& points,
                                                const context& run);
};

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/bisect/sweep_cut.ipp"
#endif
