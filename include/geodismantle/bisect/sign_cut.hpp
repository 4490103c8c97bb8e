// The paper's bisector for the Laplacian embedding.
#pragma once

#include <vector>

#include "geodismantle/bisect/concept.hpp"

namespace geodismantle {

/// Splits by the sign of the first coordinate. O(N).
struct sign_cut {
  [[nodiscard]] static std::vector<side> bisect(const cluster& part,
                                                const euclidean_coordinates& points,
                                                const context& /*run*/) {
    std::vector<side> sides(part.size());
    for (node_id v = 0; v < part.size(); ++v) {
      sides[v] = points[v][0] < 0 ? side::first : side::second;
    }
    return sides;
  }
};

}  // namespace geodismantle
