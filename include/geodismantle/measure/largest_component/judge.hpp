// The cheapest set for a target or, within a budget, the smallest largest component.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "geodismantle/measure/largest_component/cap_chooser.hpp"
#include "geodismantle/measure/largest_component/cap_penalty.hpp"
#include "geodismantle/measure/largest_component/cluster_judge.hpp"
#include "geodismantle/search/moves/recombine.hpp"
#include "geodismantle/search/moves/soft_annealing.hpp"
#include "geodismantle/search/moves/temperatures.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

/// A scaled budget with room for scaled costs, which are rounded and never 0. The caller checks the
/// true ones.
inline double loosely(double budget) {
  constexpr double rounding = 1e-7;
  constexpr double tiny_costs = 1e-4;
  return budget * (1 + rounding) + tiny_costs;
}

/// The least fall of `cap` within an annealing, which keeps its memory in proportion to the nodes.
template <element Removes>
std::uint32_t cap_step(const problem<Removes>& task, std::uint32_t cap) {
  return in_masses(task).stride() *
         std::max(1U, cap / in_masses(task).stride() / task.graph().node_count());
}

struct cap_annealing_parameters {
  struct schedule {
    interval hot;        ///< In typical costs of a removal.
    double most_sweeps;  ///< On pieces, more attempts pay better than more sweeps.
  };
  /// For each `annealing_scope`.
  static constexpr std::array schedules{schedule{{0.3, 0.8}, infinite_cost},
                                        schedule{{0.4, 1.5}, 400}, schedule{{0.3, 0.3}, 100},
                                        schedule{{1e-9, 1e-9}, infinite_cost}};
  /// The last temperature, in cheap removals. At degree cost those are single edges.
  static constexpr double cold = 0.1;
  static constexpr double cold_for_degree = 0.15;
  /// The penalty doubles for each such part of `part_mass` that overflows.
  static constexpr double stiffness = 10;
};

/// Anneals with the energy: cost + penalty × Σ over the clusters of x (1 + 10 x / part_mass), where
/// x is the excess over the cap. The penalty can trade one fringe of a giant for another.
template <class Attempt>
void anneal_under_cap(Attempt& attempt, const open_elements& open, annealing_scope scope,
                      double steps) {
  using tuned = cap_annealing_parameters;
  if (attempt.run.should_finish()) return;
  const auto& judge = attempt.judge;
  const auto& task = judge.task;
  const auto [heats, sweeps] = tuned::schedules[static_cast<std::size_t>(scope)];
  const piece_graph pieces = shrink(task, judge.whole(), open);
  const cost_range costs = costs_in(task, attempt.current.set);
  const double typical = judge.typical_cost(attempt.current);
  const double cold =
      (task.pays_remaining_edges() ? tuned::cold_for_degree : tuned::cold) * costs.low;
  const double hot =
      heats.draw_log(attempt.random) * (task.pays_remaining_edges() ? typical : costs.high);
  const double total = std::max(attempt.current.cost / judge.unit, typical);
  steps = std::min(steps, sweeps * sweep_work(pieces.graph));
  cap_penalty penalty(
      pieces.graph.size(), in_masses(task).total,
      {attempt.cap, attempt.lowest_cap, loosely(task.budget() / judge.unit),
       cap_step(task, attempt.cap)},
      {total / std::max(1.0, judge.mass - attempt.cap), attempt.part_mass() / tuned::stiffness});
  anneal_softly<Attempt::removes>(pieces, state_after(task, pieces, attempt.current.set), penalty,
                                  {std::max(hot, cold), cold}, steps, attempt.fork());
  attempt.spent += steps + 6 * judge.pass;
  for (const piece_labels* state : {&penalty.affordable(), &penalty.cheapest()}) {
    if (!state->empty()) attempt.offer(set_of(task, pieces, *state), penalty.cap(), 0);
  }
}

template <element Removes>
class component_judge : public cluster_judge<Removes> {
 public:
  using answer = cluster_answer;
  using attempt_type = cluster_attempt<component_judge, answer>;
  using cluster_judge<Removes>::task;

  /// Under a budget, the curve of `order` tells how fast the largest component falls with the cost.
  explicit component_judge(const problem<Removes>& posed, const removal_order& order = {})
      : cluster_judge<Removes>(posed), caps_(posed, order) {}

  [[nodiscard]] answer answer_of(removal_order set) const { return measured(task, std::move(set)); }

  [[nodiscard]] rank rank_of(const answer& found) const {
    if (!within_budget(found.cost, task.budget())) return {infinite_cost, found.cost};
    return {found.largest > cap_of(task) ? found.largest : 0, found.cost};
  }

  void observe(const answer& best, cluster_situation& now) {
    now.cap_moves = best.largest > cap_of(task);
    this->observe_near(caps_.likely(best), best, now);
  }

  void mix(attempt_type& attempt, const answer& other) const {
    if (other.set == attempt.current.set) return;
    attempt.consider(answer_of(cheaper_mix(task, attempt.current.set, other.set)));
  }

  void begin(attempt_type& attempt, bool fresh) const {
    attempt.lowest_cap = cap_of(task);
    attempt.cap = cap_within(task, caps_.next(attempt.best, this->mass, attempt.random));
    if (!fresh) {
      attempt.current = caps_.parent_for(attempt.cap, attempt.best, this->mass, attempt.random);
    }
  }

  void anneal(attempt_type& attempt, const open_elements& open, annealing_scope scope,
              double steps) const {
    anneal_under_cap(attempt, open, scope, steps);
  }

  /// Spends what is left of a budget, for as long as that lowers the largest component.
  void finish(attempt_type& attempt, double /*steps*/) const {
    constexpr double passes = 60;        // The shortest annealing that is of use.
    constexpr double least_drop = 0.01;  // Below it, the next one is not worth its time.
    attempt.lowest_cap = cap_of(task);
    while (uses("last descent") && attempt.best.largest > cap_of(task) &&
           !attempt.run.should_finish()) {
      const std::uint32_t before = attempt.best.largest;
      attempt.current = attempt.best;
      attempt.cap = cap_within(task, before - 1);
      anneal_under_cap(attempt, attempt.everything(), annealing_scope::descent,
                       passes * this->pass);
      if (attempt.best.largest > (1 - least_drop) * before - 1) return;
    }
  }

  void learn(const answer& found) { caps_.note(found); }
  void learn_from(const attempt_type& attempt) {
    for (const answer* found : {&attempt.best, &attempt.novel, &attempt.current}) learn(*found);
  }

 private:
  cap_chooser caps_;
};

}  // namespace geodismantle::detail
