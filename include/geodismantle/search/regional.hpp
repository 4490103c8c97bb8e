// Searches that go through a large network a region at a time, on all threads and within the cache.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "geodismantle/search/answer.hpp"
#include "geodismantle/search/cheapen.hpp"
#include "geodismantle/search/division.hpp"
#include "geodismantle/search/improve_locally.hpp"

namespace geodismantle::detail {

/// How a search divides its work.
struct regional_plan {
  double clusters;  ///< In a region.
  std::size_t rounds;
  double steps_per_edge;  ///< In all rounds together.
};

/// In nodes. Tiny clusters count as larger, since tiny regions would be mostly overhead.
template <element Removes>
double region_size(const problem<Removes>& task, double clusters) {
  return clusters *
         std::max(1.0 * task.target(), std::min(300.0, std::sqrt(task.graph().node_count())));
}

/// Whether most removals of `set` lie inside a region, as on meshes, roads and hyperbolic networks.
/// In a social network nearly every removal touches clusters that are far apart. Nearly O(N + M).
template <element Removes>
bool divides_well(const problem<Removes>& task, const removal_order& set, const context& run) {
  constexpr double least_inside = 0.6;
  division parts(task, set);
  parts.redraw(region_size(task, 32), run.seed());
  return static_cast<double>(parts.inner_count()) > least_inside * static_cast<double>(set.size());
}

/// Whether the network is large enough for regions, and has enough clusters.
template <element Removes>
bool may_divide(const problem<Removes>& task) {
  return task.graph().edge_count() > 250'000 && task.graph().node_count() > region_size(task, 200);
}

/// Rounds of `search(region, its set, its work, round, context)`, with new regions for each. When
/// it must finish, it skips to the last round.
template <element Removes, class Search>
removal_order in_rounds(const problem<Removes>& task, removal_order set, const regional_plan& plan,
                        const context& run, Search search) {
  division parts(task, std::move(set));
  const double steps = plan.steps_per_edge / static_cast<double>(plan.rounds);
  for (std::size_t round = 0; round < plan.rounds; ++round) {
    if (run.should_finish()) round = plan.rounds - 1;
    const context stage = run.fork(round).stage(round, plan.rounds);
    stage.report("searching regions", 0);
    parts.redraw(region_size(task, plan.clusters), stage.seed());
    parts.search_regions(
        stage, [&](const problem<Removes>& region, removal_order own, const context& local) {
          return search(region, std::move(own), steps * region.graph().edge_count(), round, local);
        });
  }
  return parts.set();
}

/// One slow cooling of the clusters that the edges `cut` leave, whatever their size. It starts
/// hotter than a whole network's would, to melt the borders of the regions.
inline removal_order cool_in_regions(const edge_problem& task, removal_order cut,
                                     double steps_per_edge, const context& run) {
  const cooling schedule = cooling_for(task, cut, 1.7);
  const regional_plan plan{48, static_cast<std::size_t>(2 + 0.36 * std::sqrt(steps_per_edge)),
                           steps_per_edge};
  return in_rounds(task, std::move(cut), plan, run,
                   [&](const edge_problem& region, const removal_order& own, double work,
                       std::size_t round, const context& local) {
                     return annealer_for(region)(own, schedule.stretch(round, plan.rounds), work,
                                                 local);
                   });
}

/// A set that costs no more, from such a cooling. For nodes with listed costs it is `set` itself.
template <element Removes>
removal_order lay_out_clusters(const problem<Removes>& task, const removal_order& set,
                               double steps_per_edge, const context& run) {
  removal_order found;
  if constexpr (Removes == element::edge) {
    found = cool_in_regions(task, set, steps_per_edge, run);
  } else {
    if (task.has_listed_costs()) return set;
    const edge_problem bonds = edge_problem(task.graph()).with_target(task.target());
    found =
        cover_of(task, cool_in_regions(bonds, edges_at(task.graph(), set), steps_per_edge, run));
  }
  return cheaper_mix(task, set, without_needless(task, std::move(found), run.seed()));
}

/// A set that costs no more. In each round a region spends the share `on_clusters` of its work on
/// annealing its clusters as `partition` does, and the rest on annealing its set.
template <element Removes>
removal_order anneal_regions(const problem<Removes>& task, removal_order set,
                             const regional_plan& plan, double on_clusters, const context& run) {
  const auto anneal = [&](const problem<Removes>& region, removal_order best, double work,
                          std::size_t /*round*/, const context& local) {
    const auto offer = [&](removal_order found) {
      best = cheaper_mix(region, best, without_needless(region, std::move(found), local.seed()));
    };
    if (on_clusters > 0 && !local.should_finish()) {
      const clustering clusters(region);
      offer(clusters.anneal(clusters.labels_after(best), bond_cooling, on_clusters * work,
                            local.fork(1).with_time_share(on_clusters)));
    }
    if (on_clusters < 1 && !local.should_finish()) {
      offer(annealer_for(region)(best, cooling_for(region, best, 1), (1 - on_clusters) * work,
                                 local));
    }
    return best;
  };
  return in_rounds(task, std::move(set), plan, run, anneal);
}

/// A set that costs no more than `set`, which divides well, for about `work` steps in all. Where a
/// brief annealing of the clusters saves much, as on a mesh, their layout is what decides the cost.
/// A cooling of the layout wants large regions, and rounds that each keep their gain small ones.
template <element Removes>
removal_order search_by_regions(const problem<Removes>& task, removal_order set, double work,
                                const context& run) {
  const double steps = work / task.graph().edge_count();
  const auto rounds = [&](double per_root) {
    return static_cast<std::size_t>(1 + per_root * std::sqrt(steps));
  };
  if constexpr (Removes == element::edge) {
    set = lay_out_clusters(task, set, 0.85 * steps, run.fork(1).with_time_share(0.85));
    return anneal_regions(task, std::move(set), {16, rounds(0.02), 0.15 * steps}, 0, run.fork(2));
  } else {
    constexpr double brief = 30;
    constexpr double large_saving = 0.7;
    const double before = measured(task, set).cost;
    set = anneal_regions(task, std::move(set), {32, 1, brief}, 1, run.fork(0).with_time_share(0.3));
    const bool is_mesh = measured(task, set).cost < large_saving * before;
    if (steps < 10 * brief) {
      return is_mesh ? anneal_regions(task, std::move(set), {32, 2, steps}, 0.3, run.fork(2))
                     : anneal_regions(task, std::move(set), {32, 1, brief}, 0, run.fork(2));
    }
    if (!is_mesh) {
      return anneal_regions(task, std::move(set), {16, rounds(0.11), steps}, 0.5, run.fork(2));
    }
    set = lay_out_clusters(task, set, 0.5 * steps, run.fork(1).with_time_share(0.55));
    return anneal_regions(task, std::move(set), {24, rounds(0.07), 0.5 * steps}, 0, run.fork(2));
  }
}

/// `improve_locally` in every region, for about `work` steps in all.
template <element Removes>
removal_order improve_regions_locally(const problem<Removes>& task, removal_order set, double work,
                                      const context& run) {
  const double clusters = 1.0 * task.graph().node_count() / region_size(task, 1);
  const regional_plan plan{std::clamp(clusters / 4, 8.0, 24.0), 10,
                           work / task.graph().edge_count()};
  return in_rounds(task, std::move(set), plan, run,
                   [](const problem<Removes>& region, const removal_order& own, double steps,
                      std::size_t /*round*/,
                      const context& local) { return improve_locally(region, own, steps, local); });
}

}  // namespace geodismantle::detail
