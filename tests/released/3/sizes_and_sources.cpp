// Nodes with sizes, what is cut off from a source, and the pieces that are left.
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
  const gd::with_sizes loaded{gd::bond_cost{}, megawatts};
  const auto islands = gd::dismantle(grid, loaded, {.target = 45});

  const gd::with_sources supplied{loaded, std::vector<std::string>{"dam"}};
  const auto worst = gd::dismantle(grid, supplied, {.budget = 2});
  fmt::print("without {}, {} MW have supply\n", worst.order(), worst.remaining());

  for (const auto& piece : gd::pieces(grid, islands.order(), loaded)) {
    fmt::print("{}: {} MW\n", piece.nodes, piece.size);
  }
}
