// The dismantling curve as CSV.
#pragma once

#include <ostream>
#include <span>

#include "geodismantle/evaluate/score.hpp"
#include "geodismantle/io/network.hpp"

namespace geodismantle {

/// A row for the whole network, as step 0, and one for each removal that `result` counts. An edge
/// is written "u -- v", a one-way link "u -> v", and a link with a name as that. `result` must be
/// the score of `order`. Throws `input_error` if it counts more removals than `order` has, and for
/// an element that `net` lacks.
void write_curve(std::ostream& out, const network& net, element removes,
                 std::span<const element_id> order, const score& result);

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/io/write_curve.ipp"
#endif
