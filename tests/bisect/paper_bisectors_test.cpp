#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/bisect/half_arc.hpp"
#include "geodismantle/bisect/two_means.hpp"
#include "geodismantle/embed/mercator/mercator.hpp"
#include "geodismantle/embed/node2vec/node2vec.hpp"
#include "geodismantle/pipeline/solve.hpp"
#include "geodismantle/strategy/geometric.hpp"
#include "support/truth.hpp"

namespace paper_bisectors_test {

gd::cluster whole(const gd::csr_graph& graph) {
  gd::detail::cluster_data data;
  data.graph = gd::detail::with_weights(graph, [](gd::edge_id) { return 1; });
  data.nodes.resize(graph.node_count());
  std::iota(data.nodes.begin(), data.nodes.end(), 0U);
  return gd::cluster(std::move(data));
}

template <class InFirst>
std::ptrdiff_t cut_size(const gd::csr_graph& graph, InFirst in_first) {
  return std::count_if(graph.edges().begin(), graph.edges().end(),
                       [&](gd::edge e) { return in_first(e.u) != in_first(e.v); });
}

TEST_CASE("half_arc takes the best two equal arcs, wherever the seam is") {
  const gd::node_id nodes = GENERATE(2U, 3U, 20U, 41U);
  const double rotation = GENERATE(0.0, -0.4, 6.0, 100.0);
  const gd::csr_graph graph = testing::scale_free(nodes, 2, nodes);
  const std::vector<gd::node_id> place = gd::detail::random_engine(7).permutation(nodes);
  gd::polar_coordinates points;
  for (gd::node_id v = 0; v < nodes; ++v) {
    points.push_back({rotation + 0.02 * place[v] + 2 * std::numbers::pi * (v % 3), 1});
  }
  const std::vector<gd::side> sides = gd::half_arc::bisect(whole(graph), points, {});
  const auto chosen = [&](gd::node_id v) { return sides[v] == gd::side::first; };

  int matches = 0;
  for (gd::node_id start = 0; start < nodes; ++start) {
    const auto in_arc = [&](gd::node_id v) { return (place[v] + start) % nodes < nodes / 2; };
    CHECK(cut_size(graph, chosen) <= cut_size(graph, in_arc));
    const auto agrees = [&](gd::node_id v) { return in_arc(v) == chosen(v); };
    if (std::all_of(place.begin(), place.end(), agrees)) ++matches;
  }
  CHECK(matches == 1);
}

TEST_CASE("two_means separates two clouds, also far from the origin") {
  const gd::node_id nodes = GENERATE(12U, 5000U);
  const double offset = GENERATE(0.0, 1e6);
  gd::detail::random_engine random(nodes);
  gd::euclidean_coordinates points(nodes, 5);
  for (gd::node_id v = 0; v < nodes; ++v) {
    const double centre = offset + (v % 4 == 0 ? 3 : 0);
    for (float& x : points[v]) x = static_cast<float>(centre + random.uniform());
  }
  const auto sides = gd::two_means{}.bisect(whole(testing::path(nodes)), points, {});
  gd::node_id right = 0;
  for (gd::node_id v = 0; v < nodes; ++v) right += (sides[v] == sides[0]) == (v % 4 == 0) ? 1 : 0;
  CHECK(right == nodes);
}

TEST_CASE("two_means finds the least sum of squares on a line") {
  const std::uint64_t seed = GENERATE(1U, 2U, 3U, 4U);
  gd::detail::random_engine random(seed);
  gd::euclidean_coordinates points(12, 1);
  const auto xs = points.values();
  for (float& x : xs) x = static_cast<float>(random.exponential());
  std::sort(xs.begin(), xs.end());
  const auto squares = [](std::span<const float> group) {
    const double sum = std::accumulate(group.begin(), group.end(), 0.0);
    return std::inner_product(group.begin(), group.end(), group.begin(), 0.0) -
           sum * sum / static_cast<double>(group.size());
  };
  std::pair<double, std::ptrdiff_t> best{HUGE_VAL, 0};
  for (std::ptrdiff_t left = 1; left < 12; ++left) {
    best = std::min(best, {squares(xs.first(left)) + squares(xs.subspan(left)), left});
  }
  const auto sides = gd::two_means{.starts = 40}.bisect(whole(testing::path(12)), points, {});
  CHECK(std::count(sides.begin(), sides.end(), sides[0]) == best.second);
}

TEST_CASE("two_means copes with equal points, and refuses 0 starts") {
  const gd::cluster part = whole(testing::path(4));
  CHECK(gd::two_means{}.bisect(part, {4, 3}, {}) == std::vector(4, gd::side::first));
  CHECK_THROWS_AS(gd::two_means{.starts = 0}.bisect(part, {4, 3}, {}), gd::input_error);
}

TEST_CASE("The paper's two pipelines cut a chain of cliques at its bridges") {
  const gd::csr_graph graph = testing::clique_chain(4, 8);
  const gd::edge_problem task(graph, {}, {.target = 8});
  CHECK(gd::solve(task, gd::geometric{gd::mercator{}, gd::half_arc{}}).order().size() == 3);
  CHECK(gd::solve(task, gd::geometric{gd::node2vec{}, gd::two_means{}}).order().size() == 3);
}

TEST_CASE("The paper's two pipelines dismantle awkward graphs at every cost") {
  const gd::geometric hyperbolic{gd::mercator{.beta = 2, .sweeps = 1}, gd::half_arc{}};
  const gd::geometric euclidean{gd::node2vec{.walks = 1, .walk_length = 8}, gd::two_means{}};
  for (const gd::csr_graph& graph : testing::awkward_graphs()) {
    testing::for_each_cost(graph, [&](const auto& task) {
      CHECK(testing::dismantles(task, gd::solve(task, hyperbolic).order()));
      CHECK(testing::dismantles(task, gd::solve(task, euclidean).order()));
    });
  }
}

}  // namespace paper_bisectors_test

TEST_CASE("plain halving splits a slice at its median angle, whatever the edges") {
  const gd::csr_graph graph = testing::path(6);
  const gd::edge_problem task(graph);
  const gd::polar_coordinates points{{0.3, 1}, {-0.1, 1}, {2, 1}, {4, 1}, {6.5, 1}, {3, 1}};
  constexpr gd::side a = gd::side::first;
  constexpr gd::side b = gd::side::second;
  CHECK(gd::plain_half_arc::bisect(testing::cluster_of(task), points, {}) ==
        std::vector{a, b, a, b, a, b});
}
