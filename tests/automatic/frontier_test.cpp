#include <catch2/catch.hpp>
#include <string>

#include "geodismantle/dismantle.hpp"
#include "support/optima.hpp"
#include "support/truth.hpp"

namespace frontier_test {

TEST_CASE("the frontier of a tree is its optimum at each of the usual targets") {
  const gd::csr_graph tree = testing::scale_free(1000, 1, 3);
  std::vector<std::uint32_t> targets;
  for (const auto& plan : gd::frontier(testing::shuffled(tree))) {
    targets.push_back(plan.target());
    CHECK(plan.reached_target());
    CHECK(plan.cost() == testing::tree_optima(tree, plan.target()).first);
  }
  CHECK(targets == std::vector<std::uint32_t>{900, 800, 700, 600, 500, 400, 300, 200, 100, 50, 31});
}

TEST_CASE("the frontier of a tree with costs is as cheap as each target on its own") {
  const gd::csr_graph tree = testing::scale_free(1500, 1, 4);
  const auto task = testing::reachable(gd::node_problem(tree, testing::random_costs(1500, 2)));
  for (const auto& plan : gd::solve_frontier(task, {{300, 150, 50}, gd::effort::fast})) {
    const auto goal = task.with_target(plan.target());
    CHECK(plan.cost() == Approx(gd::solve(goal, gd::automatic{}).cost()));
  }
}

TEST_CASE("a frontier is valid, and never dearer at a larger target") {
  for (const gd::csr_graph& graph : testing::awkward_graphs()) {
    testing::for_each_cost(graph, [&](const auto& task) {
      double before = 0;
      for (const auto& plan : gd::solve_frontier(task, {.effort = gd::effort::fast})) {
        REQUIRE(testing::dismantles(task.with_target(plan.target()), plan.order()));
        CHECK(plan.cost() >= before - 1e-9);
        before = plan.cost();
      }
    });
  }
}

TEST_CASE("a frontier takes targets in any order, and answers in the user's terms") {
  using link = std::pair<std::string, std::string>;
  const gd::edge_list line{std::vector<link>{{"a", "b"}, {"b", "c"}, {"c", "d"}}};
  const auto plans = gd::frontier(line, {.targets = {1, gd::percent(50), 9, 2}}, gd::bond_cost{});
  REQUIRE(plans.size() == 3);
  CHECK(plans[0].order().empty());
  CHECK(plans[1].order() == std::vector<link>{{"b", "c"}});
  CHECK(plans[2].cost() == 3);
  CHECK_THROWS_WITH(gd::frontier(line, {.targets = {1}}, {.budget = 1}),
                    Catch::Contains("not both"));
  CHECK_THROWS_AS(gd::frontier(line, {.targets = {1}}, gd::protect{gd::unit_cost{}, {"a", "b"}}),
                  gd::unreachable_target);
}

TEST_CASE("with a budget, a frontier has the best answer for each multiple of the lowest cost") {
  const gd::csr_graph graph = testing::random_graph(11, 16, 2);
  const gd::node_problem task(graph, {.costs = {2, 4, 2, 6, 2, 2, 4, 2, 2, 2, 4}},
                              {.target = 1, .budget = 7});
  std::vector<double> budgets;
  for (const auto& plan : gd::solve_frontier(task)) {
    const auto goal = task.with_target(1, budgets.emplace_back(plan.budget()));
    CHECK(plan.remaining() == testing::least_affordable(goal, &testing::outcome::remaining));
  }
  CHECK(budgets == std::vector<double>{2, 4, 6, 7});

  const auto many =
      gd::frontier(testing::path(900), {.effort = gd::effort::fast}, {.target = 1, .budget = 120});
  CHECK(std::pair(many.size(), many.front().budget()) == std::pair(std::size_t{40}, 3.0));
}

}  // namespace frontier_test
