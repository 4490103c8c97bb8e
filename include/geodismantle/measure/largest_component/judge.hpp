// The cheapest set for a target or, within a budget, the smallest largest component.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "geodismantle/measure/largest_component/cap_chooser.hpp"
#include "geodismantle/measure/largest_component/cap_penalty.hpp"
#include "geodismantle/search/moves/soft_annealing.hpp"
#include "geodismantle/search/moves/temperatures.hpp"
#include "geodismantle/search/portfolio/attempt.hpp"

namespace geodismantle::detail {

/// A scaled budget with room for scaled costs, which are rounded and never 0. The caller checks the
/// true ones.
inline double loosely(double budget) { return budget * (1 + 1e-7) + 1e-4; }

/// The least fall of `cap` within an annealing, which keeps its memory in proportion to the nodes.
template <element Removes>
std::uint32_t cap_step(const problem<Removes>& task, std::uint32_t cap) {
  return in_masses(task).stride *
         std::max(1U, cap / in_masses(task).stride / task.graph().node_count());
}

/// Anneals with the energy: cost + penalty × Σ over the clusters of x (1 + 10 x / grain), where x
/// is the excess over the cap. The penalty can trade one fringe of a giant for another.
template <element Removes>
void anneal_under_cap(attempt<Removes>& work, const open_elements& open, annealing_scope scope,
                      double steps) {
  struct schedule {
    // In typical costs of a removal. None suits all networks, so it is drawn.
    double coolest_start;
    double hottest_start;
    double most_sweeps;  // On pieces, more attempts pay better than more sweeps.
  };
  constexpr std::array schedules{schedule{0.3, 0.8, infinite_cost}, schedule{0.4, 1.5, 400},
                                 schedule{0.3, 0.3, 100}, schedule{1e-9, 1e-9, infinite_cost}};
  if (work.run.should_finish()) return;
  const search_input<Removes>& input = work.input;
  const problem<Removes>& task = input.task;
  const auto [coolest, hottest, sweeps] = schedules[static_cast<std::size_t>(scope)];
  const piece_graph pieces = shrink(task, input.whole(), open);
  const cost_range costs = costs_in(task, work.current.set);
  const double typical = input.typical_cost(work.current);
  const double cold = (task.pays_remaining_edges() ? 0.15 : 0.1) * costs.low;
  const double hot = work.random.log_uniform(coolest, hottest) *
                     (task.pays_remaining_edges() ? typical : costs.high);
  const double total = std::max(work.current.cost / input.unit, typical);
  steps = std::min(steps, sweeps * sweep_work(pieces.graph));
  cap_penalty penalty(
      pieces.graph.size(), in_masses(task).total,
      {work.cap, work.lowest_cap, loosely(task.budget() / input.unit), cap_step(task, work.cap)},
      {total / std::max(1.0, input.mass - work.cap), work.grain() / 10});
  anneal_softly<Removes>(pieces, state_after(task, pieces, work.current.set), penalty,
                         {std::max(hot, cold), cold}, steps, work.fork());
  work.spent += steps + 6 * input.pass;
  for (const piece_labels* state : {&penalty.affordable(), &penalty.cheapest()}) {
    if (!state->empty()) work.offer(set_of(task, pieces, *state), penalty.cap(), 0);
  }
}

template <element Removes>
class component_judge final : public measure<Removes> {
 public:
  /// Under a budget, the curve of `order` tells how fast the largest component falls with the cost.
  explicit component_judge(const problem<Removes>& task, const removal_order& order = {})
      : task_(task), caps_(task, order) {}

  [[nodiscard]] std::pair<double, double> rank_of(const answer& found) const override {
    if (!within_budget(found.cost, task_.budget())) return {infinite_cost, found.cost};
    return {found.largest > cap_of(task_) ? found.largest : 0, found.cost};
  }

  std::uint32_t describe(const answer& best, situation& now) const override {
    now.cap_moves = best.largest > cap_of(task_);
    return caps_.likely(best);
  }

  void begin(attempt<Removes>& work, bool fresh) const override {
    work.lowest_cap = cap_of(task_);
    work.cap = cap_within(task_, caps_.next(work.best, work.input.mass, work.random));
    if (!fresh) work.current = caps_.parent_for(work.cap, work.best, work.input.mass, work.random);
  }

  void anneal(attempt<Removes>& work, const open_elements& open, annealing_scope scope,
              double steps) const override {
    anneal_under_cap(work, open, scope, steps);
  }

  void meet_budget(attempt<Removes>& work, double steps) const override {
    constexpr double nearly = 1.05;
    if (work.cap > cap_of(task_) && work.current.cost < nearly * task_.budget()) {
      anneal_under_cap(work, work.everything(), annealing_scope::elements, 0.3 * steps);
    }
  }

  /// Spends what is left of a budget, for as long as that lowers the largest component.
  void finish(attempt<Removes>& work, double /*steps*/) const override {
    constexpr double passes = 60;  // The shortest annealing that is of use.
    constexpr double least_drop = 0.01;
    work.lowest_cap = cap_of(task_);
    while (work.best.largest > cap_of(task_) && !work.run.should_finish()) {
      const std::uint32_t before = work.best.largest;
      work.current = work.best;
      work.cap = cap_within(task_, before - 1);
      anneal_under_cap(work, work.everything(), annealing_scope::descent, passes * work.input.pass);
      if (work.best.largest > (1 - least_drop) * before - 1) return;
    }
  }

  void learn(const answer& found, double /*penalty*/) override { caps_.note(found); }

 private:
  problem<Removes> task_;
  cap_chooser caps_;
};

}  // namespace geodismantle::detail
