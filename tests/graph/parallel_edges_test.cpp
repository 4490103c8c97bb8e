#include "geodismantle/dismantle.hpp"

// After the library, whose own include of Eigen silences a false warning.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <catch2/catch.hpp>

#include "geodismantle/graph/boost_graph.hpp"
#include "support/graphs.hpp"

namespace parallel_edges_test {

using Catch::Contains;
using grid = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                   boost::property<boost::edge_weight_t, double>>;
const auto hubs = gd::adaptive_degree{};

// The path 0 1 2 3, with a double circuit in the middle.
grid double_circuit(double second) {
  grid lines(4);
  boost::add_edge(1, 2, 1, lines);
  boost::add_edge(0, 1, 500, lines);
  boost::add_edge(2, 1, second, lines);
  boost::add_edge(2, 3, 500, lines);
  return lines;
}

gd::edge_costs<boost::property_map<grid, boost::edge_weight_t>::const_type> weights(
    const grid& lines) {
  return {boost::get(boost::edge_weight, lines)};
}

TEST_CASE("a plan names every parallel edge, and their costs add up") {
  grid lines = double_circuit(100);
  const auto plan = gd::dismantle(lines, hubs, weights(lines));
  CHECK(plan.cost() == 101);
  CHECK(plan.total_cost() == 1101);
  CHECK(plan.removed() == 2);
  CHECK(plan.curve() == std::vector<gd::curve_point>{{0, 4}, {0, 4}, {101, 2}});
  CHECK(gd::evaluate(lines, plan.order(), weights(lines)).curve() == plan.curve());
  CHECK(gd::evaluate(lines, {{1, 2}}, weights(lines)).cost() == 101);
  const auto once = gd::dismantle(lines, hubs, gd::bond_cost{});
  CHECK(once.cost() == 1);
  CHECK(once.total_cost() == 3);
  CHECK(once.order() == plan.order());
  for (const auto e : plan.order()) boost::remove_edge(e, lines);
  std::vector<int> component(4);
  CHECK(boost::connected_components(lines, component.data()) == 2);
}

TEST_CASE("one protected copy protects the pair") {
  const grid lines = double_circuit(gd::infinite_cost);
  CHECK(gd::dismantle(lines, hubs, weights(lines)).cost() == 1000);
  const auto second = *std::next(boost::edges(lines).first, 2);
  CHECK(gd::dismantle(lines, hubs, gd::protect{gd::bond_cost{}, {second}}).cost() == 2);
}

TEST_CASE("a negative copy cannot hide in the sum") {
  const grid lines = double_circuit(-0.5);
  CHECK_THROWS_WITH(gd::dismantle(lines, hubs, weights(lines)), Contains("edge (1, 2) is -0.5"));
}

TEST_CASE("an order that leaves one copy, or names one twice, is refused") {
  const grid lines = double_circuit(100);
  const auto first = *boost::edges(lines).first;
  CHECK_THROWS_WITH(gd::evaluate(lines, {first}, gd::bond_cost{}), Contains("only some"));
  CHECK_THROWS_WITH(gd::evaluate(lines, {first, first}, gd::bond_cost{}), Contains("before"));
}

}  // namespace parallel_edges_test
