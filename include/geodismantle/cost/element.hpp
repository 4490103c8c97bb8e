// What is removed.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace geodismantle {

/// What a removal takes away.
enum class element : std::uint8_t { node, edge };

/// A node id or an edge id, whichever the problem removes.
using element_id = std::uint32_t;

/// Removals, first to last.
using removal_order = std::vector<element_id>;

/// The cost of a protected element.
inline constexpr double infinite_cost = std::numeric_limits<double>::infinity();

}  // namespace geodismantle
