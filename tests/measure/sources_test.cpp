#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "geodismantle/automatic/dismantle.hpp"
#include "geodismantle/automatic/frontier.hpp"
#include "geodismantle/evaluate/pieces.hpp"
#include "geodismantle/measure/reach/search.hpp"
#include "geodismantle/refine/reinsert.hpp"
#include "geodismantle/strategy/adaptive_degree.hpp"
#include "support/optima.hpp"
#include "support/truth.hpp"

namespace sources_test {

using Catch::Contains;
using testing::outcome;
using testing::outcome_of;

const gd::automatic quick{.effort = gd::effort::fast};

TEST_CASE("a bound on the reach finds its price among costs of any spread") {
  const gd::csr_graph graph = testing::path(4);
  const gd::edge_problem task(
      graph, {.costs = {1e8, 3e-8, 1e8}, .sizes = {0, 1, 5, 5}, .sources = {0}}, {.target = 1});
  CHECK(gd::solve_bound(task).value == Approx(3e-8).epsilon(0.5));
}

TEST_CASE("the exact solver and the search both find the brute-force reach, at every cost") {
  const std::uint32_t seed = GENERATE(1U, 2U, 3U);
  const gd::csr_graph graph = testing::random_graph(10, 13, seed);
  const auto sizes = seed == 3 ? std::vector<double>() : testing::random_sizes(10, seed);
  const auto searched = [](const auto& task) {
    return outcome_of(task, gd::detail::search_for_reach(task, {}, {gd::effort::normal}, {}).set);
  };
  testing::for_each_cost(graph, [&](const auto& any) {
    CAPTURE(seed, any.removes, any.pays_remaining_edges(), any.has_listed_costs());
    const auto task = testing::with_nodes(any, sizes, {0, 4, 7}, 0.3);
    const double cheapest = testing::cheapest_cost(task);
    const auto plan = gd::solve(task, gd::automatic{});
    CHECK(testing::dismantles(task, plan.order()));
    CHECK(plan.cost() == Approx(cheapest).margin(1e-9));
    CHECK(testing::meets_target(task, searched(task)));
    CHECK(searched(task).cost == Approx(cheapest).margin(1e-9));

    const auto limited = task.with_target_size(task.lowest_size(), 0.2 * task.total_cost());
    const double least = testing::least_affordable(limited, &outcome::remaining);
    CHECK(gd::solve(limited, gd::automatic{}).remaining() == Approx(least).margin(1e-9));
    CHECK(testing::at_most(searched(limited).cost, limited.budget()));
    CHECK(searched(limited).remaining == Approx(least).margin(1e-9));
  });
}

TEST_CASE("the curve and R follow the reach, and each removal is within it") {
  const gd::csr_graph graph = testing::random_graph(40, 60, 2);
  const auto objective = GENERATE(gd::objective::cost, gd::objective::robustness);
  testing::for_each_cost(graph, [&](const auto& any) {
    const auto task = testing::with_nodes(any, testing::random_sizes(40, 1), {3, 9, 20}, 0.1);
    const auto plan = gd::solve(task, gd::automatic{objective, gd::effort::fast});
    CHECK(gd::detail::within_reach(task, plan.order()) == plan.order());
    double area = 0;
    outcome last = outcome_of(task, {});
    for (std::size_t step = 1; step <= plan.removed(); ++step) {
      const outcome now = outcome_of(task, std::span(plan.order()).first(step));
      CHECK(plan.remaining(step) == Approx(now.remaining).margin(1e-12));
      CHECK(testing::meets_target(task, now) == (step == plan.removed()));
      area += step < plan.removed() ? now.remaining * (now.cost - last.cost) : 0;
      last = now;
    }
    CHECK(plan.robustness() == Approx(area / task.total_size() / task.total_cost()));
  });
}

TEST_CASE("a single failure cuts off what a search without it misses") {
  const std::uint32_t seed = GENERATE(range(1U, 11U));
  const gd::csr_graph graph =
      seed < 3 ? testing::random_graph(30, 36, seed) : testing::random_links(30, 70, 0.8, seed);
  const auto check = [&](const auto& any) {
    const auto task = testing::with_nodes(any, testing::random_sizes(30, 2), {1, 2}, 0);
    const double whole = outcome_of(task, {}).remaining;
    std::vector<double> losses(task.element_count(), 0);
    for (const auto& [loss, id] : gd::detail::single_failures(task).rank()) losses[id] = loss;
    for (gd::element_id id = 0; id < losses.size(); ++id) {
      CHECK(losses[id] == Approx(whole - outcome_of(task, {&id, 1}).remaining).margin(1e-9));
    }
  };
  check(gd::node_problem(graph));
  check(gd::edge_problem(graph));
}

TEST_CASE("joint failures are found that no single one hints at", "[threads]") {
  // A supplied grid feeds a second one by three lines, and has a few dead ends as decoys.
  const gd::csr_graph half = testing::grid(12, 12);
  std::vector<gd::edge> lines{{140, 144}, {100, 200}, {60, 250}};
  for (const auto [u, v] : half.edges()) lines.insert(lines.end(), {{u, v}, {u + 144, v + 144}});
  for (gd::node_id v = 0; v < 5; ++v) lines.push_back({20 + v, 288 + v});
  const gd::csr_graph graph(293, lines);
  const gd::with_sources supplied{gd::bond_cost{}, {13U, 18U, 75U}};
  const auto plan = gd::dismantle(graph, quick, supplied, {.budget = 4, .threads = 1});
  CHECK(plan.remaining() == 293 - 144 - 1);
  CHECK(plan.remaining(3) == 293 - 144);
  CHECK(gd::dismantle(graph, quick, supplied, {.budget = 4, .threads = 3}).order() == plan.order());
  CHECK(gd::dismantle(graph, quick, supplied, {.target = 150}).cost() == 3);
  const gd::edge_problem task(graph, {.sources = {13, 18, 75}}, {.budget = 4});
  CHECK(gd::score(task, gd::detail::worst_failures(task, 1e9, {})).remaining() == 293 - 4);
}

TEST_CASE("a frontier's targets are reaches") {
  const gd::csr_graph graph = testing::random_graph(12, 20, 3);
  const auto task = testing::with_nodes(gd::node_problem(graph, testing::random_costs(12, 1)),
                                        testing::random_sizes(12, 2), {2, 5, 11}, 0);
  const auto plans = gd::solve_frontier(task);
  CHECK(plans.size() > 2);
  for (const auto& plan : plans) {
    CHECK(plan.cost() == Approx(testing::cheapest_cost(task.with_target_size(plan.target_size()))));
  }
}

TEST_CASE("sources are given and refused in the user's own terms") {
  using names = std::vector<std::string>;
  const std::vector<std::pair<std::string, std::string>> pipes{
      {"well", "b"}, {"b", "c"}, {"c", "d"}, {"x", "y"}};
  const gd::edge_list water{pipes};
  const gd::with_sources open{gd::unit_cost{}, names{"well"}};
  const gd::protect guarded{open, names{"well"}};
  CHECK(gd::dismantle(water, open, {.budget = 1}).order() == names{"well"});
  CHECK(gd::dismantle(water, guarded, {.budget = 1}).order() == names{"b"});
  CHECK(gd::dismantle(water, gd::adaptive_degree{}, guarded, {.target = 3}).reached_target());
  CHECK(gd::evaluate(water, names{"c"}, open).remaining() == 2);
  for (const auto& piece : gd::pieces(water, names{"c"}, open)) {
    CHECK(piece.has_source == (std::count(piece.nodes.begin(), piece.nodes.end(), "b") == 1));
  }

  CHECK_THROWS_WITH(gd::dismantle(water, open), Contains("give a budget"));
  CHECK_THROWS_WITH(gd::dismantle(water, guarded, {.target = 0}), Contains("whatever is removed"));
  CHECK_THROWS_WITH(
      gd::dismantle(water, gd::with_sources{gd::unit_cost{}, names{"lake"}}, {.budget = 1}),
      Contains("lake"));
  CHECK_THROWS_AS(gd::dismantle(water, gd::with_sources{gd::unit_cost{}, names{}}, {.budget = 1}),
                  gd::input_error);
  CHECK_THROWS_WITH(
      gd::dismantle(water, gd::adaptive_degree{} | gd::reinsert{}, open, {.budget = 1}),
      Contains("sources"));
  CHECK_THROWS_WITH(
      gd::dismantle(water, gd::automatic{.objective = gd::objective::pairs}, open, {.budget = 1}),
      Contains("sources"));
}

}  // namespace sources_test
