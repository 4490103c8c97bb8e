#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <vector>

#include "geodismantle/generate/erdos_renyi.hpp"
#include "geodismantle/generate/h2.hpp"
#include "geodismantle/generate/lfr.hpp"
#include "support/geometry.hpp"

namespace models_test {

double mean_degree(const gd::csr_graph& graph) {
  return 2.0 * graph.edge_count() / graph.node_count();
}

/// The maximum-likelihood exponent of the degrees from `lowest` on, for a power law up to
/// `highest`.
double tail_exponent(const gd::csr_graph& graph, std::uint32_t lowest, std::uint32_t highest) {
  double count = 0;
  double log_sum = 0;
  for (gd::node_id v = 0; v < graph.node_count(); ++v) {
    if (graph.degree(v) < lowest) continue;
    count += 1;
    log_sum += std::log(graph.degree(v));
  }
  const auto likelihood = [&](double gamma) {
    const double norm = std::pow(lowest - 0.5, 1 - gamma) - std::pow(highest + 0.5, 1 - gamma);
    return count * std::log((gamma - 1) / norm) - gamma * log_sum;
  };
  double gamma = 1.5;
  while (likelihood(gamma + 0.01) > likelihood(gamma)) gamma += 0.01;
  return gamma;
}

double mixing_of(const gd::lfr_network& network) {
  double outward = 0;
  for (const auto [u, v] : network.graph.edges()) {
    if (network.community[u] != network.community[v]) outward += 1;
  }
  return outward / network.graph.edge_count();
}

TEST_CASE("Erdos-Renyi degrees are Poisson") {
  const gd::csr_graph graph = gd::erdos_renyi_model{.nodes = 20000, .mean_degree = 3}.generate();
  std::vector<double> share(100, 0);
  for (gd::node_id v = 0; v < 20000; ++v) share[graph.degree(v)] += 1.0 / 20000;
  for (int k = 0; k < 10; ++k) {
    CHECK(share[k] == Approx(std::exp(-3) * std::pow(3, k) / std::tgamma(k + 1)).margin(0.01));
  }
  CHECK(gd::erdos_renyi_model{.nodes = 9, .mean_degree = 8}.generate().edge_count() == 36);
}

TEST_CASE("H2 networks follow their parameters over the paper's range") {
  const double gamma = GENERATE(2.2, 2.6, 3.5);
  double colder_clustering = 1;
  for (const double temperature : {0.0, 0.1, 0.5, 0.9}) {
    CAPTURE(gamma, temperature);
    const gd::csr_graph graph =
        gd::h2_model{.nodes = 16384, .gamma = gamma, .temperature = temperature}.generate().graph;
    CHECK(mean_degree(graph) == Approx(6).epsilon(0.03));
    CHECK(tail_exponent(graph, 25, 16384) == Approx(gamma).epsilon(0.15));
    CHECK(graph.dropped().repeats + graph.dropped().self_loops == 0);
    const double clustering = testing::mean_clustering(graph);
    CHECK(clustering < colder_clustering);
    colder_clustering = clustering;
  }
}

TEST_CASE("H2 links have the probability that the true coordinates give") {
  const double temperature = GENERATE(0.2, 0.8);
  const auto [graph, map] =
      gd::h2_model{.nodes = 1000, .mean_degree = 20, .temperature = temperature}.generate();
  std::vector<double> expected(12, 0);
  std::vector<double> found(12, 0);
  for (gd::node_id u = 0; u < 1000; ++u) {
    for (gd::node_id v = 0; v < u; ++v) {
      const double p = testing::link_probability(map, u, v);
      const auto octave = static_cast<std::size_t>(std::min(11.0, -std::log2(p)));
      expected[octave] += p;
      if (graph.find_edge(u, v)) found[octave] += 1;
    }
  }
  for (std::size_t octave = 0; octave < 12; ++octave) {
    CHECK(found[octave] == Approx(expected[octave]).margin(4 * std::sqrt(expected[octave]) + 1));
  }
}

TEST_CASE("H2 radii give the same probability through the hyperbolic distance") {
  const gd::hyperbolic_map map = gd::h2_model{.nodes = 500, .temperature = 0.5}.generate().map;
  double rim = 0;
  for (const gd::polar_point& point : map.coordinates) rim = std::max(rim, point.radius);
  for (gd::node_id v = 1; v < 50; ++v) {
    const gd::polar_point a = map.coordinates[v - 1];
    const gd::polar_point b = map.coordinates[v];
    const double distance =
        a.radius + b.radius + 2 * std::log(testing::angle_between(a.angle, b.angle) / 2);
    CHECK(1 / (1 + std::exp(distance - rim)) == Approx(testing::link_probability(map, v - 1, v)));
  }
}

TEST_CASE("LFR networks follow their parameters over the paper's range") {
  const double gamma = GENERATE(2.2, 2.6, 3.5);
  const double mixing = GENERATE(0.05, 0.25, 0.5);
  CAPTURE(gamma, mixing);
  const gd::lfr_network network =
      gd::lfr_model{.nodes = 16384, .gamma = gamma, .mixing = mixing}.generate();
  CHECK(mean_degree(network.graph) == Approx(6).epsilon(0.03));
  CHECK(mixing_of(network) == Approx(mixing).margin(0.005));
  CHECK(tail_exponent(network.graph, 8, 128) == Approx(gamma).epsilon(0.05));
  CHECK(network.graph.dropped().repeats + network.graph.dropped().self_loops == 0);

  std::vector<int> sizes(1 + *std::max_element(network.community.begin(), network.community.end()));
  std::uint32_t highest_degree = 0;
  for (gd::node_id v = 0; v < 16384; ++v) {
    ++sizes[network.community[v]];
    highest_degree = std::max(highest_degree, network.graph.degree(v));
  }
  CHECK(highest_degree <= 128);
  CHECK(*std::min_element(sizes.begin(), sizes.end()) >= 128);
  CHECK(*std::max_element(sizes.begin(), sizes.end()) <= 640);
}

TEST_CASE("The models work at every small size and density") {
  for (std::size_t nodes = 2; nodes < 40; nodes += 1 + nodes / 8) {
    for (const double degree : {0.01, 1.0, static_cast<double>(nodes - 1)}) {
      CHECK(gd::lfr_model{nodes, degree}.generate().community.size() == nodes);
      CHECK(gd::h2_model{nodes, degree}.generate().map.kappa.size() == nodes);
    }
  }
}

TEST_CASE("The seed alone decides a generated network") {
  const auto check = [](auto draw) {
    const auto edges = [&](std::uint64_t seed) {
      const gd::csr_graph graph = draw(gd::context({.seed = seed}));
      return std::vector(graph.edges().begin(), graph.edges().end());
    };
    CHECK(edges(1) == edges(1));
    CHECK(edges(1) != edges(2));
    gd::stop_source stop;
    stop.request_stop();
    CHECK_THROWS_AS(draw(gd::context({.stop = stop.get_token()})), gd::stopped);
  };
  check([](const gd::context& run) { return gd::erdos_renyi_model{}.generate(run); });
  check([](const gd::context& run) { return gd::h2_model{}.generate(run).graph; });
  check([](const gd::context& run) { return gd::lfr_model{}.generate(run).graph; });
}

TEST_CASE("The models name an impossible parameter") {
  using Catch::Contains;
  CHECK_THROWS_WITH(gd::erdos_renyi_model{.nodes = 1}.generate(), Contains("2 nodes"));
  CHECK_THROWS_WITH(gd::erdos_renyi_model{.nodes = 5}.generate(), Contains("mean degree"));
  CHECK_THROWS_WITH(gd::erdos_renyi_model{.nodes = 1ULL << 31U}.generate(), Contains("edges"));
  CHECK_THROWS_WITH(gd::h2_model{.mean_degree = NAN}.generate(), Contains("mean degree"));
  CHECK_THROWS_WITH(gd::h2_model{.gamma = 2}.generate(), Contains("gamma"));
  CHECK_THROWS_WITH(gd::h2_model{.temperature = 1}.generate(), Contains("temperature"));
  CHECK_THROWS_WITH(gd::lfr_model{.gamma = 1}.generate(), Contains("gamma"));
  CHECK_THROWS_WITH((gd::lfr_model{.mean_degree = 0.01, .gamma = 1.001}.generate()),
                    Contains("as low as"));
  CHECK_THROWS_WITH(gd::lfr_model{.mixing = 1.5}.generate(), Contains("mixing"));
  CHECK_THROWS_WITH(gd::lfr_model{.max_degree = 3}.generate(), Contains("largest degree"));
  CHECK_THROWS_WITH((gd::lfr_model{.min_community = 600, .max_community = 700}.generate()),
                    Contains("cannot be split"));
}

}  // namespace models_test
