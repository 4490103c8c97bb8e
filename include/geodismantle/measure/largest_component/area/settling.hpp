// Rounds of annealing the cuts of an order and then its sequence, which changes the tree.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "geodismantle/measure/largest_component/area/judge.hpp"
#include "geodismantle/measure/largest_component/area/tree_annealer.hpp"
#include "geodismantle/search/moves/temperatures.hpp"
#include "geodismantle/search/sequence/polish.hpp"

namespace geodismantle::detail {

struct settling_parameters {
  /// The first temperature, in typical costs times the size that a move puts at stake. A cut
  /// through a mesh needs heat to move far. Around hubs that destroys more than a round can mend.
  static interval hot(double hubs) {
    return {interval{0.05, 0.005}.at(hubs), interval{0.4, 0.12}.at(hubs)};
  }
  /// The last, as a share of that, and at most.
  static constexpr double cooled = 0.3;
  static constexpr double warmest_end = 0.02;
  /// Rounds are the square root of the passes over this, so more work buys more and longer ones.
  static constexpr double round_length = 1.3;
  /// What it takes to set up a round and to score it. Orders of edges are far longer.
  static double setup_passes(bool removes_nodes) { return removes_nodes ? 10 : 22; }
};

inline double rounds_in(double passes) {
  return std::floor(1 + std::sqrt(passes) / settling_parameters::round_length);
}

/// One round of about `work` steps. `hubs` is from `dear_hubs`. It may make `order` worse.
template <element Removes>
removal_order annealed_once(const problem<Removes>& task, const removal_order& order, double hubs,
                            double work, const context& run) {
  using tuned = settling_parameters;
  random_engine random(run.seed());
  const component_tree tree(task, order);
  const double typical = costs_in(task, order).mean;
  const double hot = tuned::hot(hubs).draw_log(random);
  const cooling schedule{typical * hot,
                         typical * std::min(tuned::cooled * hot, tuned::warmest_end)};
  const removal_order cuts =
      tree_annealer(task, tree, random.bits()).cool(schedule, work / 2, run.with_time_share(0.5));
  return polish(task, cuts, work / 2, run);
}

/// `order`, which reaches the target, after rounds of about `work` steps together. The R of a new
/// order says little until then.
template <element Removes>
area_answer settled(const problem<Removes>& task, const removal_order& order, double hubs,
                    double work, const context& run) {
  const double rounds = rounds_in(work / pass_work(task));
  area_answer best = with_area(task, largest_first(task, order));
  for (std::uint64_t round = 0;
       static_cast<double>(round) < rounds && best.area > 0 && !run.should_finish(); ++round) {
    area_answer tried = with_area(
        task, annealed_once(task, best.order, hubs, work / rounds, run.fork(round).quiet()));
    if (tried.area <= best.area) best = std::move(tried);
  }
  return best;
}

/// What that takes, with the setting up of each round.
template <element Removes>
double steps_to_settle(const problem<Removes>& task, double work) {
  const double pass = pass_work(task);
  return work + rounds_in(work / pass) *
                    settling_parameters::setup_passes(Removes == element::node) * pass;
}

/// The effort for an order that is new to a search at `level`.
inline effort effort_for_new(effort level) {
  return level > effort::normal ? effort::normal : effort::fast;
}

}  // namespace geodismantle::detail
