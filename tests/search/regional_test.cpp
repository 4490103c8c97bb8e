#include "geodismantle/measure/largest_component/operators/regions.hpp"

#include <catch2/catch.hpp>

#include "geodismantle/automatic/automatic.hpp"
#include "support/attempts.hpp"
#include "support/truth.hpp"

namespace regional_test {

template <gd::element Removes>
gd::removal_order by_hubs(const gd::problem<Removes>& task) {
  return gd::detail::without_needless(task, gd::detail::hub_set(task, 1), 1);
}

TEST_CASE("a search by regions keeps the target and gains, alike on any threads", "[threads]") {
  const gd::csr_graph graph = testing::grid(70, 70);
  testing::for_each_cost(graph, [&](const auto& any) {
    const auto task = testing::reachable(any.with_target(30));
    const gd::removal_order start = by_hubs(task);
    const auto search = [&](unsigned threads) {
      testing::lone_attempt lone(task, start, gd::context({.threads = threads}));
      gd::detail::cluster_situation now{gd::detail::situation_of(task)};
      now.clusters = 100;
      gd::detail::regional_search::apply(lone.attempt, now, 320.0 * graph.edge_count());
      return lone.attempt.best.set;
    };
    const gd::removal_order found = search(1);
    REQUIRE(testing::dismantles(task, found));
    CHECK(testing::outcome_of(task, found).cost < testing::outcome_of(task, start).cost);
    CHECK(search(3) == found);
  });
}

TEST_CASE("a cooling in regions that is stopped halfway still reaches the target") {
  const gd::csr_graph graph = testing::grid(90, 90);
  const gd::edge_problem task(graph, {}, {.target = 20});
  gd::stop_source source;
  const gd::context run({.stop = source.get_token(), .on_progress = [&](const gd::progress& now) {
                           if (now.fraction > 0.3) source.request_stop();
                         }});
  CHECK(testing::dismantles(task, gd::detail::cool_in_regions(task, by_hubs(task), 300, run)));
  CHECK(source.stop_requested());
}

TEST_CASE("a mesh divides well, and a random graph does not") {
  const auto divides = [](const gd::csr_graph& graph) {
    const gd::node_problem task(graph);
    return gd::detail::divisibility(task, by_hubs(task), 1) > 0.5;
  };
  CHECK(divides(testing::grid(150, 150)));
  CHECK_FALSE(divides(testing::random_graph(22'500, 60'000, 1)));
}

TEST_CASE("the fast effort cuts a large grid within a third of what diamonds need") {
  const gd::csr_graph graph = testing::grid(360, 360);
  const gd::node_problem task(graph);
  REQUIRE(gd::detail::situation_of(task).large == 1);
  const gd::removal_order order =
      gd::solve(task, gd::automatic{.effort = gd::effort::fast}).order();
  REQUIRE(testing::dismantles(task, order));
  // A diamond of t nodes has about sqrt(8 t) around it, each shared with another.
  CHECK(static_cast<double>(order.size()) <
        4.0 / 3 * graph.node_count() * std::sqrt(2.0 / task.target()));
}

}  // namespace regional_test
