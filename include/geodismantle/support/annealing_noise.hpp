// Cheap random numbers for annealing.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// Draws from a table of quantiles, since a logarithm would cost more than the move itself.
class annealing_noise {
 public:
  explicit annealing_noise(std::uint64_t seed) : random_(seed), table_(quantiles()) {}

  /// Mean 1, and never above `highest`.
  float exponential() { return table_[random_.bits() % table_.size()]; }

  random_engine& engine() { return random_; }

  static constexpr float highest = 9.1F;

 private:
  using table = std::array<float, 4096>;

  static const table& quantiles() {
    static const table shared = [] {
      table made{};
      for (std::size_t i = 0; i < made.size(); ++i) {
        made[i] = static_cast<float>(
            -std::log((static_cast<double>(i) + 0.5) / static_cast<double>(made.size())));
      }
      return made;
    }();
    return shared;
  }

  random_engine random_;
  const table& table_;
};

}  // namespace geodismantle::detail
