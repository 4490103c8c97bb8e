#include <catch2/catch.hpp>

#include "geodismantle/dismantle.hpp"
#include "geodismantle/measure/largest_component/sets.hpp"
#include "support/optima.hpp"

namespace quality_test {

using testing::shuffled;

const gd::automatic fast{.effort = gd::effort::fast};

// Without the reductions, which solve a tree outright.
template <gd::element Removes>
double searched(const gd::problem<Removes>& task) {
  return gd::detail::measured(task, gd::detail::search_for_target(task, {}, {}, {})).cost;
}

TEST_CASE("the default meets the optimum of a tree, and so does its search") {
  const gd::csr_graph tree = testing::scale_free(3000, 1, GENERATE(1U, 2U));
  const auto [nodes, edges] = testing::tree_optima(tree, 20);
  const gd::csr_graph graph = shuffled(tree);
  CHECK(gd::dismantle(graph, {.target = 20}).cost() == nodes);
  CHECK(gd::dismantle(graph, gd::bond_cost{}, {.target = 20}).cost() == edges);
  CHECK(searched(gd::node_problem(graph).with_target(20)) == nodes);
  CHECK(searched(gd::edge_problem(graph).with_target(20)) <= 1.005 * edges);
}

// No 36 cells have a shorter boundary than a square, so the tiling by squares is the cheapest.
TEST_CASE("the default comes near the tiling of a grid") {
  const gd::csr_graph graph = shuffled(testing::grid(36, 36));
  constexpr double tiling = 2 * 5 * 36;
  CHECK(gd::dismantle(graph, gd::bond_cost{}).cost() <= 1.04 * tiling);
  CHECK(gd::dismantle(graph, fast, gd::bond_cost{}).cost() <= 1.15 * tiling);
}

// While one hub is left, all that is left is connected. No single move shows the way.
TEST_CASE("the default finds a group of hubs that must go together") {
  const gd::csr_graph graph = shuffled(testing::complete_bipartite(12, 600));
  CHECK(gd::dismantle(graph).cost() == 12);
  CHECK(gd::dismantle(graph, fast).cost() == 12);
  CHECK(searched(gd::node_problem(graph)) == 12);
}

TEST_CASE("the default parts a chain of cliques at its links, at every cost") {
  const gd::csr_graph graph = shuffled(testing::clique_chain(60, 12));
  const gd::options goal{.target = 12};
  CHECK(gd::dismantle(graph, gd::bond_cost{}, goal).cost() == 59);
  CHECK(gd::dismantle(graph, goal).cost() <= 59);
  CHECK(gd::dismantle(graph, gd::degree_cost{}, goal).cost() <= 59 * 12);
}

TEST_CASE("the default follows cheap lines through a grid") {
  constexpr gd::node_id side = 31;
  const gd::csr_graph graph = testing::grid(side, side);
  const auto on_line = [](gd::node_id v) { return v % side % 8 == 7 || v / side % 8 == 7; };
  const gd::node_costs nodes{[&](gd::node_id v) { return on_line(v) ? 1 : 500; }};
  CHECK(gd::dismantle(graph, nodes, {.target = 50}).cost() <= 6 * side - 9);
  const gd::weighted_degree_cost edges{
      [&](gd::node_id u, gd::node_id v) { return on_line(u) || on_line(v) ? 0.001 : 5; }};
  CHECK(gd::dismantle(graph, edges, {.target = 50}).cost() < 1);
}

// Halving again and again leaves the smallest largest component after 1, 3, 7 ... removals.
TEST_CASE("the fastest collapse of a path is at least as fast as halving") {
  constexpr gd::node_id nodes = 1023;
  gd::removal_order halving;
  for (gd::node_id gap = nodes + 1; gap > 32; gap /= 2) {
    for (gd::node_id v = gap / 2 - 1; v < nodes; v += gap) halving.push_back(v);
  }
  const gd::csr_graph path = testing::path(nodes);
  CHECK(gd::dismantle(shuffled(path), gd::automatic{gd::objective::robustness}).robustness() <=
        1.001 * gd::evaluate(path, halving).robustness());
}

TEST_CASE("the default meets the optimum of a tree at large targets, and under their budgets") {
  const gd::csr_graph tree = testing::scale_free(2000, 1, 5);
  const gd::csr_graph graph = shuffled(tree);
  for (const std::uint32_t target : {150U, 700U}) {
    const auto [nodes, edges] = testing::tree_optima(tree, target);
    CHECK(gd::dismantle(graph, {.target = target}).cost() == nodes);
    CHECK(gd::dismantle(graph, gd::bond_cost{}, {.target = target}).cost() == edges);
    CHECK(searched(gd::node_problem(graph).with_target(target)) == nodes);
    CHECK(searched(gd::edge_problem(graph).with_target(target)) == edges);
    CHECK(gd::dismantle(graph, {.budget = nodes}).largest() <= target);
    CHECK(gd::dismantle(graph, gd::bond_cost{}, {.budget = edges}).largest() <= target);
  }
}

// Any part of a grid is cheapest to cut off straight across, or at a corner.
TEST_CASE("the default cuts a grid as the isoperimetric inequality says") {
  const gd::csr_graph graph = shuffled(testing::grid(30, 80));
  CHECK(gd::dismantle(graph, gd::bond_cost{}, {.target = 1200}).cost() == 30);
  CHECK(gd::dismantle(graph, gd::bond_cost{}, {.target = 2300}).cost() == 20);
  CHECK(gd::dismantle(graph, gd::bond_cost{}, {.budget = 60}).largest() <= 810);
  CHECK(gd::dismantle(graph, {.budget = 10}).largest() == 2400 - 55);
}

// A diagonal of k nodes takes k (k + 1) / 2 off a corner. Annealing alone stays at a dearer cut.
TEST_CASE("the default carries a cut to the corner of a grid") {
  CHECK(gd::dismantle(testing::grid(60, 60), {.target = 3000}).cost() == 35);
}

TEST_CASE("a budget too small for any cut is still spent") {
  const gd::csr_graph graph = testing::clique(40);
  CHECK(gd::dismantle(graph, fast, {.budget = 7}).largest() == 33);
  CHECK(gd::dismantle(graph, fast, gd::bond_cost{}, {.budget = 39 + 38}).largest() == 38);
}

TEST_CASE("with a table of costs or protection, the fastest collapse beats the Laplacian's") {
  const auto check = [](const gd::node_problem& task) {
    const gd::geometric laplacian{gd::laplacian{}, gd::flow_cut{}};
    CHECK(gd::solve(task, gd::automatic{gd::objective::robustness}).robustness() <=
          gd::solve(task, laplacian).robustness());
  };
  gd::detail::random_engine random(GENERATE(1U, 2U));
  const gd::csr_graph social = testing::scale_free(1500, 2, random.bits());
  gd::cost_table some_fixed{std::vector(1500, 1.0), true};
  for (gd::node_id v = 1; v < 1500; v += 20) some_fixed.costs[v] = gd::infinite_cost;
  check(gd::node_problem(social, some_fixed));
  const gd::csr_graph grid = testing::grid(40, 40);
  gd::cost_table wide;
  while (wide.costs.size() < 1600) wide.costs.push_back(random.log_uniform(1, 1e6));
  check(gd::node_problem(grid, wide));
}

TEST_CASE("the default is as cheap on a random graph as belief-propagation decimation") {
  const gd::csr_graph graph = testing::random_graph(20'000, 35'000, 3);
  const double decimated = gd::dismantle(graph, gd::bpd{} | gd::reinsert{}).cost();
  CHECK(gd::dismantle(graph).cost() <= decimated);
  CHECK(gd::dismantle(graph, fast).cost() <= 1.01 * decimated);
}

TEST_CASE("more effort gives a cheaper set on a network without structure") {
  const gd::csr_graph graph = testing::random_graph(2000, 4000, 7);
  const double plain = gd::dismantle(graph, gd::corehd{} | gd::reinsert{}).cost();
  const double quick = gd::dismantle(graph, fast).cost();
  CHECK(quick < plain);
  CHECK(gd::dismantle(graph).cost() < quick);
}

}  // namespace quality_test
