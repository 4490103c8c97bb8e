#include <catch2/catch.hpp>

#include "geodismantle/dismantle.hpp"
#include "support/optima.hpp"

TEST_CASE("partition finds planted clusters") {
  const gd::csr_graph graph = testing::shuffled(testing::clique_chain(40, 8));
  CHECK(gd::dismantle(graph, gd::partition{}, gd::bond_cost{}, {.target = 8}).cost() == 39);
  CHECK(gd::dismantle(graph, gd::partition{}, gd::bond_cost{}, {.target = 16}).cost() <= 21);
  CHECK(gd::dismantle(graph, gd::partition{}, {.target = 8}).cost() <= 39);
}

TEST_CASE("multilevel cuts a long grid straight across first") {
  const gd::csr_graph graph = testing::shuffled(testing::grid(20, 100));
  CHECK(gd::dismantle(graph, gd::multilevel{}, gd::bond_cost{}, {.target = 1200}).cost() == 20);
  CHECK(gd::dismantle(graph, gd::multilevel{}, {.target = 1200}).cost() == 20);
}

TEST_CASE("multilevel finds a cheap line of nodes that coarsening could hide") {
  const gd::csr_graph graph = testing::grid(60, 60);
  const auto on_line = [](gd::node_id v) {
    return v % 60 == 25 + std::min(v / 60 % 12, 12 - v / 60 % 12);
  };
  const gd::node_costs prices{[&](gd::node_id v) { return on_line(v) ? 1 : 1000; }};
  const gd::options goal{.target = 2200, .seed = GENERATE(1U, 2U, 3U)};
  CHECK(gd::dismantle(graph, gd::multilevel{1}, prices, goal).cost() == 60);
}
