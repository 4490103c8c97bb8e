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
  /// Cuts by an embedding, which the pieces inherit. It gives no sides if it is stopped.
  using rival_cut = std::vector<side> (*)(const cluster&, euclidean_coordinates&, double min_drop,
                                          const context&);

  /// A cluster of the mass `top_size` gets `attempts`. Smaller ones matter less, and get fewer. In
  /// the large ones, the cut of any `rival` competes with them.
  multilevel_cutter(double attempts, double top_size, double min_drop, rival_cut rival = nullptr)
      : attempts_(attempts), top_size_(top_size), min_drop_(min_drop), rival_(rival) {}

  template <element Removes>
  removal_order order(const problem<Removes>& task, const context& run) {
    const auto cut = [this](const cluster& part, euclidean_coordinates& points,
                            const context& own) { return best_of(part, points, own); };
    return join_cuts(task, recursion<Removes, euclidean_coordinates>(task, cut, run).cut_all({}),
                     false, run);
  }

  /// In the steps that `work_for` counts.
  [[nodiscard]] double work() const { return static_cast<double>(work_); }

 private:
  // Of the top size. Smaller clusters count little in R, and are many.
  static constexpr double least_for_rival = 0.1;

  std::vector<side> best_of(const cluster& whole, euclidean_coordinates& points,
                            const context& run) {
    const cluster_data& part = data_of(whole);
    best_cut best(part, min_drop_);
    if (run.should_finish()) {
      best.offer(halve_by_distance(part));
      return best.sides();
    }
    const double share = part.graph.total_mass() / top_size_;
    const auto attempts =
        static_cast<std::size_t>(std::max(1.0, std::round(attempts_ * std::sqrt(share))));
    const std::size_t rivals = rival_ != nullptr && share > least_for_rival ? 1 : 0;
    std::vector<std::vector<side>> found(attempts + rivals);
    run.parallel_for(found.size(), [&](std::size_t i) {
      if (i > 0 && run.should_finish()) return;
      found[i] = i < attempts
                     ? attempt(part, i % 3 == 1 && !part.pays_remaining_edges, run.fork(i).seed())
                     : rival_(whole, points, min_drop_, run.fork(i));
    });
    for (std::vector<side>& sides : found) {
      if (!sides.empty()) best.offer(std::move(sides));
    }
    improve_by_flow(part, best);
    // An embedding takes about as long as two attempts, and the flow as one.
    work_ += (attempts + 2 * rivals + 1) *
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
  rival_cut rival_;
  std::atomic<std::uint64_t> work_ = 0;
};

/// What the strategy `multilevel` does.
template <element Removes>
removal_order multilevel_order(const problem<Removes>& task, double attempts, const context& run) {
  constexpr double min_drop = 0.25;  // Allows uneven cuts, yet keeps the recursion shallow.
  return multilevel_cutter(attempts, in_masses(task).total, min_drop).order(task, run);
}

}  // namespace geodismantle::detail
