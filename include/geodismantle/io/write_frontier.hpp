// The trade-off between cost and largest component, as CSV.
#pragma once

#include <ostream>
#include <span>

#include "geodismantle/evaluate/plan.hpp"
#include "geodismantle/io/network.hpp"

namespace geodismantle {

/// A row for each plan, which starts with its budget or else its target.
void write_frontier(std::ostream& out, std::span<const plan<element_id>> plans);

/// A row for each removal of each plan. Throws `input_error` for an element that `net` lacks.
void write_frontier_sets(std::ostream& out, const network& net, element removes,
                         std::span<const plan<element_id>> plans);

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/io/write_frontier.ipp"
#endif
