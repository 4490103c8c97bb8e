// What the sources still reach, along an order and as a goal.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "geodismantle/measure/basic_measure.hpp"

namespace geodismantle::detail {

/// A flag for each node: whether a source reaches it once `set` is gone. O(N + M).
template <element Removes>
std::vector<std::uint8_t> reached_after(const problem<Removes>& task,
                                        std::span<const element_id> set) {
  const csr_graph& graph = task.graph();
  std::vector<std::uint8_t> gone(task.element_count(), 0);
  for (const element_id id : set) gone[id] = 1;
  std::vector<std::uint8_t> reached(graph.node_count(), 0);
  std::vector<node_id> open;
  const auto visit = [&](node_id v) {
    if (reached[v] != 0 || (Removes == element::node && gone[v] != 0)) return;
    reached[v] = 1;
    open.push_back(v);
  };
  for (const node_id v : task.sources()) visit(v);
  while (!open.empty()) {
    const node_id v = open.back();
    open.pop_back();
    for (std::uint32_t i = 0; i < graph.degree(v); ++i) {
      if (Removes == element::node || gone[graph.incident_edges(v)[i]] == 0) {
        visit(graph.neighbours(v)[i]);
      }
    }
  }
  return reached;
}

/// `order` without the removals that fall in a component with no source. Nearly O(N + M).
template <element Removes>
removal_order within_reach(const problem<Removes>& task, const removal_order& order) {
  size_tally network(task, order);
  removal_order kept;
  for (auto id = order.rbegin(); id != order.rend(); ++id) {
    if (network.restore(*id).has_source) kept.push_back(*id);
  }
  std::reverse(kept.begin(), kept.end());
  return kept;
}

/// The problem has sources.
template <element Removes>
struct reach_measure : basic_measure<Removes> {
  using basic_measure<Removes>::task;

  static constexpr std::string_view name = "reach";
  static constexpr std::string_view column = "reach";

  explicit reach_measure(const problem<Removes>& posed) : basic_measure<Removes>{posed} {}

  [[nodiscard]] figures figures_of(std::span<const element_id> order) const {
    return {tallied(task, order, [](const auto& left) { return left.reach(); }), task.total_size(),
            task.target_size()};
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
    return requires { requires Strategy::takes_sources; };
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
