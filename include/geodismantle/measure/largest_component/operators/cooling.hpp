// Annealing of the clusters under the cap.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <utility>

#include "geodismantle/measure/largest_component/cluster_judge.hpp"
#include "geodismantle/measure/largest_component/complete.hpp"
#include "geodismantle/search/moves/node_annealer.hpp"
#include "geodismantle/search/moves/recombine.hpp"
#include "geodismantle/search/moves/temperatures.hpp"
#include "geodismantle/search/portfolio/schedule.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

/// The set that one cooling leaves. For nodes, `set` must reach the target.
template <element Removes>
removal_order cooled(const problem<Removes>& task, const removal_order& set, cooling schedule,
                     double steps, const context& run) {
  if constexpr (Removes == element::node) {
    return node_annealer(task, set, run.seed()).cool(schedule, steps, run);
  } else {
    const clustering clusters(task);
    return clusters.anneal(clusters.labels_after(set), schedule, steps, run);
  }
}

/// The cheaper of `set` and `challenger` in each part of the network. Both reach the target.
template <element Removes>
removal_order mixed_with(const problem<Removes>& task, const removal_order& set,
                         removal_order challenger, std::uint64_t seed) {
  return cheaper_mix(task, set, without_needless(task, std::move(challenger), seed));
}

/// `heat` is a factor on the usual first temperature. None suits all networks, so it varies.
template <class Attempt>
void cool_clusters(Attempt& attempt, double steps, double heat = 1) {
  heat *= attempt.random.log_uniform(0.8, 1.3);
  const auto& from = attempt.current;
  if (from.set.empty() || attempt.run.should_finish()) return;
  const std::uint32_t cap =
      Attempt::removes == element::node ? std::max(attempt.cap, from.largest) : attempt.cap;
  const auto goal = with_cap(attempt.task, cap);
  // A slow cooling keeps moving where a quick one is frozen.
  const double depth = std::min(1.0, std::pow(9000 * attempt.judge.pass / steps, 0.35));
  cooling schedule = cooling_for(goal, from.set, heat * depth);
  schedule.cold *= depth * std::min(0.95, std::sqrt(heat));
  removal_order found = cooled(goal, from.set, schedule, steps, attempt.fork());
  if (from.largest <= cap)
    found = mixed_with(goal, from.set, std::move(found), attempt.random.bits());
  attempt.offer(std::move(found), cap,
                (Attempt::removes == element::edge ? 1.3 : 1) * steps + 20 * attempt.judge.pass);
}

/// Splits the clusters that exceed the cap. That is dear, but a slow cooling forgets its start.
template <class Attempt>
void enforce_cap(Attempt& attempt) {
  if (attempt.current.largest <= attempt.cap) return;
  attempt.offer(hub_set(attempt.capped(), attempt.random.bits(), attempt.current.set), attempt.cap,
                20 * attempt.judge.pass);
}

/// A thin set is annealed in proportion to its size, which leaves the work for more attempts.
template <class Attempt>
double useful_steps(const Attempt& attempt, double steps) {
  if (!uses("useful steps")) return steps;
  return std::min(steps,
                  100 * attempt.judge.pass + 1000 * border_work(attempt.task, attempt.current.set));
}

struct cluster_annealing {
  static constexpr std::string_view name = "anneal clusters";
  static constexpr operator_kind kind = operator_kind::move;

  /// Edges have no other annealing of single elements. Regions take over where they can.
  static double share(const cluster_situation& now) {
    const double usual = (now.removes_nodes ? 0.3 : 0.45) * now.cap_fit * now.progress;
    return (usual + 2 * now.by_cooling() * now.after_opening()) * now.undivided() *
           (1 - 0.7 * now.divisible);
  }

  /// One slow cooling beats many quick ones, except that a small network gains more from another.
  static double slowest(const cluster_situation& now) {
    return now.pass * std::max(4500.0, now.pass / 12);
  }

  static double steps(const cluster_situation& now) {
    const double slow = now.long_attempt(now.by_cooling() * (1 - 0.7 * now.thin), chain_count);
    return std::min(slowest(now), std::max(1.5 * now.short_attempt, slow));
  }

  /// A start that is as good as annealing gets must not be melted.
  static double heat(const cluster_situation& now) { return std::pow(0.5, now.settled); }

  template <class Attempt>
  static void apply(Attempt& attempt, const cluster_situation& now, double steps) {
    if (Attempt::removes == element::node && attempt.happens(now.by_cooling()))
      enforce_cap(attempt);
    if (Attempt::removes == element::node && attempt.current.largest > attempt.cap) {
      attempt.judge.anneal(attempt, attempt.everything(), annealing_scope::elements,
                           useful_steps(attempt, now.short_attempt));
    }
    cool_clusters(attempt, std::lerp(useful_steps(attempt, steps), steps, now.by_cooling()),
                  heat(now));
    attempt.judge.meet_budget(attempt, useful_steps(attempt, now.short_attempt));
  }
};

}  // namespace geodismantle::detail
