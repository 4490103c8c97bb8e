// A dismantling problem as the algorithms see it: a CSR graph, a table of costs and a goal.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/cost/mass_terms.hpp"
#include "geodismantle/cost/target_rule.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/options.hpp"
#include "geodismantle/support/platform/compiler.hpp"

namespace geodismantle {

/// The price of each element, and what else the user says of the nodes.
struct cost_table {
  std::vector<double> costs{};  ///< By element id. Empty means 1 for all.
  /// The degree cost: a node pays for the edges it still has, and `costs` only protects.
  bool pays_remaining_edges = false;
  /// What each of those edges costs, by edge id. Empty means 1. An infinite one protects both ends.
  std::vector<double> edge_weights{};
  std::vector<double> sizes{};     ///< By node id. Empty means 1 for all.
  std::vector<node_id> sources{};  ///< The nodes that supply or infect the others.
  /// In place of `sources`: the most that each node gives, by node id. One with 0 is no source.
  std::vector<double> supplies{};
  /// The most that each edge carries, either way, by edge id. Empty means no limits.
  std::vector<double> capacities{};
};

template <element Removes>
class problem;

namespace detail {

/// Throws `input_error` for a negative or NaN cost of the element that `name()` gives.
template <class Name>
double checked_cost(double cost, std::string_view kind, Name name) {
  if (cost >= 0) return cost;
  throw input_error(
      format_text("the cost of {} {} is {}; it must be 0 or more", kind, name(), cost));
}

/// Throws `input_error` for a negative or NaN limit. `what` is like "supply of node".
template <class Name>
double checked_limit(double limit, std::string_view what, Name name) {
  if (limit >= 0) return limit;
  throw input_error(format_text("the {} {} is {}; it must be 0 or more", what, name(), limit));
}

template <element Removes>
const mass_terms& in_masses(const problem<Removes>& task);

/// Before any removal. The problem has limits.
template <element Removes>
const supply_flow& intact_flow(const problem<Removes>& task);

/// As `with_target_size`, but in O(1), and with the same masses.
template <element Removes>
problem<Removes> with_cap(const problem<Removes>& task, std::uint32_t cap,
                          double budget = infinite_cost);

/// `graph` with the costs of `table`, and with the target of `whole`, whose `nodes` it has: all of
/// them, if that is empty. It has no sources and no budget.
template <element Removes, element Other>
problem<Removes> part_of(const problem<Other>& whole, const csr_graph& graph, cost_table table,
                         std::span<const node_id> nodes);

/// A table that poses `task` again. It lists every cost. O(N + M).
template <element Removes>
cost_table table_of(const problem<Removes>& task);

/// `task` without limits, on a graph that has the same nodes and joins the same pairs of them.
template <element Removes>
problem<Removes> with_edges(const problem<Removes>& task, const csr_graph& graph, cost_table table);

}  // namespace detail

/// Cheap to copy. It refers to the graph, which must outlive it.
template <element Removes>
class problem {
 public:
  static constexpr element removes = Removes;

  /// Takes the target and the budget from `settings`. O(1) without a table, else O(N + M), and a
  /// maximum flow with limits. Throws `input_error` for a NaN or negative cost, size, limit, target
  /// or budget, and for an unknown source.
  explicit problem(const csr_graph& graph, cost_table table = {}, const options& settings = {})
      : problem(without_goal{}, graph, std::move(table)) {
    if (settings.budget) set_budget(settings.budget->of(total_cost_));
    set_target(settings.target ? size_for(*settings.target) : rule_.usual);
    default_target_ = !settings.target;
  }
  explicit problem(csr_graph&&, cost_table = {}, const options& = {}) = delete;

  // Searches make hundreds of copies, and compiling each in place would take seconds.
  GEODISMANTLE_NO_INLINE problem(const problem&) = default;
  GEODISMANTLE_NO_INLINE problem(problem&&) noexcept = default;
  problem& operator=(const problem&) = default;
  problem& operator=(problem&&) noexcept = default;
  GEODISMANTLE_NO_INLINE ~problem() = default;

  [[nodiscard]] const csr_graph& graph() const { return *graph_; }

  [[nodiscard]] element_id element_count() const {
    return Removes == element::node ? graph_->node_count() : graph_->edge_count();
  }

  /// The cost of removing `id` from the whole graph; infinite when it is protected.
  [[nodiscard]] double cost(element_id id) const {
    const double listed = costs_.empty() ? 1.0 : costs_[id];
    return pays_edges_ && edge_weights_.empty() && listed != infinite_cost ? graph_->degree(id)
                                                                           : listed;
  }

  [[nodiscard]] bool is_protected(element_id id) const {
    return !costs_.empty() && costs_[id] == infinite_cost;
  }

  /// False for plain unit, degree and bond cost, without protection.
  [[nodiscard]] bool has_listed_costs() const { return !costs_.empty(); }

  /// Whether this is the degree cost, at which a node gets cheaper as its neighbours go.
  [[nodiscard]] bool pays_remaining_edges() const { return pays_edges_; }

  /// What a node pays for each edge then, by edge id. Empty when that is 1.
  [[nodiscard]] std::span<const double> edge_weights() const { return edge_weights_; }

  /// F(T): the cost of removing everything that is not protected.
  [[nodiscard]] double total_cost() const { return total_cost_; }

  [[nodiscard]] bool has_sizes() const { return !sizes_.empty(); }
  [[nodiscard]] double size(node_id v) const { return sizes_.empty() ? 1 : sizes_[v]; }
  [[nodiscard]] double total_size() const { return total_size_; }

  /// In rising order, each once.
  [[nodiscard]] std::span<const node_id> sources() const { return sources_; }
  [[nodiscard]] bool has_sources() const { return !sources_.empty(); }

  /// Whether a supply or a capacity is low enough to matter. The reach is then a maximum flow.
  [[nodiscard]] bool has_limits() const { return flow_ != nullptr; }

  /// 0 for a node that is no source.
  [[nodiscard]] double supply(node_id v) const {
    if (!supplies_.empty()) return supplies_[v];
    return std::binary_search(sources_.begin(), sources_.end(), v) ? infinite_cost : 0;
  }
  [[nodiscard]] double capacity(edge_id e) const {
    return capacities_.empty() ? infinite_cost : capacities_[e];
  }

  /// The one target: what the measure may count at the end, which is a size.
  [[nodiscard]] double target_size() const { return target_size_; }

  /// For a strategy that can only count nodes: so many always keep to `target_size()`, or it is 1.
  [[nodiscard]] std::uint32_t target() const {
    return has_sizes() ? std::max(1U, terms_.cap / terms_.heaviest) : terms_.cap;
  }

  /// What `target` means here. Throws `input_error` for less than a node, where nodes are counted.
  [[nodiscard]] double size_for(amount target) const {
    const double least = rule_.counts_nodes ? 1 : 0;
    double size = target.of(total_size_);
    // A percentage may fall a rounding error short of a whole number, or below a single node.
    if (!has_sizes() && target.is_percentage() && target.of(1) > 0) {
      size = std::max(size + 1e-9, least);
    }
    if (!(size >= least)) {
      throw input_error(detail::format_text("the target is {}; it must be {}", size,
                                            least > 0 ? "at least 1 node" : "0 or more"));
    }
    return has_sizes() ? size : std::floor(std::min<double>(size, detail::none));
  }

  /// Whether none was given; see `target_rule_for`.
  [[nodiscard]] bool has_default_target() const { return default_target_; }

  /// The most nodes that protected elements hold together; 0 or 1 with none.
  [[nodiscard]] std::uint32_t lowest_target() const { return lowest_target_; }

  /// The lowest `target_size()` that can be reached.
  [[nodiscard]] double lowest_size() const { return rule_.lowest; }

  /// Infinite when there is none. A strategy may ignore it: its order is then cut off there.
  [[nodiscard]] double budget() const { return budget_; }

  /// The same graph and costs with another target, raised to 1 if it is 0, and another budget. It
  /// counts nodes, and so has neither sizes nor sources.
  [[nodiscard]] problem with_target(std::uint32_t target, double budget = infinite_cost) const {
    problem other = *this;
    other.sizes_ = {};
    other.sources_ = {};
    other.supplies_ = other.capacities_ = {};
    other.add_up_sizes();
    return other.with_target_size(std::max(target, 1U), budget);
  }

  /// The same with the sizes and the sources, for a target as `size_for` gives it. O(N + M) with
  /// sizes.
  [[nodiscard]] problem with_target_size(double target, double budget = infinite_cost) const {
    problem other = *this;
    other.set_budget(budget);
    other.set_target(target);
    other.default_target_ = false;
    return other;
  }

  [[nodiscard]] problem without_budget() const {
    problem other = *this;
    other.budget_ = infinite_cost;
    return other;
  }

 private:
  template <element>
  friend class problem;
  friend const detail::mass_terms& detail::in_masses<>(const problem& task);
  friend const detail::supply_flow& detail::intact_flow<>(const problem& task);
  friend cost_table detail::table_of<>(const problem& task);
  friend problem detail::with_cap<>(const problem& task, std::uint32_t cap, double budget);
  friend problem detail::with_edges<>(const problem& task, const csr_graph& graph,
                                      cost_table table);
  template <element Part, element Whole>
  friend problem<Part> detail::part_of(const problem<Whole>& whole, const csr_graph& graph,
                                       cost_table table, std::span<const node_id> nodes);

  struct without_goal {};

  problem(without_goal /*tag*/, const csr_graph& graph, cost_table table)
      : graph_(&graph), pays_edges_(Removes == element::node && table.pays_remaining_edges) {
    check_costs(table.costs, element_count(), element_name);
    if (!pays_edges_) table.edge_weights.clear();
    check_costs(table.edge_weights, graph.edge_count(), "edge");
    if (!table.edge_weights.empty()) add_up_weights(table);
    check_limits(table);
    check_nodes(table);
    keep(std::move(table));
    add_up_costs();
    add_up_sizes();
  }

  void keep(cost_table table) {
    table_ = std::make_shared<const cost_table>(std::move(table));
    costs_ = table_->costs;
    edge_weights_ = table_->edge_weights;
    sizes_ = table_->sizes;
    sources_ = table_->sources;
    supplies_ = table_->supplies;
    capacities_ = table_->capacities;
    flow_.reset();
  }

  // Lists the sources. A flow may leave a part of a node, so with limits the nodes have sizes.
  void check_limits(cost_table& table) const {
    const auto check = [](const std::vector<double>& limits, std::size_t count, const char* plural,
                          const char* kind, const char* what) {
      require_count(limits, count, plural, kind);
      for (std::size_t id = 0; id < limits.size(); ++id) {
        detail::checked_limit(limits[id], what, [&] { return id; });
      }
    };
    check(table.supplies, graph_->node_count(), "supplies", "node", "supply of node");
    check(table.capacities, graph_->edge_count(), "capacities", "edge", "capacity of edge");
    if (table.supplies.empty() && table.capacities.empty()) return;
    if (!table.supplies.empty() && !table.sources.empty()) {
      throw input_error("give the sources or their supplies, not both");
    }
    for (node_id v = 0; v < table.supplies.size(); ++v) {
      if (table.supplies[v] > 0) table.sources.push_back(v);
    }
    if (table.sources.empty()) {
      throw input_error(table.supplies.empty() ? "capacities need sources or supplies"
                                               : "no node has a supply above 0");
    }
    if (table.sizes.empty()) table.sizes.assign(graph_->node_count(), 1);
  }

  static void require_count(const std::vector<double>& values, std::size_t count,
                            const char* plural, const char* kind) {
    if (values.empty() || values.size() == count) return;
    throw input_error(
        detail::format_text("there are {} {} for {} {}s", values.size(), plural, count, kind));
  }

  void check_nodes(cost_table& table) const {
    const node_id nodes = graph_->node_count();
    require_count(table.sizes, nodes, "sizes", "node");
    for (node_id v = 0; v < table.sizes.size(); ++v) {
      detail::checked_size(table.sizes[v], [&] { return v; });
    }
    std::vector<bool> listed(table.sources.empty() ? 0 : nodes, false);
    for (const node_id v : std::exchange(table.sources, {})) {
      if (v >= nodes) {
        throw input_error(detail::format_text("the source {} is not in the graph", v));
      }
      listed[v] = true;
    }
    for (node_id v = 0; v < listed.size(); ++v) {
      if (listed[v]) table.sources.push_back(v);
    }
  }

  static void check_costs(const std::vector<double>& costs, std::size_t count, const char* kind) {
    require_count(costs, count, "costs", kind);
    for (std::size_t id = 0; id < costs.size(); ++id) {
      detail::checked_cost(costs[id], kind, [&] { return id; });
    }
  }

  // Lists what each node costs in the whole graph.
  void add_up_weights(cost_table& table) const {
    table.costs.resize(element_count(), 0);
    for (double& cost : table.costs) cost = cost == infinite_cost ? cost : 0;
    for (edge_id e = 0; e < graph_->edge_count(); ++e) {
      table.costs[graph_->edges()[e].u] += table.edge_weights[e];
      table.costs[graph_->edges()[e].v] += table.edge_weights[e];
    }
  }

  void add_up_costs() {
    total_cost_ = pays_edges_ ? graph_->edge_count() : element_count();
    lowest_target_ = Removes == element::edge ? 1 : 0;
    if (costs_.empty()) return;
    total_cost_ = 0;
    if (!pays_edges_) {
      for (const double cost : costs_) total_cost_ += cost == infinite_cost ? 0 : cost;
    }
    detail::union_find held(graph_->node_count());
    for (edge_id e = 0; e < graph_->edge_count(); ++e) {
      const auto [u, v] = graph_->edges()[e];
      if (detail::holds_together(*this, e)) {
        lowest_target_ = std::max(lowest_target_, held.root_size(held.unite(u, v)));
      } else if (pays_edges_) {
        total_cost_ += edge_weights_.empty() ? 1 : edge_weights_[e];
      }
    }
    if (total_cost_ == infinite_cost) throw input_error("the costs are too large to add up");
  }

  void add_up_sizes() {
    long double total = has_sizes() ? 0 : graph_->node_count();
    for (const double size : sizes_) total += size;
    if (total > 1e150) throw input_error("the sizes are too large to multiply");
    total_size_ = static_cast<double>(total);
    const auto binds = [&](double limit) { return limit < total_size_; };
    const bool has_limits =
        std::any_of(capacities_.begin(), capacities_.end(), binds) ||
        std::any_of(sources_.begin(), sources_.end(), [&](node_id v) { return binds(supply(v)); });
    flow_ = has_limits ? std::make_shared<const detail::supply_flow>(detail::supply_flow::of(*this))
                       : nullptr;
    rule_ = detail::target_rule_for(*this, flow_.get());
    terms_ = {.total = 1.0 * graph_->node_count(), .lowest_cap = lowest_target_};
  }

  void set_masses(detail::node_masses masses) {
    const double held = detail::most_held(*this, [&](node_id v) { return masses.of[v]; });
    terms_ = detail::terms_of(std::move(masses), static_cast<std::uint32_t>(held));
  }

  // The masses of giants may be inexact, but the size that protection holds together is known.
  [[nodiscard]] double size_at(std::uint32_t cap) const {
    if (!terms_.table) return cap;
    return cap == terms_.lowest_cap && cap > terms_.cap ? rule_.lowest
                                                        : terms_.table->scale.size_at(cap);
  }

  void set_target(double target) {
    target_size_ = target;
    if (!has_sizes()) {
      terms_.cap = static_cast<std::uint32_t>(target);
      return;
    }
    // A target of 0 sets no scale: all sizes are above it, and a measure may still count them.
    const bool all_matter = budget_ != infinite_cost || target == 0;
    detail::node_masses masses =
        detail::masses_for({sizes_.begin(), sizes_.end()}, target, all_matter);
    detail::fit_groups(masses, sizes_, detail::held_groups(*this), target);
    set_masses(std::move(masses));
  }

  void set_budget(double budget) {
    budget_ = budget;
    if (!(budget_ >= 0)) {
      throw input_error(detail::format_text("the budget is {}; it must be 0 or more", budget_));
    }
  }

  static constexpr const char* element_name = Removes == element::node ? "node" : "edge";

  const csr_graph* graph_;
  std::shared_ptr<const cost_table> table_;
  std::span<const double> costs_;
  std::span<const double> edge_weights_;
  std::span<const double> sizes_;
  std::span<const node_id> sources_;
  std::span<const double> supplies_;
  std::span<const double> capacities_;
  std::shared_ptr<const detail::supply_flow> flow_;

  bool pays_edges_;
  bool default_target_ = true;
  double total_cost_ = 0;
  double budget_ = infinite_cost;
  double total_size_ = 0;
  double target_size_ = 0;
  detail::target_rule rule_;
  detail::mass_terms terms_;
  std::uint32_t lowest_target_ = 0;
};

using node_problem = problem<element::node>;
using edge_problem = problem<element::edge>;

namespace detail {

template <element Removes>
const mass_terms& in_masses(const problem<Removes>& task) {
  return task.terms_;
}

template <element Removes>
const supply_flow& intact_flow(const problem<Removes>& task) {
  return *task.flow_;
}

template <element Removes>
cost_table table_of(const problem<Removes>& task) {
  const auto copy = [](auto values) { return std::vector(values.begin(), values.end()); };
  cost_table table{copy(task.costs_),     task.pays_edges_,    copy(task.edge_weights_),
                   copy(task.sizes_),     copy(task.sources_), copy(task.supplies_),
                   copy(task.capacities_)};
  table.costs.resize(task.element_count(), 1);
  if (!table.supplies.empty()) table.sources.clear();
  return table;
}

template <element Removes>
std::uint32_t cap_of(const problem<Removes>& task) {
  return in_masses(task).cap;
}

template <element Removes>
std::uint32_t mass_of(const problem<Removes>& task, node_id v) {
  return in_masses(task).masses.empty() ? 1 : in_masses(task).masses[v];
}

template <element Removes>
std::vector<double> sizes_of(const problem<Removes>& task) {
  std::vector<double> sizes(task.graph().node_count());
  for (node_id v = 0; v < sizes.size(); ++v) sizes[v] = task.size(v);
  return sizes;
}

/// The sizes as the reach counts them. With limits, those that could never be served are lower.
template <element Removes>
std::vector<double> demands_of(const problem<Removes>& task) {
  return task.has_limits() ? intact_flow(task).demands() : sizes_of(task);
}

/// A supply or a capacity from here up is no limit: a cut across it has no lower reach than the one
/// that cuts nothing off.
template <element Removes>
double ample_limit(const problem<Removes>& task) {
  return task.has_limits() ? total_of(intact_flow(task).demands()) : 0;
}

/// The figure that no set gets below, whatever the rounding.
template <element Removes>
double surely_held(const problem<Removes>& task) {
  const double doubt = task.has_limits() ? intact_flow(task).rounded_up() : 0;
  return std::clamp(task.lowest_size() - doubt, 0.0, task.total_size());
}

template <element Removes>
double mean_mass(const problem<Removes>& task) {
  return task.has_sizes() ? in_masses(task).total / task.graph().node_count() : 1;
}

template <element Removes>
problem<Removes> with_cap(const problem<Removes>& task, std::uint32_t cap, double budget) {
  problem other = task;
  other.terms_.cap = std::max(cap, 1U);
  if (cap_of(other) != cap_of(task)) {
    other.target_size_ = task.size_at(cap_of(other));
    other.terms_.leeway = 0;
  }
  other.default_target_ = false;
  other.set_budget(budget);
  return other;
}

template <element Removes>
problem<Removes> with_edges(const problem<Removes>& task, const csr_graph& graph,
                            cost_table table) {
  problem other = task;
  other.graph_ = &graph;
  if (!table.edge_weights.empty()) other.add_up_weights(table);
  table.sizes.assign(task.sizes_.begin(), task.sizes_.end());
  table.sources.assign(task.sources_.begin(), task.sources_.end());
  other.keep(std::move(table));
  return other;
}

template <element Removes, element Other>
problem<Removes> part_of(const problem<Other>& whole, const csr_graph& graph, cost_table table,
                         std::span<const node_id> nodes) {
  node_masses own{whole.has_sizes() ? whole.terms_.table->scale : mass_scale{}};
  for (node_id i = 0; whole.has_sizes() && i < graph.node_count(); ++i) {
    own.of.push_back(mass_of(whole, nodes.empty() ? i : nodes[i]));
    table.sizes.push_back(whole.size(nodes.empty() ? i : nodes[i]));
  }
  problem<Removes> part(typename problem<Removes>::without_goal{}, graph, std::move(table));
  if (part.has_sizes()) part.set_masses(std::move(own));
  part.terms_.cap = whole.terms_.cap;
  part.target_size_ = whole.target_size_;
  part.default_target_ = false;
  return part;
}

}  // namespace detail

}  // namespace geodismantle
