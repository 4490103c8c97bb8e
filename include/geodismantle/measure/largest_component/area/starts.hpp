// Orders of different shapes, for the search for R to start from.
#pragma once

#include <string_view>
#include <utility>

#include "geodismantle/bisect/flow_cut.hpp"
#include "geodismantle/embed/laplacian.hpp"
#include "geodismantle/measure/largest_component/area/judge.hpp"
#include "geodismantle/measure/largest_component/first_orders.hpp"
#include "geodismantle/search/sequence/polish.hpp"

namespace geodismantle::detail {

/// Makes an operator of a `Shape`, which has a `name`, `suits(situation)`, and `order(task, effort,
/// context)`. Each is tried once, and reordered at the next lower effort before it is judged.
template <class Shape>
struct collapse_start {
  static constexpr std::string_view name = Shape::name;
  static constexpr operator_kind kind = operator_kind::start;

  static double share(const collapse_situation& now) {
    return now.opening == 0 && Shape::suits(now) ? 1 : 0;
  }
  static double steps(const situation& now) { return now.short_attempt; }

  static void apply(auto& attempt, const situation& /*now*/, double /*steps*/) {
    const auto& task = attempt.task;
    const effort level = attempt.judge.level;
    const effort lesser = level > effort::normal ? effort::normal : effort::fast;
    removal_order order = accept_order(task, Shape::order(task, level, attempt.fork()));
    if (level > effort::fast || Shape::needs_reordering) {
      order = reordered(task, order, lesser, attempt.fork());
    }
    attempt.record(attempt.current = attempt.judge.answer_of(std::move(order)));
    attempt.spent += chain_count * work_for(lesser, task.graph());
  }
};

/// Multilevel cuts, which suit most networks.
struct cuts_collapse {
  static constexpr std::string_view name = "order: cuts";
  static constexpr bool needs_reordering = false;
  static constexpr double attempts = 3;  ///< At the first cut, which weighs most in R.

  static bool suits(const situation& /*now*/) { return true; }

  static removal_order order(const auto& task, effort level, const context& run) {
    return multilevel_order(task, level == effort::fast ? 1 : attempts, run);
  }
};

/// Cuts of the Laplacian embedding. It sees costs and protection from afar, where coarsening hides
/// them.
struct embedded_collapse {
  static constexpr std::string_view name = "order: embedding";
  static constexpr bool needs_reordering = false;

  static bool suits(const situation& now) { return now.has_listed_costs; }

  static removal_order order(const auto& task, effort /*level*/, const context& run) {
    const cut_function<euclidean_coordinates> bisect =
        [](const cluster& part, euclidean_coordinates& points, const context& own) {
          points = laplacian{}.embed(part, std::as_const(points), own);
          return flow_cut::bisect(part, std::as_const(points), own.fork(1));
        };
    try {
      return bisected_order(task, {}, bisect, cover::exact, false, run);
    } catch (const stopped&) {
      return hub_set(task, run.seed());
    }
  }
};

/// Adaptive degree, which suits social networks where a hub costs no more than any node.
struct hubs_collapse {
  static constexpr std::string_view name = "order: hubs";
  static constexpr bool needs_reordering = true;

  static bool suits(const situation& now) {
    return hubs_are_cheap(now.removes_nodes, now.pays_edges);
  }

  static removal_order order(const auto& task, effort /*level*/, const context& run) {
    return hub_set(task, run.seed());
  }
};

}  // namespace geodismantle::detail
