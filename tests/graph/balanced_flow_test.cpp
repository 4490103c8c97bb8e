#include "geodismantle/graph/balanced_flow.hpp"

#include <catch2/catch.hpp>
#include <vector>

#include "support/truth.hpp"

namespace balanced_flow_test {

using gd::detail::balanced_flow;
using amount = balanced_flow::amount;

struct network {
  std::vector<amount> balances;
  std::vector<balanced_flow::arc> arcs;
  std::vector<bool> closed;

  /// Near a ring, so that detours are of any length.
  network(gd::node_id nodes, gd::detail::random_engine& random) : closed(2 * nodes, false) {
    for (gd::node_id v = 0; v < nodes; ++v) {
      balances.push_back(random.below(8) == 0 ? random.below(40) : -amount{random.below(5)});
      for (const gd::node_id step : {1U, 2 + random.below(4)}) {
        const amount capacity = random.below(9) == 0 ? balanced_flow::unlimited : random.below(9);
        arcs.push_back({v, (v + step) % nodes, capacity, random.below(4) == 0 ? 0 : capacity});
      }
    }
  }

  [[nodiscard]] double shortfall() const {
    std::vector room(balances.size() + 2, std::vector<double>(balances.size() + 2, 0));
    double wanted = 0;
    for (std::size_t v = 0; v < balances.size(); ++v) {
      room[0][v + 2] = static_cast<double>(std::max<amount>(balances[v], 0));
      wanted += room[v + 2][1] = static_cast<double>(std::max<amount>(-balances[v], 0));
    }
    for (std::size_t id = 0; id < arcs.size(); ++id) {
      if (closed[id]) continue;
      room[arcs[id].from + 2][arcs[id].to + 2] += static_cast<double>(arcs[id].capacity);
      room[arcs[id].to + 2][arcs[id].from + 2] += static_cast<double>(arcs[id].back_capacity);
    }
    return wanted - testing::flow_through(room);
  }

  /// What the nodes with a flag lack, even with all that can come in.
  [[nodiscard]] amount lack_of(const std::vector<std::uint8_t>& flags) const {
    amount lack = 0;
    for (std::size_t v = 0; v < balances.size(); ++v) lack -= flags[v] * balances[v];
    for (std::size_t id = 0; id < arcs.size(); ++id) {
      if (closed[id] || flags[arcs[id].from] == flags[arcs[id].to]) continue;
      lack -= flags[arcs[id].to] != 0 ? arcs[id].capacity : arcs[id].back_capacity;
    }
    return lack;
  }
};

TEST_CASE(
    "a flow stays a maximum while arcs close and open, and its starved side is a minimum cut") {
  gd::detail::random_engine random(GENERATE(range(0U, 6U)));
  network truth(10 + 10 * random.below(6), random);
  balanced_flow flow(truth.balances, truth.arcs);
  for (int step = 0; step < 40; ++step) {
    flow.settle();
    REQUIRE(static_cast<double>(flow.shortfall()) == truth.shortfall());
    REQUIRE(truth.lack_of(flow.starved()) == flow.shortfall());
    for (auto changes = 1 + random.below(3); changes > 0; --changes) {
      const std::size_t id = random.below(truth.arcs.size());
      truth.closed[id] ? flow.reopen(id) : flow.close(id);
      truth.closed[id].flip();
    }
  }
}

TEST_CASE("a flow may start from one with other capacities") {
  gd::detail::random_engine random(GENERATE(range(0U, 4U)));
  network truth(40, random);
  balanced_flow first(truth.balances, truth.arcs);
  first.settle();
  for (balanced_flow::arc& each : truth.arcs) each.capacity = random.below(9);
  balanced_flow second(truth.balances, truth.arcs);
  second.start_from(first);
  second.settle();
  CHECK(static_cast<double>(second.shortfall()) == truth.shortfall());
}

TEST_CASE("the shortfalls along a path travel together") {
  constexpr gd::node_id nodes = 20'000;
  std::vector<amount> balances(nodes, -1);
  balances[0] = nodes - 11;
  std::vector<balanced_flow::arc> arcs;
  for (gd::node_id v = 1; v < nodes; ++v) arcs.push_back({v - 1, v, nodes, nodes});
  balanced_flow flow(balances, arcs);
  flow.settle();
  CHECK(flow.shortfall() == 10);
  CHECK(flow.work < 100 * nodes);
}

}  // namespace balanced_flow_test
