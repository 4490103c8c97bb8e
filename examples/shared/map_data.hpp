// What the report needs to draw the network at every step.
#pragma once

#include <nlohmann/json.hpp>
#include <span>

#include "layout.hpp"

namespace app {

/// The layouts, the step at which each node and edge goes, and a sample of the edges.
/// Nearly O(N + M log M).
nlohmann::json map_data(const gd::csr_graph& graph, gd::element removes,
                        const gd::removal_order& order, std::span<const layout> layouts);

}  // namespace app
