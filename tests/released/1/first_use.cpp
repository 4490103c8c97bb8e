// The default method on a map of names, and then a pipeline of your own choosing.
#include <fmt/ranges.h>

#include <geodismantle/dismantle.hpp>
#include <map>
#include <string>
#include <vector>

namespace gd = geodismantle;

int main() {
  const std::map<std::string, std::vector<std::string>> grid{
      {"west", {"mill", "dam", "hub"}}, {"east", {"port", "mine", "hub"}}, {"mill", {"dam"}}};

  const auto plan = gd::dismantle(grid, gd::unit_cost{}, {.target = 3});
  fmt::print("remove {}, q_c = {:.2f}\n", plan.order(), plan.qc());  // remove ["hub"], q_c = 0.14

  const auto method = gd::geometric{gd::mercator{}, gd::flow_cut{}} | gd::reinsert{};
  const auto links = gd::dismantle(grid, method, gd::bond_cost{}, {.target = 3, .seed = 7});
  fmt::print("cut {}, R = {:.2f}\n", links.order(), links.robustness());
}
