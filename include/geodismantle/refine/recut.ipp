// The definitions for recut.hpp.
#pragma once

#include <cmath>
#include <cstdint>
#include <utility>

#include "geodismantle/measure/largest_component/area/recut_tail.hpp"
#include "geodismantle/measure/largest_component/area/tree_annealer.hpp"
#include "geodismantle/refine/recut.hpp"

namespace geodismantle {

template <element Removes>
removal_order recut::refine(const problem<Removes>& task, removal_order order,
                            const context& run) const {
  // Factors on the work of the effort.
  constexpr double cutting_work = 0.95;
  constexpr double annealing_work = 0.3;
  constexpr double bonus = 1.25;  // On a small network each further round still gains.
  // On a log scale: the last cuts before the target hardly count in R.
  constexpr double depth = 0.8;
  constexpr double head_bias = 2.5;
  const double work = cutting_work * detail::work_for(effort, task.graph(), bonus);
  const context cutting = run.with_time_share(cutting_work / (cutting_work + annealing_work));
  const detail::pace clock(work, cutting);
  const double whole = detail::curve_by_mass(task, {}).largest();
  const double steps_per_edge =
      work / (static_cast<double>(task.graph().node_count()) + task.graph().edge_count());
  double spent = 0;
  double last = 0;  // A round starts only if half of one like the last still fits.
  for (std::uint64_t round = 0; !order.empty() && clock.done(spent + last / 2) < 1; ++round) {
    const double done = clock.done(spent);
    run.report("cutting again", done);
    // Most rounds keep little of the order, since its head weighs most in R.
    const double size =
        whole * std::pow(detail::cap_of(task) / whole, depth * std::pow(done, head_bias));
    spent += last = detail::recut_tail(task, order, static_cast<std::uint32_t>(size),
                                       steps_per_edge, cutting.fork(round));
  }
  return detail::anneal_cuts(task.without_budget(), std::move(order),
                             annealing_work * detail::work_for(effort, task.graph()), run);
}

}  // namespace geodismantle
