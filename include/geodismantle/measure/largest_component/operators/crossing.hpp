// Annealing with a penalty on size: of every element, and on the pieces between several sets.
#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "geodismantle/measure/largest_component/operators/cooling.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

/// Leaves the current answer to the population, and anneals a good answer on the pieces between
/// the cuts of both and of two earlier results.
template <class Attempt>
void cross_with_best(Attempt& attempt, double steps) {
  attempt.novel = std::move(attempt.current);
  attempt.judge.begin(attempt, false);
  const std::array others{&std::as_const(attempt).novel.set, &attempt.known.any(attempt.random).set,
                          &attempt.known.any(attempt.random).set};
  attempt.judge.anneal(attempt, open_in(attempt.task, attempt.current.set, others),
                       annealing_scope::pieces, steps);
}

/// Among many clusters a soft cap seldom holds for all. Edges are annealed under a soft cap anyway.
inline double soft_cap_suits(const cluster_situation& now) {
  return now.removes_nodes ? (1 - ramp(now.clusters, 30, 120)) * (1 - now.by_cooling()) : 0;
}

struct element_annealing {
  static constexpr std::string_view name = "anneal elements";
  static constexpr operator_kind kind = operator_kind::move;

  static double share(const cluster_situation& now) {
    return now.progress * (0.9 * soft_cap_suits(now) + 1.5 * (1 - now.cap_fit));
  }

  static double steps(const cluster_situation& now) {
    return now.short_attempt * (1 + now.cap_fit * now.progress);
  }

  template <class Attempt>
  static void apply(Attempt& attempt, const cluster_situation& now, double steps) {
    const double length = now.cap_fit + (1 - now.cap_fit) * attempt.random.log_uniform(0.25, 1);
    attempt.judge.anneal(attempt, attempt.everything(), annealing_scope::elements,
                         length * useful_steps(attempt, steps));
    if (uses("cross after elements")) cross_with_best(attempt, steps / 3);
  }
};

}  // namespace geodismantle::detail
