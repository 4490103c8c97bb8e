#include "geodismantle/strategy/collective_influence.hpp"

#include "geodismantle/pipeline/solve.hpp"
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

TEST_CASE("exact collective influence removes a node of the highest score") {
  const gd::csr_graph graph = testing::scale_free(70, 2, 4);
  for (const auto& table : {gd::cost_table{}, testing::positive_costs(70)}) {
    const gd::node_problem task(graph, table, {.target = 1});
    for (unsigned radius = 0; radius <= 4; ++radius) {
      const auto order = gd::collective_influence{.radius = radius, .exact = true}.order(task, {});
      const auto scores = [&](const gd::csr_graph& rest) { return influences(rest, radius); };
      CHECK(testing::check_greedy(task, order, scores) > 8);
    }
  }
}

TEST_CASE("lazy collective influence is as good as the exact form") {
  const gd::csr_graph graph = testing::scale_free(1200, 2, 5);
  const gd::node_problem task(graph);
  const gd::score exact = gd::solve(task, gd::collective_influence{.exact = true});
  const gd::score lazy = gd::solve(task, gd::collective_influence{});
  CHECK(lazy.qc() == Approx(exact.qc()).epsilon(0.05));
  CHECK(lazy.robustness() == Approx(exact.robustness()).epsilon(0.03));
}

}  // namespace collective_influence_test
