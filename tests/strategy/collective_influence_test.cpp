#include "geodismantle/strategy/collective_influence.hpp"

#include "geodismantle/pipeline/solve.hpp"
#include "support/optima.hpp"
#include "support/strategy_checks.hpp"

namespace collective_influence_test {

static_assert(!gd::StrategyFor<gd::collective_influence, gd::element::edge>);

/// From the definition, with distances by relaxing every edge `radius` times.
std::vector<double> influences(const gd::csr_graph& graph, unsigned radius) {
  std::vector<double> scores(graph.node_count(), 0);
  for (gd::node_id centre = 0; centre < graph.node_count(); ++centre) {
    std::vector<unsigned> distance(graph.node_count(), 1000);
    distance[centre] = 0;
    for (unsigned round = 0; round < radius; ++round) {
      for (const auto [u, v] : graph.edges()) {
        distance[u] = std::min(distance[u], distance[v] + 1);
        distance[v] = std::min(distance[v], distance[u] + 1);
      }
    }
    for (gd::node_id v = 0; v < graph.node_count() && graph.degree(centre) > 0; ++v) {
      if (distance[v] == radius) {
        scores[centre] += (graph.degree(centre) - 1) * (graph.degree(v) - 1.0);
      }
    }
  }
  return scores;
}

TEST_CASE("collective influence dismantles every graph") {
  testing::check_strategy(gd::collective_influence{});
  testing::check_strategy(gd::collective_influence{.radius = 4'000'000'000});
}

TEST_CASE("collective influence removes a node of the highest score") {
  // Among hubs, a removal often raises the scores beside it.
  for (const gd::csr_graph& graph : {testing::scale_free(70, 2, 4), testing::scale_free(70, 4, 5),
                                     testing::random_graph(70, 200, 6)}) {
    for (const auto& table : {gd::cost_table{}, testing::positive_costs(70)}) {
      const gd::node_problem task(graph, table, {.target = 1});
      for (unsigned radius = 0; radius <= 4; ++radius) {
        const auto order = gd::collective_influence{.radius = radius}.order(task, {});
        const auto scores = [&](const gd::csr_graph& rest) { return influences(rest, radius); };
        CHECK(testing::check_greedy(task, order, scores) > (radius < 4 ? 8 : 0));
      }
    }
  }
}

TEST_CASE("collective influence takes the small side of a complete bipartite graph") {
  const gd::csr_graph graph = testing::complete_bipartite(20, 1500);
  for (const unsigned radius : {3U, 4U}) {
    CHECK(gd::solve(gd::node_problem(graph), gd::collective_influence{.radius = radius}).cost() ==
          20);
  }
}

}  // namespace collective_influence_test
