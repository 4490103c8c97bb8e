#include <catch2/catch.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "geodismantle/bound/certificate_file.hpp"
#include "geodismantle/bound/lower_bound.hpp"
#include "support/certificates.hpp"
#include "support/truth.hpp"

namespace sizes_and_sources_test {

const gd::bound_search fast{gd::effort::fast};

TEST_CASE(
    "with sizes or sources a bound is near the optimum, never above it, and survives a file") {
  const std::uint32_t seed = GENERATE(1U, 2U);
  const auto sources = GENERATE(std::vector<gd::node_id>{}, std::vector<gd::node_id>{0, 4, 7});
  const gd::csr_graph graph = testing::random_graph(9, 12, seed);
  double bounds = 0;
  double optima = 0;
  const auto compare = [&](double bound, double optimum) {
    CHECK(testing::at_most(bound, optimum));
    bounds += bound;
    optima += optimum;
  };
  testing::for_each_cost(graph, [&](const auto& any) {
    CAPTURE(seed, sources, any.removes, any.pays_remaining_edges(), any.has_listed_costs());
    const auto task = testing::with_nodes(any, testing::random_sizes(9, seed), sources, 0.15);
    const gd::bound cost = gd::solve_bound(task, fast);
    compare(cost.value, testing::cheapest_cost(task));
    CHECK(gd::check_certificate(task, testing::through_a_file(task, cost.proof)) == cost.value);

    const auto limited = task.with_target_size(task.lowest_size(), 0.15 * task.total_cost());
    const gd::bound left = gd::solve_bound(limited, fast);
    compare(left.value, testing::least_affordable(limited, &testing::outcome::remaining));
    CHECK(gd::check_remaining(limited, testing::through_a_file(task, left.proof)) == left.value);
  });
  CHECK(bounds > (sources.empty() ? 0.8 : 0.97) * optima);
}

TEST_CASE("cases prove the lowest reach exactly, also where nodes have no size") {
  const std::uint32_t seed = GENERATE(2U, 4U, 6U, 8U);
  const gd::csr_graph graph = testing::random_graph(12, 22, seed);
  std::vector<double> prices;
  for (gd::node_id v = 0; v < 12; ++v) prices.push_back(v == 0 ? gd::infinite_cost : 2 + v * 7 % 9);
  for (const double budget : {4, 7, 10, 13}) {
    const gd::node_problem task(
        graph, {.costs = prices, .sizes = testing::random_sizes(12, seed), .sources = {0}},
        {.budget = budget});
    CHECK(gd::solve_bound(task).value ==
          Approx(testing::least_affordable(task, &testing::outcome::remaining)).margin(1e-9));
  }
}

TEST_CASE("no damaged flow proves more than is true") {
  const gd::csr_graph graph = testing::random_graph(9, 13, 3);
  gd::detail::random_engine random(1);
  int refused = 0;
  testing::for_each_cost(graph, [&](const auto& any) {
    const auto task = testing::with_nodes(any, testing::random_sizes(9, 2), {0, 5}, 0.3);
    const double optimum = testing::cheapest_cost(task);
    const gd::certificate proof = gd::solve_bound(task, fast).proof;
    for (int i = 0; i < 150; ++i) {
      gd::certificate damaged = proof;
      damaged.cost = 0;
      auto& part = damaged.cases[random.below(damaged.cases.size())];
      if (part.flows.empty()) continue;
      auto& flow = part.flows[random.below(part.flows.size())];
      switch (random.below(6)) {
        case 0:
          flow.amount *= 3;
          break;
        case 1:
          flow.amount = -flow.amount;
          break;
        case 2:
          flow.ends.v = random.below(10);
          break;
        case 3:
          flow.to_entry = !flow.to_entry;
          break;
        case 4:
          part.price *= 2;
          break;
        default:
          part.scale -= 1;
      }
      try {
        const double proved = gd::check_certificate(task, damaged);
        CHECK(testing::at_most(proved, optimum));
      } catch (const gd::input_error&) {
        ++refused;
      }
    }
    gd::certificate boastful = proof;
    boastful.cost = optimum + 0.01;
    CHECK_THROWS_AS(gd::check_certificate(task, boastful), gd::input_error);
  });
  CHECK(refused > 100);
}

TEST_CASE("a proof for one question does not pass for another") {
  const gd::csr_graph graph = testing::grid(5, 5);
  const gd::edge_problem plain(graph, {}, {.target = 6});
  const gd::edge_problem supplied(graph, {.sources = {0}}, {.target = 6});
  const gd::edge_problem lighter(graph, {.sizes = std::vector(25, 0.25)}, {.target = 6});
  const gd::certificate proof = gd::solve_bound(plain, fast).proof;
  CHECK_THROWS_AS(gd::check_certificate(supplied, proof), gd::input_error);
  CHECK_THROWS_AS(gd::check_certificate(lighter, proof), gd::input_error);
  CHECK(gd::solve_bound(supplied, fast).value == 2);
}

}  // namespace sizes_and_sources_test
