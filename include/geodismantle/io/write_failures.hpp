// An answer as a table that a power flow or a hydraulic model can check.
#pragma once

#include <ostream>
#include <span>

#include "geodismantle/evaluate/score.hpp"
#include "geodismantle/io/network.hpp"

namespace geodismantle {

/// CSV with a row for each removal that `result` counts: a node, or a link with its ends; and the
/// reach that is lost by then. Throws `input_error` for an element that `net` lacks.
void write_failures(std::ostream& out, const network& net, element removes,
                    std::span<const element_id> order, const score& result);

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/io/write_failures.ipp"
#endif
