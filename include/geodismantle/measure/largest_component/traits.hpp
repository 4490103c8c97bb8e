// The traits that the operators under a cap go by.
#pragma once

#include <algorithm>

#include "geodismantle/search/portfolio/situation.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

/// The work of one look at every removal of `set`.
template <element Removes>
double border_work(const problem<Removes>& task, const removal_order& set) {
  double sum = 0;
  for (const element_id id : set) {
    sum += 8 + (Removes == element::node ? task.graph().degree(id) : 8);
  }
  return sum;
}

template <element Removes>
double thinness(const problem<Removes>& task, const removal_order& set) {
  return unless_ablated("thin", 1 - ramp(border_work(task, set) / pass_work(task), 0.18, 0.5));
}

struct cluster_situation : situation {
  double clusters = 1;     ///< The mass over the cap.
  bool cap_moves = false;  ///< As under a budget.
  double cap_fit = 1;      ///< How well a search under a cap serves the measure.
  double thin = 0;         ///< The set is a few cuts, as on a road map, and flow can find others.
  double divisible = 0;    ///< Most removals lie inside a region.
  double settled = 0;      ///< The best start is as good as annealing gets.

  /// Slow coolings wait for the first starts.
  [[nodiscard]] double after_opening() const { return std::min(1.0, 10 * progress + 1e-3); }

  /// How far it pays to work on the whole network at once.
  [[nodiscard]] double undivided() const { return 1 - divisible * large; }

  /// How far one slow cooling is all that is needed. It lays out many small clusters well, but is
  /// slow to move a long cut, and no one temperature suits costs that differ widely.
  [[nodiscard]] double by_cooling() const {
    const double many =
        std::max(ramp(clusters, 8, 40) * (1 - thin), 0.5 * (1 - thin) * ramp(clusters, 3, 10));
    return std::max(divisible, cap_fit * many * (1 - 0.8 * uneven));
  }

  /// The work for each of `chains` that share out `share` of all the work. While the cap moves, the
  /// attempts grow and then shrink: the first find the cap, and the last meet the budget.
  [[nodiscard]] double long_attempt(double share, double chains) const {
    const double most = cap_moves && uses("growing attempts")
                            ? std::min(0.5 * work_left(), (1.5 * progress + 0.05) * total_work)
                            : work_left();
    return std::min(share * total_work, most) / chains;
  }
};

}  // namespace geodismantle::detail
