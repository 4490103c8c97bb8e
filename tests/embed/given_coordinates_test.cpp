#include "geodismantle/embed/given_coordinates.hpp"

#include <algorithm>
#include <array>
#include <catch2/catch.hpp>
#include <cmath>
#include <list>
#include <map>
#include <string>
#include <vector>

#include "geodismantle/automatic/dismantle.hpp"
#include "geodismantle/bisect/two_means.hpp"
#include "geodismantle/strategy/geometric.hpp"
#include "support/graphs.hpp"

namespace given_coordinates_test {

template <class Embedding>
std::vector<float> values_of(const Embedding& embedding) {
  const gd::euclidean_coordinates points = embedding.embed(testing::path(3));
  return {points.values().begin(), points.values().end()};
}

TEST_CASE("Coordinates come from matrices and ranges, row by row") {
  const std::vector<float> expected{1, 2, 3, 4, 5, 6};
  const Eigen::MatrixXd matrix{{1, 2}, {3, 4}, {5, 6}};
  const std::list<std::array<int, 2>> rows{{1, 2}, {3, 4}, {5, 6}};
  gd::euclidean_coordinates own(3, 2);
  std::copy(expected.begin(), expected.end(), own.values().begin());
  CHECK(values_of(gd::given_coordinates{matrix}) == expected);
  CHECK(values_of(gd::given_coordinates{rows}) == expected);
  CHECK(values_of(gd::given_coordinates{own}) == expected);
  CHECK(values_of(gd::given_coordinates{matrix.col(1)}) == std::vector<float>{2, 4, 6});
  CHECK(values_of(gd::given_coordinates{std::vector{7.0, 8.0, 9.0}}) ==
        std::vector<float>{7, 8, 9});

  const gd::polar_coordinates disk{{1, 2}, {3, 4}};
  CHECK(gd::given_coordinates{disk}.embed(testing::path(2)) == disk);
}

TEST_CASE("A callable is asked about the user's own vertices") {
  // "d" is a neighbour but no key.
  const std::map<std::string, std::vector<std::string>> graph{
      {"a", {"b"}}, {"b", {"c"}}, {"c", {"d"}}};
  const std::map<std::string, double> place{{"a", 0}, {"b", 1}, {"c", 10}, {"d", 11}};
  const gd::given_coordinates line{graph, [&](const std::string& v) { return place.at(v); }};
  const auto plan = gd::dismantle(graph, gd::geometric{line, gd::two_means{}}, gd::bond_cost{});
  REQUIRE(plan.order().size() == 1);
  CHECK(plan.order()[0].first + plan.order()[0].second == "bc");

  const auto on_circle = [&](const std::string& v) { return gd::polar_point{place.at(v), 1}; };
  CHECK(gd::given_coordinates{graph, on_circle}.embed(testing::path(4))[3].angle == 11);
}

TEST_CASE("Bad coordinates are refused with their row") {
  using Catch::Contains;
  using table = std::vector<std::vector<double>>;
  const gd::csr_graph graph = testing::path(3);
  const auto dismantle = [&](const table& rows) {
    return gd::dismantle(graph, gd::geometric{gd::given_coordinates{rows}, gd::two_means{}});
  };
  CHECK_THROWS_WITH(dismantle({{1, 2}, {3, 4}, {5}}), Contains("row 2"));
  CHECK_THROWS_WITH(dismantle({{1}, {NAN}, {5}}), Contains("row 1"));
  CHECK_THROWS_WITH(dismantle({{1}, {2}}), Contains("2 rows"));
}

}  // namespace given_coordinates_test
