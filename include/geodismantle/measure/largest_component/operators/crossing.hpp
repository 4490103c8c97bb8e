// Annealing with a penalty on size: of every element, and on the pieces between several sets.
#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "geodismantle/measure/largest_component/operators/cooling.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

struct element_annealing_parameters {
  /// Among this many clusters a soft cap seldom holds for all.
  static constexpr interval too_many_clusters{30, 120};
  /// Its share where a soft cap suits, and where the measure has a penalty of its own.
  static constexpr double soft_cap_share = 0.9;
  static constexpr double own_penalty_share = 1.5;
  /// Under such a penalty, a factor on the length of an annealing.
  static constexpr interval length{0.25, 1};
};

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

/// For nodes. Edges are annealed under a soft cap anyway.
inline double soft_cap_suits(const cluster_situation& now) {
  return now.removes_nodes
             ? (1 - element_annealing_parameters::too_many_clusters.ramp(now.clusters)) *
                   (1 - now.by_cooling())
             : 0;
}

struct element_annealing {
  using tuned = element_annealing_parameters;
  static constexpr std::string_view name = "anneal elements";
  static constexpr operator_kind kind = operator_kind::move;

  static double share(const cluster_situation& now) {
    return now.progress * (tuned::soft_cap_share * soft_cap_suits(now) +
                           tuned::own_penalty_share * (1 - now.cap_fit));
  }

  static double steps(const cluster_situation& now) {
    return now.short_attempt * (1 + now.cap_fit * now.progress);
  }

  template <class Attempt>
  static void apply(Attempt& attempt, const cluster_situation& now, double steps) {
    const double length = now.cap_fit + (1 - now.cap_fit) * tuned::length.draw_log(attempt.random);
    attempt.judge.anneal(attempt, attempt.everything(), annealing_scope::elements,
                         length * useful_steps(attempt, steps));
    if (uses("cross after elements")) cross_with_best(attempt, steps / 3);
  }
};

}  // namespace geodismantle::detail
