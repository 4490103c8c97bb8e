// What the annealers share: the cooling schedule, its loop, and moves that rest.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "geodismantle/search/portfolio/work.hpp"
#include "geodismantle/support/annealing_noise.hpp"
#include "geodismantle/support/checked.hpp"

namespace geodismantle::detail {

/// From `hot` at 0 to `cold` at 1, by equal factors.
struct cooling {
  double hot;
  double cold;
  /// The scale of the penalty for overflow, where a search allows any.
  double penalty = cold;
  /// The stretch of it that `partition_annealer` goes through. One that ends before 1 leaves the
  /// clusters as they are, for the next.
  double from = 0;
  double to = 1;

  [[nodiscard]] bool ends() const { return to == 1; }

  [[nodiscard]] cooling stretch(std::size_t index, std::size_t count) const {
    const auto share = [&](std::size_t i) {
      return static_cast<double>(i) / static_cast<double>(count);
    };
    return {hot, cold, penalty, share(index), share(index + 1)};
  }

  [[nodiscard]] float at(double fraction) const {
    return static_cast<float>(hot * std::pow(cold / hot, from + (to - from) * fraction));
  }
};

/// Goes through `schedule` in `length` steps, or sooner under a time limit. `round(temperature,
/// share done)` anneals for a while, and returns the steps of all rounds so far. A round gets the
/// temperature that is due `lead` steps after it begins.
template <class Round>
void cool_down(cooling schedule, double length, const context& run, Round round, double lead = 0) {
  const pace clock(length, run);
  for (double spent = 0; clock.done(spent) < 1;) {
    const double done = clock.done(spent + lead);
    spent = round(schedule.at(done), done);
  }
}

/// A move that was refused by far is likely to be refused again, and so sits out some sweeps.
struct sleep_parameters {
  /// Sweeps for each temperature that the move fell short by: far fewer than its odds would allow.
  static constexpr float rate = 0.3F;
  /// Its neighbourhood has changed by then.
  static constexpr double longest = 30;
};

inline std::uint8_t sweeps_asleep(double sweeps, double longest = sleep_parameters::longest) {
  return static_cast<std::uint8_t>(std::clamp(sweeps, 0.0, longest));
}

/// Whether a move with `sleep` sweeps to sit out misses this one, which then counts.
template <class Count>
bool sits_out(Count& sleep) {
  if (sleep == 0) return false;
  --sleep;
  return true;
}

/// The steps that a sweep takes before any move.
inline constexpr std::size_t sweep_overhead = 16;

}  // namespace geodismantle::detail
