// Slow, plain answers from the definitions, which share no algorithm with the library.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "support/graphs.hpp"

namespace testing {

/// What is left once some elements are gone, by depth-first search.
struct outcome {
  std::uint32_t largest = 0;
  double cost = 0;
  std::uint64_t pairs = 0;
  double remaining = 0;  ///< The largest size of a component or, with sources, their reach.
  double weighted_pairs = 0;
};

/// Of the edges with an end that is `closed`.
template <gd::element Removes>
double weight_around(const gd::problem<Removes>& task, const std::vector<bool>& closed) {
  double sum = 0;
  for (gd::edge_id e = 0; e < task.graph().edge_count(); ++e) {
    const auto [u, v] = task.graph().edges()[e];
    if (closed[u] || closed[v]) sum += task.edge_weights().empty() ? 1 : task.edge_weights()[e];
  }
  return sum;
}

/// The size of all that `firsts` lead to, with those, past no node that is `closed` and no link
/// that is `cut`.
template <gd::element Removes>
double size_reached(const gd::problem<Removes>& task, std::span<const gd::node_id> firsts,
                    const std::vector<bool>& closed, const std::vector<bool>& cut) {
  const gd::csr_graph& graph = task.graph();
  std::vector<bool> reached(graph.node_count(), false);
  double size = 0;
  const auto reach = [&](gd::node_id v) {
    if (reached[v] || closed[v]) return false;
    size += task.size(v);
    reached[v] = true;
    return true;
  };
  for (const gd::node_id v : firsts) reach(v);
  for (bool grew = true; std::exchange(grew, false);) {
    for (gd::edge_id e = 0; e < graph.edge_count(); ++e) {
      const auto [u, v] = graph.edges()[e];
      if (cut[e]) continue;
      grew = (reached[u] && reach(v)) || (reached[v] && !graph.is_one_way(e) && reach(u)) || grew;
    }
  }
  return size;
}

/// The maximum flow from row 0 to row 1 of a matrix of capacities, by shortest paths.
inline double flow_through(std::vector<std::vector<double>> room) {
  for (double total = 0;;) {
    std::vector<std::size_t> before(room.size(), room.size());
    std::vector<std::size_t> queue{before[0] = 0};
    for (std::size_t head = 0; head < queue.size(); ++head) {
      for (std::size_t v = 0; v < room.size(); ++v) {
        if (room[queue[head]][v] <= 0 || before[v] != room.size()) continue;
        before[v] = queue[head];
        queue.push_back(v);
      }
    }
    if (before[1] == room.size()) return total;
    double least = gd::infinite_cost;
    for (std::size_t v = 1; v != 0; v = before[v]) least = std::min(least, room[before[v]][v]);
    for (std::size_t v = 1; v != 0; v = before[v]) {
      room[before[v]][v] -= least;
      room[v][before[v]] += least;
    }
    total += least;
  }
}

/// The same as `size_reached` from the sources, within their supplies and the capacities.
template <gd::element Removes>
double size_served(const gd::problem<Removes>& task, const std::vector<bool>& closed,
                   const std::vector<bool>& cut) {
  const gd::csr_graph& graph = task.graph();
  std::vector room(graph.node_count() + 2, std::vector<double>(graph.node_count() + 2, 0));
  for (gd::node_id v = 0; v < graph.node_count(); ++v) {
    room[0][v + 2] = closed[v] ? 0 : task.supply(v);
    room[v + 2][1] = task.size(v);
  }
  for (gd::edge_id e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.edges()[e];
    if (cut[e] || closed[u] || closed[v]) continue;
    room[u + 2][v + 2] += task.capacity(e);
    if (!graph.is_one_way(e)) room[v + 2][u + 2] += task.capacity(e);
  }
  return flow_through(std::move(room));
}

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
  if (task.pays_remaining_edges()) result.cost = weight_around(task, closed);
  if (task.has_sources()) {
    result.remaining = task.has_limits() ? size_served(task, closed, cut)
                                         : size_reached(task, task.sources(), closed, cut);
  }
  for (gd::node_id start = 0; start < graph.node_count(); ++start) {
    std::uint32_t nodes = 0;
    double size = 0;
    for (std::vector<gd::node_id> stack{start}; !stack.empty();) {
      const gd::node_id v = stack.back();
      stack.pop_back();
      if (closed[v]) continue;
      closed[v] = true;
      result.pairs += nodes++;
      result.weighted_pairs += size * task.size(v);
      size += task.size(v);
      for (std::size_t i = 0; i < graph.degree(v); ++i) {
        if (!cut[graph.incident_edges(v)[i]]) stack.push_back(graph.neighbours(v)[i]);
      }
    }
    result.largest = std::max(result.largest, nodes);
    if (!task.has_sources()) result.remaining = std::max(result.remaining, size);
  }
  return result;
}

/// The expected cases: the sum over all outcomes, straight from the definition.
template <gd::element Removes>
double true_cases(const gd::problem<Removes>& task, const std::vector<double>& chances,
                  std::span<const gd::element_id> removed) {
  const gd::csr_graph& graph = task.graph();
  std::vector<bool> closed(graph.node_count(), false);
  std::vector<bool> gone(graph.edge_count(), false);
  for (const gd::element_id id : removed) (Removes == gd::element::node ? closed : gone)[id] = true;
  const std::vector<bool> all(graph.edge_count(), true);
  const auto further = [&](std::span<const gd::node_id> firsts, const std::vector<bool>& cut) {
    return size_reached(task, firsts, closed, cut) - size_reached(task, firsts, closed, all);
  };
  std::vector<bool> cut = gone;
  const auto from_link = [&](const auto& again, gd::edge_id e) -> double {
    if (e == graph.edge_count()) {
      double cases = task.has_sources() ? further(task.sources(), cut) : 0;
      for (gd::node_id v = 0; !task.has_sources() && v < graph.node_count(); ++v) {
        cases += task.size(v) / task.total_size() * further({&v, 1}, cut);
      }
      return cases;
    }
    if (gone[e] || closed[graph.edges()[e].u] || closed[graph.edges()[e].v]) {
      return again(again, e + 1);
    }
    double cases = 0;
    for (const bool fails : {false, true}) {
      cut[e] = fails;
      const double chance = fails ? 1 - chances[e] : chances[e];
      if (chance > 0) cases += chance * again(again, e + 1);
    }
    return cases;
  };
  return from_link(from_link, 0);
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

/// Sums of fractions are rounded.
inline bool at_most(double sum, double limit) { return sum <= limit * (1 + 1e-12); }

template <gd::element Removes>
bool meets_target(const gd::problem<Removes>& task, const outcome& found) {
  return task.has_sizes() || task.has_sources() ? at_most(found.remaining, task.target_size())
                                                : found.largest <= task.target();
}

/// The lowest `figure` among the sets within the budget.
template <gd::element Removes>
double least_affordable(const gd::problem<Removes>& task, double outcome::*figure) {
  double best = gd::infinite_cost;
  for_every_set(task, [&](outcome found) {
    if (at_most(found.cost, task.budget())) best = std::min(best, found.*figure);
  });
  return best;
}

/// The lowest cost that reaches the target.
template <gd::element Removes>
double cheapest_cost(const gd::problem<Removes>& task) {
  double best = gd::infinite_cost;
  for_every_set(task, [&](outcome found) {
    if (meets_target(task, found)) best = std::min(best, found.cost);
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
         meets_target(task, outcome_of(task, order));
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

/// A quarter of them 0. The others are multiples of 0.1 for an even seed, and have no common unit
/// for an odd one.
inline std::vector<double> random_sizes(std::size_t count, std::uint64_t seed) {
  gd::detail::random_engine random(seed);
  std::vector<double> sizes(count);
  for (double& size : sizes) {
    const double ordinary = seed % 2 == 0 ? 0.1 * (1 + random.below(40)) : random.uniform(0.1, 4);
    size = random.below(4) == 0 ? 0 : ordinary;
  }
  return sizes;
}

/// The graph and the costs of `task`, with the rest of `table`. The target is `share` of the way
/// from the lowest that can be reached to the whole size.
template <gd::element Removes>
gd::problem<Removes> with_table(const gd::problem<Removes>& task, gd::cost_table table,
                                double share) {
  table.pays_remaining_edges = task.pays_remaining_edges();
  table.edge_weights.assign(task.edge_weights().begin(), task.edge_weights().end());
  for (gd::element_id id = 0; task.has_listed_costs() && id < task.element_count(); ++id) {
    table.costs.push_back(task.cost(id));
  }
  const gd::problem<Removes> posed(task.graph(), std::move(table));
  return posed.with_target_size(
      posed.size_for(std::lerp(posed.lowest_size(), posed.total_size(), share)));
}

template <gd::element Removes>
gd::problem<Removes> with_nodes(const gd::problem<Removes>& task, const std::vector<double>& sizes,
                                const std::vector<gd::node_id>& sources, double share) {
  return with_table(task, {.sizes = sizes, .sources = sources}, share);
}

/// Sizes as from `random_sizes`, a source at every third node, and capacities. Of the limits, some
/// are 0 and some infinite.
inline gd::cost_table random_limits(const gd::csr_graph& graph, std::uint64_t seed) {
  gd::cost_table table{.sizes = random_sizes(graph.node_count(), seed),
                       .supplies = random_sizes(graph.node_count(), seed + 2),
                       .capacities = random_sizes(graph.edge_count(), seed + 4)};
  gd::detail::random_engine random(seed + 6);
  for (gd::node_id v = 0; v < graph.node_count(); ++v) {
    const double supply = random.below(6) == 0 ? gd::infinite_cost : 1 + 3 * table.supplies[v];
    table.supplies[v] = v % 3 == 0 ? supply : 0;
  }
  for (double& capacity : table.capacities) {
    if (random.below(capacity == 0 ? 2 : 10) == 0) capacity = gd::infinite_cost;
  }
  return table;
}

}  // namespace testing
