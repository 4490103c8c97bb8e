// The reach under supplies and capacities.
#include <catch2/catch.hpp>
#include <map>
#include <sstream>
#include <string>
#include <tuple>
#include <vector>

#include "geodismantle/dismantle.hpp"
#include "geodismantle/measure/reach/search.hpp"
#include "support/certificates.hpp"
#include "support/truth.hpp"

namespace supply_test {

using Catch::Contains;
using testing::outcome;
using testing::outcome_of;

auto about(double value) { return Approx(value).margin(1e-9); }

/// Calls `visit(problem)` for each cost on a small network with limits. Its target is the lowest.
template <class Visit>
void for_small_grids(Visit visit) {
  const std::uint32_t seed = GENERATE(1U, 2U, 3U, 20U, 66U, 122U, 425U);
  const gd::csr_graph graph = testing::random_links(7, 11, seed % 4 < 2 ? 0 : 0.4, seed);
  testing::for_each_cost(graph, [&](const auto& any) {
    CAPTURE(seed, any.removes, any.pays_remaining_edges(), any.has_listed_costs());
    visit(testing::with_table(any, testing::random_limits(graph, seed), 0));
  });
}

TEST_CASE("with limits, each point of a curve is a maximum flow, and the short areas add up") {
  for_small_grids([](const auto& task) {
    gd::removal_order order = gd::detail::removable_elements(task);
    gd::detail::random_engine(1).shuffle(order);
    CHECK(task.lowest_size() == about(outcome_of(task, order).remaining));
    const gd::score scored(task, order);
    for (std::size_t step = 0; step <= scored.removed(); ++step) {
      const auto head = std::span(order).first(step);
      CHECK(scored.remaining(step) == about(outcome_of(task, head).remaining));
      double lacking = 0;
      for (const gd::short_area_on_ids& area : gd::short_areas_after(task, head)) {
        lacking += area.shortfall;
      }
      CHECK(task.total_size() - lacking == about(scored.remaining(step)));
    }
  });
}

TEST_CASE("under a budget, the lowest flow is that of brute force, and so is its bound") {
  for_small_grids([](const auto& posed) {
    const auto task = posed.with_target_size(posed.lowest_size(), 0.22 * posed.total_cost());
    const double least = testing::least_affordable(task, &outcome::remaining);
    const auto plan = gd::solve(task, gd::automatic{});
    CHECK(plan.remaining() == about(least));
    CHECK(outcome_of(task, plan.order()).remaining == about(least));

    const outcome searched = outcome_of(task, gd::detail::search_for_reach(task, {}, {}, {}).set);
    CHECK(testing::at_most(searched.cost, task.budget()));
    const gd::bound proved = gd::solve_bound(task);
    CHECK(proved.value <= least + 1e-9);
    CHECK(gd::check_remaining(task, testing::through_a_file(task, proved.proof)) == proved.value);
    if (task.pays_remaining_edges()) return;  // No cut costs exactly that.
    CHECK(searched.remaining == about(least));
    if (!task.has_listed_costs()) CHECK(proved.value == Approx(least).margin(1e-5));
  });
}

TEST_CASE("for a target on the flow, the cost is that of brute force, and its bound holds") {
  for_small_grids([](const auto& posed) {
    const double whole = outcome_of(posed, {}).remaining;
    const auto task = posed.with_target_size(std::lerp(posed.lowest_size(), whole, 0.43));
    const double cheapest = testing::cheapest_cost(task);
    const auto plan = gd::solve(task, gd::automatic{});
    CHECK(plan.cost() == about(cheapest));
    CHECK(testing::dismantles(task, plan.order()));
    CHECK(testing::dismantles(task, gd::solve(task, gd::high_degree{}).order()));
    CHECK(testing::dismantles(task, gd::detail::worst_failures(task, -1, {})));

    const gd::removal_order searched = gd::detail::search_for_reach(task, {}, {}, {}).set;
    CHECK(testing::dismantles(task, searched));
    const gd::bound proved = gd::solve_bound(task);
    CHECK(proved.value <= cheapest + 1e-9);
    if (task.pays_remaining_edges()) return;
    CHECK(outcome_of(task, searched).cost == about(cheapest));
    if (!task.has_listed_costs()) CHECK(proved.value == cheapest);
  });
}

TEST_CASE("the first of the worst failures is the worst single one") {
  const gd::csr_graph graph = testing::random_links(30, 50, 0.2, GENERATE(1U, 2U, 3U));
  const gd::edge_problem task(graph, testing::random_limits(graph, 2), {.budget = 1});
  double least = gd::infinite_cost;
  for (gd::edge_id e = 0; e < graph.edge_count(); ++e) {
    least = std::min(least, outcome_of(task, std::vector{e}).remaining);
  }
  CHECK(outcome_of(task, gd::detail::worst_failures(task, 1e9, {})).remaining == about(least));
}

using line = std::tuple<std::string, std::string, double>;

/// A town hangs on a strong line from a large plant, and on two weak ones from a small one.
struct valley {
  std::vector<line> lines{
      {"dam", "town", 90}, {"mill", "town", 4}, {"town", "mill", 3}, {"dam", "farm", 20}};
  std::map<std::string, double> loads{{"dam", 0}, {"mill", 1}, {"town", 50}, {"farm", 12}};
  std::map<std::string, double> plants{{"dam", 100}, {"mill", 10}};
};

TEST_CASE("a supply is asked for, and answered, in the user's own terms") {
  const valley given;
  const auto grid = gd::as_links(gd::edge_list{given.lines});
  const gd::supply served{given.loads, given.plants, gd::own_weights};
  const auto plan = gd::dismantle(grid, served, gd::bond_cost{}, {.budget = 1});
  CHECK(plan.order() == std::vector{given.lines[0]});
  CHECK(plan.remaining() == 63 - 43);
  CHECK(gd::lower_bound(grid, served, gd::bond_cost{}, {.budget = 1}).value == 20);

  const auto areas = gd::short_areas(grid, plan.order(), served, gd::bond_cost{});
  REQUIRE(areas.size() == 1);
  CHECK(areas[0].nodes == std::vector<std::string>{"town"});
  CHECK(std::pair(areas[0].demand, areas[0].shortfall) == std::pair(50.0, 43.0));
  CHECK(areas[0].full_links == std::vector{given.lines[1], given.lines[2]});
  CHECK(areas[0].failures == plan.order());

  std::vector<double> left;
  for (const auto& worst : gd::frontier(grid, served, {}, gd::bond_cost{}, {.budget = 9})) {
    left.push_back(worst.remaining());
  }
  CHECK(left == std::vector<double>{20, 8, 4, 1});

  // Without capacities the mill gives all that it has, and parallel edges add theirs up.
  const std::vector<std::string> dam{"dam"};
  CHECK(gd::evaluate(grid, dam, gd::supply{given.loads, given.plants}).remaining() == 10);
  CHECK(gd::evaluate(gd::edge_list{given.lines}, dam, served).remaining() == 8);
  CHECK(gd::evaluate(grid, dam, gd::supply{given.loads, given.plants, 2}).remaining() == 5);
}

TEST_CASE("limits that cannot bind leave the plain reach") {
  const gd::csr_graph graph = testing::grid(9, 9);
  std::vector<double> supplies(81, 0);
  supplies[3] = supplies[70] = 81;
  const gd::options goal{.budget = 5};
  const gd::supply ample{std::vector(81, 1.0), supplies, 100};
  CHECK(gd::dismantle(graph, ample, gd::bond_cost{}, goal).order() ==
        gd::dismantle(graph, gd::reach{{3, 70}}, gd::bond_cost{}, goal).order());
}

TEST_CASE("decimals add up exactly, and a huge demand does not drown the capacities") {
  const gd::csr_graph graph = testing::star(3);
  const gd::edge_problem tenths(graph, {.sizes = {0, 0.1, 0.2}, .supplies = {0.3, 0, 0}});
  CHECK(gd::score(tenths, {}).remaining() == 0.3);
  CHECK(gd::short_areas_after(tenths, {}).empty());

  const gd::csr_graph ladder = testing::grid(2, 12);
  gd::cost_table table{
      .sizes = std::vector(24, 0.0), .sources = {0}, .capacities = std::vector(34, 2.5)};
  table.sizes[23] = 1e30;
  const gd::edge_problem task(ladder, table, {.budget = 1});
  const auto plan = gd::solve(task, gd::automatic{});
  CHECK(std::pair(plan.remaining(0), plan.remaining()) == std::pair(5.0, 2.5));
  CHECK(gd::solve_bound(task).value == 2.5);

  const gd::csr_graph fork = gd::csr_graph::of_links(3, {{0, 1}, {0, 1}, {1, 2}});
  const gd::edge_problem far(
      fork, {.sizes = {0, 0, 1e30}, .sources = {0}, .capacities = {5, 7, gd::infinite_cost}});
  CHECK(gd::score(far, {}).remaining() == 12);
  CHECK(gd::short_areas_after(far, {}).at(0).full_links == std::vector{1U, 0U});
}

TEST_CASE("amounts that are lost beside a huge flow do not raise a bound") {
  const gd::csr_graph graph = testing::star(3);
  const gd::edge_problem task(graph,
                              {.costs = {1, gd::infinite_cost},
                               .sizes = {0, 1e16, 9},
                               .sources = {0},
                               .capacities = {1e16, 8}},
                              {.budget = 1});
  CHECK(gd::solve_bound(task).value <= 8);
}

TEST_CASE("the search for a price ends where two reaches differ only by rounding") {
  const gd::csr_graph graph = gd::csr_graph::of_links(
      7, {{0, 1}, {0, 2}, {0, 3}, {3, 4}, {0, 5}, {3, 6}, {2, 5}, {3, 0}, {0, 6}, {2, 6}},
      {true, true, false, true, false, false, false, false, false, false});
  const gd::node_problem task(graph,
                              {.pays_remaining_edges = true,
                               .sizes = {3000, 2, 0.04, 0.2, 5, 6, 7},
                               .supplies = {8, 0, 0, 0, gd::infinite_cost, 0, 0},
                               .capacities = {800, 0, 700, 0, 2, 1e-3, 0.3, 0, 0, 7000}},
                              {.budget = 3.6});
  const gd::removal_order set = gd::detail::search_for_reach(task, {}, {.share = 20}, {}).set;
  CHECK(outcome_of(task, set).remaining ==
        about(testing::least_affordable(task, &outcome::remaining)));
}

TEST_CASE("a proof holds only for limits that are as high as its own") {
  const gd::csr_graph graph = gd::csr_graph::of_links(2, {{0, 1}, {0, 1}, {0, 1}});
  const auto posed = [&](double supply, double capacity) {
    return gd::edge_problem(
        graph, {.sizes = {0, 30}, .supplies = {supply, 0}, .capacities = {9, 8, capacity}},
        {.budget = 1});
  };
  const gd::bound proved = gd::solve_bound(posed(20, 7));
  CHECK(proved.value == 15);
  CHECK(gd::check_remaining(posed(25, 8), proved.proof) == 15);
  CHECK_THROWS_WITH(gd::check_remaining(posed(20, 6), proved.proof), Contains("proves only"));
  CHECK_THROWS_WITH(gd::check_remaining(posed(14, 7), proved.proof), Contains("proves only"));
}

TEST_CASE("bad limits are refused, with the reason") {
  const gd::csr_graph graph = testing::path(3);
  const auto pose = [&](gd::cost_table table) { return gd::edge_problem(graph, std::move(table)); };
  CHECK_THROWS_WITH(pose({.supplies = {1, -1, 0}}), Contains("supply of node 1 is -1"));
  CHECK_THROWS_WITH(pose({.supplies = {0, 0, 0}}), Contains("no node has a supply"));
  CHECK_THROWS_WITH(pose({.supplies = {1, 0}}), Contains("2 supplies for 3 nodes"));
  CHECK_THROWS_WITH(pose({.sources = {0}, .supplies = {1, 0, 0}}), Contains("not both"));
  CHECK_THROWS_WITH(pose({.capacities = {1, 1}}), Contains("need sources"));
  CHECK_THROWS_WITH(pose({.sources = {0}, .capacities = {1, std::nan("")}}),
                    Contains("capacity of edge 1"));
  const std::vector loads(3, 1.0);
  CHECK_THROWS_WITH(gd::evaluate(graph, {}, gd::supply{loads, std::map<int, double>{{7, 1}}}),
                    Contains("source 7"));
  CHECK_THROWS_WITH(gd::evaluate(graph, {}, gd::supply{loads, std::vector{2}}),
                    Contains("node 1 has no supply"));
  CHECK_THROWS_WITH(gd::evaluate(graph, {}, gd::supply{loads, loads, -2}),
                    Contains("a link is -2"));
  const gd::edge_problem held = pose({.costs = {gd::infinite_cost, 1}, .supplies = {1.5, 0, 0}});
  CHECK_THROWS_AS(gd::solve(held.with_target_size(1), gd::automatic{}), gd::unreachable_target);
}

}  // namespace supply_test
