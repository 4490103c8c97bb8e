// What an answer can be held against: the obvious attack, and chance.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "question.hpp"

namespace app {

/// The 5th percentile, the median and the 95th.
using percentiles = std::array<double, 3>;

/// Many runs that remove unprotected elements in random order, up to the target or the budget.
struct random_failure {
  std::size_t runs = 0;
  std::vector<double> costs{};         ///< Rising, and denser near 0.
  std::vector<percentiles> largest{};  ///< Once each of those has been paid.
  percentiles final_cost{};
  percentiles final_largest{};
  percentiles robustness{};
  percentiles pairs{};
};

/// Up to 100 runs, or 5 for a spread and for a flow without a budget; a large network gets fewer,
/// and so does a `run` that should finish, but no fewer than 3.
random_failure fail_at_random(const question& asked, const gd::context& run);

/// The answer of the method "degree" or, for the reach, the worst single failure, repeated. There
/// is none if protection puts the target out of reach.
std::optional<gd::score> obvious_attack(const question& asked, const gd::context& run);

}  // namespace app
