// The checker's arithmetic, which is exact or errs downwards.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>

#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail::checking {

inline void require(bool holds, std::string_view otherwise) {
  if (!holds) throw input_error(format_text("the certificate is not valid: {}", otherwise));
}

/// No number reaches this, so a sum of two cannot overflow.
inline constexpr std::int64_t too_large = std::int64_t{1} << 61U;

/// Adds `count` times `amount` to `sum`. Throws `input_error` where that would be too large.
inline void add(std::int64_t& sum, std::int64_t amount, std::int64_t count = 1) {
  const std::int64_t most = too_large / std::max<std::int64_t>(count, 1);
  require(amount > -most && amount < most, "a multiplier is too large");
  sum += amount * count;
  require(sum > -too_large && sum < too_large, "a sum is too large");
}

/// The whole units in `size`, to 13 digits, and `most` at most.
inline std::uint32_t units_in(double size, double unit, double most = 0x1p31) {
  return static_cast<std::uint32_t>(std::min(std::floor(size / unit * (1 + 1e-13)), most));
}

/// A finite cost in units of 2^-scale, rounded down.
inline std::int64_t in_units(double cost, int scale) {
  return static_cast<std::int64_t>(std::min(std::floor(std::ldexp(cost, scale)), 0x1p60));
}

/// The other way, rounded down. A cost that is known to be `whole` is then rounded up.
inline double as_cost(std::int64_t units, int scale, bool whole) {
  auto nearest = static_cast<double>(std::max<std::int64_t>(units, 0));
  if (units > 0 && static_cast<std::int64_t>(nearest) > units) nearest = std::nextafter(nearest, 0);
  return whole ? std::ceil(std::ldexp(nearest, -scale)) : std::ldexp(nearest, -scale);
}

/// Of two numbers from 0 up.
inline double sum_rounded_down(double a, double b) {
  const double sum = a + b;
  return sum - std::max(a, b) > std::min(a, b) ? std::nextafter(sum, 0) : sum;
}

}  // namespace geodismantle::detail::checking
