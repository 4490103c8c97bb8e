// Annealing on a piece graph, with a penalty on size in place of a hard cap.
#pragma once

#include <algorithm>
#include <type_traits>

#include "geodismantle/search/moves/cluster_moves.hpp"
#include "geodismantle/search/moves/separator_moves.hpp"
#include "geodismantle/support/interval.hpp"

namespace geodismantle::detail {

/// Anneals from `start` for about `steps` steps, and returns the last state. The energy is
/// cost + Σ penalty.charge(mass) over the clusters, and `penalty` keeps the best states; see
/// `ledger`.
template <element Removes, class Penalty>
ledger<Penalty> anneal_softly(const piece_graph& pieces, const piece_labels& start,
                              Penalty& penalty, cooling schedule, double steps,
                              const context& run) {
  using moves = std::conditional_t<Removes == element::node, separator_moves<Penalty>,
                                   cluster_moves<Penalty>>;
  // Clusters that fall apart are found out often, and more so where every split counts.
  constexpr double sweeps_per_split = Penalty::gains_from_any_split ? 1.5 : 3;
  constexpr double most_splits = 2000;
  constexpr double steps_per_arc = 1.5;  // Of finding them out.
  // The factor on the penalty after a sweep. A short run has few sweeps in which to find it.
  constexpr interval rises{1.02, 1.3};
  const weighted_graph& graph = pieces.graph;
  const double split_work =
      8.0 * graph.size() + steps_per_arc * static_cast<double>(graph.arcs.size());
  ledger books(graph.size(), penalty);
  annealing_noise noise(run.seed());
  moves state(pieces, start, books, noise);

  const double rise = rises.clamp(1 + 5 * split_work / steps);
  double work = 0;
  cool_down(schedule, steps, run, [&](float temperature, double done) {
    books.split_clusters(graph);
    books.close_move();
    work += split_work;

    for (const double end = work + std::max(sweeps_per_split * split_work, steps / most_splits);
         work < end;) {
      work += static_cast<double>(state.sweep(temperature));
      penalty.steer(done, rise);
    }
    if constexpr (Removes == element::node && Penalty::gains_from_any_split) {
      work += static_cast<double>(state.offer_cut_nodes());
    }
    if constexpr (is_checked) state.check_state();
    return work;
  });
  books.split_clusters(graph);
  books.close_move();
  return books;
}

}  // namespace geodismantle::detail
