// A network as an edge list.
#pragma once

#include <ostream>

#include "geodismantle/io/network.hpp"

namespace geodismantle {

/// Two labels a line, and the weight if there is one. Numbers without weights are separated by a
/// space, unless the first edge could pass for a line of sizes. Anything else is separated by tabs,
/// quoted where needed, under a header. A node without edges is declared in a comment at the end,
/// which `read_network` understands and other software skips. A link is written from its first end
/// to its second, without its name or whether it is one-way.
void write_edge_list(std::ostream& out, const network& net);

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/io/write_edge_list.ipp"
#endif
