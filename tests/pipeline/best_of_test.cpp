#include "geodismantle/pipeline/best_of.hpp"

#include <catch2/catch.hpp>

#include "support/graphs.hpp"

namespace best_of_test {

struct fixed {
  gd::removal_order nodes;

  [[nodiscard]] gd::removal_order order(const gd::node_problem&, const gd::context&) const {
    if (nodes.empty()) throw gd::stopped();
    return nodes;
  }
};

TEST_CASE("best_of takes the better order by its objective, whichever comes first") {
  const gd::csr_graph path = testing::path(23);
  const fixed cheap{{7, 15}};
  const fixed steep{{11, 5, 17}};
  const fixed slow{{0, 7, 15}};
  const auto better = [&](const fixed& a, const fixed& b, gd::objective aim, double budget = 9) {
    const gd::node_problem task(path, {}, {.target = 7, .budget = budget});
    gd::removal_order found = gd::best_of{a, b, aim}.order(task, {});
    CHECK(gd::best_of{b, a, aim}.order(task, {}) == found);
    return found;
  };
  CHECK(better(cheap, steep, gd::objective::cost) == cheap.nodes);
  CHECK(better(slow, steep, gd::objective::robustness) == steep.nodes);
  CHECK(better(cheap, steep, gd::objective::cost, 1) == gd::removal_order{11});
  CHECK(better(fixed{}, steep, gd::objective::cost) == steep.nodes);
  CHECK_THROWS_AS(better(fixed{}, fixed{}, gd::objective::cost), gd::stopped);
  const gd::node_problem task(path, {}, {.target = 7});
  CHECK(gd::best_of{slow, steep}.order(task, {}) == slow.nodes);
  CHECK(gd::best_of{cheap, steep, gd::objective::robustness}.order(task, {}) == cheap.nodes);
  const fixed mirror{{15, 7}};
  CHECK(gd::best_of{mirror, cheap}.order(task, {}) == mirror.nodes);
}

TEST_CASE("the two objectives of best_of can disagree") {
  const gd::csr_graph path = testing::path(15);
  const gd::node_problem task(path, {}, {.target = 2});
  const fixed cheap{{2, 5, 8, 11, 14}};
  const fixed steep{{7, 3, 11, 1, 5, 9, 13}};
  CHECK(gd::best_of{steep, cheap}.order(task, {}) == cheap.nodes);
  const fixed wasteful{{2, 5, 8, 11, 12}};
  CHECK(gd::score(task, steep.nodes).robustness() < gd::score(task, wasteful.nodes).robustness());
  CHECK(gd::best_of{wasteful, steep, gd::objective::robustness}.order(task, {}).size() == 7);
}

}  // namespace best_of_test
