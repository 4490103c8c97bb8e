// Annealing with a penalty on size: of every element, and on the pieces between several sets.
#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "geodismantle/measure/largest_component/operators/cooling.hpp"

namespace geodismantle::detail {

/// Leaves the current solution to the population, and anneals a good answer on the pieces between
/// the cuts of both and of two earlier results.
template <element Removes>
void cross_with_best(attempt<Removes>& work, double steps) {
  work.novel = std::move(work.current);
  work.judge.begin(work, false);
  const std::array others{&std::as_const(work).novel.set, &work.known.any(work.random).set,
                          &work.known.any(work.random).set};
  work.judge.anneal(work, open_in(work.input.task, work.current.set, others),
                    annealing_scope::pieces, steps);
}

/// Among many clusters a soft cap seldom holds for all. Edges are annealed under a soft cap anyway.
inline double soft_cap_suits(const situation& now) {
  return now.removes_nodes ? (1 - ramp(now.clusters, 30, 120)) * (1 - now.by_cooling()) : 0;
}

struct element_annealing {
  static constexpr std::string_view name = "anneal elements";
  static constexpr operator_kind kind = operator_kind::move;

  static double share(const situation& now) {
    return now.progress * (0.9 * soft_cap_suits(now) + 1.5 * (1 - now.hard_cap));
  }

  static double steps(const situation& now) {
    return now.short_task * (1 + now.hard_cap * now.progress);
  }

  template <element Removes>
  static void apply(attempt<Removes>& work, const situation& now, double steps) {
    const double length = now.hard_cap + (1 - now.hard_cap) * work.random.log_uniform(0.25, 1);
    work.judge.anneal(work, work.everything(), annealing_scope::elements,
                      length * useful_steps(work, steps));
    cross_with_best(work, steps / 3);
  }
};

}  // namespace geodismantle::detail
