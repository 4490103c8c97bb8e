// The cost and the figure after each removal of an order.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/replay/rebuild.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/objective.hpp"

namespace geodismantle {

/// The state after a removal.
struct curve_point {
  double cost = 0;            ///< Paid so far.
  std::uint32_t largest = 0;  ///< Nodes in the largest component.

  friend bool operator==(const curve_point&, const curve_point&) = default;
};

namespace detail {

/// Why `id` cannot be removed after those that are `gone`; null when it can.
template <element Removes>
const char* removal_fault(const problem<Removes>& task, element_id id,
                          const std::vector<bool>& gone) {
  if (id >= gone.size()) return "is not in the graph";
  if (gone[id]) return "was removed before";
  return task.is_protected(id) ? "is protected" : nullptr;
}

template <element Removes>
[[noreturn]] void refuse_removal(std::size_t step, std::string_view fault, std::string_view name) {
  throw input_error(format_text("removal {} of the order names {} that {}{}{}", step,
                                Removes == element::node ? "a node" : "an edge", fault,
                                name.empty() ? "" : ": ", name));
}

/// Throws `input_error` for an unknown, repeated or protected element.
template <element Removes>
void check_order(const problem<Removes>& task, std::span<const element_id> order) {
  std::vector<bool> gone(task.element_count(), false);
  for (std::size_t step = 0; step < order.size(); ++step) {
    const char* fault = removal_fault(task, order[step], gone);
    if (fault != nullptr) refuse_removal<Removes>(step + 1, fault, "");
    gone[order[step]] = true;
  }
}

/// What a measure counts along an order.
struct figures {
  /// Before any removal, and after each; the order ends where they do. Empty stands for the mass of
  /// the largest component, which every curve has anyway.
  std::vector<double> remaining{};
  double whole = 0;  ///< The figure that counts as 1 in the area.
  double target = 0;
  double error = 0;  ///< The standard error of the last figure, where that is an estimate.
};

/// An order up to the removal that reaches the target, or the last that the budget pays for.
struct curve {
  curve() = default;

  /// `order` is valid. Nearly O(N + M).
  template <element Removes>
  curve(const problem<Removes>& task, std::span<const element_id> order, figures along)
      : points(along.remaining.empty() ? order.size() + 1 : along.remaining.size()),
        counted(std::move(along)),
        total_cost(task.total_cost()) {
    rebuild network(task, order.first(removed()));
    std::vector<std::uint64_t> pairs_after(points.size());
    for (std::size_t step = points.size(); step-- > 0;) {
      pairs_after[step] = network.pairs();
      points[step].largest = network.largest();
      if (step > 0) points[step].cost = network.restore_last(order.first(step));
    }
    accumulate(task.budget());
    pairs = pairs_after[removed()];
  }

  std::vector<curve_point> points{curve_point{}};  ///< Their components are counted in masses.
  figures counted{};
  double total_cost = 0;
  double area = 0;          ///< R, if the figure is the largest component.
  std::uint64_t pairs = 0;  ///< At the end, in masses.

  [[nodiscard]] std::size_t removed() const { return points.size() - 1; }
  [[nodiscard]] double cost() const { return points.back().cost; }
  [[nodiscard]] std::uint32_t largest() const { return points.back().largest; }
  [[nodiscard]] double remaining(std::size_t step) const {
    return counted.remaining.empty() ? points[step].largest : counted.remaining[step];
  }
  [[nodiscard]] double remaining() const { return remaining(removed()); }
  [[nodiscard]] bool reached_target() const { return !exceeds(removed()); }

  /// Lower is better. Coming nearer to the target counts first, and then the cost or the area.
  [[nodiscard]] std::pair<double, double> merit(objective aim) const {
    return {reached_target() ? 0 : remaining(), aim == objective::robustness ? area : cost()};
  }

 private:
  [[nodiscard]] bool exceeds(std::size_t step) const {
    return !within_budget(remaining(step), counted.target);
  }

  // Turns the cost of each step into a running sum, and ends the curve where the order ends.
  void accumulate(double budget) {
    std::size_t step = 0;
    double lost = 0;  // By the rounding of the running sum, which thousands of steps would add up.
    while (step + 1 < points.size() && exceeds(step) &&
           within_budget(points[step].cost + points[step + 1].cost + lost, budget)) {
      curve_point& next = points[++step];
      if (exceeds(step) && next.cost > 0) {
        area += next.cost / total_cost * remaining(step) / counted.whole;
      }
      const double owed = next.cost + lost;
      const double before = points[step - 1].cost;
      next.cost = before + owed;
      lost = std::isfinite(owed) ? owed - (next.cost - before) : 0;
    }
    points.resize(step + 1);
    if (!counted.remaining.empty()) counted.remaining.resize(step + 1);
  }
};

/// The curve of what `measure` counts. Throws as `check_order` does.
template <class Measure>
curve curve_of(const Measure& measure, std::span<const element_id> order) {
  check_order(measure.task, order);
  return {measure.task, order, measure.figures_of(order)};
}

/// The curve of what the budget pays for, whatever the target. `order` is valid.
template <element Removes>
curve paid_curve(const problem<Removes>& task, std::span<const element_id> order) {
  return {task, order, {std::vector<double>(order.size() + 1, 1), 1, 0}};
}

/// The curve that the moves see: the mass of the largest component, down to the cap. Throws as
/// `check_order` does.
template <element Removes>
curve curve_by_mass(const problem<Removes>& task, std::span<const element_id> order) {
  check_order(task, order);
  return {task, order, {{}, in_masses(task).total, 1.0 * cap_of(task)}};
}

}  // namespace detail

}  // namespace geodismantle
