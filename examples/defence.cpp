// What could go wrong in a grid, and where money helps most.
#include <fmt/ranges.h>

#include <geodismantle/dismantle.hpp>
#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace gd = geodismantle;

int main() {
  const std::vector<std::tuple<std::string, std::string, double>> ratings{
      {"dam", "town", 90}, {"mill", "town", 4}, {"mill", "farm", 9}, {"dam", "farm", 20}};
  const std::map<std::string, double> loads{{"dam", 0}, {"mill", 1}, {"town", 50}, {"farm", 12}};
  const std::map<std::string, double> plants{{"dam", 100}, {"mill", 10}};
  const auto grid = gd::as_links(gd::edge_list{ratings});
  const gd::supply served{loads, plants, gd::own_weights};

  const auto worst = gd::best_sets(grid, served, {.count = 3}, gd::bond_cost{}, {.budget = 2});
  for (const auto& set : worst.sets) fmt::print("{} leave {} MW\n", set.order(), set.remaining());

  const std::vector<gd::candidate_link<std::string>> lines{{"farm", "town", 1, 30}};
  const gd::defence_means means{3, 2, lines};  // A budget of 3, and 2 to harden a line.
  const auto plan = gd::defend(grid, served, means, gd::bond_cost{}, {.budget = 2});
  fmt::print("harden {} and build {}: at worst {} MW, up from {}\n", plan.hardened, plan.built,
             plan.attack.remaining(), plan.undefended.attack.remaining());
}
