// The default method on a list of edges, and then pipelines of your own choosing, with a bound.
#include <fmt/ranges.h>

#include <geodismantle/dismantle.hpp>
#include <string>
#include <utility>
#include <vector>

namespace gd = geodismantle;

int main() {
  const std::vector<std::pair<std::string, std::string>> lines{
      {"west", "mill"}, {"west", "dam"},  {"mill", "dam"}, {"west", "hub"},
      {"east", "hub"},  {"east", "port"}, {"east", "mine"}};
  const gd::edge_list grid{lines};  // Or an adjacency_matrix, adjacency lists, Boost, igraph.

  const auto plan = gd::dismantle(grid, {.target = 3});
  fmt::print("remove {}, q_c = {:.2f}\n", plan.order(), plan.qc());  // remove ["hub"], q_c = 0.14

  const auto method = gd::geometric{gd::mercator{}, gd::flow_cut{}} | gd::reinsert{};
  const auto links = gd::dismantle(grid, method, gd::bond_cost{}, {.target = 3, .seed = 7});
  fmt::print("cut {}, R = {:.2f}\n", links.order(), links.robustness());

  const auto joined =
      gd::geometric{gd::laplacian{.dimension = 2}, gd::flow_cut{}} | gd::automatic{};
  fmt::print("q_c = {:.2f}\n", gd::dismantle(grid, joined, gd::degree_cost{}).qc());

  const gd::bound least = gd::lower_bound(grid, gd::bond_cost{}, {.target = 3});
  fmt::print("{} lines; at least {} are needed\n", links.cost(), least.value);
}
