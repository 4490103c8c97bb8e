// Ranked sets and their elements, as CSV.
#pragma once

#include <ostream>

#include "geodismantle/evaluate/ranking.hpp"
#include "geodismantle/io/network.hpp"

namespace geodismantle {

/// A row for each removal: the rank from 1, the element, and the figures of its whole set.
/// Both throw `input_error` for an element that `net` lacks.
void write_ranked_sets(std::ostream& out, const network& net, element removes,
                       const ranking<element_id>& list);

/// A row for each element: what it does alone, the number of its sets, and the worst of those.
void write_criticality(std::ostream& out, const network& net, element removes,
                       const ranking<element_id>& list);

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/io/write_ranking.ipp"
#endif
