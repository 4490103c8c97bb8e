// What every measure on ids provides, and what most have in common.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>

#include "geodismantle/cost/simple_form.hpp"
#include "geodismantle/replay/curve.hpp"
#include "geodismantle/replay/size_tally.hpp"
#include "geodismantle/support/function_ref.hpp"

namespace geodismantle::detail {

/// Asks a strategy for an order. The measure that it gets may have another target than the user's.
template <class Measure>
using order_function = function_ref<removal_order(const Measure&)>;

/// Such a strategy is given sources and links. Any other sees only a simple network.
template <class Strategy>
concept takes_any_problem = requires { requires Strategy::takes_sources; };

/// For a measure that counts components. Throws `input_error` if `task` has one-way links.
template <element Removes>
const problem<Removes>& without_directions(const problem<Removes>& task, std::string_view what) {
  if (!task.graph().is_directed()) return task;
  throw input_error(format_text(
      "along one-way links there is no such thing as {}; ask for the reach of sources or for the "
      "spread, or leave the directions out",
      what));
}

/// Gives the user's name for a node.
using node_namer = std::function<std::string(node_id)>;

/// A measure on ids is a problem together with what is counted on it, which is called its figure.
/// This base suits a figure that is a size. A measure adds:
/// - `name`, as in "the strategy left a reach of 7";
/// - `figures_of(order)`, the figure after each removal;
/// - `check_goal(node_namer)`, which throws unless some order meets the target;
/// - `is_known_to(strategy)`, whether the strategy's `order(problem, context)` aims at the figure;
/// - `arranged(order_function, objective)`, which asks for an order and keeps what counts of it.
/// It may add quicker ways to the figures of a set; see `set_figures.hpp`.
template <element Removes>
struct basic_measure {
  static constexpr element removes = Removes;
  static constexpr std::string_view column = "remaining";  ///< Of its figure, in a table.

  /// Whether its search tells parallel links and directions apart. Else that gets `simple_form`.
  static constexpr bool follows_links = false;

  problem<Removes> task;

  [[nodiscard]] std::string_view unit() const { return task.has_sizes() ? "" : " nodes"; }
  [[nodiscard]] double target() const { return task.target_size(); }
  [[nodiscard]] bool has_target() const { return !task.has_default_target(); }  ///< The user's.

  /// The steps that the figure of one set takes.
  [[nodiscard]] double figure_work() const {
    constexpr double passes = 6;
    return passes * (task.graph().node_count() + 2.0 * task.graph().edge_count());
  }

  /// The lowest figure that protection allows.
  [[nodiscard]] double lowest() const { return task.lowest_size(); }

  /// The figure that `target` stands for. Throws `input_error` for one that cannot be a target.
  [[nodiscard]] double figure_for(amount target) const { return task.size_for(target); }

  void aim_at(double target, double budget) { task = task.with_target_size(target, budget); }

  [[noreturn]] static void refuse_target(double target, std::string_view cause) {
    throw unreachable_target(
        format_text("the target of {:.15g} is out of reach: {}", target, cause));
  }
};

/// The lowest figure within `budget`, down to `target`; and then the lowest cost.
struct figure_goal {
  double budget = infinite_cost;
  double target = 0;

  [[nodiscard]] bool affords(double cost) const {
    return cost != infinite_cost && within_budget(cost, budget);
  }

  /// Lower is better.
  [[nodiscard]] std::pair<double, double> rank_of(double figure, double cost) const {
    if (!affords(cost)) return {infinite_cost, cost};
    return {within_budget(figure, target) ? 0 : figure, cost};
  }
};

template <class Measure>
figure_goal goal_of(const Measure& measure) {
  return {measure.task.budget(), measure.target()};
}

/// `measure` on another problem.
template <class Measure>
Measure moved_to(Measure measure, problem<Measure::removes> task) {
  measure.task = std::move(task);
  return measure;
}

/// The problem that the search for `measure` works on.
template <class Measure>
simple_form<Measure::removes> form_for(const Measure& measure) {
  return simple_form(measure.task, !Measure::follows_links);
}

/// `measure` with another target and budget.
template <class Measure>
Measure aimed_at(Measure measure, double target, double budget = infinite_cost) {
  measure.aim_at(target, budget);
  return measure;
}

/// `order` up to the removal that reaches the target, or the last that the budget pays for.
template <class Measure>
removal_order counted_head(const Measure& measure, removal_order order) {
  order.resize(curve_of(measure, order).removed());
  return order;
}

}  // namespace geodismantle::detail
