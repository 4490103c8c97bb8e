#include <catch2/catch.hpp>

#include "geodismantle/dismantle.hpp"
#include "geodismantle/measure/connected_pairs/search.hpp"
#include "geodismantle/pipeline/any_strategy.hpp"
#include "support/truth.hpp"

namespace pairs_test {

const gd::automatic pairs{gd::objective::pairs};
const gd::automatic fast{gd::objective::pairs, gd::effort::fast};

template <gd::element Removes>
std::uint64_t fewest(const gd::problem<Removes>& task) {
  std::uint64_t least = testing::outcome_of(task, {}).pairs;
  testing::for_every_set(task, [&](testing::outcome found) {
    if (found.cost <= task.budget()) least = std::min(least, found.pairs);
  });
  return least;
}

TEST_CASE("a score counts the pairs that are connected where its order ends") {
  for (const gd::csr_graph& graph : testing::awkward_graphs()) {
    testing::for_each_cost(graph, [](const auto& task) {
      const auto plan = gd::solve(task.with_target(1, task.total_cost() / 4), gd::random_removal{});
      REQUIRE(plan.pairs() == testing::outcome_of(task, plan.order()).pairs);
    });
  }
  CHECK(gd::evaluate(testing::path(200'000), {99'999}).pairs() == 99'999ULL * 99'999);
}

TEST_CASE("a tiny network gets the fewest pairs of all sets, and the search finds them too") {
  const std::uint64_t seed = GENERATE(1U, 2U, 3U);
  const gd::csr_graph graph = testing::random_graph(11, 14, seed);
  testing::for_each_cost(graph, [&](const auto& any) {
    for (const double share : {0.0, 0.21, 0.43}) {
      const auto task = any.with_target(1, share * any.total_cost());
      const std::uint64_t least = fewest(task);
      CAPTURE(seed, share);
      CHECK(gd::solve(task, fast).pairs() == least);
      const gd::removal_order searched = gd::detail::fewest_pairs(task, {}, {.share = 10}, {});
      CHECK(testing::outcome_of(task, searched).pairs == least);
    }
  });
}

TEST_CASE("the pairs objective keeps to the budget on every awkward graph at every cost") {
  for (const gd::csr_graph& graph : testing::awkward_graphs()) {
    testing::for_each_cost(graph, [&](const auto& any) {
      const auto task = any.with_target(1, any.total_cost() / 5);
      const auto plan = gd::solve(task, fast);
      const testing::outcome truth = testing::outcome_of(task, plan.order());
      REQUIRE(truth.cost <= task.budget() + 1e-9);
      REQUIRE(plan.pairs() == truth.pairs);
      CHECK(plan.pairs() <= gd::solve(task, gd::adaptive_degree{}).pairs());
    });
  }
}

TEST_CASE("the pairs objective cuts a path evenly, past the default target") {
  const gd::csr_graph path = testing::path(119);
  const auto plan = gd::dismantle(path, pairs, {.budget = 19});
  CHECK(plan.pairs() == 20 * 10);  // Twenty pieces of five.
  CHECK(plan.curve()[1].largest < 72);
  CHECK(gd::dismantle(path, gd::any_strategy::of(fast), {.budget = 59}).pairs() == 0);
  CHECK(gd::dismantle(path, fast, gd::bond_cost{}, {.budget = 6}).pairs() == 7 * 136);
  const auto ended = gd::dismantle(path, fast, {.target = 70, .budget = 19});
  CHECK(ended.largest() <= 70);
  CHECK(ended.curve()[ended.removed() - 1].largest > 70);
}

TEST_CASE("pairs are parted also beside a larger protected component") {
  const gd::csr_graph path = testing::path(40);
  const gd::node_costs prices{[](gd::node_id v) { return v < 28 ? gd::infinite_cost : 1; }};
  CHECK(gd::dismantle(path, fast, prices, {.budget = 6}).pairs() == 28 * 27 / 2);
}

TEST_CASE("no affordable removal that parts a pair is left out") {
  const std::uint64_t seed = GENERATE(range(1U, 41U));
  const gd::csr_graph graph = testing::random_graph(120, 110, seed);
  const auto price = [](gd::node_id v) { return 0.3 + 0.1 * (v * 7 % 29); };
  const auto plan = gd::dismantle(graph, fast, gd::node_costs{price}, {.budget = 1.25});
  for (gd::node_id v = 0; v < graph.node_count(); ++v) {
    gd::removal_order more = plan.order();
    if (std::ranges::count(more, v) > 0 || plan.cost() + price(v) > 1.25) continue;
    more.push_back(v);
    CAPTURE(seed, v);
    CHECK(testing::outcome_of(gd::node_problem(graph), more).pairs == plan.pairs());
  }
  CHECK(plan.cost() <= 1.25);
}

TEST_CASE("the pairs objective needs a budget, and takes no refiner") {
  const gd::csr_graph path = testing::path(30);
  CHECK_THROWS_WITH(gd::dismantle(path, pairs), Catch::Contains("needs a budget"));
  CHECK_THROWS_WITH(gd::dismantle(path, pairs | gd::reinsert{}, {.budget = 3}),
                    Catch::Contains("pairs objective"));
}

TEST_CASE("the fewest pairs depend on the seed alone", "[threads]") {
  const gd::csr_graph graph = testing::random_graph(80, 160, 3);
  const auto order = [&](unsigned threads) {
    return gd::dismantle(graph, fast, {.budget = 12, .seed = 4, .threads = threads}).order();
  };
  CHECK(order(1) == order(3));
}

TEST_CASE("each cut node parts the pairs that its removal does") {
  const gd::csr_graph graph = testing::random_graph(60, 62, GENERATE(1U, 2U, 3U));
  const gd::node_problem task(graph);
  const std::uint64_t all = testing::outcome_of(task, gd::removal_order{0}).pairs;
  int found = 0;
  gd::detail::cut_nodes().for_each(
      gd::detail::weigh_edges(task), [](gd::node_id v) { return v != 0; },
      [&](gd::node_id v, std::uint64_t parted) {
        ++found;
        CHECK(all - parted == testing::outcome_of(task, gd::removal_order{0, v}).pairs);
      },
      [] {});
  CHECK(found > 5);
}

}  // namespace pairs_test
