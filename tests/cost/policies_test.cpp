#include <catch2/catch.hpp>
#include <cmath>
#include <map>

#include "geodismantle/evaluate/evaluate.hpp"
#include "geodismantle/pipeline/solve.hpp"
#include "geodismantle/strategy/multilevel.hpp"
#include "support/graphs.hpp"

TEST_CASE("node costs come from a sequence, a map or a callable") {
  const gd::csr_graph graph = testing::path(4);
  const auto qc = [&](const auto& cost) { return gd::evaluate(graph, std::vector{1}, cost).qc(); };
  CHECK(qc(gd::node_costs{std::vector{1.0, 2.0, 3.0, 4.0}}) == Approx(0.2));
  CHECK(qc(gd::node_costs{std::map<gd::node_id, int>{{0, 1}, {1, 2}, {2, 3}, {3, 4}}}) ==
        Approx(0.2));
  CHECK(qc(gd::node_costs{[](gd::node_id v) { return v + 1; }}) == Approx(0.2));
  CHECK(qc(gd::node_costs{std::vector{1.0, 2.0, 3.0, gd::infinite_cost}}) == Approx(2.0 / 6));
  CHECK(qc(gd::protect{gd::unit_cost{}, std::vector{0, 3}}) == Approx(0.5));
  CHECK(qc(gd::protect{gd::degree_cost{}, std::vector{2, 3}}) == 1);
  CHECK(qc(gd::node_costs{std::vector{0, 0, 0, 0}}) == 0);
}

TEST_CASE("edge costs come from a sequence, a map or a callable") {
  const gd::csr_graph graph = testing::path(4);
  const auto qc = [&](const auto& cost) {
    return gd::evaluate(graph, std::vector<gd::edge>{{2, 1}}, cost).qc();
  };
  using by_ends = std::map<std::pair<gd::node_id, gd::node_id>, double>;
  CHECK(qc(gd::edge_costs{std::vector{1, 3, 5}}) == Approx(1.0 / 3));
  CHECK(qc(gd::edge_costs{by_ends{{{0, 1}, 1}, {{2, 1}, 3}, {{3, 2}, 5}}}) == Approx(1.0 / 3));
  CHECK(qc(gd::edge_costs{[](gd::node_id u, gd::node_id v) { return u + v; }}) == Approx(1.0 / 3));
  CHECK(qc(gd::edge_costs{[](gd::edge e) { return e.u + e.v; }}) == Approx(1.0 / 3));
}

TEST_CASE("bad costs and goals name their cause") {
  const gd::csr_graph graph = testing::path(3);
  const auto with = [&](const auto& cost, const gd::options& goal = {}) {
    return gd::evaluate(graph, std::vector{1}, cost, goal);
  };
  using Catch::Contains;
  CHECK_THROWS_WITH(with(gd::node_costs{std::vector{1.0, -2.0, 1.0}}), Contains("node 1 is -2"));
  CHECK_THROWS_WITH(with(gd::node_costs{std::vector{1.0, 1.0, std::nan("")}}),
                    Contains("node 2 is nan"));
  CHECK_THROWS_WITH(with(gd::node_costs{std::vector{1.0}}), Contains("fewer costs"));
  CHECK_THROWS_WITH(with(gd::node_costs{std::vector(3, 1e308)}), Contains("too large"));
  CHECK_THROWS_WITH(with(gd::protect{gd::unit_cost{}, std::vector{9}}),
                    Contains("not in the graph"));
  CHECK_THROWS_WITH(with(gd::unit_cost{}, {.target = 0}), Contains("at least 1"));
  CHECK_THROWS_WITH(with(gd::unit_cost{}, {.budget = -1}), Contains("budget"));
}

TEST_CASE("targets and budgets may be percentages") {
  const gd::csr_graph graph = testing::path(1000);
  CHECK(gd::node_problem(graph).target() == 31);
  CHECK(gd::node_problem(graph).with_target(0).target() == 1);
  CHECK(gd::node_problem(graph, {}, {.target = gd::percent(0.7)}).target() == 7);
  CHECK(gd::node_problem(graph, {}, {.target = gd::percent(0.001)}).target() == 1);
  CHECK(gd::edge_problem(graph, {}, {.budget = gd::percent(10)}).budget() == Approx(99.9));
}

TEST_CASE("protection that puts the target out of reach is an error, unless there is a budget") {
  const gd::csr_graph graph = testing::path(9);
  gd::cost_table table{std::vector<double>(9, 1)};
  std::fill_n(table.costs.begin(), 5, gd::infinite_cost);
  CHECK_THROWS_AS(gd::solve(gd::node_problem(graph, table), gd::multilevel{}),
                  gd::unreachable_target);
  CHECK(gd::solve(gd::node_problem(graph, table, {.budget = 4}), gd::multilevel{}).largest() == 5);
  table.costs.pop_back();
  CHECK_THROWS_WITH(gd::solve(gd::edge_problem(graph, table), gd::multilevel{}),
                    Catch::Contains("6 nodes together"));
}
