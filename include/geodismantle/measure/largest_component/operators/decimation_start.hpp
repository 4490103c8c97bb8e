// The start by belief-propagation decimation.
#pragma once

#include <cmath>
#include <cstdint>
#include <string_view>

#include "geodismantle/baselines/decimation.hpp"
#include "geodismantle/measure/largest_component/operators/starts.hpp"

namespace geodismantle::detail {

struct decimation_parameters {
  /// It breaks cycles, which is the same as dismantling only among many clusters.
  static constexpr interval clusters{3, 30};
  /// It gets about a quarter of the work. Fewer sweeps do not converge, and more change nothing.
  static constexpr double work_share = 0.25;
  static constexpr interval sweeps{120, 900};
  /// About this share of the 2-core is removed in all, which sets the share for a round.
  static constexpr double removed = 0.5;
};

/// For networks with few short cycles, on which annealing is far slower to get as far.
struct decimation_start : start_shape {
  using tuned = decimation_parameters;
  static constexpr std::string_view name = "start: bpd";
  static constexpr double heat = 0.6;

  static double weight(const cluster_situation& now) {
    return 2 * tuned::clusters.ramp(now.clusters) * now.by_decimation();
  }

  template <class Attempt>
  static void offer_to(Attempt& attempt, const cluster_situation& now, double /*steps*/) {
    if constexpr (Attempt::removes == element::node) {
      // About as many sweeps of the whole 2-core in all, each half a pass.
      const double sweeps = tuned::sweeps.clamp(now.total_work / now.pass * tuned::work_share);
      const double per_round = std::round(std::sqrt(sweeps / 30));
      const decimation_schedule schedule{.fraction = tuned::removed * per_round / sweeps,
                                         .first_sweeps = static_cast<std::uint32_t>(sweeps / 12),
                                         .sweeps = static_cast<std::uint32_t>(per_round)};
      attempt.offer(decimate(attempt.capped(), schedule, attempt.fork()), attempt.cap,
                    (20 + sweeps / 2) * attempt.judge.pass);
    }
  }
};

}  // namespace geodismantle::detail
