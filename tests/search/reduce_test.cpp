#include "geodismantle/measure/largest_component/exact/reduce.hpp"

#include <catch2/catch.hpp>

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/measure/largest_component/sets.hpp"
#include "support/truth.hpp"

namespace reduce_test {

gd::csr_graph random_forest(gd::node_id nodes, std::uint64_t seed) {
  gd::detail::random_engine random(seed);
  std::vector<gd::edge> edges;
  for (gd::node_id v = 1; v < nodes; ++v) {
    // Odd seeds give hubs with many leaves.
    if (random.below(12) > 0) edges.push_back({random.below(seed % 2 == 0 ? v : (v + 3) / 4), v});
  }
  return {nodes, std::move(edges)};
}

// Four hubs, some of them linked, and lone nodes and pairs that hang on one or two of them.
gd::csr_graph hubs_and_twins(std::uint64_t seed) {
  constexpr gd::node_id nodes = 13;
  gd::detail::random_engine random(seed);
  std::vector<gd::edge> edges{{random.below(4), random.below(4)}, {2, 3}};
  for (gd::node_id v = 4; v < nodes; ++v) {
    const std::uint32_t kind = random.below(8);
    edges.push_back({kind < 4 ? 0 : kind - 4, v});
    if (kind < 3 && seed % 2 == 0) edges.push_back({1, v});
    if (random.below(6) == 0) edges.push_back({v - 1, v});
  }
  return {nodes, std::move(edges)};
}

TEST_CASE("a forest gets the brute-force optimum at every cost") {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const gd::csr_graph forest = random_forest(10, seed);
    testing::for_each_cost(forest, [&](const auto& any) {
      const auto task = testing::reachable(any.with_target(1 + seed % 5));
      const auto set = gd::detail::forest_solver(task).cheapest();
      CAPTURE(seed);
      REQUIRE(set.has_value());
      REQUIRE(testing::dismantles(task, *set));
      REQUIRE(testing::outcome_of(task, *set).cost == Approx(testing::cheapest_cost(task)));
    });
  }
}

TEST_CASE("what is settled and the best of the rest are a cheapest set") {
  int with_hubs = 0;
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    const gd::csr_graph graph = hubs_and_twins(seed);
    testing::for_each_node_cost(graph, [&](const gd::node_problem& any) {
      const auto task = testing::reachable(any.with_target(2 + seed % 3));
      const auto reduced = gd::detail::reduce(task);
      if (!reduced) return;
      with_hubs += reduced->settled.empty() ? 0 : 1;
      double rest = 0;
      for (const gd::detail::subnetwork& part : reduced->parts) {
        rest += testing::cheapest_cost(gd::detail::restricted_to(task, part));
      }
      CAPTURE(seed);
      REQUIRE(testing::outcome_of(task, reduced->settled).cost + rest ==
              Approx(testing::cheapest_cost(task)));
    });
  }
  CHECK(with_hubs > 3);
}

TEST_CASE("each of several networks in one gets the optimum that it has alone") {
  std::vector<gd::edge> edges;
  double apart = 0;
  for (gd::node_id i = 0; i < 6; ++i) {
    const gd::csr_graph part = testing::random_graph(14, 26, i);
    for (const auto [u, v] : part.edges()) edges.push_back({14 * i + u, 14 * i + v});
    apart += testing::cheapest_cost(gd::node_problem(part).with_target(3));
  }
  const gd::csr_graph graph(6 * 14, edges);
  const auto task = gd::node_problem(graph).with_target(3);
  const gd::detail::found_set found = gd::detail::cheapest_set(task, {}, {}, {});
  CHECK(found.optimal);
  CHECK(testing::dismantles(task, found.set));
  CHECK(testing::outcome_of(task, found.set).cost == apart);
}

TEST_CASE("a star and a complete bipartite graph need no search") {
  const auto needs = [](const auto& task) {
    const gd::detail::found_set found = gd::detail::cheapest_set(task, {}, {}, {});
    CHECK(found.optimal);
    return testing::outcome_of(task, found.set).cost;
  };
  const gd::csr_graph star = testing::star(10'000);
  CHECK(needs(gd::node_problem(star)) == 1);
  CHECK(needs(gd::node_problem(star, {.pays_remaining_edges = true})) == 9900);
  CHECK(needs(gd::edge_problem(star)) == 9900);
  std::vector<gd::edge> edges;
  for (gd::node_id v = 0; v < 5000; ++v) edges.push_back({v % 10, 10 + v / 10});
  const gd::csr_graph bipartite(510, edges);
  CHECK(needs(gd::node_problem(bipartite)) == 10);
}

}  // namespace reduce_test
