// Moving whole cuts: flow opens other cuts, and an annealing on the pieces between them chooses.
#pragma once

#include <algorithm>
#include <cmath>
#include <string_view>
#include <vector>

#include "geodismantle/measure/largest_component/judge.hpp"
#include "geodismantle/search/moves/cut_finder.hpp"
#include "geodismantle/search/portfolio/schedule.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

struct cut_moving_parameters {
  /// Its share grows as the starts run out, and falls by `cooling_loss` where a cooling does the
  /// job.
  static constexpr double share = 0.4;
  static constexpr double cooling_loss = 0.8;
  /// The flows around random nodes get this much work beside the annealing that chooses among them.
  static constexpr double on_flows = 0.3;
  /// The mass that a flow cuts out, as a share of a cluster's, and the ring that it does so in.
  static constexpr interval inner{0.5, 1};
  static constexpr interval outer{2, 4};
  /// A new cut is of no use if it costs more than this times a cluster's border,
  static constexpr double dearest_around = 1.5;
  /// or times the border that it is to replace.
  static constexpr double dearest_along = 1.1;
  /// As shares of `part_mass`: annealing sees to smaller clusters, and to narrower corridors.
  static constexpr double smallest_cluster = 0.03;
  static constexpr double narrowest = 0.05;
};

/// The most mass on either side of a flow that can be done in `steps`.
template <element Removes>
double widest_flow(const basic_judge<Removes>& judge, double steps) {
  constexpr double flow_passes = 30;    // What the quickest useful flow takes.
  constexpr double largest_flow = 2e5;  // In nodes and arcs a side, to bound its memory.
  return std::max(
      1.0, std::min(steps / flow_passes, largest_flow) / judge.pass * in_masses(judge.task).total);
}

/// With the cuts that flow finds around random nodes.
template <class Attempt>
void try_natural_cuts(Attempt& attempt, double steps) {
  using tuned = cut_moving_parameters;
  constexpr double coverage = 3;  // How often a node lies in a flow, if the work lasts.
  if (!uses("natural cuts")) return;
  const auto& judge = attempt.judge;
  cut_finder finder(judge.task, judge.whole(), attempt.random.bits());
  open_elements open = open_in(judge.task, attempt.current.set);
  const double flow_steps = tuned::on_flows * steps;
  const double cluster_border =
      attempt.current.cost / judge.unit / std::max(1.0, judge.mass / attempt.cap / 2);
  const double dearest =
      tuned::dearest_around * cluster_border + 2 * judge.typical_cost(attempt.current);
  for (double covered = 0; covered < coverage * judge.mass && finder.work() < flow_steps &&
                           !attempt.run.should_finish();) {
    const double mass = std::min(attempt.part_mass(), widest_flow(judge, flow_steps)) *
                        tuned::inner.draw(attempt.random);
    const double reach = mass * tuned::outer.draw(attempt.random);
    finder.around(attempt.random.below(judge.task.graph().node_count()), mass, reach,
                  {dearest, flow_steps}, open);
    covered += std::min(reach, judge.mass);
  }
  attempt.spent += finder.work();
  anneal_under_cap(attempt, open, annealing_scope::pieces, steps);
}

/// The current cuts, and the cheapest in a corridor along each.
template <class Attempt>
open_elements open_along_borders(Attempt& attempt, double steps) {
  using tuned = cut_moving_parameters;
  const auto& judge = attempt.judge;
  cut_finder finder(judge.task, judge.whole(), attempt.random.bits());
  open_elements open = open_in(judge.task, attempt.current.set);
  const components clusters = clusters_after(judge.task, attempt.current.set);
  std::vector<border> borders = borders_of(judge.task, attempt.current.set, clusters,
                                           tuned::smallest_cluster * attempt.part_mass());
  attempt.random.shuffle(borders);
  for (const border& between : borders) {
    if (finder.work() > steps || attempt.run.should_finish()) break;
    // Narrow corridors are quick, and wide ones escape more.
    const double width = std::min(attempt.part_mass(), widest_flow(judge, steps)) *
                         std::max(tuned::narrowest, std::pow(attempt.random.uniform(), 2));
    finder.along(
        between, clusters, attempt.cap, width,
        {tuned::dearest_along * between.cost + 2 * judge.typical_cost(attempt.current), steps},
        open);
  }
  attempt.spent += finder.work() + 3 * judge.pass;
  return open;
}

/// With the cheapest cuts near the current ones, while that gains.
template <class Attempt>
void straighten(Attempt& attempt, double steps) {
  constexpr int most_failures = 2;
  if (!uses("straighten")) return;
  const double end = attempt.spent + 3 * steps;
  for (int failures = 0;
       failures < most_failures && attempt.spent < end && !attempt.run.should_finish();) {
    const auto before = rank_at(attempt.cap, attempt.current);
    anneal_under_cap(attempt, open_along_borders(attempt, steps / 2), annealing_scope::borders,
                     steps / 2);
    failures = rank_at(attempt.cap, attempt.current) < before ? 0 : failures + 1;
  }
}

template <class Attempt>
void move_cuts(Attempt& attempt, double steps) {
  try_natural_cuts(attempt, steps);
  straighten(attempt, steps);
}

struct cut_moving {
  using tuned = cut_moving_parameters;
  static constexpr std::string_view name = "move cuts";
  static constexpr operator_kind kind = operator_kind::move;

  static double share(const cluster_situation& now) {
    return tuned::share * now.cap_fit * now.thin * now.progress *
           (1 - tuned::cooling_loss * now.by_cooling()) * now.undivided();
  }

  static double steps(const cluster_situation& now) { return now.short_attempt; }

  template <class Attempt>
  static void apply(Attempt& attempt, const cluster_situation& /*now*/, double steps) {
    move_cuts(attempt, steps);
    attempt.judge.meet_budget(attempt, steps);
  }
};

}  // namespace geodismantle::detail
