// Starts that join the automatic method.
#include <algorithm>
#include <catch2/catch.hpp>
#include <chrono>
#include <cstdint>
#include <vector>

#include "geodismantle/dismantle.hpp"
#include "guard/networks.hpp"

namespace started_test {

struct known_order {
  gd::removal_order nodes;

  [[nodiscard]] gd::removal_order order(const gd::node_problem& /*task*/,
                                        const gd::context& /*run*/) const {
    return nodes;
  }
};

TEST_CASE("a start displaces nothing, whatever is asked") {
  const std::uint64_t seed = GENERATE(1, 2, 3);
  const gd::csr_graph graph = testing::social(300, seed);
  const gd::geometric first{gd::laplacian{}, gd::flow_cut{}};
  const gd::automatic fast{.effort = gd::effort::fast};
  const gd::automatic steep{gd::objective::robustness, gd::effort::fast};
  const gd::options whole{.seed = seed};
  const gd::options limited{.budget = 20, .seed = seed};
  const gd::degree_cost degree;
  CHECK(gd::dismantle(graph, first | fast, degree, whole).cost() <=
        gd::dismantle(graph, fast, degree, whole).cost());
  CHECK(gd::dismantle(graph, first | steep, degree, whole).robustness() <=
        std::min(gd::dismantle(graph, steep, degree, whole).robustness(),
                 gd::dismantle(graph, first, degree, whole).robustness()));
  const auto check = [&](const auto& measure) {
    CHECK(gd::dismantle(graph, measure, first | fast, limited).remaining() <=
          gd::dismantle(graph, measure, fast, limited).remaining());
  };
  check(gd::largest_component_size{});
  check(gd::connected_pairs{});
  check(gd::reach{std::vector<gd::node_id>{250, 270, 290}});
}

TEST_CASE("both the order of a strategy and a given start count") {
  const gd::csr_graph graph = testing::social(600, 1);
  const gd::node_problem task(graph);
  const gd::removal_order good = gd::solve(task, gd::automatic{}).order();
  const gd::removal_order poor = gd::solve(task, gd::random_removal{}).order();
  const auto hurried = [&](const auto& method) {
    return gd::solve(task, method, gd::context({.time_limit = std::chrono::seconds(0)})).removed();
  };
  REQUIRE(hurried(gd::automatic{}) > good.size());
  CHECK(hurried(known_order{good} | gd::automatic{.start = poor}) <= good.size());
  CHECK(hurried(known_order{poor} | gd::automatic{.start = good}) <= good.size());
  CHECK(hurried(known_order{good} | gd::automatic{} | gd::reinsert{}) <= good.size());
  STATIC_REQUIRE_FALSE(gd::StrategyFor<decltype(gd::bpd{} | gd::automatic{}), gd::element::edge>);
}

TEST_CASE("the search answers even if its start is stopped") {
  const gd::csr_graph graph = testing::social(300, 1);
  gd::stop_source stop;
  stop.request_stop();
  const auto method = gd::geometric{gd::laplacian{}} | gd::automatic{gd::objective::robustness};
  CHECK(gd::dismantle(graph, method, {.stop = stop.get_token()}).reached_target());
}

}  // namespace started_test
