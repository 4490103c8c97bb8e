// The failure that sheds most load, when plants and lines have limits.
#include <fmt/ranges.h>

#include <geodismantle/dismantle.hpp>
#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace gd = geodismantle;

int main() {
  const std::vector<std::tuple<std::string, std::string, double>> ratings{
      {"dam", "town", 90}, {"mill", "town", 4}, {"mill", "town", 3}, {"dam", "farm", 20}};
  const std::map<std::string, double> loads{{"dam", 0}, {"mill", 1}, {"town", 50}, {"farm", 12}};
  const std::map<std::string, double> plants{{"dam", 100}, {"mill", 10}};

  const auto grid = gd::as_links(gd::edge_list{ratings});
  const gd::supply served{loads, plants, gd::own_weights};
  const auto worst = gd::dismantle(grid, served, gd::bond_cost{}, {.budget = 1});
  for (const auto& area : gd::short_areas(grid, worst.order(), served, gd::bond_cost{})) {
    fmt::print("{} lacks {} MW; full: {}\n", area.nodes, area.shortfall, area.full_links);
  }
}
