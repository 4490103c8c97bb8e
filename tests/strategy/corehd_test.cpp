#include "geodismantle/strategy/corehd.hpp"

#include "geodismantle/refine/reinsert.hpp"
#include "support/strategy_checks.hpp"

TEST_CASE("CoreHD dismantles every graph") {
  testing::check_strategy(gd::corehd{});
  testing::check_strategy(gd::corehd{.plain = true});
}

TEST_CASE("CoreHD removes a node of the highest degree in the 2-core") {
  const gd::csr_graph graph = testing::random_graph(100, 220, 1);
  const auto scores = [](const gd::csr_graph& rest) {
    return testing::degrees_of(testing::core_of(rest));
  };
  for (const auto& table : {gd::cost_table{}, testing::positive_costs(100)}) {
    const gd::node_problem task(graph, table);
    CHECK(testing::check_greedy(task, gd::corehd{}.order(task, {}), scores) > 15);
    CHECK(testing::check_greedy(task, gd::corehd{.plain = true}.order(task, {}), scores) > 15);
  }
}

TEST_CASE("the default CoreHD needs less after reinsertion than the published one") {
  double gain = 0;
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const gd::csr_graph graph = testing::scale_free(600, 2, seed);
    const gd::node_problem task(graph);
    gain += gd::solve(task, gd::corehd{.plain = true} | gd::reinsert{}).cost() -
            gd::solve(task, gd::corehd{} | gd::reinsert{}).cost();
  }
  CHECK(gain > 0);
}

TEST_CASE("CoreHD removes an edge at a node of the highest degree in the 2-core") {
  const gd::csr_graph graph = testing::random_graph(60, 130, 2);
  const auto scores = [&](const gd::csr_graph& rest) {
    return testing::edge_scores(graph, testing::core_of(rest), [](double first, double second) {
      return std::max(first, second);
    });
  };
  for (const auto& table : {gd::cost_table{}, testing::positive_costs(graph.edge_count())}) {
    const gd::edge_problem task(graph, table);
    CHECK(testing::check_greedy(task, gd::corehd{}.order(task, {}), scores) > 50);
  }
}
