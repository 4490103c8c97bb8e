// Sets of different shapes, for a search to start from.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <utility>

#include "geodismantle/greedy/degree_attack.hpp"
#include "geodismantle/measure/largest_component/operators/crossing.hpp"
#include "geodismantle/measure/largest_component/operators/flows.hpp"
#include "geodismantle/search/moves/multilevel_cutter.hpp"
#include "geodismantle/support/ablation.hpp"
#include "geodismantle/support/indexed_heap.hpp"

namespace geodismantle::detail {

/// What a start is like, unless it says otherwise.
struct start_shape {
  static constexpr bool is_straight = false;  ///< Flow does more for it than annealing.
  static constexpr double heat = 1;           ///< Of its annealing. A good start needs less.
};

/// Makes an operator of a `Shape`, which has a `name`, a `weight(situation)` among the starts, and
/// `offer_to(attempt, situation, steps)`. The cost of a start says little until it has been
/// improved, and its cuts may serve the best answer even so.
template <class Shape>
struct start_from {
  static constexpr std::string_view name = Shape::name;
  static constexpr operator_kind kind = operator_kind::start;

  /// Starts grow rarer as the search goes on, and sooner among many clusters, where a new one is
  /// seldom better as a whole. Before a slow cooling, each is tried once.
  static double share(const cluster_situation& now) {
    const double end =
        0.02 + 0.85 * (1 - now.by_cooling()) * (1 - 0.6 * many_clusters(now) * now.cap_fit);
    return 0.2 * Shape::weight(now) * std::max(0.0, 1 - now.progress / end) * now.undivided();
  }

  static double steps(const cluster_situation& now) {
    return now.short_attempt * (1 - 0.7 * now.by_cooling());
  }

  template <class Attempt>
  static void apply(Attempt& attempt, const cluster_situation& now, double steps) {
    constexpr double annealed_if_straight = 0.3;
    const double explores = 1 - now.by_cooling();
    Shape::offer_to(attempt, now, steps);
    attempt.start_cost = attempt.current.cost;
    const bool by_flow = attempt.happens(thinness(attempt.task, attempt.current.set) * explores *
                                         (1 - 0.7 * many_clusters(now)));
    if (by_flow && uses("flow after start")) move_cuts(attempt, steps);
    if (!by_flow || !Shape::is_straight || attempt.happens(annealed_if_straight)) {
      anneal(attempt, now, steps);
    }
    attempt.judge.meet_budget(attempt, useful_steps(attempt, steps));
    if (attempt.happens(explores) && uses("cross after start")) cross_with_best(attempt, steps / 2);
  }

 private:
  static double many_clusters(const cluster_situation& now) { return ramp(now.clusters, 15, 60); }

  template <class Attempt>
  static void anneal(Attempt& attempt, const cluster_situation& now, double steps) {
    constexpr double fewest_passes = 5;
    const bool overflows = attempt.current.largest > attempt.cap;
    if (!overflows && steps < fewest_passes * now.pass) return;
    if ((overflows && now.removes_nodes) || attempt.happens(soft_cap_suits(now) * now.cap_fit)) {
      anneal_under_cap(attempt, attempt.everything(), annealing_scope::elements,
                       useful_steps(attempt, steps));
    }
    cool_clusters(attempt, useful_steps(attempt, steps), Shape::heat);
  }
};

/// Multilevel cuts, which lay out large clusters on a mesh.
struct multilevel_cuts : start_shape {
  static constexpr std::string_view name = "start: cuts";
  static constexpr bool is_straight = true;

  /// They are best for thin sets. Their many levels are too slow for a quick effort, and not worth
  /// their time before the regions or the slow cooling of a large network.
  static double weight(const cluster_situation& now) {
    const double worth =
        (now.removes_nodes ? 1 : 2) + 7 * now.thin * (1 - now.uneven) * now.cap_fit;
    const double passes = 25 * std::log2(std::max(2.0, now.clusters));
    const double affordable =
        std::max(ramp(now.total_work / (passes * now.pass), 1, 2), 1 - ramp(now.clusters, 12, 24));
    return worth * affordable * (1 - 0.9 * now.divisible) *
           (now.removes_nodes ? 1 - now.large * now.by_cooling() : 1);
  }

  /// A cut that just misses the cap is better moved by flow than followed by another.
  template <class Attempt>
  static void offer_to(Attempt& attempt, const cluster_situation& now, double /*steps*/) {
    const double tolerance = unless_ablated("loose cuts", 0.15 * now.thin * (1 - now.by_cooling()));
    const auto loose = static_cast<std::uint32_t>(attempt.cap + tolerance * attempt.part_mass());
    const double excess = 1 - attempt.cap / attempt.judge.mass;
    multilevel_cutter cutter(excess < 0.5 ? 3 : 1, attempt.judge.mass,
                             excess < 0.5 ? excess : attempt.random.uniform(0.2, 0.45));
    removal_order set = cutter.order(with_cap(attempt.task, loose), attempt.fork());
    attempt.offer(std::move(set), loose, 1.5 * cutter.work());
  }
};

/// Clusters grown from single nodes, as by `partition`.
struct grown_clusters : start_shape {
  static constexpr std::string_view name = "start: clusters";

  /// For edges, a slow cooling does the same.
  static double weight(const cluster_situation& now) {
    return now.removes_nodes ? 2 : 2 * (1 - now.by_cooling());
  }

  /// The degree cost is close to that of the edges between the clusters, so they get more work.
  template <class Attempt>
  static void offer_to(Attempt& attempt, const cluster_situation& now, double steps) {
    steps *= 0.5 + now.by_cooling() * (now.pays_edges ? 8 : 0.5);
    steps = std::max(steps, growing_share * work_for(effort::fast, attempt.task.graph()));
    const clustering clusters(attempt.capped());
    attempt.offer(clusters.anneal(clusters.singletons(), bond_cooling, steps, attempt.fork()),
                  attempt.cap, 1.5 * steps);
  }
};

/// Adaptive degree. Annealing does not find that a whole group of hubs should go together.
struct hubs_first : start_shape {
  static constexpr std::string_view name = "start: hubs";

  static double weight(const cluster_situation& now) {
    return now.removes_nodes
               ? 1.1 * (1 - now.thin * (1 - now.uneven) * (1 - now.by_cooling()) * now.cap_fit)
               : 0;
  }

  template <class Attempt>
  static void offer_to(Attempt& attempt, const cluster_situation& /*now*/, double /*steps*/) {
    attempt.offer(hub_set(attempt.capped(), attempt.random.bits()), attempt.cap,
                  20 * attempt.judge.pass);
  }
};

/// Removes everything, and puts back what it can by a random greedy rule. Where costs span
/// decades, the dear elements go back first and shape the clusters.
struct greedy_clusters : start_shape {
  static constexpr std::string_view name = "start: greedy";

  static double weight(const cluster_situation& now) {
    return 1 - now.by_cooling() * (1 - now.uneven);
  }

  template <class Attempt>
  static void offer_to(Attempt& attempt, const cluster_situation& /*now*/, double /*steps*/) {
    const greedy_rule rule{.counts = static_cast<harm>(attempt.random.below(4)),
                           .size_limit = attempt.cap,
                           .noise = static_cast<float>(attempt.random.uniform())};
    const auto goal = attempt.capped();
    attempt.offer(left_by(goal, removable_elements(goal), rule, attempt.random.bits()), attempt.cap,
                  50 * attempt.judge.pass);
  }
};

/// All that lies outside a dense core of the cap's size, which is found by peeling off the least
/// connected node again and again (Charikar 2000).
struct dense_core : start_shape {
  static constexpr std::string_view name = "start: core";

  static double weight(const cluster_situation& now) { return 1 - now.by_cooling(); }

  template <class Attempt>
  static void offer_to(Attempt& attempt, const cluster_situation& /*now*/, double /*steps*/) {
    const weighted_graph& graph = attempt.judge.whole().graph;
    const auto heft = [&](node_id v) { return static_cast<float>(graph.mass[v]); };
    indexed_heap core(graph.size());
    for (node_id v = 0; v < graph.size(); ++v) {
      core.set(
          v, strength_of(graph, v) / heft(v) * static_cast<float>(attempt.random.uniform(1, 1.01)));
    }
    for (double left = graph.total_mass(); left > attempt.cap;) {
      const node_id v = core.pop();
      left -= graph.mass[v];
      for (const auto [u, weight] : graph.row(v)) {
        if (core.contains(u)) core.set(u, core.key(u) - weight / heft(u));
      }
    }
    const auto edges = attempt.task.graph().edges();
    const auto is_outside = [&](element_id id) {
      return Attempt::removes == element::node
                 ? !core.contains(id)
                 : !core.contains(edges[id].u) || !core.contains(edges[id].v);
    };
    attempt.offer(removable_where(attempt.task, is_outside), attempt.cap, 20 * attempt.judge.pass);
  }
};

}  // namespace geodismantle::detail
