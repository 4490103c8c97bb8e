#include "geodismantle/graph/max_flow.hpp"

#include <catch2/catch.hpp>
#include <tuple>

#include "support/graphs.hpp"

TEST_CASE("the maximum flow equals the least of all cuts, and both reported cuts reach it") {
  gd::detail::random_engine random(GENERATE(range(0U, 40U)));
  constexpr gd::node_id inner = 8;
  gd::detail::flow_network network(inner);
  std::vector<std::tuple<gd::node_id, gd::node_id, double>> arcs;
  while (arcs.size() < 35) {
    const gd::node_id from = random.below(inner + 2);
    const gd::node_id to = random.below(inner + 2);
    if (from == to) continue;
    network.add_arc(from, to, std::get<2>(arcs.emplace_back(from, to, random.uniform(0, 3))));
  }
  const auto capacity = [&](auto on_source_side) {
    double sum = 0;
    for (const auto& [from, to, room] : arcs) {
      sum += on_source_side(from) && !on_source_side(to) ? room : 0;
    }
    return sum;
  };
  double least = 1e9;
  for (std::uint32_t mask = 1U << inner; mask < 2U << inner; ++mask) {
    least = std::min(least, capacity([&](gd::node_id v) { return ((mask >> v) & 1U) != 0; }));
  }
  CHECK(network.maximise() == Approx(least).margin(1e-12));
  for (const auto& cut : {network.near_source(), network.near_sink()}) {
    CHECK(capacity([&](gd::node_id v) { return cut[v] != 0; }) == Approx(least).margin(1e-12));
  }
}
