// A cost policy of your own, protected elements, and a budget.
#include <fmt/ranges.h>

#include <cmath>
#include <geodismantle/dismantle.hpp>
#include <vector>

namespace gd = geodismantle;

// A road costs more to close the farther apart its towns are.
struct road_length {
  static constexpr gd::element removes = gd::element::edge;
  std::vector<double> milestone;

  double operator()(int u, int v) const { return std::abs(milestone[u] - milestone[v]); }
};

int main() {
  const std::vector<std::vector<int>> roads{{1}, {2}, {3}, {4}, {5}, {}};
  const auto closed = gd::dismantle(roads, road_length{{0, 4, 5, 9, 11, 20}});
  fmt::print("close {} at a cost of {}\n", closed.order(), closed.cost());

  const gd::node_costs population{std::vector{5, 1, 8, 2, 9, 4}};
  const auto towns = gd::dismantle(roads, gd::protect{population, std::vector{1}}, {.budget = 3});
  fmt::print("isolate {}, leaving {} towns together\n", towns.order(), towns.largest());
}
