// The recursion with multilevel cuts.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/bisect/min_cut.hpp"
#include "geodismantle/bisect/multilevel.hpp"
#include "geodismantle/search/moves/join_cuts.hpp"

namespace geodismantle::detail {

/// Cuts every cluster with the best of some multilevel attempts, and counts the work.
class multilevel_cutter {
 public:
  /// A cluster of the mass `top_size` gets `attempts`. Smaller ones matter less, and get fewer.
  multilevel_cutter(double attempts, double top_size, double min_drop)
      : attempts_(attempts), top_size_(top_size), min_drop_(min_drop) {}

  template <element Removes>
  removal_order order(const problem<Removes>& task, const context& run) {
    const auto cut = [this](const cluster& part, euclidean_coordinates& /*none*/,
                            const context& own) { return best_of(data_of(part), own); };
    return join_cuts(task, recursion<Removes, euclidean_coordinates>(task, cut, run).cut_all({}),
                     false, run);
  }

  /// In the steps that `work_for` counts.
  [[nodiscard]] double work() const { return static_cast<double>(work_); }

 private:
  std::vector<side> best_of(const cluster_data& part, const context& run) {
    best_cut best(part, min_drop_);
    if (run.should_finish()) {
      best.offer(halve_by_distance(part));
      return best.sides();
    }
    const double share = part.graph.total_mass() / top_size_;
    std::vector<std::vector<side>> found(
        static_cast<std::size_t>(std::max(1.0, std::round(attempts_ * std::sqrt(share)))));
    run.parallel_for(found.size(), [&](std::size_t i) {
      if (i == 0 || !run.should_finish()) {
        found[i] = attempt(part, i % 3 == 1 && !part.pays_remaining_edges, run.fork(i).seed());
      }
    });
    for (std::vector<side>& sides : found) {
      if (!sides.empty()) best.offer(std::move(sides));
    }
    improve_by_flow(part, best);
    work_ += (found.size() + 1) *
             (10 * part.graph.arcs.size() + std::size_t{80} * part.graph.size() + 15000);
    return best.sides();
  }

  // Nodes are cut either as a separator at every level, or as edges that are covered at the end.
  [[nodiscard]] std::vector<side> attempt(const cluster_data& part, bool separator,
                                          std::uint64_t seed) const {
    random_engine random(seed);
    std::vector<side> sides = cut_levels(part, {}, min_drop_, random).find(separator);
    if (part.removes == element::edge || separator) return sides;
    complete_cut(part, sides, cover::exact);
    improve_cut(part.graph, part.node_weights, sides, min_drop_, random);
    return sides;
  }

  double attempts_;
  double top_size_;
  double min_drop_;
  std::atomic<std::uint64_t> work_ = 0;
};

/// What the strategy `multilevel` does.
template <element Removes>
removal_order multilevel_order(const problem<Removes>& task, double attempts, const context& run) {
  constexpr double min_drop = 0.25;  // Allows uneven cuts, yet keeps the recursion shallow.
  return multilevel_cutter(attempts, in_masses(task).total, min_drop).order(task, run);
}

}  // namespace geodismantle::detail
