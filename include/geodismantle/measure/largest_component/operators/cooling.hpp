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

struct cooling_parameters {
  /// The share of the operator anywhere. Edges have no other annealing of single elements.
  static constexpr double node_share = 0.3;
  static constexpr double edge_share = 0.45;
  /// What it adds to that where a cooling is all that is needed, and leaves to regions.
  static constexpr double cooling_share = 2;
  static constexpr double divisible_loss = 0.7;
  /// The shortest cooling, in short attempts. A thin set gains more from several than from one.
  static constexpr double shortest = 1.5;
  static constexpr double thin_loss = 0.7;
  /// A factor on the usual first temperature.
  static constexpr interval heat{0.8, 1.3};
  /// A start that is as good as annealing gets must not be melted.
  static constexpr double settled_heat = 0.5;
  /// Hubs and triangles need a hot start, and a good set on a sparse random graph a mild one. So
  /// for nodes, every other chain takes its start to be this settled, unless the set is thin.
  static constexpr double mild_chain = 0.7;
  /// A cooling of more passes keeps moving where a quick one is frozen. Its temperatures fall by
  /// this power of its length.
  static constexpr double slow_passes = 9000;
  static constexpr double depth_power = 0.35;
  /// The highest factor on the last temperature, since a hotter start must still freeze.
  static constexpr double warmest_end = 0.95;
  /// The time of a step on edges, over that of one on nodes.
  static constexpr double edge_step = 1.3;
};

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

/// `heat` is a factor on the usual first temperature.
template <class Attempt>
void cool_clusters(Attempt& attempt, double steps, double heat = 1) {
  using tuned = cooling_parameters;
  heat *= tuned::heat.draw_log(attempt.random);
  const auto& from = attempt.current;
  if (from.set.empty() || attempt.run.should_finish()) return;
  const std::uint32_t cap =
      Attempt::removes == element::node ? std::max(attempt.cap, from.largest) : attempt.cap;
  const auto goal = with_cap(attempt.task, cap);
  const double depth =
      std::min(1.0, std::pow(tuned::slow_passes * attempt.judge.pass / steps, tuned::depth_power));
  cooling schedule = cooling_for(goal, from.set, heat * depth);
  schedule.cold *= depth * std::min(tuned::warmest_end, std::sqrt(heat));
  removal_order found = cooled(goal, from.set, schedule, steps, attempt.fork());
  if (from.largest <= cap) {
    found = mixed_with(goal, from.set, std::move(found), attempt.random.bits());
  }
  attempt.offer(
      std::move(found), cap,
      (Attempt::removes == element::edge ? tuned::edge_step : 1) * steps + 20 * attempt.judge.pass);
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
  using tuned = cooling_parameters;
  static constexpr std::string_view name = "anneal clusters";
  static constexpr operator_kind kind = operator_kind::move;

  static double share(const cluster_situation& now) {
    const double usual =
        (now.removes_nodes ? tuned::node_share : tuned::edge_share) * now.cap_fit * now.progress;
    return (usual + tuned::cooling_share * now.by_cooling() * now.after_opening()) *
           now.undivided() * (1 - tuned::divisible_loss * now.divisible);
  }

  /// One slow cooling beats many quick ones, except that a small network gains more from another.
  static double slowest(const cluster_situation& now) {
    return now.pass * std::max(4500.0, now.pass / 12);
  }

  static double steps(const cluster_situation& now) {
    const double slow =
        now.long_attempt(now.by_cooling() * (1 - tuned::thin_loss * now.thin), chain_count);
    return std::min(slowest(now), std::max(tuned::shortest * now.short_attempt, slow));
  }

  static double heat(std::uint32_t chain, const cluster_situation& now) {
    const bool is_mild = now.removes_nodes && chain % 2 == 1 && uses("mild chains");
    const double mildness = is_mild ? tuned::mild_chain * (1 - now.thin) : 0;
    return std::pow(tuned::settled_heat, std::max(now.settled, mildness));
  }

  template <class Attempt>
  static void apply(Attempt& attempt, const cluster_situation& now, double steps) {
    if (Attempt::removes == element::node && attempt.happens(now.by_cooling())) {
      enforce_cap(attempt);
    }
    if (Attempt::removes == element::node && attempt.current.largest > attempt.cap) {
      attempt.judge.anneal(attempt, attempt.everything(), annealing_scope::elements,
                           useful_steps(attempt, now.short_attempt));
    }
    cool_clusters(attempt, std::lerp(useful_steps(attempt, steps), steps, now.by_cooling()),
                  heat(attempt.chain, now));
    attempt.judge.meet_budget(attempt, useful_steps(attempt, now.short_attempt));
  }
};

}  // namespace geodismantle::detail
