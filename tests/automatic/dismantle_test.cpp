#include <catch2/catch.hpp>
#include <functional>
#include <map>
#include <string>

#include "geodismantle/dismantle.hpp"
#include "support/graphs.hpp"

namespace dismantle_test {

using Catch::Contains;

template <class... Arguments>
concept dismantles = requires(const Arguments&... arguments) { gd::dismantle(arguments...); };

template <class... Arguments>
concept evaluates = requires(const Arguments&... arguments) { gd::evaluate(arguments...); };

struct no_call {
  static constexpr gd::element removes = gd::element::node;
};

struct by_name : no_call {
  double operator()(const std::string& name) const { return static_cast<double>(name.size()); }
};

struct subscript_only {
  int operator[](gd::node_id v) const { return static_cast<int>(v) + 1; }
};

using towns = std::map<std::string, std::vector<std::string>>;

TEST_CASE("concepts and requires-expressions say what would compile") {
  STATIC_REQUIRE(!gd::CostPolicy<no_call>);
  STATIC_REQUIRE(gd::CostPolicy<by_name>);
  STATIC_REQUIRE(gd::CostPolicyFor<by_name, towns>);
  STATIC_REQUIRE(!gd::CostPolicyFor<by_name, gd::csr_graph>);
  STATIC_REQUIRE(dismantles<gd::csr_graph>);
  STATIC_REQUIRE(dismantles<towns, by_name, gd::options>);
  STATIC_REQUIRE(!dismantles<int>);
  STATIC_REQUIRE(!dismantles<int, gd::options>);
  STATIC_REQUIRE(!dismantles<gd::csr_graph, no_call>);
  STATIC_REQUIRE(!dismantles<gd::csr_graph, by_name>);
  STATIC_REQUIRE(!dismantles<gd::csr_graph, gd::minsum, gd::bond_cost>);
  STATIC_REQUIRE(!dismantles<gd::csr_graph, gd::bond_cost, gd::corehd>);
  STATIC_REQUIRE(evaluates<gd::csr_graph, std::vector<int>>);
  STATIC_REQUIRE(!evaluates<gd::csr_graph, std::vector<int>, gd::bond_cost>);
  STATIC_REQUIRE(!evaluates<gd::csr_graph, std::vector<gd::edge>>);
}

TEST_CASE("arguments may be left out, or stand in braces") {
  const gd::csr_graph path = testing::path(7);
  const gd::options goal{.target = 3};
  CHECK(gd::dismantle(path, gd::corehd{}, {.target = 3}).order() == gd::removal_order{3});
  CHECK(gd::dismantle(path, gd::corehd{}, goal).order() == gd::removal_order{3});
  CHECK(gd::dismantle(path, gd::corehd{}, {}).target() == 2);
  CHECK(gd::dismantle(path, gd::corehd{}, {}, goal).target() == 3);
  CHECK(gd::dismantle(path, {.effort = gd::effort::fast}, {.target = 3}).removed() == 1);
  CHECK(gd::evaluate(path, std::vector{3}, {.target = 3}).reached_target());
  CHECK(gd::evaluate(path, std::vector{3}, {}).largest() == 3);
  CHECK(gd::evaluate(path, {3}, goal).reached_target());
  CHECK(gd::evaluate(path, {1, 2}).largest() == 4);
  CHECK(gd::evaluate(path, {}).largest() == 7);
  CHECK(gd::evaluate(path, {{1, 2}, {5, 4}}, gd::bond_cost{}).largest() == 3);
  CHECK(gd::evaluate(path, {3}, gd::protect{gd::unit_cost{}, {1, 2}}).total_cost() == 5);
  CHECK(gd::evaluate(path, {}, gd::protect{gd::bond_cost{}, {{1, 2}}}).total_cost() == 5);
  STATIC_REQUIRE(std::same_as<decltype(gd::geometric{gd::mercator{}}.bisector), gd::half_arc>);
  STATIC_REQUIRE(std::same_as<decltype(gd::geometric{gd::laplacian{}}.bisector), gd::sign_cut>);
  STATIC_REQUIRE(std::same_as<decltype(gd::geometric{gd::node2vec{}}.bisector), gd::two_means>);
}

TEST_CASE("costs come from a subscript, a pointer or a reference") {
  const auto qc = [](const auto& cost) { return gd::evaluate(testing::path(4), {1}, cost).qc(); };
  const std::vector table{1, 2, 3, 4};
  const std::map<gd::node_id, int> map{{0, 1}, {1, 2}, {2, 3}, {3, 4}};
  CHECK(qc(gd::node_costs{subscript_only{}}) == 0.2);
  CHECK(qc(gd::node_costs{table.data()}) == 0.2);
  CHECK(qc(gd::node_costs{std::cref(table)}) == 0.2);
  CHECK(qc(gd::node_costs{std::cref(map)}) == 0.2);
  const std::vector surplus{1, 2, 3, 4, 5};
  CHECK_THROWS_WITH(qc(gd::node_costs{std::cref(surplus)}), Contains("5 costs for 4 nodes"));
  CHECK_THROWS_WITH(gd::evaluate(testing::path(4), {}, gd::edge_costs{table}),
                    Contains("4 costs for 3 edges"));
}

TEST_CASE("a number that is no vertex is not narrowed to one") {
  const gd::csr_graph path = testing::path(4);
  const std::vector<std::pair<std::int64_t, std::int64_t>> wide{{1LL << 32U, 1}};
  CHECK_THROWS_WITH(gd::evaluate(path, wide, gd::bond_cost{}), Contains("(4294967296, 1)"));
  CHECK_THROWS_WITH(gd::evaluate(path, {}, gd::protect{gd::bond_cost{}, wide}),
                    Contains("4294967296"));
  const gd::edge_list pairs{std::vector{std::pair(0, 1)}};
  CHECK_THROWS_WITH(gd::evaluate(pairs, wide, gd::bond_cost{}), Contains("not in the graph"));
  for (const double stranger : {1.7, -1.0, 0x1p32, 1e300, std::nan("")}) {
    CHECK_THROWS_WITH(gd::evaluate(path, {stranger}), Contains("not in the graph"));
  }
  CHECK(gd::evaluate(path, {1.0}).largest() == 2);
  const std::map<int, std::vector<std::int64_t>> narrow_keys{{0, {(1LL << 32U) + 1}}, {1, {}}};
  CHECK_THROWS_WITH(gd::evaluate(narrow_keys, {0}), Contains("4294967297"));
}

TEST_CASE("errors name the user's vertex") {
  const towns graph{{"ash", {"elm"}}, {"elm", {"oak"}}};
  using prices = std::map<std::string, double>;
  const auto with = [&](const auto& cost) { return gd::evaluate(graph, {"elm"}, cost); };
  CHECK_THROWS_WITH(with(gd::node_costs{prices{{"ash", 1}, {"elm", 1}}}), Contains("'oak'"));
  CHECK_THROWS_WITH(with(gd::node_costs{prices{{"ash", 1}, {"elm", -1}}}), Contains("'elm' is -1"));
  CHECK_THROWS_WITH(with(gd::protect{gd::unit_cost{}, {"fir"}}), Contains("'fir'"));
  CHECK_THROWS_WITH(with(gd::protect{gd::unit_cost{}, {"elm"}}), Contains("protected: 'elm'"));
  CHECK_THROWS_WITH(gd::evaluate(graph, {"oak", "oak"}), Contains("before: 'oak'"));
  CHECK_THROWS_WITH(
      gd::given_coordinates(graph, [](const std::string& v) { return v == "oak" ? NAN : 1; }),
      Contains("'oak'"));
}

// What `degree_cost` is, written by a user.
struct lost_links {
  static constexpr gd::element removes = gd::element::node;
  static constexpr gd::element prices = gd::element::edge;
  double operator()(gd::node_id /*u*/, gd::node_id /*v*/) const { return 1; }
};

TEST_CASE("a node may cost the edges that it still has, each at its own weight") {
  const gd::csr_graph path = testing::path(5);
  const gd::weighted_degree_cost cost{std::vector{1, 10, 100, 1000}};
  const gd::score figures = gd::evaluate(path, {1, 2, 3}, cost, {.target = 1});
  CHECK(figures.curve() == std::vector<gd::curve_point>{{0, 5}, {11, 3}, {111, 2}, {1111, 1}});
  CHECK(figures.total_cost() == 1111);
  const gd::weighted_degree_cost fixed{std::vector{1.0, gd::infinite_cost, 1.0, 1.0}};
  CHECK_THROWS_WITH(gd::evaluate(path, {2}, fixed), Contains("protected"));

  const gd::csr_graph graph = testing::scale_free(80, 2, 5);
  const gd::removal_order order = gd::dismantle(graph, gd::corehd{}).order();
  CHECK(gd::evaluate(graph, order, lost_links{}).curve() ==
        gd::evaluate(graph, order, gd::degree_cost{}).curve());
}

}  // namespace dismantle_test
