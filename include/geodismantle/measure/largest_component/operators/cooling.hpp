// Annealing of the clusters under the cap.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <utility>

#include "geodismantle/measure/largest_component/complete.hpp"
#include "geodismantle/search/moves/node_annealer.hpp"
#include "geodismantle/search/moves/recombine.hpp"
#include "geodismantle/search/moves/temperatures.hpp"
#include "geodismantle/search/portfolio/attempt.hpp"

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
template <element Removes>
void cool_clusters(attempt<Removes>& work, double steps, double heat = 1) {
  heat *= work.random.log_uniform(0.8, 1.3);
  const answer& from = work.current;
  if (from.set.empty() || work.run.should_finish()) return;
  const std::uint32_t cap = Removes == element::node ? std::max(work.cap, from.largest) : work.cap;
  const problem<Removes> goal = with_cap(work.input.task, cap);
  // A slow cooling keeps moving where a quick one is frozen.
  const double depth = std::min(1.0, std::pow(9000 * work.input.pass / steps, 0.35));
  cooling schedule = cooling_for(goal, from.set, heat * depth);
  schedule.cold *= depth * std::min(0.95, std::sqrt(heat));
  removal_order found = cooled(goal, from.set, schedule, steps, work.fork());
  if (from.largest <= cap) found = mixed_with(goal, from.set, std::move(found), work.random.bits());
  work.offer(std::move(found), cap,
             (Removes == element::edge ? 1.3 : 1) * steps + 20 * work.input.pass);
}

/// Splits the clusters that exceed the cap. That is dear, but a slow cooling forgets its start.
template <element Removes>
void enforce_cap(attempt<Removes>& work) {
  if (work.current.largest <= work.cap) return;
  work.offer(hub_set(work.capped(), work.random.bits(), work.current.set), work.cap,
             20 * work.input.pass);
}

/// A thin set is annealed in proportion to its size, which leaves the work for more attempts.
template <element Removes>
double useful_steps(const attempt<Removes>& work, double steps) {
  return std::min(steps,
                  100 * work.input.pass + 1000 * border_work(work.input.task, work.current.set));
}

struct cluster_annealing {
  static constexpr std::string_view name = "anneal clusters";
  static constexpr operator_kind kind = operator_kind::move;

  /// Edges have no other annealing of single elements. Regions take over where they can.
  static double share(const situation& now) {
    const double usual = (now.removes_nodes ? 0.3 : 0.45) * now.hard_cap * now.progress;
    return (usual + 2 * now.by_cooling() * now.after_opening()) * now.undivided() *
           (1 - 0.7 * now.divisible);
  }

  /// One slow cooling beats many quick ones, except that a small network gains more from another.
  static double slowest(const situation& now) { return now.pass * std::max(4500.0, now.pass / 12); }

  static double steps(const situation& now) {
    const double slow = now.long_task(now.by_cooling() * (1 - 0.7 * now.thin), chain_count);
    return std::min(slowest(now), std::max(1.5 * now.short_task, slow));
  }

  /// Hubs and triangles need a hot start, and a good set on a random graph must not be melted. So
  /// every other chain is mild.
  static double heat_for(std::uint32_t chain, const situation& now) {
    const bool is_mild = now.removes_nodes && chain % 2 == 1;
    const double mildness = std::max(now.settled, is_mild ? 0.7 * (1 - now.thin) : 0);
    return std::pow(0.5, mildness);
  }

  template <element Removes>
  static void apply(attempt<Removes>& work, const situation& now, double steps) {
    if (Removes == element::node && work.happens(now.by_cooling())) enforce_cap(work);
    if (Removes == element::node && work.current.largest > work.cap) {
      work.judge.anneal(work, work.everything(), annealing_scope::elements,
                        useful_steps(work, now.short_task));
    }
    cool_clusters(work, std::lerp(useful_steps(work, steps), steps, now.by_cooling()),
                  heat_for(work.chain, now));
    work.judge.meet_budget(work, useful_steps(work, now.short_task));
  }
};

/// For a search that has no other operator.
struct only_cooling : cluster_annealing {
  static double share(const situation& /*now*/) { return 1; }
  static double steps(const situation& now) { return std::min(slowest(now), now.work_left()); }

  template <element Removes>
  static void apply(attempt<Removes>& work, const situation& now, double steps) {
    cool_clusters(work, steps, heat_for(work.chain, now));
  }
};

}  // namespace geodismantle::detail
