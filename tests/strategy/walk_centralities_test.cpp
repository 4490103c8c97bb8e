#include <catch2/catch.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

#include "geodismantle/baselines/walk_centralities.hpp"
#include "geodismantle/pipeline/solve.hpp"
#include "geodismantle/strategy/eigenvector_centrality.hpp"
#include "geodismantle/strategy/pagerank.hpp"
#include "support/strategy_checks.hpp"

// After the library, whose own include of Eigen silences a false warning.
#include <Eigen/Eigenvalues>

namespace walk_centralities_test {

Eigen::MatrixXd adjacency_of(const gd::csr_graph& graph) {
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(graph.node_count(), graph.node_count());
  for (const auto [u, v] : graph.edges()) matrix(u, v) = matrix(v, u) = 1;
  return matrix;
}

std::vector<double> dense_eigenvector(const gd::csr_graph& graph) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> truth(adjacency_of(graph));
  const Eigen::VectorXd x = truth.eigenvectors().rightCols(1).cwiseAbs();
  return {x.begin(), x.end()};
}

std::vector<double> iterated_pagerank(const gd::csr_graph& graph, double damping) {
  std::vector<double> rank(graph.node_count(), 1);
  for (int round = 0; round < 1000; ++round) {
    std::vector<double> next(rank.size(), 1 - damping);
    for (const auto [u, v] : graph.edges()) {
      next[u] += damping * rank[v] / graph.degree(v);
      next[v] += damping * rank[u] / graph.degree(u);
    }
    rank = next;
  }
  return rank;
}

TEST_CASE("PageRank and eigenvector centrality dismantle every graph") {
  for (const bool adaptive : {false, true}) {
    testing::check_strategy(gd::pagerank{adaptive});
    testing::check_strategy(gd::eigenvector_centrality{adaptive});
  }
}

TEST_CASE("both agree with dense methods, also on bipartite and regular graphs") {
  const gd::csr_graph graph = GENERATE(testing::path(2), testing::path(3), testing::path(90),
                                       testing::star(30), testing::clique(6), testing::grid(7, 12),
                                       testing::scale_free(120, 2, 3), testing::clique_chain(3, 5));
  CHECK_THAT(gd::detail::leading_eigenvector_of(graph, {}),
             Catch::Approx(dense_eigenvector(graph)).margin(1e-8));
  for (const double damping : {0.0, 0.5, 0.85, 0.97}) {
    CHECK_THAT(gd::detail::pagerank_of(graph, damping, {}),
               Catch::Approx(iterated_pagerank(graph, damping)).epsilon(1e-8));
  }
}

TEST_CASE("an edge scores the product of its ends, for its cost") {
  const gd::csr_graph graph = testing::scale_free(60, 2, 4);
  const gd::edge_problem task(graph, testing::positive_costs(graph.edge_count()), {.target = 1});
  const std::vector<double> x = dense_eigenvector(graph);
  const auto at_first = [&](const gd::csr_graph& /*rest*/) {
    std::vector<double> scores;
    for (const auto [u, v] : graph.edges()) scores.push_back(x[u] * x[v]);
    return scores;
  };
  CHECK(testing::check_greedy(task, gd::eigenvector_centrality{}.order(task, {}), at_first) > 90);
}

TEST_CASE("a large component loses several nodes a round, unless that is to be exact") {
  // Three hubs have to go, and a round of this size takes two.
  std::vector<gd::edge> edges{{0, 1}, {1, 2}};
  for (gd::node_id v = 3; v < 2100; ++v) {
    edges.push_back({v < 1100 ? 0U : 2U, v});
    if (v < 1100) edges.push_back({1, v});
    if (v >= 1100 && v % 2 == 1) edges.push_back({v - 1, v});
  }
  const gd::csr_graph graph(2100, edges);
  const gd::node_problem task(graph);
  std::size_t rounds = 0;
  const auto rounds_of = [&](bool exact) {
    rounds = 0;
    const auto centrality = [&](const gd::csr_graph& part, const gd::context& run) {
      ++rounds;
      return gd::detail::leading_eigenvector_of(part, run);
    };
    gd::detail::attack_by_walks(task, "", gd::eigenvector_centrality{true, exact}, {}, centrality);
    return rounds;
  };
  CHECK(rounds_of(true) == 3);
  CHECK(rounds_of(false) == 2);
}

TEST_CASE("a damping outside its range is refused") {
  const gd::csr_graph graph = testing::path(9);
  for (const double damping : {-0.1, 1.0, std::nan("")}) {
    CHECK_THROWS_WITH(gd::solve(gd::node_problem(graph), gd::pagerank{.damping = damping}),
                      Catch::Contains("damping"));
  }
}

}  // namespace walk_centralities_test
