// Embeddings that return other types than ours, or that work on the user's own graph.
#include <array>
#include <catch2/catch.hpp>
#include <cmath>
#include <functional>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "geodismantle/compare/compare.hpp"
#include "geodismantle/dismantle.hpp"
#include "support/graphs.hpp"

namespace own_embedding_test {

using Catch::Contains;

constexpr gd::node_id side = 9;

std::array<double, 2> place_of(gd::node_id v) {
  const gd::node_id row = v / side;
  return {1.0 * row, 1.0 * (v % side)};
}

struct as_matrix {
  [[nodiscard]] static Eigen::MatrixXd embed(const gd::csr_graph& graph,
                                             const gd::context& /*run*/) {
    Eigen::MatrixXd points(graph.node_count(), 2);
    for (gd::node_id v = 0; v < graph.node_count(); ++v) {
      points(v, 0) = place_of(v)[0];
      points(v, 1) = place_of(v)[1];
    }
    return points;
  }
};

struct as_kept_rows {
  std::vector<std::array<double, 2>> rows;

  [[nodiscard]] const auto& embed(const gd::csr_graph& /*graph*/,
                                  const gd::context& /*run*/) const {
    return rows;
  }
};

/// By id, around the middle of each cluster.
struct numbers_for_clusters {
  [[nodiscard]] static std::vector<double> embed(const gd::cluster& part,
                                                 const gd::euclidean_coordinates& /*inherited*/,
                                                 const gd::context& /*run*/) {
    std::vector<double> line(part.size());
    for (gd::node_id v = 0; v < part.size(); ++v) line[v] = v - (part.size() - 1) / 2.0;
    return line;
  }
};

TEST_CASE("an embedding may return whatever given coordinates take") {
  STATIC_REQUIRE(gd::Coordinates<Eigen::VectorXf>);
  STATIC_REQUIRE_FALSE(gd::Coordinates<std::vector<std::map<int, int>>>);
  const gd::csr_graph grid = testing::grid(side, side);
  as_kept_rows kept;
  for (gd::node_id v = 0; v < grid.node_count(); ++v) kept.rows.push_back(place_of(v));
  const auto expected =
      gd::dismantle(grid, gd::geometric{gd::given_coordinates{grid, place_of}}).order();
  CHECK(gd::dismantle(grid, gd::geometric{as_matrix{}}).order() == expected);
  CHECK(gd::dismantle(grid, gd::geometric{kept}).order() == expected);
  const gd::study study{.networks = {{"grid", [&] { return gd::study_graph{grid}; }}},
                        .methods = {gd::named_method("matrix", gd::geometric{as_matrix{}})}};
  CHECK(gd::compare(study).at(0).qc ==
        Approx(static_cast<double>(expected.size()) / (side * side)));
  kept.rows.pop_back();
  CHECK_THROWS_WITH(gd::dismantle(grid, gd::geometric{kept}), Contains("80 rows for 81 nodes"));

  const auto halves =
      gd::dismantle(testing::path(16), gd::geometric{numbers_for_clusters{}}, gd::bond_cost{});
  CHECK(halves.order() == std::vector<gd::edge>{{7, 8}, {3, 4}, {11, 12}});
}

/// The grid, with its vertices in another sequence than their numbers.
using falling_grid = std::map<int, std::vector<int>, std::greater<>>;

template <class Rows>
struct rows_for_own_graph {
  Rows rows;

  [[nodiscard]] const Rows& embed(const falling_grid& /*graph*/, const gd::context& /*run*/) const {
    return rows;
  }
};

TEST_CASE("an embedding of the user's own graph may return a row for each numbered vertex") {
  const gd::csr_graph grid = testing::grid(side, side);
  falling_grid own;
  std::vector<std::array<double, 2>> places;
  for (gd::node_id v = 0; v < grid.node_count(); ++v) {
    own[static_cast<int>(v)].assign(grid.neighbours(v).begin(), grid.neighbours(v).end());
    places.push_back(place_of(v));
  }
  const auto order_by = [&](const auto& embedding) {
    return gd::dismantle(own, gd::geometric{embedding}).order();
  };
  const auto expected = order_by(gd::given_coordinates{own, place_of});
  CHECK(order_by(rows_for_own_graph<Eigen::MatrixXd>{as_matrix::embed(grid, {})}) == expected);
  CHECK(order_by(rows_for_own_graph<decltype(places)>{places}) == expected);
  places.pop_back();
  CHECK_THROWS_WITH(order_by(rows_for_own_graph<decltype(places)>{places}),
                    Contains("no point for") && Contains("80"));
}

using railway = std::unordered_map<std::string, std::vector<std::string>>;

/// The stations "0" to "15" in a row.
railway line() {
  railway stations;
  for (int i = 0; i < 15; ++i) stations[std::to_string(i)] = {std::to_string(i + 1)};
  return stations;
}

struct by_milestone {
  std::string lacking{};
  double first = 0;

  [[nodiscard]] std::map<std::string, double> embed(const railway& stations,
                                                    const gd::context& /*run*/) const {
    std::map<std::string, double> milestones;
    for (const auto& [name, next] : stations) milestones[next[0]] = std::stod(name) + 1;
    milestones["0"] = first;
    milestones.erase(lacking);
    return milestones;
  }
};

struct round_the_clock {
  [[nodiscard]] static auto embed(const railway& /*stations*/, const gd::context& /*run*/) {
    return [](const std::string& name) { return gd::polar_point{std::stod(name) / 8, 1}; };
  }
};

TEST_CASE("an embedding may work on the user's own graph, in any pipeline") {
  STATIC_REQUIRE(gd::VertexEmbedding<by_milestone>);
  STATIC_REQUIRE_FALSE(gd::VertexEmbedding<as_matrix>);
  STATIC_REQUIRE(std::same_as<decltype(gd::geometric{round_the_clock{}}.bisector), gd::half_arc>);
  const railway stations = line();
  const auto check = [&](const auto& graph, const auto& method) {
    const auto plan = gd::dismantle(graph, method, gd::bond_cost{}, {.target = 8});
    REQUIRE(plan.removed() == 1);
    CHECK(std::stoi(plan.order()[0].first) + std::stoi(plan.order()[0].second) == 7 + 8);
  };
  const gd::geometric method{by_milestone{}};
  check(stations, method);
  check(gd::imported_graph(stations), method);
  check(stations, gd::geometric{round_the_clock{}});
  check(stations, gd::best_of{gd::random_removal{}, method | gd::reinsert{}});
  check(stations, method | gd::automatic{});
  CHECK_THROWS_WITH(gd::dismantle(stations, gd::geometric{by_milestone{"12"}}),
                    Contains("no point for") && Contains("12"));
  CHECK_THROWS_WITH(gd::dismantle(stations, gd::geometric{by_milestone{"", NAN}}),
                    Contains("not finite"));
}

}  // namespace own_embedding_test
