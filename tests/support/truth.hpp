// Slow, plain answers from the definitions, which share no algorithm with the library.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "support/graphs.hpp"

namespace testing {

/// The largest component, the cost and the connected pairs once `removed` is gone, by depth-first
/// search.
struct outcome {
  std::uint32_t largest = 0;
  double cost = 0;
  std::uint64_t pairs = 0;
};

template <gd::element Removes>
outcome outcome_of(const gd::problem<Removes>& task, std::span<const gd::element_id> removed) {
  const gd::csr_graph& graph = task.graph();
  std::vector<bool> closed(graph.node_count(), false);
  std::vector<bool> cut(graph.edge_count(), false);
  outcome result;
  for (const gd::element_id id : removed) {
    (Removes == gd::element::node ? closed : cut)[id] = true;
    if (!task.pays_remaining_edges()) result.cost += task.cost(id);
  }
  for (gd::edge_id e = 0; task.pays_remaining_edges() && e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.edges()[e];
    if (closed[u] || closed[v]) {
      result.cost += task.edge_weights().empty() ? 1 : task.edge_weights()[e];
    }
  }
  for (gd::node_id start = 0; start < graph.node_count(); ++start) {
    std::uint32_t size = 0;
    for (std::vector<gd::node_id> stack{start}; !stack.empty();) {
      const gd::node_id v = stack.back();
      stack.pop_back();
      if (closed[v]) continue;
      closed[v] = true;
      result.pairs += size++;
      for (std::size_t i = 0; i < graph.degree(v); ++i) {
        if (!cut[graph.incident_edges(v)[i]]) stack.push_back(graph.neighbours(v)[i]);
      }
    }
    result.largest = std::max(result.largest, size);
  }
  return result;
}

/// Calls `visit(outcome)` for every set of removable elements. For about 16 elements at most.
template <gd::element Removes, class Visit>
void for_every_set(const gd::problem<Removes>& task, Visit visit) {
  for (std::uint32_t mask = 0; mask < (1U << task.element_count()); ++mask) {
    gd::removal_order set;
    for (gd::element_id id = 0; id < task.element_count(); ++id) {
      if (((mask >> id) & 1U) != 0 && !task.is_protected(id)) set.push_back(id);
    }
    visit(outcome_of(task, set));
  }
}

/// The lowest cost that reaches the target.
template <gd::element Removes>
double cheapest_cost(const gd::problem<Removes>& task) {
  double best = gd::infinite_cost;
  for_every_set(task, [&](outcome found) {
    if (found.largest <= task.target()) best = std::min(best, found.cost);
  });
  return best;
}

/// Whether `order` reaches the target with removable elements, each named once.
template <gd::element Removes>
bool dismantles(const gd::problem<Removes>& task, gd::removal_order order) {
  std::sort(order.begin(), order.end());
  const auto removable = [&](gd::element_id id) {
    return id < task.element_count() && !task.is_protected(id);
  };
  return std::adjacent_find(order.begin(), order.end()) == order.end() &&
         std::all_of(order.begin(), order.end(), removable) &&
         outcome_of(task, order).largest <= task.target();
}

/// Costs from 0 to 5, a tenth of them infinite and a tenth zero.
inline gd::cost_table random_costs(std::size_t count, std::uint64_t seed) {
  gd::detail::random_engine random(seed);
  gd::cost_table table;
  for (std::size_t id = 0; id < count; ++id) {
    const std::uint32_t kind = random.below(10);
    const double ordinary = kind == 1 ? 0 : random.uniform(0.01, 5);
    table.costs.push_back(kind == 0 ? gd::infinite_cost : ordinary);
  }
  return table;
}

/// `task` with its target raised to what its protected elements allow.
template <gd::element Removes>
gd::problem<Removes> reachable(const gd::problem<Removes>& task) {
  return task.with_target(std::max(task.target(), task.lowest_target()));
}

/// Calls `visit(problem)` at unit and degree cost, and with random costs, protected nodes and
/// weights on the edges.
template <class Visit>
void for_each_node_cost(const gd::csr_graph& graph, Visit visit) {
  gd::cost_table table = random_costs(graph.node_count(), 5);
  visit(gd::node_problem(graph));
  visit(gd::node_problem(graph, {.pays_remaining_edges = true}));
  visit(reachable(gd::node_problem(graph, table)));
  table.pays_remaining_edges = true;
  visit(reachable(gd::node_problem(graph, table)));
  visit(reachable(gd::node_problem(
      graph,
      {.pays_remaining_edges = true, .edge_weights = random_costs(graph.edge_count(), 7).costs})));
}

/// The same, and then for bonds at unit and at random cost.
template <class Visit>
void for_each_cost(const gd::csr_graph& graph, Visit visit) {
  for_each_node_cost(graph, visit);
  visit(gd::edge_problem(graph));
  visit(reachable(gd::edge_problem(graph, random_costs(graph.edge_count(), 6))));
}

}  // namespace testing
