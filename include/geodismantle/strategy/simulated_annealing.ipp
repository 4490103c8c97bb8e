// The definitions for simulated_annealing.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <type_traits>

#include "geodismantle/baselines/annealing/edge_moves.hpp"
#include "geodismantle/baselines/annealing/energy.hpp"
#include "geodismantle/baselines/annealing/node_moves.hpp"
#include "geodismantle/baselines/tree_breaking.hpp"
#include "geodismantle/cost/weights.hpp"
#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/replay/largest_first.hpp"
#include "geodismantle/strategy/corehd.hpp"
#include "geodismantle/strategy/simulated_annealing.hpp"
#include "geodismantle/support/context.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

namespace detail {

struct temperatures {
  double first;
  double last;
};

template <element Removes>
temperatures temperatures_for(const problem<Removes>& task) {
  const double density = 1.0 * task.graph().edge_count() / task.graph().node_count();
  const double unit = cost_scale(task).median();
  if (Removes == element::edge || task.pays_remaining_edges()) {
    return {0.5 * std::sqrt(density + 1) * unit, 0.15 * unit};
  }
  return {0.35 * unit, 0.13 * unit};
}

template <element Removes>
void anneal_energy(const simulated_annealing& settings, const problem<Removes>& task,
                   removal_order& best, const context& run) {
  using moves = std::conditional_t<Removes == element::node, node_moves, edge_moves>;
  // Large components make moves dear. The schedule then runs by work done, not by sweeps.
  const double work_allowed =
      8.0 * settings.sweeps * (1.0 * task.graph().node_count() + task.graph().edge_count());
  constexpr double quench_from = 0.99;
  const auto [first, last] = temperatures_for(task);
  moves state(task, best);
  best = state.removed();  // Without the edges that separate nothing.
  double best_saving = state.saving();
  metropolis rule(task.target(), run.fork(2).seed());
  rule.price_of_node = task.total_cost() / (settings.nu * task.graph().node_count());
  double done = 0;
  for (std::uint32_t sweep = 1; done < 1 && !run.should_finish(); ++sweep) {
    run.report("annealing", done);
    done =
        std::max(1.0 * sweep / settings.sweeps, static_cast<double>(state.work()) / work_allowed);
    rule.temperature = done < quench_from ? first * std::pow(last / first, done) : 0;
    state.sweep(rule);
    if (state.largest() > task.target()) {
      rule.price_of_node = std::min(2 * rule.price_of_node, task.total_cost());
    } else if (state.saving() > best_saving) {
      best_saving = state.saving();
      best = state.removed();
    }
  }
}

}  // namespace detail

template <element Removes>
removal_order simulated_annealing::order(const problem<Removes>& task, const context& run) const {
  if (!(nu > 0 && std::isfinite(nu))) {
    throw input_error(detail::format_text("the annealing weight nu is {}; it must be above 0", nu));
  }
  if (sweeps == 0) throw input_error("annealing needs at least 1 sweep");
  return detail::by_counting(task, run, [&](const problem<Removes>& counted) {
    removal_order best = largest_first(counted, corehd{.plain = true}.order(counted, run));
    if (best.empty()) return best;
    detail::anneal_energy(*this, counted, best, run);
    if constexpr (Removes == element::node) detail::order_cuts(counted, best, 0);
    return best;
  });
}

}  // namespace geodismantle
