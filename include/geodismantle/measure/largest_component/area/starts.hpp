// Orders of different shapes, for the search for R to start from.
#pragma once

#include <string_view>
#include <utility>

#include "geodismantle/measure/largest_component/area/settling.hpp"
#include "geodismantle/measure/largest_component/area/spectral_cut.hpp"
#include "geodismantle/measure/largest_component/first_orders.hpp"
#include "geodismantle/search/sequence/polish.hpp"

namespace geodismantle::detail {

/// Makes an operator of a `Shape`, which has a `name`, `suits(situation)`, and `order(task, effort,
/// context)`. Each is tried once and, above the fast effort, settled before it is judged.
template <class Shape>
struct collapse_start {
  static constexpr std::string_view name = Shape::name;
  static constexpr operator_kind kind = operator_kind::start;

  static double share(const collapse_situation& now) {
    return now.opening == 0 && Shape::suits(now) ? 1 : 0;
  }
  static double steps(const situation& now) { return now.short_attempt; }

  static void apply(auto& attempt, const situation& now, double /*steps*/) {
    const auto& task = attempt.task;
    const effort level = attempt.judge.level;
    const effort lesser = effort_for_new(level);
    const double work = work_for(lesser, task.graph());
    removal_order order = accept_order(task, Shape::order(task, level, attempt.fork()));
    if (Shape::needs_reordering) order = reordered(task, order, lesser, attempt.fork());
    attempt.current = level > effort::fast
                          ? settled(task, order, dear_hubs(now), work, attempt.fork())
                          : attempt.judge.answer_of(std::move(order));
    attempt.record(attempt.current);
    attempt.spent += chain_count * work;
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

/// The same with the Laplacian embedding beside them, which peels the fringes off a core of hubs,
/// and sees the costs of a mesh from afar.
struct embedded_collapse {
  static constexpr std::string_view name = "order: embedding";
  static constexpr bool needs_reordering = false;
  static constexpr double min_drop = 0.15;  ///< Thinner layers take longer, and settle no lower.

  static bool suits(const situation& /*now*/) { return true; }

  static removal_order order(const auto& task, effort /*level*/, const context& run) {
    return multilevel_cutter(1, in_masses(task).total, min_drop, spectral_cut).order(task, run);
  }
};

/// Even cuts. A fringe that is peeled off first pays for edges that a cut through the hubs would
/// have spared, and no cut's own ratio shows that.
struct even_collapse {
  static constexpr std::string_view name = "order: halves";
  static constexpr bool needs_reordering = false;
  static constexpr double attempts = 2;
  static constexpr double min_drop = 0.42;

  static bool suits(const situation& now) { return dear_hubs(now) > 0; }

  static removal_order order(const auto& task, effort /*level*/, const context& run) {
    return multilevel_cutter(attempts, in_masses(task).total, min_drop).order(task, run);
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
