// The moves that lower R: new cuts and crossing change the tree of components, and annealing moves
// its cuts.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/greedy/subnetwork.hpp"
#include "geodismantle/measure/largest_component/area/settling.hpp"
#include "geodismantle/measure/largest_component/area/spectral_cut.hpp"
#include "geodismantle/search/moves/multilevel_cutter.hpp"

namespace geodismantle::detail {

struct cutting_parameters {
  /// How far down new cuts begin, on a log scale. Those near the target hardly count in R.
  static constexpr double depth = 0.8;
  /// Most rounds keep little of the order, since its head weighs most in R.
  static constexpr double head_bias = 3.5;
  /// The least share that a cut takes off is drawn between these. Cuts that may be very uneven take
  /// many rounds, so the lower end falls as the work grows.
  static constexpr interval lowest_drop{0.05, 0.3};
  static constexpr double highest_drop = 0.42;
  /// Around hubs, thin layers and even halves lead to different orders, and a large network has
  /// time for one round only. So every other chain draws below this range, and the rest above it.
  static constexpr interval avoided_drops{0.2, 0.3};
  /// For each edge: the steps of one round of cuts, and of another try at the first cut.
  static constexpr double steps_for_a_cut = 200;
  static constexpr double steps_for_a_try = 1000;
  static constexpr interval tries{1, 8};
  /// Of the work that new cuts took, for improving them. Around hubs they are settled. On a mesh
  /// they are straight already, and it goes into their sequence.
  static constexpr double settling_share = 0.3;
  /// The time of a step in cutting, over that of one in an annealing: on a mesh, and around hubs.
  static constexpr interval overhead{1, 1.2};
  /// For each node and edge, to copy what is left and to score the result.
  static constexpr double setup_steps = 60;
};

/// Keeps the order down to some component size, and cuts the rest anew. The sizes fall from the
/// whole network towards the target.
struct cutting_again {
  using tuned = cutting_parameters;
  static constexpr std::string_view name = "cut again";
  static constexpr operator_kind kind = operator_kind::move;

  static double share(const collapse_situation& now) {
    return now.moved() < now.cutting_share() ? 1 : 0;
  }
  static double steps(const situation& now) { return now.short_attempt; }

  template <class Attempt>
  static void apply(Attempt& attempt, const collapse_situation& now, double /*steps*/) {
    const auto& task = attempt.task;
    const csr_graph& graph = task.graph();
    const double whole = attempt.judge.mass;
    const double done = now.moved() / now.cutting_share();
    const auto size = static_cast<std::uint32_t>(
        whole * std::pow(cap_of(task) / whole, tuned::depth * std::pow(done, tuned::head_bias)));
    removal_order order = largest_first(with_cap(task, size), attempt.best.order);
    const subnetwork left = copy_of(graph, residual_graph<Attempt::removes>(graph, order),
                                    cap_of(task), in_masses(task).masses);
    for (const element_id id : new_cuts(attempt, restricted_to(task, left), size, now)) {
      order.push_back(left.ids<Attempt::removes>()[id]);
    }
    attempt.current =
        attempt.judge.answer_of(largest_first(task, with_oversize(task, std::move(order))));
    attempt.judge.mix(attempt, attempt.current);
    attempt.spent += tuned::setup_steps * elements_of(graph);
  }

 private:
  static double elements_of(const csr_graph& graph) {
    return 1.0 * graph.node_count() + graph.edge_count();
  }

  static removal_order new_cuts(auto& attempt, const auto& rest, std::uint32_t size,
                                const collapse_situation& now) {
    const double steps_per_edge =
        now.cutting_share() * now.work_of_moves() / elements_of(attempt.task.graph());
    const double lowest_drop = tuned::lowest_drop.clamp(tuned::steps_for_a_cut / steps_per_edge);
    interval drops{lowest_drop, tuned::highest_drop};
    const double hubs = dear_hubs(now);
    // On a mesh, the start with the embedding is enough.
    const bool embeds = attempt.happens(hubs);
    if (embeds && attempt.chain % 2 == 0) {
      drops.high = std::max(drops.low, tuned::avoided_drops.low);
    }
    if (embeds && attempt.chain % 2 == 1) drops.low = tuned::avoided_drops.high;
    multilevel_cutter cutter(tuned::tries.clamp(steps_per_edge / tuned::steps_for_a_try), size,
                             drops.draw_log(attempt.random), embeds ? spectral_cut : nullptr);
    const context run = attempt.fork().quiet();
    removal_order cuts = cutter.order(rest, run);
    attempt.spent += tuned::overhead.at(hubs) * cutter.work();
    const double work = tuned::settling_share * cutter.work();
    if (hubs < 1) cuts = polish(rest, cuts, (1 - hubs) * work, run.fork(1));
    attempt.spent += (1 - hubs) * work;
    if (hubs == 0) return cuts;
    attempt.spent += steps_to_settle(rest, hubs * work);
    return settled(rest, cuts, hubs, hubs * work, run.fork(2)).order;
  }
};

struct order_crossing_parameters {
  /// Beside 1 for the other moves: on a mesh, where two orders have few cuts in common, and where
  /// there are hubs.
  static constexpr interval share{0.05, 0.8};
  /// Of the moves' work. After that a crossed order would not catch up with the best.
  static constexpr double end = 0.85;
  /// Of a short attempt.
  static constexpr double length = 0.18;
  /// The largest component at the end of a head, as a share of the first: for nodes, and for edges.
  static constexpr interval swapped_head{0.2, 0.9};
  static constexpr interval merged_head{0.1, 0.7};
  static constexpr double setup_passes = 15;
};

/// Crosses the best order with another. One often has the better first cuts, and the other the
/// better core.
struct order_crossing {
  using tuned = order_crossing_parameters;
  static constexpr std::string_view name = "cross orders";
  static constexpr operator_kind kind = operator_kind::move;

  static double share(const collapse_situation& now) {
    return now.moved() < tuned::end ? tuned::share.at(dear_hubs(now)) : 0;
  }
  static double steps(const situation& now) { return tuned::length * now.short_attempt; }

  static void apply(auto& attempt, const situation& now, double steps) {
    const removal_order order =
        crossed(attempt.judge, attempt.best.order, partner_for(attempt).order, attempt.random);
    attempt.spent += tuned::setup_passes * now.pass + steps_to_settle(attempt.task, steps);
    attempt.record(settled(attempt.task, order, dear_hubs(now), steps, attempt.fork()));
    attempt.current = {};  // The population is for orders that differ.
  }

 private:
  // The better of two that are not the best itself, if there are any.
  static const area_answer& partner_for(auto& attempt) {
    constexpr int most_draws = 6;
    const area_answer* partner = nullptr;
    for (int draws = 0; draws < (partner != nullptr ? 2 : most_draws); ++draws) {
      const area_answer& drawn = attempt.known.any(attempt.random);
      if (drawn.area == attempt.best.area) continue;
      if (partner == nullptr || drawn.area < partner->area) partner = &drawn;
    }
    return partner != nullptr ? *partner : attempt.best;
  }

  template <element Removes>
  static problem<Removes> head_goal(const collapse_judge<Removes>& judge, double share) {
    const auto size = static_cast<std::uint32_t>(share * judge.mass);
    return with_cap(judge.task, std::max(cap_of(judge.task), size));
  }

  // The head of one, and then the other. Two separators together are far worse than either.
  static removal_order crossed(const collapse_judge<element::node>& judge,
                               const removal_order& best, const removal_order& other,
                               random_engine& random) {
    const bool best_first = random.below(2) == 0;
    const node_problem goal = head_goal(judge, tuned::swapped_head.draw(random));
    return followed_by(judge.task, largest_first(goal, best_first ? best : other),
                       best_first ? other : best);
  }

  // The pieces between the cuts of both heads are joined greedily, which chooses among those cuts.
  static removal_order crossed(const collapse_judge<element::edge>& judge,
                               const removal_order& best, const removal_order& other,
                               random_engine& random) {
    const edge_problem& task = judge.task;
    const edge_problem goal = head_goal(judge, tuned::merged_head.draw(random));
    removal_order both = followed_by(task, largest_first(goal, best), largest_first(goal, other));
    return followed_by(
        task, put_back_greedily(task, std::move(both), {.counts = harm::blended}, random.bits()),
        best);
  }
};

/// One round of annealing the best order.
struct cut_annealing {
  static constexpr std::string_view name = "anneal cuts";
  static constexpr operator_kind kind = operator_kind::move;

  static double share(const collapse_situation& now) {
    constexpr double beside_cutting = 0.1;
    return now.moved() < now.cutting_share() ? beside_cutting * dear_hubs(now) : 1;
  }

  static double steps(const collapse_situation& now) {
    const double work = (1 - now.cutting_share()) * now.work_of_moves();
    constexpr interval longer{3, 1};  // A hot round on a mesh takes longer to cool.
    return work / rounds_in(work / now.pass / longer.at(dear_hubs(now)));
  }

  static void apply(auto& attempt, const situation& now, double steps) {
    attempt.record(attempt.judge.answer_of(annealed_once(
        attempt.task, attempt.best.order, dear_hubs(now), steps, attempt.fork().quiet())));
    attempt.spent += steps + settling_parameters::setup_passes(now.removes_nodes) * now.pass;
    attempt.current = {};  // The population is for orders that differ.
  }
};

/// The order of lowest R that `operators` find from `first`, whose orders reach the target and are
/// arranged largest first. `task` has no budget.
template <element Removes, class Operators>
removal_order search_for_collapse(const problem<Removes>& task, Operators operators,
                                  const known_sets& first, search_size size, const context& run) {
  constexpr double bonus_share = 1.2;  // On a small network each further round still gains.
  collapse_judge judge(task, size.level);
  size.bonus_share = bonus_share;
  std::vector<area_answer> answers;
  for (const removal_order& order : first) answers.push_back(judge.answer_of(order));
  return driver(judge, operators, size, run).search(std::move(answers)).order;
}

}  // namespace geodismantle::detail
