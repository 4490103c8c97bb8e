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

/// One round of about `work` steps. `hubs` is the trait. The result may be worse than `order`.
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

/// Improves `order`, which reaches the target, in rounds of about `work` steps together. The R of a
/// new order says little until then. Returns the steps with those of setting up.
template <element Removes>
double settle(const problem<Removes>& task, removal_order& order, double hubs, double work,
              const context& run) {
  const double rounds = rounds_in(work / pass_work(task));
  order = largest_first(task, order);
  double area = curve_by_mass(task, order).area;
  for (std::uint64_t round = 0;
       static_cast<double>(round) < rounds && area > 0 && !run.should_finish(); ++round) {
    removal_order tried = annealed_once(task, order, hubs, work / rounds, run.fork(round).quiet());
    if (const double own = curve_by_mass(task, tried).area; own <= area) {
      area = own;
      order = std::move(tried);
    }
  }
  return work +
         rounds * settling_parameters::setup_passes(Removes == element::node) * pass_work(task);
}

/// The work for an order that is new to a search at `level`.
inline double settling_work(effort level, const csr_graph& graph) {
  return work_for(level > effort::normal ? effort::normal : effort::fast, graph);
}

}  // namespace geodismantle::detail
