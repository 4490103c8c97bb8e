// A drawing in which distances on the page follow distances in the network.
#pragma once

#include <array>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/context.hpp"

namespace app {

namespace gd = geodismantle;

using point = std::array<double, 2>;

/// An edge is about 1 long, and the components lie side by side. O(N + M) for each pivot, of which
/// a large network has fewer. When `run` should finish, it returns a rougher drawing.
std::vector<point> stress_layout(const gd::csr_graph& graph, const gd::context& run);

}  // namespace app
