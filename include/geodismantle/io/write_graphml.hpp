// A dismantled network as GraphML, for Gephi and Cytoscape.
#pragma once

#include <ostream>
#include <span>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/io/network.hpp"

namespace geodismantle {

/// Nodes and edges get a `removal_step` from 1, or 0 if they stay; an edge goes with the first of
/// its ends. Nodes also get their `label`, and their final `component` from 0, or -1 if removed.
/// Links keep their names and directions; where only some are one-way, `one_way` says which.
/// Nearly O(N + M). Throws `input_error` for an element that is not in the network.
void write_graphml(std::ostream& out, const network& net, element removes,
                   std::span<const element_id> order);

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/io/write_graphml.ipp"
#endif
