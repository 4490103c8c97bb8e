// The measure as an argument, and the three things that can be asked of each.
#include <catch2/catch.hpp>
#include <cmath>
#include <map>
#include <sstream>
#include <string>

#include "geodismantle/dismantle.hpp"
#include "geodismantle/io/write_frontier.hpp"
#include "geodismantle/measure/connected_pairs/search.hpp"
#include "geodismantle/pipeline/any_strategy.hpp"
#include "support/optima.hpp"
#include "support/truth.hpp"

namespace named_test {

using Catch::Contains;
using testing::outcome;
using testing::outcome_of;
using names = std::vector<std::string>;

const gd::automatic quick{.effort = gd::effort::fast};
const gd::automatic steepest{gd::objective::robustness};

template <class... Arguments>
concept dismantles = requires(Arguments... each) { gd::dismantle(gd::csr_graph{}, each...); };

TEST_CASE("a named measure gives what the cost or the objective that implies it gives") {
  const gd::csr_graph graph = testing::random_graph(60, 110, 4);
  const std::vector<double> sizes = testing::random_sizes(60, 2);
  const std::vector<gd::node_id> sources{3, 17};
  const gd::bond_cost cost;
  const gd::with_sizes sized{cost, sizes};
  const gd::with_sources supplied{sized, sources};
  const gd::largest_component_size largest{sizes};
  const gd::reach reach{sources, std::cref(sizes)};
  const gd::options goal{.budget = 6};

  CHECK(gd::dismantle(graph, gd::largest_component_size{}).order() == gd::dismantle(graph).order());
  CHECK(gd::dismantle(graph, largest, quick, cost).order() ==
        gd::dismantle(graph, quick, sized).order());
  const auto plan = gd::dismantle(graph, reach, cost, goal);
  CHECK(plan.order() == gd::dismantle(graph, supplied, goal).order());
  CHECK(gd::dismantle(graph, gd::connected_pairs{}, quick, goal).order() ==
        gd::dismantle(graph, gd::automatic{gd::objective::pairs, gd::effort::fast}, goal).order());

  CHECK(gd::evaluate(graph, plan.order(), reach, cost).remaining() == plan.remaining());
  CHECK(gd::pieces(graph, plan.order(), reach, cost).size() ==
        gd::pieces(graph, plan.order(), supplied).size());
  CHECK(gd::lower_bound(graph, reach, cost, goal).value ==
        gd::lower_bound(graph, supplied, goal).value);
  const gd::target_range range{{gd::percent(50), gd::percent(20)}, gd::effort::fast};
  CHECK(gd::frontier(graph, reach, range, cost)[1].order() ==
        gd::frontier(graph, range, supplied)[1].order());
}

TEST_CASE("an order is evaluated by the measure that is named") {
  const gd::csr_graph path = testing::path(7);
  const gd::score pairs = gd::evaluate(path, {3, 1, 5}, gd::connected_pairs{}, {.target = 3});
  CHECK(pairs.remaining(0) == 21);
  CHECK(pairs.remaining(1) == 6);
  CHECK(pairs.removed() == 2);
  CHECK(pairs.reached_target());
  CHECK(pairs.largest() == 3);
  CHECK(pairs.robustness() == Approx(6.0 / 21 / 7));
  CHECK(gd::evaluate(path, {3}, gd::connected_pairs{}, {.target = gd::percent(50)}).target_size() ==
        10.5);
  const auto doubled = [](gd::node_id /*v*/) { return 2; };
  CHECK(gd::evaluate(path, {3}, gd::connected_pairs{doubled}).remaining() == 24);
  CHECK(gd::evaluate(path, {{1, 2}}, gd::reach{{0U}, doubled}, gd::bond_cost{}).remaining() == 4);
  CHECK(gd::evaluate(path, {2}, gd::largest_component_size{doubled}).remaining() == 8);
}

TEST_CASE("the cheapest set for a number of pairs is that of brute force, also by the search") {
  const std::uint32_t seed = GENERATE(1U, 2U);
  const gd::csr_graph graph = testing::random_graph(10, 14, seed);
  const auto sizes = seed == 1 ? std::vector<double>() : testing::random_sizes(10, seed);
  testing::for_each_cost(graph, [&](const auto& any) {
    CAPTURE(seed, any.removes, any.pays_remaining_edges(), any.has_listed_costs());
    const auto task =
        testing::with_nodes(any, sizes, {}, 0.5).with_target_size(sizes.empty() ? 1 : 0);
    const gd::detail::pairs_measure free(task);
    const double target = std::lerp(free.lowest(), outcome_of(task, {}).weighted_pairs, 0.2);
    double cheapest = gd::infinite_cost;
    testing::for_every_set(task, [&](outcome found) {
      if (found.weighted_pairs <= target) cheapest = std::min(cheapest, found.cost);
    });
    const auto measure = gd::detail::aimed_at(free, target);
    const outcome exact =
        outcome_of(task, gd::detail::solve_by(measure, measure, gd::automatic{}, {}).order());
    CHECK(exact.weighted_pairs <= target);
    CHECK(exact.cost == Approx(cheapest).margin(1e-9));
    const outcome searched =
        outcome_of(task, gd::detail::search_for_pairs(measure, {}, {}, {}).set);
    CHECK(searched.weighted_pairs <= target);
    CHECK(searched.cost <= 1.05 * cheapest + 1e-9);
  });
}

// Eleven evenly spaced removals leave 12 runs of 20 nodes, and no ten leave as few pairs.
TEST_CASE("a target of pairs is met at the least cost, with a budget or without") {
  const gd::csr_graph graph = testing::shuffled(testing::path(251));
  constexpr double pairs = 12 * 190;
  CHECK(gd::dismantle(graph, gd::connected_pairs{}, {.target = pairs}).cost() == 11);
  CHECK(gd::dismantle(graph, gd::connected_pairs{}, quick, {.target = pairs + 99, .budget = 40})
            .cost() == 11);
  const auto short_of_it =
      gd::dismantle(graph, gd::connected_pairs{}, {.target = pairs, .budget = 2});
  CHECK(short_of_it.remaining() == 3 * 83 * 41);
  CHECK_FALSE(short_of_it.reached_target());
  CHECK(gd::dismantle(graph, gd::connected_pairs{}, quick, {.target = 0}).cost() == 125);
  const auto plans = gd::frontier(graph, gd::connected_pairs{}, {{3 * 83 * 41, 2 * 125 * 62}});
  CHECK(plans[0].cost() == 1);
  CHECK(plans[1].cost() == 2);
}

TEST_CASE("asked for the area, each measure gets a lower one than its cheapest set has") {
  const gd::csr_graph graph = testing::shuffled(testing::grid(14, 14));
  const auto check = [&](const auto& measure, const gd::options& goal) {
    std::string log;
    gd::options logged = goal;
    logged.on_log = [&](std::string_view text) { log += text; };
    const auto plan = gd::dismantle(graph, measure, steepest, gd::bond_cost{}, logged);
    CHECK(plan.reached_target());
    CHECK(plan.robustness() < gd::dismantle(graph, measure, gd::bond_cost{}, goal).robustness());
    CHECK_THAT(log, Contains("million steps"));
  };
  check(gd::largest_component_size{}, {});
  check(gd::connected_pairs{}, {.target = 400});
  // A fence around the sources is cheapest, but one node is nearly all that they reach.
  check(gd::reach{{0U, 1U, 2U}, [](gd::node_id v) { return v == 7 ? 10'000 : 1; }}, {.target = 20});
}

TEST_CASE("the endless search for an area ends where every head is exact") {
  gd::stop_source never;
  const gd::automatic endless{gd::objective::robustness, gd::effort::endless};
  const gd::options goal{.target = 2, .stop = never.get_token()};
  CHECK(gd::dismantle(testing::grid(2, 5), gd::reach{{0U}}, endless, gd::bond_cost{}, goal)
            .reached_target());
}

TEST_CASE("without a budget, the search for pairs still sees sizes that share no unit") {
  const gd::csr_graph graph = testing::path(3000);
  gd::cost_table table;
  for (int v = 0; v < 3000; ++v) table.sizes.push_back(std::pow(1000, v / 2999.0));
  const gd::detail::pairs_measure pairs(gd::node_problem(graph, table));
  CHECK(1.0 * gd::detail::mass_of(pairs.task, 2999) / gd::detail::mass_of(pairs.task, 0) ==
        Approx(1000).epsilon(0.01));
}

TEST_CASE("a table names the figure of its measure") {
  const gd::csr_graph graph = testing::path(9);
  const auto header = [&](const auto& measure) {
    std::ostringstream out;
    gd::write_frontier(out, gd::frontier(graph, measure, {{3}}));
    return out.str().substr(0, out.str().find(",removed"));
  };
  CHECK(header(gd::connected_pairs{}) == "target,pairs");
  CHECK(header(gd::reach{{0U}}) == "target,reach");
  CHECK(header(gd::largest_component_size{}) == "target,largest");
}

TEST_CASE("any strategy serves any measure, and a pair of them passes it on") {
  const gd::csr_graph graph = testing::scale_free(120, 2, 3);
  const gd::options goal{.target = 60};
  const auto by_degree = gd::dismantle(graph, gd::connected_pairs{}, gd::adaptive_degree{}, goal);
  CHECK(by_degree.remaining() <= 60);
  CHECK(by_degree.remaining(by_degree.removed() - 1) > 60);
  CHECK(
      gd::dismantle(graph, gd::connected_pairs{}, gd::any_strategy::of(gd::adaptive_degree{}), goal)
          .order() == by_degree.order());
  const gd::best_of both{gd::adaptive_degree{}, quick};
  const gd::bond_cost bonds;
  CHECK(gd::dismantle(graph, gd::connected_pairs{}, both, bonds, goal).cost() <
        gd::dismantle(graph, gd::connected_pairs{}, gd::adaptive_degree{}, bonds, goal).cost());
}

TEST_CASE("what cannot work with a measure is refused, before the run where a type tells") {
  using refined = decltype(gd::corehd{} | gd::reinsert{});
  using reach = gd::reach<std::vector<gd::node_id>>;
  STATIC_REQUIRE(dismantles<gd::largest_component_size<>, refined>);
  STATIC_REQUIRE(dismantles<reach, gd::corehd, gd::degree_cost>);
  STATIC_REQUIRE_FALSE(dismantles<reach, refined>);
  STATIC_REQUIRE_FALSE(dismantles<gd::connected_pairs<>, gd::best_of<gd::corehd, refined>>);
  STATIC_REQUIRE_FALSE(dismantles<reach, gd::minsum, gd::bond_cost>);
  STATIC_REQUIRE_FALSE(dismantles<gd::reach<names>>);
  STATIC_REQUIRE_FALSE(dismantles<gd::reach<int>>);
  STATIC_REQUIRE_FALSE(dismantles<gd::connected_pairs<std::map<std::string, double>>>);
  STATIC_REQUIRE_FALSE(dismantles<reach, gd::with_sizes<gd::unit_cost, std::vector<double>>>);

  const gd::csr_graph path = testing::path(30);
  const gd::connected_pairs pairs;
  CHECK_THROWS_WITH(gd::dismantle(path, pairs), Contains("give a budget, or a target"));
  CHECK_THROWS_WITH(gd::dismantle(path, pairs, {.target = -1}), Contains("0 or more"));
  CHECK_THROWS_WITH(
      gd::dismantle(path, pairs, gd::protect{gd::unit_cost{}, {4U, 5U, 6U}}, {.target = 2}),
      Contains("hold 3 pairs together"));
  CHECK_THROWS_WITH(
      gd::dismantle(path, gd::reach{{1U}}, gd::automatic{gd::objective::pairs}, {.budget = 1}),
      Contains("name connected_pairs"));
  CHECK_THROWS_WITH(gd::dismantle(path, gd::reach{{30U}}, {.budget = 1}), Contains("30"));
}

}  // namespace named_test
