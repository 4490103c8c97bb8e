// Cheap random numbers for the inner loops of annealing.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// Draws from a table of quantiles, since a logarithm would cost more than the move itself.
class annealing_noise {
 public:
  explicit annealing_noise(std::uint64_t seed) : random_(seed) {
    for (std::size_t i = 0; i < table_.size(); ++i) {
      table_[i] = static_cast<float>(
          -std::log((static_cast<double>(i) + 0.5) / static_cast<double>(table_.size())));
    }
  }

  /// Mean 1, and never above `highest`.
  float exponential() { return table_[random_.bits() % table_.size()]; }

  random_engine& engine() { return random_; }

  static constexpr float highest = 9.1F;

 private:
  random_engine random_;
  std::array<float, 4096> table_{};
};

/// From `hot` at 0 to `cold` at 1, by equal factors.
struct cooling {
  double hot;
  double cold;

  [[nodiscard]] float at(double fraction) const {
    return static_cast<float>(hot * std::pow(cold / hot, fraction));
  }
};

}  // namespace geodismantle::detail
