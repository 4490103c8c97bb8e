// The start by belief-propagation decimation.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>

#include "geodismantle/baselines/decimation.hpp"
#include "geodismantle/measure/largest_component/operators/starts.hpp"

namespace geodismantle::detail {

/// For networks with few short cycles, on which annealing is far slower to get as far.
struct decimation_start : start_shape {
  static constexpr std::string_view name = "start: bpd";
  static constexpr double heat = 0.6;

  /// It knows nothing of the degree cost.
  static double weight(const cluster_situation& now) {
    if (!now.removes_nodes || now.pays_edges) return 0;
    return 2 * ramp(now.clusters, 3, 30) * (1 - now.thin) * now.treelike;
  }

  template <class Attempt>
  static void offer_to(Attempt& attempt, const cluster_situation& now, double /*steps*/) {
    if constexpr (Attempt::removes == element::node) {
      // About as many sweeps of the whole 2-core in all, each half a pass.
      const double sweeps = std::clamp(now.total_work / now.pass / 4, 120.0, 900.0);
      const double per_round = std::round(std::sqrt(sweeps / 30));
      const decimation_schedule schedule{.fraction = 0.5 * per_round / sweeps,
                                         .first_sweeps = static_cast<std::uint32_t>(sweeps / 12),
                                         .sweeps = static_cast<std::uint32_t>(per_round)};
      attempt.offer(decimate(attempt.capped(), schedule, attempt.fork()), attempt.cap,
                    (20 + sweeps / 2) * attempt.judge.pass);
    }
  }
};

}  // namespace geodismantle::detail
