// The moves that lower R: new cuts change the tree of components, and annealing moves its cuts.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/greedy/subnetwork.hpp"
#include "geodismantle/measure/largest_component/area/judge.hpp"
#include "geodismantle/measure/largest_component/area/tree_annealer.hpp"
#include "geodismantle/search/moves/multilevel_cutter.hpp"
#include "geodismantle/search/moves/recombine.hpp"
#include "geodismantle/search/moves/temperatures.hpp"
#include "geodismantle/search/sequence/polish.hpp"

namespace geodismantle::detail {

struct collapse_parameters {
  static constexpr double work = 1.25;  ///< A factor on that of the effort.
  /// On a small network each further round still gains.
  static constexpr double bonus_share = 1.2;
  /// Of the moves' work. New cuts go first, since they would seldom beat annealed ones.
  static constexpr double cutting_share = 0.79;
  /// How far down new cuts begin, on a log scale. Those near the target hardly count in R.
  static constexpr double depth = 0.8;
  /// Most rounds keep little of the order, since its head weighs most in R.
  static constexpr double head_bias = 2.5;
  /// The least share that a cut takes off is drawn between these. Cuts that may be very uneven take
  /// many rounds, so the lower end falls as the work grows.
  static constexpr interval lowest_drop{0.05, 0.3};
  static constexpr double highest_drop = 0.42;
  /// For each edge: the steps of one round of cuts, and of another try at the first cut.
  static constexpr double steps_for_a_cut = 200;
  static constexpr double steps_for_a_try = 1000;
  static constexpr interval tries{1, 8};
  /// Of the work that new cuts took, for their sequence.
  static constexpr double polish_share = 0.3;
  /// The temperatures, in typical costs times the size that a move puts at stake.
  static constexpr interval hot{0.05, 0.2};
  static constexpr double cold = 0.02;
};

/// Keeps the order down to components of `size`, cuts the rest anew in each chain, and takes the
/// better tail for each component. Returns the work that a chain did.
template <element Removes>
double recut_tail(const problem<Removes>& task, removal_order& order, std::uint32_t size,
                  double steps_per_edge, const context& run) {
  using tuned = collapse_parameters;
  const removal_order head = largest_first(with_cap(task, size), order);
  const subnetwork left = copy_of(task.graph(), residual_graph<Removes>(task.graph(), head),
                                  cap_of(task), in_masses(task).masses);
  const problem<Removes> rest = restricted_to(task, left);
  std::array<removal_order, chain_count> found;
  std::array<double, chain_count> work{};
  run.parallel_for(found.size(), [&](std::size_t chain) {
    const context own = run.fork(chain).quiet();
    random_engine random(own.seed());
    const double lowest_drop = tuned::lowest_drop.clamp(tuned::steps_for_a_cut / steps_per_edge);
    const double min_drop = random.log_uniform(lowest_drop, tuned::highest_drop);
    multilevel_cutter cutter(tuned::tries.clamp(steps_per_edge / tuned::steps_for_a_try), size,
                             min_drop);
    const removal_order cuts = cutter.order(rest, own);
    found[chain] = head;
    for (const element_id id : polish(rest, cuts, tuned::polish_share * cutter.work(), own)) {
      found[chain].push_back(left.ids<Removes>()[id]);
    }
    found[chain] = with_oversize(task, std::move(found[chain]));
    work[chain] = (1 + tuned::polish_share) * cutter.work();
  });
  independent_parts<Removes> parts(task, head);
  for (const removal_order& fresh : found) {
    const auto area = [](const removal_effect& removal) { return removal.cost * removal.size; };
    order = lower_area(task, order, largest_first(task, parts.choose(order, fresh, area)));
  }
  return *std::max_element(work.begin(), work.end()) +
         60 * (static_cast<double>(task.graph().node_count()) + task.graph().edge_count());
}

/// Keeps the order down to some component size, and cuts the rest anew. The sizes fall from the
/// whole network towards the target.
struct cutting_again {
  using tuned = collapse_parameters;
  static constexpr std::string_view name = "cut again";
  static constexpr operator_kind kind = operator_kind::team;

  static double share(const collapse_situation& now) {
    return now.moved() < tuned::cutting_share ? 1 : 0;
  }

  /// All that is left of its share. A round cannot be cut short, and is charged no more than that.
  static double steps(const collapse_situation& now) {
    return (tuned::cutting_share - now.moved()) * (now.total_work - now.opening);
  }

  static void apply(auto& attempt, const collapse_situation& now, double steps) {
    const auto& task = attempt.task;
    const double whole = rebuild(task, {}).largest();
    const double done = now.moved() / tuned::cutting_share;
    const double size =
        whole * std::pow(cap_of(task) / whole, tuned::depth * std::pow(done, tuned::head_bias));
    const double steps_per_edge = tuned::cutting_share * (now.total_work - now.opening) /
                                  chain_count /
                                  (1.0 * task.graph().node_count() + task.graph().edge_count());
    removal_order order = attempt.current.order;
    const double spent = chain_count * recut_tail(task, order, static_cast<std::uint32_t>(size),
                                                  steps_per_edge, attempt.fork());
    attempt.record(attempt.judge.answer_of(std::move(order)));
    // Another round starts only if half of one like this still fits.
    attempt.spent += spent + spent / 2 < steps ? spent : steps;
  }
};

/// Anneals all the cuts at once, and then the sequence, which changes the tree.
struct cut_annealing {
  using tuned = collapse_parameters;
  static constexpr std::string_view name = "anneal cuts";
  static constexpr operator_kind kind = operator_kind::team;

  static double share(const collapse_situation& now) {
    return now.moved() < tuned::cutting_share ? 0 : 1;
  }

  /// More work buys both more rounds and longer ones.
  static double steps(const collapse_situation& now) {
    const double work = (1 - tuned::cutting_share) * (now.total_work - now.opening);
    return work / std::floor(1 + std::sqrt(work / chain_count / now.pass) / 3);
  }

  static void apply(auto& attempt, const collapse_situation& /*now*/, double steps) {
    const auto& task = attempt.task;
    const double half = steps / chain_count / 2;
    const component_tree tree(task, attempt.current.order);
    const double typical = costs_in(task, attempt.current.order).mean;
    const context run = attempt.fork().quiet();
    std::array<area_answer, chain_count> found;
    run.parallel_for(found.size(), [&](std::size_t chain) {
      const context own = chain_context(run, chain);
      random_engine random(own.seed());
      const cooling schedule{typical * tuned::hot.draw_log(random), typical * tuned::cold};
      const removal_order cuts =
          tree_annealer(task, tree, random.bits()).cool(schedule, half, own.with_time_share(0.5));
      found[chain] = attempt.judge.answer_of(polish(task, cuts, half, own));
    });
    for (const area_answer& each : found) attempt.record(each);
    attempt.spent += steps;
  }
};

/// The order of lowest R that `operators` find from `first`, whose orders reach the target and are
/// arranged largest first. `task` has no budget.
template <element Removes, class Operators>
removal_order search_for_collapse(const problem<Removes>& task, Operators operators,
                                  const known_sets& first, search_size size, const context& run) {
  collapse_judge judge(task, size.level);
  size.share *= collapse_parameters::work;
  size.bonus_share = collapse_parameters::bonus_share;
  std::vector<area_answer> answers;
  for (const removal_order& order : first) answers.push_back(judge.answer_of(order));
  return driver(judge, operators, size, run).search(std::move(answers)).order;
}

}  // namespace geodismantle::detail
