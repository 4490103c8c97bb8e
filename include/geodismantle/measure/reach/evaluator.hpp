// What the sources still reach, along an order and as a goal.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "geodismantle/measure/reach/single_failures.hpp"
#include "geodismantle/measure/set_figures.hpp"

namespace geodismantle::detail {

/// `order` without the removals that no source reaches in their turn. O(N + M).
template <element Removes>
removal_order within_reach(const problem<Removes>& task, const removal_order& order) {
  reach_tally network(task, order);
  removal_order kept;
  for (auto id = order.rbegin(); id != order.rend(); ++id) {
    if (network.restore(*id)) kept.push_back(*id);
  }
  std::reverse(kept.begin(), kept.end());
  return kept;
}

/// `task` has limits. O(N + M), and the repair of the flow.
template <element Removes>
supply_flow flow_after(const problem<Removes>& task, std::span<const element_id> set) {
  supply_flow flow = intact_flow(task);
  flow.remove(set);
  return flow;
}

/// The flow before any removal of `order` and after each, up to the target or the budget.
template <element Removes>
std::vector<double> flows_along(const problem<Removes>& task, std::span<const element_id> order) {
  supply_flow flow = intact_flow(task);
  std::vector<double> left{flow.reach()};
  for (const element_id id : order.first(paid_curve(task, order).removed())) {
    if (within_budget(left.back(), task.target_size())) break;
    flow.remove(id);
    left.push_back(flow.reach());
  }
  return left;
}

/// The problem has sources.
template <element Removes>
struct reach_measure : basic_measure<Removes> {
  using basic_measure<Removes>::task;

  static constexpr std::string_view name = "reach";
  static constexpr std::string_view column = "reach";
  static constexpr bool follows_links = true;

  explicit reach_measure(const problem<Removes>& posed) : basic_measure<Removes>{posed} {}

  [[nodiscard]] figures figures_of(std::span<const element_id> order) const {
    const auto reach_of = [](const auto& left) { return left.reach(); };
    return {
        task.has_limits() ? flows_along(task, order) : tallied<reach_tally>(task, order, reach_of),
        task.total_size(), task.target_size()};
  }

  [[nodiscard]] double figure_after(std::span<const element_id> set) const {
    return task.has_limits() ? flow_after(task, set).reach() : reach_tally(task, set).reach();
  }

  [[nodiscard]] std::vector<double> figures_without_each(std::span<const element_id> set,
                                                         double limit) const {
    if (!task.has_limits()) {
      reach_tally left(task, set);
      return each_of(set, [&](element_id id) {
        const double wider = left.reach_with(id);
        if (within_budget(wider, limit)) left.restore(id);
        return wider;
      });
    }
    supply_flow flow = flow_after(task, set);
    return each_of(set, [&](element_id id) {
      flow.restore(id);
      const double wider = flow.reach();
      if (!within_budget(wider, limit)) flow.remove(id);
      return wider;
    });
  }

  [[nodiscard]] std::vector<double> figures_with_each(std::span<const element_id> set,
                                                      std::span<const element_id> others) const {
    if (!task.has_limits()) {
      std::vector<double> left(task.element_count(), figure_after(set));
      single_failures failures(task);
      for (const element_id id : set) failures.remove(id);
      for (const auto& [loss, id] : failures.rank()) left[id] -= loss;
      return each_of(others, [&](element_id id) { return std::max(left[id], 0.0); });
    }
    supply_flow flow = flow_after(task, set);
    const double before = flow.reach();
    return each_of(others, [&](element_id id) {
      if (flow.carried(id) == 0) return before;
      flow.remove(id);
      const double left = flow.reach();
      flow.restore(id);
      return left;
    });
  }

  /// The repair of a flow mostly looks at about the square root of the network.
  [[nodiscard]] double work_with_each(std::size_t others) const {
    constexpr double steps_a_look = 10;
    const double repair = task.has_limits() ? steps_a_look * std::sqrt(pass_work(task)) : 0;
    return 2 * this->figure_work() + static_cast<double>(others) * repair;
  }

  /// Throws `input_error` without a target, and `unreachable_target` for one below `lowest()`.
  void check_goal(const node_namer& /*name_of*/ = {}) const {
    if (task.has_default_target()) {
      throw input_error("with sources, give a budget, or a target for what they may still reach");
    }
    if (within_budget(this->lowest(), this->target())) return;
    this->refuse_target(
        this->target(),
        format_text("the sources reach {:.15g}, whatever is removed", this->lowest()));
  }

  template <class Strategy>
  [[nodiscard]] bool is_known_to(const Strategy& /*strategy*/) const {
    return takes_any_problem<Strategy>;
  }

  [[nodiscard]] removal_order arranged(const order_function<reach_measure>& find,
                                       objective /*aim*/) const {
    const auto allowed = aimed_at(*this, std::max(this->target(), this->lowest()), task.budget());
    const removal_order order =
        curve_of(allowed, {}).reached_target() ? removal_order() : find(allowed);
    check_order(task, order);
    return counted_head(allowed, within_reach(task, order));
  }
};

}  // namespace geodismantle::detail
