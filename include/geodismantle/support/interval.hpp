// A pair of tuning numbers.
#pragma once

#include <algorithm>
#include <cmath>

#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// The two values between which something rises with a trait, or is drawn because no one value
/// suits all networks.
struct interval {
  double low;
  double high;

  /// From 0 where `value` is `low` to 1 where it is `high`, on a log scale.
  [[nodiscard]] double ramp(double value) const {
    return value <= low ? 0 : std::min(1.0, std::log(value / low) / std::log(high / low));
  }

  /// From `low` where `trait` is 0 to `high` where it is 1.
  [[nodiscard]] double at(double trait) const { return std::lerp(low, high, trait); }

  [[nodiscard]] double clamp(double value) const { return std::clamp(value, low, high); }

  double draw(random_engine& random) const { return random.uniform(low, high); }
  double draw_log(random_engine& random) const { return random.log_uniform(low, high); }
};

}  // namespace geodismantle::detail
