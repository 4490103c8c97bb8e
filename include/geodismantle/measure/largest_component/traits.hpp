// The traits that the operators under a cap go by.
#pragma once

#include <algorithm>

#include "geodismantle/search/portfolio/situation.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

struct cluster_trait_parameters {
  /// A look at every removal, in passes. Road maps and meshes lie below, social networks above.
  static constexpr interval border{0.18, 0.5};
  /// The clusters from which a slow cooling alone lays them out well.
  static constexpr interval many_clusters{8, 40};
  /// A thick set has no long cuts to move, so a cooling does half the job among a few clusters.
  static constexpr interval few_clusters{3, 10};
  static constexpr double few_clusters_weight = 0.5;
  /// What a cooling loses where costs span decades.
  static constexpr double uneven_loss = 0.8;
  /// The share of the work after which the first starts are over,
  static constexpr double opening = 0.1;
  /// and the weight of a cooling before them, which lets it run if no start can.
  static constexpr double before_opening = 1e-3;
  /// While the cap moves, an attempt takes at most this share of the work, and this factor on what
  /// is spent. So a cooling at a wrong cap wastes little.
  static constexpr double first_attempt = 0.05;
  static constexpr double growth = 1.5;
};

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
  return unless_ablated(
      "thin", 1 - cluster_trait_parameters::border.ramp(border_work(task, set) / pass_work(task)));
}

struct cluster_situation : situation {
  using tuned = cluster_trait_parameters;

  double clusters = 1;     ///< The mass over the cap.
  bool cap_moves = false;  ///< As under a budget.
  double cap_fit = 1;      ///< How well a search under a cap serves the measure.
  double thin = 0;         ///< The set is a few cuts, as on a road map, and flow can find others.
  double divisible = 0;    ///< Most removals lie inside a region.
  double settled = 0;      ///< The best start is as good as annealing gets.

  /// Slow coolings wait for the first starts.
  [[nodiscard]] double after_opening() const {
    return std::min(1.0, progress / tuned::opening + tuned::before_opening);
  }

  /// How far it pays to work on the whole network at once.
  [[nodiscard]] double undivided() const { return 1 - divisible * large; }

  /// How far one slow cooling is all that is needed. It lays out many small clusters well, but is
  /// slow to move a long cut, and no one temperature suits costs that differ widely.
  [[nodiscard]] double by_cooling() const {
    const double many =
        std::max(tuned::many_clusters.ramp(clusters) * (1 - thin),
                 tuned::few_clusters_weight * (1 - thin) * tuned::few_clusters.ramp(clusters));
    return std::max(divisible, cap_fit * many * (1 - tuned::uneven_loss * uneven));
  }

  /// How far belief-propagation decimation finds a set that no cooling improves. It is for nodes,
  /// and knows nothing of the degree cost.
  [[nodiscard]] double by_decimation() const {
    return removes_nodes && !pays_edges ? (1 - thin) * treelike : 0;
  }

  /// The work for each of `chains` that share out `share` of all the work. While the cap moves, the
  /// attempts grow and then shrink: the first find the cap, and the last meet the budget.
  [[nodiscard]] double long_attempt(double share, double chains) const {
    const double most =
        cap_moves && uses("growing attempts")
            ? std::min(work_left() / 2,
                       (tuned::growth * progress + tuned::first_attempt) * total_work)
            : work_left();
    return std::min(share * total_work, most) / chains;
  }
};

}  // namespace geodismantle::detail
