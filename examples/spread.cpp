// An outbreak along one-way links, each of which infects only by chance.
#include <fmt/ranges.h>

#include <geodismantle/dismantle.hpp>
#include <string>
#include <tuple>
#include <vector>

namespace gd = geodismantle;

int main() {
  const std::vector<std::tuple<std::string, std::string, double>> moves{
      {"moor", "market", 0.6}, {"moor", "brook", 0.2},  {"moor", "brook", 0.2},
      {"market", "elm", 0.5},  {"market", "rush", 0.5}, {"rush", "moor", 0.9}};
  const auto trade = gd::directed(gd::edge_list{moves});

  const auto anywhere = gd::dismantle(trade, gd::spread{0.3}, {.budget = 1});
  fmt::print("close {}: {:.2f} further cases\n", anywhere.order(), anywhere.remaining());

  const gd::spread known{gd::own_weights, std::vector<std::string>{"moor"}};
  const auto banned = gd::dismantle(trade, known, gd::bond_cost{}, {.target = 0.5});
  fmt::print("ban {}\n", banned.order());
}
