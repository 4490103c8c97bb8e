#include "geodismantle/embed/laplacian.hpp"
#include "geodismantle/embed/eigen_solver.hpp"

#include <catch2/catch.hpp>
#include <numbers>

#include "support/clusters.hpp"

// After the library, whose own include of Eigen silences a false warning.
#include <Eigen/Eigenvalues>

namespace laplacian_test {

template <class Weight>
Eigen::MatrixXd dense_laplacian(const gd::csr_graph& graph, Weight weight) {
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(graph.node_count(), graph.node_count());
  for (const auto [u, v] : graph.edges()) matrix(u, v) = matrix(v, u) = -weight(u, v);
  matrix.diagonal() = -matrix.rowwise().sum().eval();
  return matrix;
}

Eigen::VectorXd column(const gd::euclidean_coordinates& line) {
  return Eigen::Map<const Eigen::VectorXf>(line.values().data(), std::ssize(line.values()))
      .cast<double>();
}

TEST_CASE("the converged embedding is the dense solver's Fiedler vector, for each cost") {
  const gd::csr_graph graph = GENERATE(testing::grid(5, 9), testing::scale_free(60, 2, 1),
                                       testing::clique_chain(4, 5), testing::path(2));
  const auto check = [&](const auto& task, auto weight) {
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> truth(dense_laplacian(graph, weight));
    const auto line = gd::laplacian{.converged = true}.embed(testing::cluster_of(task), {}, {});
    CHECK(std::abs(column(line).dot(truth.eigenvectors().col(1))) == Approx(1).margin(1e-5));
  };
  check(gd::edge_problem(graph), [](gd::node_id, gd::node_id) { return 1.0; });
  check(gd::node_problem(graph, {.pays_remaining_edges = true}),
        [&](gd::node_id u, gd::node_id v) { return graph.degree(u) + graph.degree(v) - 1.0; });
}

TEST_CASE("Jacobi's rotations agree with Eigen, also on entries of very different size") {
  gd::detail::random_engine random(1);
  for (int trial = 0; trial < 300; ++trial) {
    gd::detail::matrix3 ours{};
    Eigen::MatrixXd matrix(3, 3);
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j <= i; ++j) {
        const double entry = random.uniform(-1, 1) * std::pow(1e-4, random.below(4));
        ours[i][j] = ours[j][i] = matrix(i, j) = matrix(j, i) = random.below(5) == 0 ? 0 : entry;
      }
    }
    const auto found = gd::detail::lowest_eigenvector(ours);
    const Eigen::VectorXd x = Eigen::Map<const Eigen::VectorXd>(found.data(), 3);
    const double lowest = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(matrix).eigenvalues()[0];
    REQUIRE(x.norm() == Approx(1));
    REQUIRE((matrix * x - lowest * x).norm() <= 1e-13 * matrix.norm());
  }
}

TEST_CASE("several modes under a mass solve the generalised problem") {
  const gd::csr_graph graph = testing::scale_free(50, 2, 7);
  std::vector<double> mass(50);
  for (gd::node_id v = 0; v < 50; ++v) mass[v] = graph.degree(v);
  const Eigen::MatrixXd matrix =
      dense_laplacian(graph, [](gd::node_id, gd::node_id) { return 1.0; });
  const Eigen::VectorXd scale = matrix.diagonal().cwiseSqrt().cwiseInverse();
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> truth(
      Eigen::MatrixXd(scale.asDiagonal() * matrix * scale.asDiagonal()));
  const auto unit = gd::detail::with_weights(graph, [](gd::edge_id) { return 1; });
  const auto modes = gd::detail::lowest_modes(unit, mass, 3, {.tolerance = 1e-7}, 1);
  for (int k = 0; k < 3; ++k) {
    const Eigen::Map<const Eigen::VectorXd> x(modes[k].data(), 50);
    CHECK(x.dot(matrix * x) == Approx(truth.eigenvalues()[k + 1]).epsilon(1e-8));
  }
}

TEST_CASE("on a long path, where power iteration fails, the default finds the cosine") {
  constexpr gd::node_id nodes = 20000;
  const gd::csr_graph graph = testing::path(nodes);
  Eigen::VectorXd cosine(nodes);
  for (gd::node_id v = 0; v < nodes; ++v) {
    cosine[v] = std::cos(std::numbers::pi * (v + 0.5) / nodes);
  }
  const auto line = gd::laplacian{}.embed(testing::cluster_of(gd::node_problem(graph)), {}, {});
  CHECK(std::abs(column(line).dot(cosine.normalized())) > 0.99);
}

TEST_CASE("a whole network gets the Fiedler vector of each component") {
  const auto line = gd::laplacian::embed(gd::csr_graph(6, {{0, 2}, {2, 4}, {1, 3}}), {});
  const Eigen::VectorXd x = column(line);
  CHECK(x[0] * x[4] == Approx(-0.5));
  CHECK(x[1] * x[3] == Approx(-0.5));
  CHECK(x[2] == Approx(0).margin(1e-6));
  CHECK(x[5] == 0);
}

TEST_CASE("further dimensions are the next modes, for a network and for a cluster") {
  const gd::csr_graph graph = testing::scale_free(60, 2, 1);
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> truth(
      dense_laplacian(graph, [](gd::node_id, gd::node_id) { return 1.0; }));
  const gd::laplacian four{.converged = true, .dimension = 4};
  for (const auto& points :
       {four.eigenmap(graph), four.embed(testing::cluster_of(gd::edge_problem(graph)), {}, {})}) {
    REQUIRE(points.dimension() == 4);
    for (int mode = 0; mode < 4; ++mode) {
      double overlap = 0;
      for (gd::node_id v = 0; v < 60; ++v) {
        overlap += points[v][mode] * truth.eigenvectors()(v, mode + 1);
      }
      CHECK(std::abs(overlap) == Approx(1).margin(1e-4));
    }
  }
  const gd::euclidean_coordinates pair = four.eigenmap(testing::path(2));
  CHECK(std::abs(pair[0][0]) == Approx(std::sqrt(0.5)));
  CHECK(pair[0][1] == 0);
  CHECK_THROWS_WITH(gd::laplacian{.dimension = 0}.eigenmap(graph), Catch::Contains("dimension"));
}

}  // namespace laplacian_test
