// When a rounded sum keeps to a budget or a target.
#pragma once

#include <algorithm>
#include <limits>

namespace geodismantle::detail {

/// How far a sum such as 0.1 + 0.2 may exceed `limit` by rounding. It is the twelfth digit, up to a
/// thousandth. Beyond that it is the last few bits, and below 1 while whole numbers are exact.
inline double slack_of(double limit) {
  constexpr double exact_up_to = 0x1p53;
  const double last_bits = 16 * std::numeric_limits<double>::epsilon() * limit;
  return limit > exact_up_to ? last_bits
                             : std::min(1e-12 * limit, std::clamp(last_bits, 1e-3, 0.5));
}

/// Whether `sum` is no more than `limit`, but for rounding.
inline bool within_budget(double sum, double limit) {
  return sum <= limit || sum - limit <= slack_of(limit);
}

/// What `limit` leaves after `spent`. The difference carries the rounding of the larger numbers, so
/// it gets half of their slack.
inline double left_of(double limit, double spent) {
  return std::max(0.0, limit - spent + slack_of(limit) / 2);
}

}  // namespace geodismantle::detail
