// The forms that a network most often has in a program: a list of edges, a matrix, weighted lists.
#include <fmt/ranges.h>

#include <geodismantle/dismantle.hpp>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace gd = geodismantle;

int main() {
  const std::vector<std::pair<std::string, std::string>> lines{
      {"dam", "mill"}, {"mill", "town"}, {"mill", "town"}, {"town", "port"}};
  const gd::edge_costs repair{std::vector{90, 10, 20, 80}};
  const auto cut = gd::dismantle(gd::edge_list{lines}, repair);  // Both mill-town lines, for 30.
  fmt::print("cut {} for {}\n", cut.order(), cut.cost());

  const Eigen::Matrix3d traffic{{0, 5, 0}, {5, 0, 2}, {0, 2, 0}};
  const auto closed = gd::dismantle(gd::adjacency_matrix{traffic},
                                    gd::weighted_degree_cost{gd::own_weights}, {.target = 2});
  fmt::print("close {} for {}\n", closed.order(), closed.cost());

  const std::map<std::string, std::map<std::string, double>> roads{{"a", {{"b", 3}, {"c", 1}}}};
  fmt::print("{}\n", gd::evaluate(roads, {{"a", "c"}}, gd::edge_costs{gd::own_weights}).qc());
}
