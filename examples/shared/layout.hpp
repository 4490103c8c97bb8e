// Where the report's map puts the nodes.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "question.hpp"

namespace app {

/// A larger network gets a report without a map.
inline constexpr gd::node_id max_mapped_nodes = 150'000;

/// The points of a layout lie in about the square from minus this to this.
inline constexpr double map_reach = 50'000;

struct layout {
  std::string name;
  bool disk = false;
  std::vector<std::array<std::int32_t, 2>> points{};  ///< No two are the same.
};

/// The one that suits best comes first: the user's coordinates, the positions in the file, and then
/// the hyperbolic disk for a network with hubs, or else a drawing of the structure. The coordinates
/// that were `given` and those that a method `embedded` may be null.
std::vector<layout> find_layouts(const gd::network& network, const gd::any_coordinates* given,
                                 const gd::any_coordinates* embedded, const gd::context& run);

}  // namespace app
