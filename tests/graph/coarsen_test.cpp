#include "geodismantle/graph/coarsen.hpp"

#include <catch2/catch.hpp>

#include "support/graphs.hpp"

TEST_CASE("coarsening keeps the mass, the regions and the weight between them") {
  const gd::csr_graph graph =
      GENERATE(testing::grid(20, 20), testing::scale_free(400, 2, 1), testing::star(400));
  const auto fine = gd::detail::with_weights(graph, [](gd::edge_id e) { return 1 + e % 3; });
  std::vector<std::uint32_t> region(400);
  for (gd::node_id v = 0; v < 400; ++v) region[v] = v < 300 ? 0 : 1;
  const auto summary = [&](const gd::detail::weighted_graph& level) {
    std::array<double, 3> sums{};
    for (gd::node_id v = 0; v < level.size(); ++v) {
      sums[region[v]] += level.mass[v];
      for (const auto [u, weight] : level.row(v)) sums[2] += region[u] != region[v] ? weight : 0;
    }
    return sums;
  };
  const auto expected = summary(fine);
  gd::detail::random_engine random(1);
  const gd::detail::hierarchy levels(fine, region, {10, 25}, random);
  CHECK(levels.graph(levels.depth()).size() < 200);
  for (std::size_t level = 0; level < levels.depth(); ++level) {
    region = levels.to_coarser(level, region);
    const auto& coarse = levels.graph(level + 1);
    CHECK(summary(coarse) == expected);
    CHECK(*std::max_element(coarse.mass.begin(), coarse.mass.end()) <= 25);
  }
}

TEST_CASE("coarsening ends with the level that passes the limit on arcs") {
  const auto fine =
      gd::detail::with_weights(testing::scale_free(2000, 4, 1), [](gd::edge_id) { return 1; });
  gd::detail::random_engine random(1);
  const gd::detail::hierarchy levels(fine, {}, {2, 2000, fine.arcs.size()}, random);
  std::size_t arcs = 0;
  for (std::size_t level = 1; level < levels.depth(); ++level) {
    arcs += levels.graph(level).arcs.size();
  }
  CHECK(arcs < fine.arcs.size());
  CHECK(arcs + levels.graph(levels.depth()).arcs.size() >= fine.arcs.size());
}
