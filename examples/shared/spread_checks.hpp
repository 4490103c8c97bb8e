// What the cases of an answer can be held against.
#pragma once

#include "yardsticks.hpp"

namespace app {

/// The same spread, for what `result` was allowed to spend or else has spent, and with no target.
question at_same_cost(const question& asked, const outcome& result);

/// Each is a number of further cases.
struct spread_checks {
  double by_degree;
  double at_random;  ///< The median of some runs.
  double at_half_chance;
  double at_twice_chance;  ///< No chance is taken above 1.
};

/// `asked` is a spread. It takes about as long as three evaluations.
spread_checks check_spread(const question& asked, const outcome& result);

}  // namespace app
