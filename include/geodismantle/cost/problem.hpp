// A dismantling problem as the algorithms see it: a CSR graph, a table of costs and a goal.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/graph/union_find.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/options.hpp"

namespace geodismantle {

/// What a removal takes away.
enum class element : std::uint8_t { node, edge };

/// A node id or an edge id, whichever the problem removes.
using element_id = std::uint32_t;

/// Removals, first to last.
using removal_order = std::vector<element_id>;

/// The cost of a protected element.
inline constexpr double infinite_cost = std::numeric_limits<double>::infinity();

/// The price of each element.
struct cost_table {
  std::vector<double> costs{};  ///< By element id. Empty means 1 for all.
  /// The degree cost: a node pays for the edges it still has, and `costs` only protects.
  bool pays_remaining_edges = false;
};

/// Cheap to copy. It refers to the graph, which must outlive it.
template <element Removes>
class problem {
 public:
  static constexpr element removes = Removes;

  /// Takes the target and the budget from `settings`. O(1) without a table, else O(N + M).
  /// Throws `input_error` for a NaN or negative cost, target or budget.
  explicit problem(const csr_graph& graph, cost_table table = {}, const options& settings = {})
      : graph_(&graph),
        table_(std::make_shared<const cost_table>(std::move(table))),
        costs_(table_->costs),
        pays_edges_(Removes == element::node && table_->pays_remaining_edges) {
    check_costs();
    measure_costs();
    choose_goal(settings);
  }
  explicit problem(csr_graph&&, cost_table = {}, const options& = {}) = delete;

  [[nodiscard]] const csr_graph& graph() const { return *graph_; }

  [[nodiscard]] element_id element_count() const {
    return Removes == element::node ? graph_->node_count() : graph_->edge_count();
  }

  /// The cost of removing `id` from the whole graph; infinite when it is protected.
  [[nodiscard]] double cost(element_id id) const {
    const double listed = costs_.empty() ? 1.0 : costs_[id];
    return pays_edges_ && listed != infinite_cost ? graph_->degree(id) : listed;
  }

  [[nodiscard]] bool is_protected(element_id id) const {
    return !costs_.empty() && costs_[id] == infinite_cost;
  }

  /// Whether this is the degree cost, at which a node gets cheaper as its neighbours go.
  [[nodiscard]] bool pays_remaining_edges() const { return pays_edges_; }

  /// F(T): the cost of removing everything that is not protected.
  [[nodiscard]] double total_cost() const { return total_cost_; }

  /// The largest component allowed at the end.
  [[nodiscard]] std::uint32_t target() const { return target_; }

  /// The size of the largest component that protected elements hold together; 0 or 1 with none.
  [[nodiscard]] std::uint32_t lowest_target() const { return lowest_target_; }

  /// Infinite when there is none. A strategy may ignore it: its order is then cut off there.
  [[nodiscard]] double budget() const { return budget_; }

  /// The same graph and costs with another target, raised to 1 if it is 0, and another budget.
  [[nodiscard]] problem with_target(std::uint32_t target, double budget = infinite_cost) const {
    problem other = *this;
    other.target_ = std::max(target, 1U);
    other.set_budget(budget);
    return other;
  }

 private:
  void check_costs() const {
    if (!costs_.empty() && costs_.size() != element_count()) {
      throw input_error(fmt::format("there are {} costs for {} {}s", costs_.size(), element_count(),
                                    element_name));
    }
    for (std::size_t id = 0; id < costs_.size(); ++id) {
      if (!(costs_[id] >= 0)) {
        throw input_error(fmt::format("the cost of {} {} is {}; it must be 0 or more", element_name,
                                      id, costs_[id]));
      }
    }
  }

  void measure_costs() {
    total_cost_ = pays_edges_ ? graph_->edge_count() : element_count();
    lowest_target_ = Removes == element::edge ? 1 : 0;
    if (costs_.empty()) return;
    if (!pays_edges_) {
      total_cost_ = 0;
      for (const double cost : costs_) total_cost_ += cost == infinite_cost ? 0 : cost;
      if (total_cost_ == infinite_cost) throw input_error("the costs are too large to add up");
    }
    detail::union_find held(graph_->node_count());
    for (edge_id e = 0; e < graph_->edge_count(); ++e) {
      const auto [u, v] = graph_->edges()[e];
      if (Removes == element::edge ? is_protected(e) : is_protected(u) && is_protected(v)) {
        lowest_target_ = std::max(lowest_target_, held.root_size(held.unite(u, v)));
        if (pays_edges_) --total_cost_;
      }
    }
  }

  void choose_goal(const options& settings) {
    const double nodes = graph_->node_count();
    double target = std::sqrt(nodes);
    if (settings.target) {
      target = settings.target->of(nodes);
      // A percentage may fall a rounding error short of a whole number, or below a single node.
      if (settings.target->is_percentage() && settings.target->of(1) > 0) {
        target = std::max(target + 1e-9, 1.0);
      }
      if (!(target >= 1)) {
        throw input_error(fmt::format("the target is {}; it must be at least 1 node", target));
      }
    }
    target_ = static_cast<std::uint32_t>(std::min<double>(target, detail::none));
    if (settings.budget) set_budget(settings.budget->of(total_cost_));
  }

  void set_budget(double budget) {
    budget_ = budget;
    if (!(budget_ >= 0)) {
      throw input_error(fmt::format("the budget is {}; it must be 0 or more", budget_));
    }
  }

  static constexpr const char* element_name = Removes == element::node ? "node" : "edge";

  const csr_graph* graph_;
  std::shared_ptr<const cost_table> table_;
  std::span<const double> costs_;
  bool pays_edges_;
  double total_cost_ = 0;
  double budget_ = infinite_cost;
  std::uint32_t target_ = 0;
  std::uint32_t lowest_target_ = 0;
};

using node_problem = problem<element::node>;
using edge_problem = problem<element::edge>;

}  // namespace geodismantle
