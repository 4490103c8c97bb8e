// Sets of different shapes, for a search to start from.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <utility>

#include "geodismantle/baselines/tree_breaking.hpp"
#include "geodismantle/greedy/degree_attack.hpp"
#include "geodismantle/measure/largest_component/operators/crossing.hpp"
#include "geodismantle/measure/largest_component/operators/flows.hpp"
#include "geodismantle/search/moves/multilevel_cutter.hpp"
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
  static double share(const situation& now) {
    const double end =
        0.02 + 0.85 * (1 - now.by_cooling()) * (1 - 0.6 * many_clusters(now) * now.hard_cap);
    return 0.2 * Shape::weight(now) * std::max(0.0, 1 - now.progress / end) * now.undivided();
  }

  static double steps(const situation& now) {
    return now.short_task * (1 - 0.7 * now.by_cooling());
  }

  template <element Removes>
  static void apply(attempt<Removes>& work, const situation& now, double steps) {
    constexpr double annealed_if_straight = 0.3;
    const double explores = 1 - now.by_cooling();
    Shape::offer_to(work, now, steps);
    work.start_cost = work.current.cost;
    const bool by_flow = work.happens(thinness(work.input.task, work.current.set) * explores *
                                      (1 - 0.7 * many_clusters(now)));
    if (by_flow) move_cuts(work, steps);
    if (!by_flow || !Shape::is_straight || work.happens(annealed_if_straight)) {
      anneal(work, now, steps);
    }
    work.judge.meet_budget(work, useful_steps(work, steps));
    if (work.happens(explores)) cross_with_best(work, steps / 2);
  }

 private:
  static double many_clusters(const situation& now) { return ramp(now.clusters, 15, 60); }

  template <element Removes>
  static void anneal(attempt<Removes>& work, const situation& now, double steps) {
    constexpr double fewest_passes = 5;
    const bool overflows = work.current.largest > work.cap;
    if (!overflows && steps < fewest_passes * now.pass) return;
    if ((overflows && now.removes_nodes) || work.happens(soft_cap_suits(now) * now.hard_cap)) {
      anneal_under_cap(work, work.everything(), annealing_scope::elements,
                       useful_steps(work, steps));
    }
    cool_clusters(work, useful_steps(work, steps), Shape::heat);
  }
};

/// Multilevel cuts, which lay out large clusters on a mesh.
struct multilevel_cuts : start_shape {
  static constexpr std::string_view name = "start: cuts";
  static constexpr bool is_straight = true;

  /// They are best for thin sets. Their many levels are too slow for a quick effort, and not worth
  /// their time before the regions or the slow cooling of a large network.
  static double weight(const situation& now) {
    const double worth =
        (now.removes_nodes ? 1 : 2) + 7 * now.thin * (1 - now.uneven) * now.hard_cap;
    const double passes = 25 * std::log2(std::max(2.0, now.clusters));
    const double affordable =
        std::max(ramp(now.total_work / (passes * now.pass), 1, 2), 1 - ramp(now.clusters, 12, 24));
    return worth * affordable * (1 - 0.9 * now.divisible) *
           (now.removes_nodes ? 1 - now.large * now.by_cooling() : 1);
  }

  /// A cut that just misses the cap is better moved by flow than followed by another.
  template <element Removes>
  static void offer_to(attempt<Removes>& work, const situation& now, double /*steps*/) {
    const double tolerance = 0.15 * now.thin * (1 - now.by_cooling());
    const auto loose = static_cast<std::uint32_t>(work.cap + tolerance * work.grain());
    const double excess = 1 - work.cap / work.input.mass;
    multilevel_cutter cutter(excess < 0.5 ? 3 : 1, work.input.mass,
                             excess < 0.5 ? excess : work.random.uniform(0.2, 0.45));
    removal_order set = cutter.order(with_cap(work.input.task, loose), work.fork());
    work.offer(std::move(set), loose, 1.5 * cutter.work());
  }
};

/// Clusters grown from single nodes, as by `partition`.
struct grown_clusters : start_shape {
  static constexpr std::string_view name = "start: clusters";

  /// For edges, a slow cooling does the same.
  static double weight(const situation& now) {
    return now.removes_nodes ? 2 : 2 * (1 - now.by_cooling());
  }

  /// The degree cost is close to that of the edges between the clusters, so they get more work.
  template <element Removes>
  static void offer_to(attempt<Removes>& work, const situation& now, double steps) {
    steps *= 0.5 + now.by_cooling() * (now.pays_edges ? 8 : 0.5);
    steps = std::max(steps, 0.35 * work_for(effort::fast, work.input.task.graph()));
    const clustering clusters(work.capped());
    work.offer(clusters.anneal(clusters.singletons(), bond_cooling, steps, work.fork()), work.cap,
               1.5 * steps);
  }
};

/// Adaptive degree. Annealing does not find that a whole group of hubs should go together.
struct hubs_first : start_shape {
  static constexpr std::string_view name = "start: hubs";

  static double weight(const situation& now) {
    return now.removes_nodes
               ? 1.1 * (1 - now.thin * (1 - now.uneven) * (1 - now.by_cooling()) * now.hard_cap)
               : 0;
  }

  template <element Removes>
  static void offer_to(attempt<Removes>& work, const situation& /*now*/, double /*steps*/) {
    work.offer(hub_set(work.capped(), work.random.bits()), work.cap, 20 * work.input.pass);
  }
};

/// CoreHD. It breaks the cycles among hubs that annealing would keep.
struct cycles_first : start_shape {
  static constexpr std::string_view name = "start: corehd";

  static double weight(const situation& now) { return now.removes_nodes ? now.by_cooling() : 0; }

  template <element Removes>
  static void offer_to(attempt<Removes>& work, const situation& /*now*/, double /*steps*/) {
    if constexpr (Removes == element::node) {
      work.offer(finish_decycling(work.capped(), {}, work.random.bits()), work.cap,
                 20 * work.input.pass);
    }
  }
};

/// Removes everything, and puts back what it can by a random greedy rule. Where costs span
/// decades, the dear elements go back first and shape the clusters.
struct greedy_clusters : start_shape {
  static constexpr std::string_view name = "start: greedy";

  static double weight(const situation& now) { return 1 - now.by_cooling() * (1 - now.uneven); }

  template <element Removes>
  static void offer_to(attempt<Removes>& work, const situation& /*now*/, double /*steps*/) {
    const greedy_rule rule{.measure = static_cast<harm>(work.random.below(4)),
                           .size_limit = work.cap,
                           .noise = static_cast<float>(work.random.uniform())};
    const problem<Removes> goal = work.capped();
    work.offer(left_by(goal, removable_elements(goal), rule, work.random.bits()), work.cap,
               50 * work.input.pass);
  }
};

/// All that lies outside a dense core of the cap's size, which is found by peeling off the least
/// connected node again and again (Charikar 2000).
struct dense_core : start_shape {
  static constexpr std::string_view name = "start: core";

  static double weight(const situation& now) { return 1 - now.by_cooling(); }

  template <element Removes>
  static void offer_to(attempt<Removes>& work, const situation& /*now*/, double /*steps*/) {
    const weighted_graph& graph = work.input.whole().graph;
    const auto heft = [&](node_id v) { return static_cast<float>(graph.mass[v]); };
    indexed_heap core(graph.size());
    for (node_id v = 0; v < graph.size(); ++v) {
      core.set(v,
               strength_of(graph, v) / heft(v) * static_cast<float>(work.random.uniform(1, 1.01)));
    }
    for (double left = graph.total_mass(); left > work.cap;) {
      const node_id v = core.pop();
      left -= graph.mass[v];
      for (const auto [u, weight] : graph.row(v)) {
        if (core.contains(u)) core.set(u, core.key(u) - weight / heft(u));
      }
    }
    const auto edges = work.input.task.graph().edges();
    const auto is_outside = [&](element_id id) {
      return Removes == element::node ? !core.contains(id)
                                      : !core.contains(edges[id].u) || !core.contains(edges[id].v);
    };
    work.offer(removable_where(work.input.task, is_outside), work.cap, 20 * work.input.pass);
  }
};

}  // namespace geodismantle::detail
