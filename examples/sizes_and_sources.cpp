// Measures: nodes with sizes, what is cut off from a source, and the pieces that are left.
#include <fmt/ranges.h>

#include <geodismantle/dismantle.hpp>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace gd = geodismantle;

int main() {
  const std::vector<std::pair<std::string, std::string>> lines{
      {"dam", "mill"},  {"dam", "town"},  {"mill", "town"}, {"mill", "port"},
      {"town", "port"}, {"port", "mine"}, {"dam", "farm"}};
  const gd::edge_list grid{lines};

  const std::map<std::string, double> megawatts{{"dam", 0},   {"mill", 12}, {"town", 40},
                                                {"port", 25}, {"mine", 8},  {"farm", 0.5}};
  const gd::largest_component_size island{megawatts};
  const auto islands = gd::dismantle(grid, island, gd::bond_cost{}, {.target = 45});

  const gd::reach supplied{std::vector<std::string>{"dam"}, megawatts};
  const auto worst = gd::dismantle(grid, supplied, gd::bond_cost{}, {.budget = 2});
  fmt::print("without {}, {} MW have supply\n", worst.order(), worst.remaining());

  const auto pairs = gd::evaluate(grid, worst.order(), gd::connected_pairs{}, gd::bond_cost{});
  fmt::print("{} pairs of places stay connected\n", pairs.remaining());

  for (const auto& piece : gd::pieces(grid, islands.order(), island, gd::bond_cost{})) {
    fmt::print("{}: {} MW\n", piece.nodes, piece.size);
  }
}
