// The size of the largest component, along an order and as a goal.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/greedy/degree_attack.hpp"
#include "geodismantle/measure/set_figures.hpp"
#include "geodismantle/replay/largest_first.hpp"
#include "geodismantle/replay/single_removals.hpp"

namespace geodismantle::detail {

/// Checks what a strategy or a refiner returned, and arranges it largest first. A strategy may
/// leave out the nodes that are above the target by themselves.
template <element Removes>
removal_order accept_order(const problem<Removes>& task, const removal_order& order) {
  check_order(task, order);
  removal_order all = oversize_nodes(task, order);
  if (all.empty()) return largest_first(task, order);
  // Under a budget they go last, and only after an order that deals with all else.
  const bool budgeted = task.budget() != infinite_cost;
  all.insert(budgeted ? all.begin() : all.end(), order.begin(), order.end());
  return largest_first(task,
                       !budgeted || rebuild(task, all).largest() <= cap_of(task) ? all : order);
}

/// Whether `task` needs no removal, or none could part anything.
template <element Removes>
bool has_nothing_to_part(const problem<Removes>& task) {
  return task.graph().edge_count() == 0 || in_masses(task).total <= cap_of(task);
}

template <element Removes>
struct component_measure : basic_measure<Removes> {
  using basic_measure<Removes>::task;

  static constexpr std::string_view name = "component";
  static constexpr std::string_view column = "largest_component";

  explicit component_measure(const problem<Removes>& posed)
      : basic_measure<Removes>{without_directions(posed, "a largest component")} {}

  /// Where nodes are counted, no target is below 1.
  [[nodiscard]] double lowest() const {
    return std::max(task.lowest_size(), task.has_sizes() ? 0.0 : 1.0);
  }

  [[nodiscard]] figures figures_of(std::span<const element_id> order) const {
    if (!task.has_sizes()) return {{}, task.total_size(), 1.0 * cap_of(task)};
    return {tallied(task, order, [](const auto& left) { return left.largest().size; }),
            task.total_size(), task.target_size()};
  }

  /// All three take nearly O(N + M).
  [[nodiscard]] double figure_after(std::span<const element_id> set) const {
    return static_cast<double>(size_tally(task, set).largest().size);
  }

  [[nodiscard]] std::vector<double> figures_without_each(std::span<const element_id> set,
                                                         double limit) const {
    size_tally left(task, set);
    return each_of(set, [&](element_id id) {
      const auto size =
          static_cast<double>(std::max(left.largest().size, left.if_restored(id).size));
      if (within_budget(size, limit)) left.restore(id);
      return size;
    });
  }

  [[nodiscard]] std::vector<double> figures_with_each(std::span<const element_id> set,
                                                      std::span<const element_id> others) const {
    const single_removals each(task, set);
    return each_of(others, [&](element_id id) { return each.largest_after(id); });
  }

  /// Throws `unreachable_target` when what cannot be removed exceeds the target.
  void check_goal(const node_namer& name_of = {}) const {
    const double held = task.lowest_size();
    if (within_budget(held, std::max(task.target_size(), task.has_sizes() ? 0.0 : 1.0))) return;
    const node_id v = immovable_giant();
    if (v == none) {
      this->refuse_target(task.target_size(),
                          format_text("protected elements hold {}{:.15g}{} together",
                                      task.has_sizes() ? "a size of " : "", held, this->unit()));
    }
    this->refuse_target(
        task.target_size(),
        format_text("node {} alone has a size of {:.15g}, and {}; the lowest target is {:.15g}",
                    name_of ? name_of(v) : format_text("with the id {}", v), task.size(v),
                    Removes == element::edge ? "only edges are removed" : "is protected", held));
  }

  template <class Strategy>
  [[nodiscard]] bool is_known_to(const Strategy& /*strategy*/) const {
    return true;
  }

  /// Masses are rounded up, so `find` gets the cap with its leeway, which lets in all that fits. If
  /// it then leaves a component that does not, it is asked again without, and the better order
  /// wins.
  [[nodiscard]] removal_order arranged(const order_function<component_measure>& find,
                                       objective aim) const {
    const auto& terms = in_masses(task);
    const component_measure allowed(
        with_cap(task, std::max(terms.cap, terms.lowest_cap), task.budget()));
    const std::uint32_t leeway = in_masses(allowed.task).leeway;
    auto [lenient, failed] = allowed.checked(find, leeway);
    if (!failed || leeway == 0) return std::move(lenient);
    removal_order strict = allowed.checked(find, 0).first;
    const bool gains =
        curve_of(allowed, strict).merit(aim) <= curve_of(allowed, lenient).merit(aim);
    return gains ? std::move(strict) : std::move(lenient);
  }

 private:
  // The largest node that is above the target by itself and cannot be removed; else `none`.
  [[nodiscard]] node_id immovable_giant() const {
    node_id giant = none;
    for (node_id v = 0; task.has_sizes() && v < task.graph().node_count(); ++v) {
      const double limit = giant == none ? task.target_size() : task.size(giant);
      const bool stays = Removes == element::edge || task.is_protected(v);
      if (stays && !within_budget(task.size(v), limit)) giant = v;
    }
    return giant;
  }

  // The order for a cap that is `leeway` higher, and whether the true sizes needed more removals.
  [[nodiscard]] std::pair<removal_order, bool> checked(
      const order_function<component_measure>& find, std::uint32_t leeway) const {
    const component_measure goal(with_cap(task, cap_of(task) + leeway, task.budget()));
    removal_order order =
        accept_order(goal.task, has_nothing_to_part(goal.task) ? removal_order() : find(goal));
    if (!task.has_sizes() || !only_nearly_fits(goal.task, order)) return {std::move(order), false};
    return {completed_by_size(std::move(order)), true};
  }

  // Whether `order` meets `goal`, by mass or by size, and yet leaves a component above the target.
  // An order that misses both is the strategy's fault, and one that the budget ends is no fault.
  [[nodiscard]] bool only_nearly_fits(const problem<Removes>& goal,
                                      const removal_order& order) const {
    const curve left = curve_of(*this, order);
    if (left.reached_target() || left.removed() < order.size()) return false;
    return within_budget(left.remaining(), goal.target_size()) ||
           rebuild(goal, order).largest() <= cap_of(goal);
  }

  // `order`, extended by adaptive degree where a component is above the target, and arranged
  // largest first. All of it goes by the true sizes. Near-linear.
  [[nodiscard]] removal_order completed_by_size(removal_order order) const {
    extend_by_degree(task, order, context({.threads = 1}));
    order = with_oversize(with_cap(task, 1), std::move(order));
    size_tally network(task, order);
    std::vector<std::pair<double, std::size_t>> needed;
    for (std::size_t step = order.size(); step-- > 0;) {
      const auto size = static_cast<double>(network.restore(order[step]).size);
      if (!within_budget(size, task.target_size())) needed.emplace_back(-size, step);
    }
    std::sort(needed.begin(), needed.end());
    removal_order sorted;
    for (const auto& [key, step] : needed) sorted.push_back(order[step]);
    return sorted;
  }
};

}  // namespace geodismantle::detail
