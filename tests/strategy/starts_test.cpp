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
