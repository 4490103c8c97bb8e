// Parallel and one-way links, for the measures that count what is connected.
#include <catch2/catch.hpp>
#include <string>
#include <tuple>
#include <vector>

#include "geodismantle/dismantle.hpp"
#include "geodismantle/measure/reach/search.hpp"
#include "support/truth.hpp"

namespace links_test {

using Catch::Contains;
using testing::outcome;
using testing::outcome_of;

TEST_CASE("along directions, the reach is that of brute force, and its bound holds") {
  const std::uint32_t seed = GENERATE(1U, 2U, 3U, 4U);
  const gd::csr_graph graph = testing::random_links(8, 14, seed % 2 == 0 ? 1 : 0.6, seed);
  testing::for_each_cost(graph, [&](const auto& any) {
    CAPTURE(seed, any.removes, any.pays_remaining_edges(), any.has_listed_costs());
    const auto posed = testing::with_nodes(any, testing::random_sizes(8, 2), {0, 4}, 0);
    const auto task = posed.with_target_size(posed.lowest_size(), 0.15 * posed.total_cost());
    CHECK(posed.lowest_size() ==
          Approx(outcome_of(task, gd::detail::removable_elements(task)).remaining).margin(1e-9));
    const double least = testing::least_affordable(task, &outcome::remaining);
    const auto plan = gd::solve(task, gd::automatic{});
    CHECK(plan.remaining() == Approx(least).margin(1e-9));
    CHECK(outcome_of(task, plan.order()).remaining == Approx(least).margin(1e-9));

    const outcome searched =
        outcome_of(task, gd::detail::search_for_reach(task, {}, {gd::effort::normal}, {}).set);
    CHECK(testing::at_most(searched.cost, task.budget()));
    const gd::bound proved = gd::solve_bound(task);
    CHECK(proved.value <= least + 1e-9);
    CHECK(gd::check_remaining(task, proved.proof) == proved.value);
    if (task.pays_remaining_edges()) return;  // No cut costs exactly that.
    CHECK(searched.remaining == Approx(least).margin(1e-9));
    CHECK(proved.value == Approx(least).margin(1e-6));
  });
}

TEST_CASE("a proof cannot send its flow against a one-way link") {
  const gd::cost_table sources{.sources = {0}};
  const gd::csr_graph both = gd::csr_graph::of_links(2, {{1, 0}, {1, 0}});
  const gd::bound proved = gd::solve_bound(gd::edge_problem(both, sources, {.target = 1}));
  CHECK(proved.value == 2);
  const gd::csr_graph one = gd::csr_graph::of_links(2, {{1, 0}, {1, 0}}, {true, false});
  CHECK_THROWS_WITH(gd::check_certificate(gd::edge_problem(one, sources), proved.proof),
                    Contains("proves only 1"));
}

TEST_CASE("parallel links are each paid for, by every kind of method and by the bound") {
  const gd::csr_graph graph = testing::random_links(9, 14, 0, GENERATE(1U, 2U));
  testing::for_each_cost(graph, [&](const auto& task) {
    CAPTURE(task.removes, task.pays_remaining_edges(), task.has_listed_costs());
    const double cheapest = testing::cheapest_cost(task);
    const auto rough = gd::solve(task, gd::high_degree{});
    CHECK(testing::dismantles(task, rough.order()));
    CHECK(rough.cost() == Approx(outcome_of(task, rough.order()).cost));
    CHECK(gd::solve(task, gd::high_degree{} | gd::reinsert{}).cost() <= rough.cost() + 1e-9);
    CHECK(gd::solve(task, gd::automatic{.start = rough.order()}).cost() == Approx(cheapest));
    CHECK(gd::solve_frontier(task).back().cost() == Approx(cheapest));
    const gd::bound proved = gd::solve_bound(task);
    CHECK(proved.value <= cheapest + 1e-9);
    CHECK(proved.value >= 0.8 * cheapest);
    CHECK(gd::check_certificate(task, proved.proof) == proved.value);
  });
}

TEST_CASE("in a hurry, the worst failures take parallel links together") {
  std::vector<gd::edge> links(50, {0, 1});
  links.insert(links.end(), {{1, 0}, {0, 2}});
  const gd::csr_graph graph = gd::csr_graph::of_links(3, links, std::vector(52, true));
  const gd::edge_problem task(graph, {.sources = {0}}, {.target = 1});
  CHECK(gd::detail::single_failures(task).with_parallels(7).size() == 50);
  CHECK(gd::detail::worst_failures(task, -1, gd::context()).size() == 51);
}

TEST_CASE("links keep the user's own terms") {
  using pipe = std::tuple<std::string, std::string, int>;
  const std::vector<pipe> pipes{{"well", "town", 5},
                                {"well", "town", 1},
                                {"mill", "well", 1},
                                {"town", "town", 1},
                                {"town", "port", 9}};
  const gd::reach supplied{std::vector<std::string>{"well"}};
  const auto downhill = gd::directed(gd::edge_list{pipes});
  const gd::edge_costs prices{gd::own_weights};
  const auto plan = gd::dismantle(downhill, supplied, prices, {.target = 1});
  CHECK(plan.remaining(0) == 3);
  CHECK_THAT(plan.order(), Catch::UnorderedEquals(std::vector{pipes[0], pipes[1]}));
  const auto half = gd::evaluate(downhill, std::vector{pipes[1]}, supplied, prices);
  CHECK(std::pair(half.cost(), half.remaining()) == std::pair(1.0, 3.0));

  const std::vector<std::pair<std::string, std::string>> twice(2, {"well", "town"});
  CHECK(gd::evaluate(downhill, twice, supplied, prices).cost() == 6);
  CHECK_THROWS_WITH(gd::evaluate(downhill, {{"town", "well"}}, supplied, prices),
                    Contains("not in the graph"));
  const gd::protect kept{prices, std::vector{pipes[1]}};
  CHECK(gd::dismantle(downhill, supplied, kept, {.target = 2}).order() == std::vector{pipes[4]});

  const auto mixed = gd::as_links(gd::edge_list{pipes}, std::vector{1, 1, 0, 0, 1});
  CHECK(gd::evaluate(mixed, {}, supplied).remaining() == 4);
  CHECK(gd::pieces(downhill, twice, supplied, prices).size() == 3);
  CHECK_THROWS_WITH(gd::as_links(gd::edge_list{pipes}, std::vector{true}),
                    Contains("1 directions for 5 links"));
}

TEST_CASE("a question without a directed meaning says what to ask") {
  const auto chain = gd::directed(std::vector<std::vector<int>>{{1}, {2}, {}});
  CHECK_THROWS_WITH(gd::dismantle(chain), Contains("reach of sources or for the spread"));
  CHECK_THROWS_WITH(gd::dismantle(chain, gd::connected_pairs{}, {.budget = 1}),
                    Contains("connected pairs"));
  CHECK_THROWS_WITH(gd::lower_bound(chain), Contains("largest component"));
}

}  // namespace links_test
