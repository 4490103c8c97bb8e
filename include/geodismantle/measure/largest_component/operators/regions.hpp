// Moves that go through a large network a region at a time, on all threads and within the cache.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <utility>

#include "geodismantle/measure/largest_component/operators/cooling.hpp"
#include "geodismantle/search/moves/division.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

struct regional_parameters {
  /// It takes most of the work wherever a network divides.
  static constexpr double share = 3;
  /// Of all the work, for one attempt. A small network keeps some for the other operators.
  static constexpr interval length{0.7, 1};
  /// The share of an attempt for the layout: the closer the cost is to that of the edges between
  /// the clusters, the more. At unit cost it rises with the size of the network.
  static constexpr double edge_layout = 0.85;
  static constexpr double degree_layout = 0.5;
  static constexpr interval node_layout{0.2, 0.5};
  /// The layout starts hotter than a whole network's would, to melt the borders of the regions.
  static constexpr double layout_heat = 1.7;
  static constexpr interval layout_clusters{12, 48};  ///< In a region, which should fit the cache.
  /// The rounds, over the root of the steps for an edge: more work buys both more and longer ones.
  /// Drawing the regions of a large network is slow, so it gets fewer.
  static constexpr double layout_rounds = 0.36;
  static constexpr interval node_rounds{0.3, 0.1};
  static constexpr double edge_rounds = 0.05;
};

/// How a search divides its work.
struct regional_plan {
  double clusters;  ///< In a region.
  std::size_t rounds;
  double steps_per_edge;  ///< In all rounds together.
};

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

/// One slow cooling of the clusters that the edges `cut` leave, whatever their size.
inline removal_order cool_in_regions(const edge_problem& task, removal_order cut,
                                     double steps_per_edge, const context& run) {
  using tuned = regional_parameters;
  const cooling schedule = cooling_for(task, cut, tuned::layout_heat);
  const double clusters =
      tuned::layout_clusters.clamp(in_masses(task).total / region_size(task, 4));
  const regional_plan plan{
      clusters, static_cast<std::size_t>(2 + tuned::layout_rounds * std::sqrt(steps_per_edge)),
      steps_per_edge};
  return in_rounds(task, std::move(cut), plan, run,
                   [&](const edge_problem& region, const removal_order& own, double work,
                       std::size_t round, const context& local) {
                     return cooled(region, own, schedule.stretch(round, plan.rounds), work, local);
                   });
}

/// The edges of the network, each at what it costs to part its ends.
inline edge_problem as_bonds(const node_problem& task) {
  cost_table table;
  for (edge_id e = 0; task.has_listed_costs() && e < task.graph().edge_count(); ++e) {
    const auto [u, v] = task.graph().edges()[e];
    const double cheaper = std::min(listed_cost(task, u), listed_cost(task, v));
    table.costs.push_back(
        task.edge_weights().empty() || cheaper == infinite_cost ? cheaper : task.edge_weights()[e]);
  }
  return part_of<element::edge>(task, task.graph(), std::move(table), {});
}

/// One slow cooling of where the clusters lie. For nodes it cools the edges between the clusters,
/// and then covers them.
template <class Attempt>
void lay_out_clusters(Attempt& attempt, double steps, const context& run) {
  const auto goal = attempt.capped();
  const double steps_per_edge = steps / goal.graph().edge_count();
  removal_order found;
  if constexpr (Attempt::removes == element::edge) {
    found = cool_in_regions(goal, attempt.current.set, steps_per_edge, run);
  } else {
    found =
        cover_of(goal, cool_in_regions(as_bonds(goal), edges_at(goal.graph(), attempt.current.set),
                                       steps_per_edge, run));
  }
  if (attempt.current.largest <= attempt.cap) {
    found = mixed_with(goal, attempt.current.set, std::move(found), run.seed());
  }
  attempt.offer(std::move(found), attempt.cap, steps);
}

/// Rounds in which each region is annealed and keeps its gain. It spends the share `on_clusters` of
/// its work on annealing its clusters as `partition` does, and the rest on its set.
template <element Removes>
removal_order anneal_regions(const problem<Removes>& task, removal_order set,
                             const regional_plan& plan, double on_clusters, const context& run) {
  const auto anneal = [&](const problem<Removes>& region, removal_order best, double steps,
                          std::size_t /*round*/, const context& own) {
    if (on_clusters > 0 && !own.should_finish()) {
      const clustering clusters(region);
      const context first = own.fork(1).with_time_share(on_clusters);
      best = mixed_with(
          region, best,
          clusters.anneal(clusters.labels_after(best), bond_cooling, on_clusters * steps, first),
          own.seed());
    }
    if (own.should_finish()) return best;
    const cooling schedule = cooling_for(region, best, 1);
    return mixed_with(region, best, cooled(region, best, schedule, (1 - on_clusters) * steps, own),
                      own.seed());
  };
  return in_rounds(task, std::move(set), plan, run, anneal);
}

/// On a mesh the layout of the clusters decides the cost, and its cooling wants large regions.
/// Among hubs it is the choice of nodes, and many rounds that each keep their gain.
struct regional_search {
  using tuned = regional_parameters;
  static constexpr std::string_view name = "search regions";
  static constexpr operator_kind kind = operator_kind::team;

  static double share(const cluster_situation& now) {
    return tuned::share * now.divisible * std::max(now.large, now.after_opening());
  }

  static double steps(const cluster_situation& now) {
    constexpr double most_passes = 5000;
    return std::min(most_passes * now.pass,
                    now.long_attempt(now.divisible * tuned::length.at(now.large), 1));
  }

  template <class Attempt>
  static void apply(Attempt& attempt, const cluster_situation& now, double steps) {
    const double on_layout = unless_ablated("layout", layout_share(now));
    if (on_layout > 0) {
      lay_out_clusters(attempt, on_layout * steps, attempt.fork().with_time_share(on_layout));
    }
    enforce_cap(attempt);
    steps *= 1 - on_layout;
    const auto goal = with_cap(attempt.task, std::max(attempt.cap, attempt.current.largest));
    const regional_plan plan = plan_for(now, steps / goal.graph().edge_count());
    const double on_clusters =
        Attempt::removes == element::node && uses("regions on clusters") ? now.hubs / 2 : 0;
    attempt.offer(anneal_regions(goal, attempt.current.set, plan, on_clusters, attempt.fork()),
                  cap_of(goal), steps);
  }

 private:
  static double layout_share(const cluster_situation& now) {
    if (!now.removes_nodes) return tuned::edge_layout;
    return (now.pays_edges ? tuned::degree_layout : tuned::node_layout.at(now.large)) *
           (1 - now.hubs);
  }

  static regional_plan plan_for(const cluster_situation& now, double steps_per_edge) {
    constexpr double most_clusters = 24;
    constexpr double fewest_regions = 5;
    const double rounds_per_root =
        now.removes_nodes ? tuned::node_rounds.at(now.large) : tuned::edge_rounds;
    return {std::min(most_clusters, now.clusters / fewest_regions),
            static_cast<std::size_t>(1 + rounds_per_root * std::sqrt(steps_per_edge)),
            steps_per_edge};
  }
};

}  // namespace geodismantle::detail
