// Comparing two scores by an objective.
#pragma once

#include <utility>

#include "geodismantle/evaluate/score.hpp"
#include "geodismantle/support/objective.hpp"

namespace geodismantle::detail {

/// Lower is better. Under a budget, coming nearer to the target counts first.
inline std::pair<double, double> merit_of(const score& scored, objective aim) {
  if (aim == objective::pairs) return {scored.weighted_pairs(), scored.cost()};
  return scored.curve_.merit(aim);
}

}  // namespace geodismantle::detail
