// Checks that every comparison strategy must pass, and plain helpers to follow an order by hand.
#pragma once

#include <catch2/catch.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "geodismantle/pipeline/concept.hpp"
#include "support/truth.hpp"

namespace testing {

/// The strategy reaches several targets on the awkward graphs at every cost that it takes, gives
/// the same order on one thread and on three, and obeys a stop request.
template <class Strategy>
void check_strategy(const Strategy& strategy) {
  for (const gd::csr_graph& graph : awkward_graphs()) {
    for_each_cost(graph, [&](const auto& task) {
      if constexpr (gd::StrategyFor<Strategy, std::decay_t<decltype(task)>::removes>) {
        for (const std::uint32_t target : {1U, task.target(), 1000U}) {
          const auto goal = reachable(task.with_target(target));
          CAPTURE(graph.node_count(), graph.edge_count(), goal.target());
          REQUIRE(dismantles(goal, strategy.order(goal, gd::context({.threads = 1}))));
        }
      }
    });
  }
  const gd::csr_graph graph = scale_free(200, 2, 9);
  const gd::node_problem task(graph);
  CHECK(strategy.order(task, gd::context({.seed = 4, .threads = 1})) ==
        strategy.order(task, gd::context({.seed = 4, .threads = 3})));
  gd::stop_source source;
  source.request_stop();
  CHECK_THROWS_AS(strategy.order(task, gd::context({.stop = source.get_token()})), gd::stopped);
}

/// The graph without the first `steps` removals of `order`. Nodes keep their ids.
template <gd::element Removes>
gd::csr_graph graph_after(const gd::problem<Removes>& task, const gd::removal_order& order,
                          std::size_t steps) {
  std::vector<bool> gone(task.element_count(), false);
  for (std::size_t step = 0; step < steps; ++step) gone[order[step]] = true;
  std::vector<gd::edge> edges;
  for (gd::edge_id e = 0; e < task.graph().edge_count(); ++e) {
    const auto [u, v] = task.graph().edges()[e];
    if (!(Removes == gd::element::node ? gone[u] || gone[v] : gone[e])) edges.push_back({u, v});
  }
  return {task.graph().node_count(), edges};
}

/// The 2-core, by dropping the edges of leaves until none is left. Nodes keep their ids.
inline gd::csr_graph core_of(gd::csr_graph graph) {
  while (true) {
    std::vector<gd::edge> edges;
    for (const auto [u, v] : graph.edges()) {
      if (graph.degree(u) > 1 && graph.degree(v) > 1) edges.push_back({u, v});
    }
    if (edges.size() == graph.edge_count()) return graph;
    graph = {graph.node_count(), edges};
  }
}

/// Checks that each removal of `order` has at least `share` of the highest score, for as long as
/// any score is positive, and returns how many did. `scores(rest)` gives them all, by element id.
template <gd::element Removes, class Scores>
std::size_t check_greedy(const gd::problem<Removes>& task, const gd::removal_order& order,
                         Scores scores, double share = 1 - 1e-5) {
  for (std::size_t step = 0; step < order.size(); ++step) {
    std::vector<double> now = scores(graph_after(task, order, step));
    for (std::size_t before = 0; before < step; ++before) now[order[before]] = 0;
    double best = 0;
    for (gd::element_id id = 0; id < now.size(); ++id) {
      now[id] = now[id] > 0 ? now[id] / task.cost(id) : 0;
      best = std::max(best, now[id]);
    }
    if (best == 0) return step;
    CAPTURE(step);
    REQUIRE(now[order[step]] >= share * best);
  }
  return order.size();
}

/// Costs from 1 to 4, a tenth of them infinite.
inline gd::cost_table positive_costs(std::size_t count) {
  gd::detail::random_engine random(count);
  gd::cost_table table;
  for (std::size_t id = 0; id < count; ++id) {
    table.costs.push_back(random.below(10) == 0 ? gd::infinite_cost : random.uniform(1, 4));
  }
  return table;
}

inline std::vector<double> degrees_of(const gd::csr_graph& graph) {
  std::vector<double> degrees(graph.node_count());
  for (gd::node_id v = 0; v < graph.node_count(); ++v) degrees[v] = graph.degree(v);
  return degrees;
}

/// `score(k_i, k_j)` with the degrees in `rest`, for each edge of `whole`; 0 where `rest` lacks it.
template <class Score>
std::vector<double> edge_scores(const gd::csr_graph& whole, const gd::csr_graph& rest,
                                Score score) {
  std::vector<double> scores;
  for (const auto [u, v] : whole.edges()) {
    scores.push_back(rest.find_edge(u, v) ? score(rest.degree(u), rest.degree(v)) : 0);
  }
  return scores;
}

}  // namespace testing
