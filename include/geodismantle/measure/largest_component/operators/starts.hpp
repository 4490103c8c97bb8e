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
  /// The time of a step in cutting or growing clusters, over that of one in an annealing.
  static constexpr double overhead = 1.5;
};

struct start_parameters {
  /// Of a start with the weight 1, at the beginning.
  static constexpr double share = 0.2;
  /// The share of the work by which starts have died out: soon before a slow cooling, else late.
  static constexpr double earliest_end = 0.02;
  static constexpr double exploring_end = 0.85;
  /// Among many clusters a new start is seldom better as a whole, and flow moves few of its cuts.
  static constexpr interval many_clusters{15, 60};
  static constexpr double end_loss = 0.6;
  static constexpr double flow_loss = 0.7;
  /// Before a slow cooling, the annealing of a start only has to rank it, and is this much shorter.
  static constexpr double cooling_loss = 0.7;
  /// The chance that straight cuts are annealed after flow, which mostly undoes their straightness.
  static constexpr double annealed_if_straight = 0.3;
};

/// Makes an operator of a `Shape`, which has a `name`, a `weight(situation)` among the starts, and
/// `offer_to(attempt, situation, steps)`. The cost of a start says little until it has been
/// improved, and its cuts may serve the best answer even so.
template <class Shape>
struct start_from {
  using tuned = start_parameters;
  static constexpr std::string_view name = Shape::name;
  static constexpr operator_kind kind = operator_kind::start;

  /// Starts grow rarer as the search goes on. Before a slow cooling, each is tried once.
  static double share(const cluster_situation& now) {
    const double end =
        tuned::earliest_end + tuned::exploring_end * (1 - now.by_cooling()) *
                                  (1 - tuned::end_loss * many_clusters(now) * now.cap_fit);
    return tuned::share * Shape::weight(now) * std::max(0.0, 1 - now.progress / end) *
           now.undivided();
  }

  static double steps(const cluster_situation& now) {
    return now.short_attempt * (1 - tuned::cooling_loss * now.by_cooling());
  }

  template <class Attempt>
  static void apply(Attempt& attempt, const cluster_situation& now, double steps) {
    const double explores = 1 - now.by_cooling();
    Shape::offer_to(attempt, now, steps);
    attempt.start_cost = attempt.current.cost;
    const bool by_flow = attempt.happens(thinness(attempt.task, attempt.current.set) * explores *
                                         (1 - tuned::flow_loss * many_clusters(now)));
    if (by_flow && uses("flow after start")) move_cuts(attempt, steps);
    if (!by_flow || !Shape::is_straight || attempt.happens(tuned::annealed_if_straight)) {
      anneal(attempt, now, steps);
    }
    attempt.judge.meet_budget(attempt, useful_steps(attempt, steps));
    if (attempt.happens(explores) && uses("cross after start")) cross_with_best(attempt, steps / 2);
  }

 private:
  static double many_clusters(const cluster_situation& now) {
    return tuned::many_clusters.ramp(now.clusters);
  }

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

struct multilevel_start_parameters {
  /// What a thin set adds to their weight, since those are the cuts that they find.
  static constexpr double thin_weight = 7;
  /// Regions soon lay out the clusters better, whatever the start.
  static constexpr double divisible_loss = 0.9;
  /// The passes that each halving takes. They need that once or twice over, unless clusters are
  /// few.
  static constexpr double passes = 25;
  static constexpr interval room{1, 2};
  static constexpr interval too_many_clusters{12, 24};
  /// Of `part_mass`. A cut that just misses the cap is better moved by flow than followed by
  /// another.
  static constexpr double tolerance = 0.15;
  /// The least share that a cut takes off, where more than one is needed.
  static constexpr interval least_drop{0.2, 0.45};
};

/// Multilevel cuts, which lay out large clusters on a mesh.
struct multilevel_cuts : start_shape {
  using tuned = multilevel_start_parameters;
  static constexpr std::string_view name = "start: cuts";
  static constexpr bool is_straight = true;

  /// They are best for thin sets. Their many levels are too slow for a quick effort, and not worth
  /// their time before the regions, or before a slow cooling of nodes on a thick set or a large
  /// network.
  static double weight(const cluster_situation& now) {
    const double worth = (now.removes_nodes ? 1 - now.by_cooling() : 2) +
                         tuned::thin_weight * now.thin * (1 - now.uneven) * now.cap_fit;
    const double passes = tuned::passes * std::log2(std::max(2.0, now.clusters));
    const double affordable = std::max(tuned::room.ramp(now.total_work / (passes * now.pass)),
                                       1 - tuned::too_many_clusters.ramp(now.clusters));
    return worth * affordable * (1 - tuned::divisible_loss * now.divisible) *
           (now.removes_nodes ? 1 - now.large * now.by_cooling() : 1);
  }

  template <class Attempt>
  static void offer_to(Attempt& attempt, const cluster_situation& now, double /*steps*/) {
    const double tolerance =
        unless_ablated("loose cuts", tuned::tolerance * now.thin * (1 - now.by_cooling()));
    const auto loose = static_cast<std::uint32_t>(attempt.cap + tolerance * attempt.part_mass());
    const double excess = 1 - attempt.cap / attempt.judge.mass;
    const bool is_one_cut = 2 * excess < 1;
    multilevel_cutter cutter(is_one_cut ? 3 : 1, attempt.judge.mass,
                             is_one_cut ? excess : tuned::least_drop.draw(attempt.random));
    removal_order set = cutter.order(with_cap(attempt.task, loose), attempt.fork());
    attempt.offer(std::move(set), loose, overhead * cutter.work());
  }
};

/// Factors on the work of a start.
struct growing_parameters {
  static constexpr double least_work = 0.5;
  /// Before a slow cooling the layout counts more,
  static constexpr double more = 0.5;
  /// and most at degree cost, which is close to that of the edges between the clusters.
  static constexpr double more_for_degree = 8;
};

/// Clusters grown from single nodes, as by `partition`.
struct grown_clusters : start_shape {
  using tuned = growing_parameters;
  static constexpr std::string_view name = "start: clusters";

  /// For edges, a slow cooling does the same.
  static double weight(const cluster_situation& now) {
    return now.removes_nodes ? 2 : 2 * (1 - now.by_cooling());
  }

  template <class Attempt>
  static void offer_to(Attempt& attempt, const cluster_situation& now, double steps) {
    steps *= tuned::least_work +
             now.by_cooling() * (now.pays_edges ? tuned::more_for_degree : tuned::more);
    steps = std::max(steps, growing_share * work_for(effort::fast, attempt.task.graph()));
    const clustering clusters(attempt.capped());
    attempt.offer(clusters.anneal(clusters.singletons(), bond_cooling, steps, attempt.fork()),
                  attempt.cap, overhead * steps);
  }
};

/// Adaptive degree. Annealing does not find that a whole group of hubs should go together.
struct hubs_first : start_shape {
  static constexpr std::string_view name = "start: hubs";

  static double weight(const cluster_situation& now) {
    constexpr double first_among_equals = 1.1;  // It is the quickest of those with the weight 1.
    return now.removes_nodes ? first_among_equals * (1 - now.thin * (1 - now.uneven) *
                                                             (1 - now.by_cooling()) * now.cap_fit)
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
    constexpr interval tie_noise{1, 1.01};
    const auto heft = [&](node_id v) { return static_cast<float>(graph.mass[v]); };
    indexed_heap core(graph.size());
    for (node_id v = 0; v < graph.size(); ++v) {
      core.set(
          v, strength_of(graph, v) / heft(v) * static_cast<float>(tie_noise.draw(attempt.random)));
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
