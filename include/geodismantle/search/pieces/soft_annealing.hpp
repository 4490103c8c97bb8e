// Annealing on a piece graph, with a price on overflow in place of a hard cap.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "geodismantle/search/pieces/cluster_moves.hpp"
#include "geodismantle/search/pieces/separator_moves.hpp"
#include "geodismantle/search/work.hpp"

namespace geodismantle::detail {

struct soft_schedule {
  cooling temperatures;  ///< Its price is a guess at what it costs to lower the cap by one node.
  double stretch;        ///< The overflow at which that price doubles.
  double work;
};

/// The right price is the lowest at which the clusters keep to the cap, so it rises while too many
/// overflow, and else falls. Fewer may overflow as it cools.
template <element Removes>
ledger anneal_softly(const piece_graph& pieces, const ledger::record& start, size_goal goal,
                     const soft_schedule& schedule, const context& run) {
  using moves = std::conditional_t<Removes == element::node, separator_moves, cluster_moves>;
  constexpr double loose_share = 0.3;  // Of the clusters, that may overflow at first.
  constexpr double fall = 0.97;  // With the least rise, the cap holds after two sweeps in five.
  // Clusters that fall apart are found out often, but at a quarter of the work at most.
  constexpr double sweeps_per_split = 3;
  constexpr double most_splits = 2000;
  const weighted_graph& graph = pieces.graph;
  const double split_work = 8.0 * graph.size() + 1.5 * static_cast<double>(graph.arcs.size());
  ledger books(graph.size(), goal, schedule.stretch);
  annealing_noise noise(run.seed());
  moves state(pieces, start, books, noise);
  const double guess = books.price = schedule.temperatures.price;
  const double clusters = static_cast<double>(pieces.piece_of.size()) / goal.cap;
  const pace clock(schedule.work, run);
  // A short run has few sweeps in which to find the price.
  const double rise = std::clamp(1 + 5 * split_work / schedule.work, 1.02, 1.3);
  double work = 0;
  for (double done = 0; done < 1; done = clock.done(work)) {
    books.split_clusters(graph);
    books.close_move();
    work += split_work;
    const float temperature = schedule.temperatures.at(done);
    for (const double end =
             work + std::max(sweeps_per_split * split_work, schedule.work / most_splits);
         work < end;) {
      work += static_cast<double>(state.sweep(temperature));
      const bool tight = books.overflowing() > loose_share * clusters * (1 - done);
      books.price = std::clamp(books.price * (tight ? rise : fall), guess / 10, guess * 1e6);
    }
  }
  books.split_clusters(graph);
  books.close_move();
  return books;
}

}  // namespace geodismantle::detail
