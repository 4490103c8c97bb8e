// Where the report's map puts the nodes.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "question.hpp"

namespace app {

/// A larger network gets a report without a map.
inline constexpr gd::node_id max_mapped_nodes = 150'000;

/// A point for each node, within the square from -1 to 1.
struct layout {
  std::vector<std::array<double, 2>> points;
  bool disk = false;
};

/// `known` may be null. Empty for a large network, and after a stop request.
std::optional<layout> find_layout(const gd::network& network, const gd::any_coordinates* given,
                                  const gd::any_coordinates* embedded, gd::options settings);

}  // namespace app
