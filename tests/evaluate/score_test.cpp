#include <catch2/catch.hpp>

#include "geodismantle/evaluate/evaluate.hpp"
#include "geodismantle/replay/largest_first.hpp"
#include "support/truth.hpp"

namespace score_test {

template <class Problem>
gd::removal_order everything_shuffled(const Problem& task, std::uint64_t seed) {
  gd::removal_order order = gd::detail::random_engine(seed).permutation(task.element_count());
  std::erase_if(order, [&](gd::element_id id) { return task.is_protected(id); });
  return order;
}

TEST_CASE("the curve, q_c and R follow their definitions") {
  const std::uint64_t seed = GENERATE(range(0U, 6U));
  const gd::csr_graph graph = testing::random_graph(40, 70, seed);
  testing::for_each_cost(graph, [&](const auto& task) {
    const gd::removal_order order = everything_shuffled(task, seed);
    const gd::score figures(task, order);
    const double total = testing::outcome_of(task, order).cost;
    testing::outcome now = testing::outcome_of(task, {});
    double area = 0;
    std::size_t step = 0;
    while (now.largest > task.target()) {
      const testing::outcome next = testing::outcome_of(task, std::span(order).first(++step));
      if (next.largest > task.target()) {
        area += next.largest / 40.0 * (next.cost - now.cost) / total;
      }
      now = next;
      REQUIRE(figures.curve().at(step).largest == now.largest);
    }
    CHECK(figures.removed() == step);
    CHECK(figures.qc() == Approx(now.cost / total).epsilon(1e-12));
    CHECK(figures.robustness() == Approx(area).epsilon(1e-12));
  });
}

TEST_CASE("a network within its target has the empty order") {
  for (const gd::csr_graph& graph :
       {gd::csr_graph(), gd::csr_graph(1, {}), gd::csr_graph(9, {{0, 1}})}) {
    const gd::score figures = gd::evaluate(graph, std::vector<gd::node_id>{}, gd::degree_cost{});
    CHECK(figures.reached_target());
    CHECK(figures.qc() == 0);
    CHECK(figures.robustness() == 0);
  }
}

TEST_CASE("an order that falls short says so, and a budget cuts it off") {
  const gd::csr_graph graph = testing::path(16);
  CHECK_FALSE(gd::evaluate(graph, std::vector{7}).reached_target());
  const gd::node_costs tenths{[](gd::node_id) { return 0.1; }};
  const gd::score figures = gd::evaluate(graph, std::vector{0, 1, 2, 3}, tenths, {.budget = 0.3});
  CHECK(figures.removed() == 3);
  CHECK(figures.largest() == 13);
}

TEST_CASE("a bad order names the removal at fault") {
  const gd::csr_graph graph = testing::path(9);
  using Catch::Contains;
  CHECK_THROWS_WITH(gd::evaluate(graph, std::vector{1, 9}),
                    Contains("removal 2") && Contains("not in"));
  CHECK_THROWS_WITH(gd::evaluate(graph, std::vector{1LL << 32U}), Contains("not in"));
  CHECK_THROWS_WITH(gd::evaluate(graph, std::vector{1, 2, 1}),
                    Contains("removal 3") && Contains("before"));
  CHECK_THROWS_WITH(gd::evaluate(graph, std::vector{std::pair(0, 2)}, gd::bond_cost{}),
                    Contains("an edge"));
  CHECK_THROWS_WITH(
      gd::evaluate(graph, std::vector{1}, gd::protect{gd::unit_cost{}, std::vector{1}}),
      Contains("protected"));
}

TEST_CASE("largest_first removes only from a largest component, at no more cost") {
  const gd::csr_graph graph = testing::random_graph(60, 80, GENERATE(1U, 2U, 3U));
  testing::for_each_cost(graph, [&](const auto& task) {
    const gd::removal_order given = everything_shuffled(task, 9);
    const gd::removal_order order = gd::largest_first(task, given);
    REQUIRE(testing::dismantles(task, order));
    CHECK(gd::score(task, order).removed() == order.size());
    CHECK(gd::score(task, order).cost() <= gd::score(task, given).cost() + 1e-9);
    for (std::size_t step = 0; step < order.size(); ++step) {
      const auto done = std::span(order).first(step);
      REQUIRE(gd::detail::rebuild(task, done).size_around(order[step]) ==
              testing::outcome_of(task, done).largest);
    }
  });
}

}  // namespace score_test
