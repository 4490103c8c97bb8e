#include "geodismantle/bisect/min_cut.hpp"

#include <catch2/catch.hpp>

#include "support/graphs.hpp"

TEST_CASE("flow straightens a ragged cut") {
  const gd::csr_graph graph = testing::grid(10, 60);
  const auto part = gd::detail::whole_network(gd::edge_problem(graph));
  std::vector<gd::side> ragged(graph.node_count());
  for (gd::node_id v = 0; v < ragged.size(); ++v) {
    ragged[v] = v % 60 < 28 + v / 60 % 2 * 4 ? gd::side::first : gd::side::second;
  }
  gd::detail::best_cut best(part, 0.25);
  best.offer(ragged);
  CHECK(gd::detail::improve_by_flow(part, best));
  CHECK(gd::detail::tally(part.graph, {}, best.sides()).cost == 10);
}
