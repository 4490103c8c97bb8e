// Moving whole cuts: flow opens other cuts, and an annealing on the pieces between them chooses.
#pragma once

#include <algorithm>
#include <cmath>
#include <string_view>
#include <vector>

#include "geodismantle/measure/largest_component/judge.hpp"
#include "geodismantle/search/moves/cut_finder.hpp"

namespace geodismantle::detail {

/// The most mass on either side of a flow that can be done in `steps`.
template <element Removes>
double widest_flow(const search_input<Removes>& input, double steps) {
  constexpr double flow_passes = 30;    // What the quickest useful flow takes.
  constexpr double largest_flow = 2e5;  // In nodes and arcs a side, to bound its memory.
  return std::max(
      1.0, std::min(steps / flow_passes, largest_flow) / input.pass * in_masses(input.task).total);
}

/// With the cuts that flow finds around random nodes.
template <element Removes>
void try_natural_cuts(attempt<Removes>& work, double steps) {
  constexpr double coverage = 3;  // How often a node lies in a flow, if the work lasts.
  const search_input<Removes>& input = work.input;
  cut_finder finder(input.task, input.whole(), work.random.bits());
  open_elements open = open_in(input.task, work.current.set);
  const double flow_steps = 0.3 * steps;
  const double cluster_border =
      work.current.cost / input.unit / std::max(1.0, input.mass / work.cap / 2);
  const double dearest = 1.5 * cluster_border + 2 * input.typical_cost(work.current);
  for (double covered = 0; covered < coverage * input.mass && finder.work() < flow_steps &&
                           !work.run.should_finish();) {
    const double mass =
        std::min(work.grain(), widest_flow(input, flow_steps)) * work.random.uniform(0.5, 1);
    const double reach = mass * work.random.uniform(2, 4);
    finder.around(work.random.below(input.task.graph().node_count()), mass, reach,
                  {dearest, flow_steps}, open);
    covered += std::min(reach, input.mass);
  }
  work.spent += finder.work();
  anneal_under_cap(work, open, annealing_scope::pieces, steps);
}

/// The current cuts, and the cheapest in a corridor along each.
template <element Removes>
open_elements open_along_borders(attempt<Removes>& work, double steps) {
  constexpr double smallest_cluster = 0.03;  // Of the grain. Annealing sees to those below.
  const search_input<Removes>& input = work.input;
  cut_finder finder(input.task, input.whole(), work.random.bits());
  open_elements open = open_in(input.task, work.current.set);
  const components clusters = clusters_after(input.task, work.current.set);
  std::vector<border> borders =
      borders_of(input.task, work.current.set, clusters, smallest_cluster * work.grain());
  work.random.shuffle(borders);
  for (const border& between : borders) {
    if (finder.work() > steps || work.run.should_finish()) break;
    // Narrow corridors are quick, and wide ones escape more. Under a budget, a cut that is more
    // even than the cap asks for lets the cap fall further.
    const double width = std::min(work.grain(), widest_flow(input, steps)) *
                         std::max(0.05, std::pow(work.random.uniform(), 2));
    const double squeeze =
        work.cap > work.lowest_cap ? 0.05 * std::pow(work.random.uniform(), 2) : 0;
    finder.along(between, clusters, work.cap - squeeze * work.grain(), width,
                 {1.1 * between.cost + 2 * input.typical_cost(work.current), steps}, open);
  }
  work.spent += finder.work() + 3 * input.pass;
  return open;
}

/// With the cheapest cuts near the current ones, while that gains.
template <element Removes>
void straighten(attempt<Removes>& work, double steps) {
  constexpr int most_failures = 2;
  const double end = work.spent + 3 * steps;
  for (int failures = 0;
       failures < most_failures && work.spent < end && !work.run.should_finish();) {
    const auto before = rank_at(work.cap, work.current);
    anneal_under_cap(work, open_along_borders(work, steps / 2), annealing_scope::borders,
                     steps / 2);
    failures = rank_at(work.cap, work.current) < before ? 0 : failures + 1;
  }
}

template <element Removes>
void move_cuts(attempt<Removes>& work, double steps) {
  try_natural_cuts(work, steps);
  straighten(work, steps);
}

struct cut_moving {
  static constexpr std::string_view name = "move cuts";
  static constexpr operator_kind kind = operator_kind::move;

  static double share(const situation& now) {
    return 0.4 * now.hard_cap * now.thin * now.progress * (1 - 0.8 * now.by_cooling()) *
           now.undivided();
  }

  static double steps(const situation& now) { return now.short_task; }

  template <element Removes>
  static void apply(attempt<Removes>& work, const situation& now, double steps) {
    move_cuts(work, steps);
    if (now.hard_cap < 1) work.judge.meet_budget(work, steps);
  }
};

}  // namespace geodismantle::detail
