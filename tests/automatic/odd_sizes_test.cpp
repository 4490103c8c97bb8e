#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <numbers>
#include <numeric>
#include <vector>

#include "geodismantle/automatic/dismantle.hpp"
#include "geodismantle/automatic/frontier.hpp"
#include "geodismantle/bound/check_certificate.hpp"
#include "geodismantle/bound/lower_bound.hpp"
#include "geodismantle/strategy/adaptive_degree.hpp"
#include "support/truth.hpp"

namespace odd_sizes_test {

using std::numbers::pi;

const gd::automatic quick{.effort = gd::effort::fast};
const gd::automatic for_pairs{gd::objective::pairs, gd::effort::fast};

std::vector<double> whole_sizes(std::size_t count, std::uint64_t seed) {
  gd::detail::random_engine random(seed);
  std::vector<double> sizes(count);
  for (double& size : sizes) size = std::floor(random.log_uniform(1, 300));
  return sizes;
}

/// `graph` with one more node for each of `hosts`, which hangs on that.
gd::csr_graph with_leaves(const gd::csr_graph& graph, const std::vector<gd::node_id>& hosts) {
  std::vector<gd::edge> edges(graph.edges().begin(), graph.edges().end());
  gd::node_id nodes = graph.node_count();
  for (const gd::node_id host : hosts) edges.push_back({host, nodes++});
  return {nodes, std::move(edges)};
}

TEST_CASE("one odd size does not change the squares that a lattice falls into") {
  const gd::csr_graph graph = testing::grid(12, 12);
  const double unit = GENERATE(1.0, 0.1);
  const double odd = GENERATE(0.0, 1e-9, 0.12345678, pi / 4);
  CAPTURE(unit, odd);
  std::vector<double> sizes(144, unit);
  sizes[0] = odd * unit;
  const gd::edge_problem task(graph, {.sizes = sizes}, {.target = 4 * unit});
  CHECK(gd::detail::in_masses(task).leeway == 0);
  CHECK(gd::solve(task, gd::automatic{}).cost() <= 2 * 5 * 12);
}

TEST_CASE("an odd node of just the size of the target is within the cap") {
  const gd::csr_graph graph = testing::grid(30, 30);
  std::vector<double> sizes(900, 1);
  sizes[0] = 1.2345678 * pi;
  const gd::edge_problem task(graph, {.sizes = sizes}, {.target = sizes[0]});
  CHECK(gd::detail::in_masses(task).lowest_cap <= gd::detail::cap_of(task));
  CHECK(gd::solve(task, quick).reached_target());
}

TEST_CASE("a component of just the size of the target fits") {
  // Each clique has sizes with no common unit, which add up to 10.
  const gd::csr_graph graph = testing::clique_chain(8, 5);
  gd::detail::random_engine random(GENERATE(1U, 2U, 3U));
  std::vector<double> sizes;
  for (int clique = 0; clique < 8; ++clique) {
    double left = 10;
    for (int i = 0; i < 4; ++i) left -= sizes.emplace_back(random.uniform(1, 2));
    sizes.push_back(left);
  }
  const gd::edge_problem task(graph, {.sizes = sizes}, {.target = 10});
  CHECK(gd::solve(task, quick).cost() == 7);
  CHECK(gd::solve(task.with_target_size(10, 7), quick).reached_target());
  CHECK(gd::solve_frontier(task, {.targets = {10}})[0].cost() == 7);
}

TEST_CASE("a component that is a hair above the target does not fit") {
  // On a path, the cheapest edges are found by filling each component in turn.
  const gd::csr_graph graph = testing::path(60);
  const double unit = GENERATE(1.0, 1e14);
  std::vector<double> sizes;
  for (int i = 0; i < 30; ++i) {
    const double part = unit > 1 ? unit : 1 + std::fmod(pi * i, 1) / 100;
    sizes.insert(sizes.end(), {part, 2 * unit - part + (unit > 1 ? 4 : 1e-10)});
  }
  const gd::edge_problem task(graph, {.sizes = sizes}, {.target = 2 * unit});
  double cuts = 0;
  double filled = 0;
  for (const double size : sizes) {
    filled += size;
    if (filled <= 2 * unit) continue;
    filled = size;
    ++cuts;
  }
  const auto plan = gd::solve(task, quick);
  CHECK(plan.largest_size() <= 2 * unit);
  CHECK(plan.cost() == cuts);
  CHECK(gd::solve(task, gd::adaptive_degree{}).largest_size() <= 2 * unit);
}

TEST_CASE("under a budget, giant leaves cost one removal each and blur nothing else") {
  const gd::csr_graph core = testing::scale_free(150, 2, 1);
  const auto giants = GENERATE(std::vector{1e12}, std::vector{1e12, 1e12},
                               std::vector{pi * 1e11, 1e12}, std::vector{1e6, 1e9, 1e12});
  CAPTURE(giants);
  std::vector<double> sizes = whole_sizes(150, 1);
  const gd::node_problem plain(core, {.sizes = sizes}, {.target = 1, .budget = 20});
  const gd::csr_graph graph = with_leaves(core, std::vector<gd::node_id>(giants.size(), 0));
  sizes.insert(sizes.end(), giants.begin(), giants.end());
  const double budget = 20 + static_cast<double>(giants.size());
  const gd::node_problem task(graph, {.sizes = sizes}, {.target = 1, .budget = budget});
  CHECK(gd::solve(task, quick).largest_size() == gd::solve(plain, quick).largest_size());
  CHECK(gd::solve(task, for_pairs).weighted_pairs() <=
        gd::solve(plain, for_pairs).weighted_pairs());
}

TEST_CASE("a giant is cut off even from the least of nodes") {
  // A removal parts more pairs among the others than any stand-in makes with its tiny neighbour.
  const gd::csr_graph graph = with_leaves(with_leaves(testing::path(41), {0}), {41});
  std::vector<double> sizes(41, 1);
  sizes.insert(sizes.end(), {1e-9, 1e15});
  gd::cost_table table{.costs = std::vector<double>(43, 1), .sizes = sizes};
  table.costs[0] = 0.5;
  const gd::node_problem task(graph, table, {.budget = 2.5});
  // One removal for the giant, the cheap end of the path, and the middle of the other 40.
  CHECK(gd::solve(task, for_pairs).weighted_pairs() == Approx(19 * 18 / 2.0 + 20 * 19 / 2.0));
}

TEST_CASE("a node that is a hair above all others is not taken for one of them") {
  std::vector<double> sizes(20, 1e15);
  sizes[0] += 1;
  const gd::csr_graph graph = testing::path(20);
  const gd::edge_problem task(graph, {.sizes = sizes}, {.target = 2e15});
  const auto plan = gd::solve(task, quick);
  CHECK(plan.largest_size() <= 2e15);
  CHECK(plan.cost() == 10);
}

TEST_CASE("a giant that stays sheds its heaviest neighbours") {
  // A star, and beside it a path or a triangle, so that the network is a forest or not.
  std::vector<gd::edge> edges{{30, 31}, {31, 32}};
  const bool is_forest = GENERATE(false, true);
  if (!is_forest) edges.push_back({30, 32});
  for (gd::node_id leaf = 1; leaf < 30; ++leaf) edges.push_back({0, leaf});
  const gd::csr_graph graph(33, edges);
  std::vector<double> sizes = whole_sizes(33, GENERATE(1U, 2U));
  std::vector<double> leaves(sizes.begin() + 1, sizes.begin() + 30);
  std::sort(leaves.begin(), leaves.end());
  const auto lightest = [&](int count) {
    return std::accumulate(leaves.begin(), leaves.begin() + count, 0.0);
  };
  sizes[0] = 1e12;
  const auto kept = [&](const gd::automatic& method, double budget) {
    const gd::edge_problem task(graph, {.sizes = sizes}, {.target = 1, .budget = budget});
    return gd::solve(task, method).largest_size() - 1e12;
  };
  CHECK(kept({}, 10) == lightest(19));
  // A forest is solved exactly, down to the lightest leaves.
  for (int budget = 20; is_forest && budget < 29; ++budget) {
    CHECK(kept({}, budget) == lightest(29 - budget));
  }
  CHECK(kept({gd::objective::pairs}, 10) == lightest(19));
  const gd::edge_problem task(graph, {.sizes = sizes});
  CHECK(gd::solve(task.with_target_size(1e12 + lightest(19)), gd::automatic{}).cost() == 10);
  CHECK(gd::solve(task.with_target_size(1e12 + lightest(19) - 1), gd::automatic{}).cost() == 11);
  sizes[31] = pi * 1e11;
  if (!is_forest) CHECK(kept({}, 10) == lightest(19));
}

TEST_CASE("under a budget, a strategy is given the target that the largest giant allows") {
  struct spy {
    double* target;
    [[nodiscard]] gd::removal_order order(const gd::edge_problem& task,
                                          const gd::context& run) const {
      *target = task.target_size();
      return gd::adaptive_degree{}.order(task, run);
    }
  };
  const gd::csr_graph graph = testing::grid(6, 6);
  std::vector<double> sizes = whole_sizes(36, 1);
  sizes[0] = 1e12;
  sizes[35] = pi * 1e11;
  double target = 0;
  gd::solve(gd::edge_problem(graph, {.sizes = sizes}, {.target = 1, .budget = 4}), spy{&target});
  CHECK(target == 1e12);
}

TEST_CASE("a giant that cannot be cut off gets the whole budget for pairs") {
  // A star of tiny leaves, and beside it a path whose cuts part many pairs, but far fewer.
  std::vector<gd::edge> edges;
  for (gd::node_id v = 1; v < 40; ++v) {
    if (v != 20) edges.push_back({v < 20 ? 0 : v - 1, v});
  }
  const gd::csr_graph graph(40, edges);
  std::vector<double> sizes(20, 1);
  sizes.resize(40, 100);
  sizes[0] = 1e12;
  const gd::edge_problem task(graph, {.sizes = sizes}, {.budget = 10});
  CHECK(gd::solve(task, gd::automatic{gd::objective::pairs}).largest_size() == 1e12 + 9);
}

TEST_CASE("the reach around a giant is as low as around a node that is merely the largest") {
  const gd::csr_graph graph = testing::grid(12, 12);
  std::vector<double> sizes = whole_sizes(144, 3);
  const gd::context run({.seed = GENERATE(1U, 2U)});
  const auto reach_with = [&](double giant) {
    sizes[143] = giant;
    const gd::edge_problem task(graph, {.sizes = sizes, .sources = {3, 50, 90}}, {.budget = 10});
    return gd::solve(task, gd::automatic{}, run).remaining();
  };
  CHECK(reach_with(pi * 1e12) == reach_with(1e5));
}

TEST_CASE("a large budget or target is not exceeded by one") {
  const double limit = GENERATE(1e12, 1e15, 0x1p53 - 1);
  const gd::csr_graph graph = testing::path(GENERATE(4U, 30U));
  CAPTURE(limit, graph.node_count());
  gd::cost_table table{.costs = std::vector(graph.node_count(), gd::infinite_cost)};
  table.costs[1] = limit + 1;
  const gd::node_problem dear(graph, table);
  CHECK(gd::solve(dear.with_target(1, limit), quick).cost() == 0);
  CHECK(gd::solve(dear.with_target(1, limit), for_pairs).cost() == 0);
  CHECK(gd::solve(dear.with_target(1, limit + 1), quick).cost() == limit + 1);
  CHECK(gd::solve_bound(dear.with_target(1, limit)).value == graph.node_count());

  std::vector<double> sizes(graph.node_count(), 0);
  sizes[0] = limit;
  sizes[1] = 1;
  const gd::edge_problem heavy(graph, {.sizes = sizes}, {.target = limit});
  CHECK(gd::solve(heavy, quick).cost() == 1);
  CHECK(gd::solve(heavy.with_target_size(1, 1), quick).largest_size() == limit);
  CHECK(gd::solve(heavy.with_target_size(limit + 1), quick).cost() == 0);
  CHECK(gd::solve_bound(heavy).value <= 1);
  const gd::edge_problem fed(graph, {.sizes = sizes, .sources = {0}}, {.target = limit});
  CHECK(gd::solve(fed, quick).cost() == 1);
  const gd::edge_problem fenced = fed.with_target_size(0, 1);
  const gd::bound proved = gd::solve_bound(fenced);
  CHECK(proved.value == limit);
  CHECK(gd::check_remaining(fenced, proved.proof) == limit);
}

TEST_CASE("a budget that is the sum of thousands of decimal costs pays for them") {
  const gd::csr_graph graph = testing::path(3000);
  const gd::node_problem task(
      graph, {.costs = std::vector(3000, 1234567890.1), .sizes = std::vector(3000, 1.0)});
  CHECK(gd::solve(task.with_target_size(0, 3703703670300), quick).reached_target());
}

TEST_CASE("a budget that pays for all does not slow the collapse, with giants or without") {
  const gd::csr_graph graph = testing::path(100);
  const double between = GENERATE(2.0, 0.001);
  std::vector<double> sizes(100, 2);
  for (std::size_t v = 0; v < sizes.size(); v += 2) sizes[v] = between;
  const gd::node_problem task(graph, {.sizes = sizes}, {.target = 1});
  CHECK(gd::solve(task.with_target_size(1, 100), quick).robustness() <=
        1.2 * gd::solve(task, quick).robustness());
}

TEST_CASE("beside unequal giants, a larger target of a frontier costs no more") {
  const gd::csr_graph graph(
      25, {{0, 1},   {0, 2},   {1, 3},   {1, 4},   {1, 5},   {2, 6},   {1, 7},  {0, 8},
           {4, 9},   {2, 10},  {0, 11},  {7, 12},  {6, 13},  {3, 14},  {3, 15}, {15, 16},
           {16, 17}, {14, 18}, {10, 19}, {16, 20}, {16, 21}, {11, 22}, {1, 23}, {9, 24}});
  const std::vector<double> sizes{
      1000000000002.0, 1000000000000.0, 1000000000001.0, 1000000000000.0, 1000000000001.0,
      1000000000000.0, 1000000000002.0, 1000000000000.0, 1000000000000.0, 0,
      1000000000000.0, 1000000000000.0, 1000000000000.0, 1000000000002.0, 1000000000003.0,
      1000000000002.0, 1000000000002.0, 1000000000001.0, 1000000000003.0, 1000000000003.0,
      1000000000001.0, 1000000000003.0, 0.333333,        1000000000003.0, 1000000000003.0};
  const gd::node_problem task(graph, {.sizes = sizes});
  const auto plans = gd::solve_frontier(task, {.targets = {2e12 + 1, 2e12 + 2, 2e12 + 3, 2e12 + 6}},
                                        gd::context());
  REQUIRE(plans.size() == 4);
  for (std::size_t i = 1; i < plans.size(); ++i) CHECK(plans[i - 1].cost() <= plans[i].cost());
}

/// Threes in a row that add up to 10, with `excess` more in every other three.
std::vector<double> threes(std::size_t count, double excess, gd::detail::random_engine& random) {
  std::vector<double> sizes;
  for (std::size_t i = 0; i < count; ++i) {
    const double first = random.uniform(2, 4);
    const double second = random.uniform(2, 4);
    sizes.insert(sizes.end(), {first, second, 10 - first - second + (i % 2 == 0 ? 0 : excess)});
  }
  return sizes;
}

TEST_CASE("nodes of size 0 do not keep rounded sizes from fitting") {
  gd::detail::random_engine random(1);
  std::vector<double> sizes = threes(150, 0, random);
  std::vector<gd::node_id> hosts(300);
  std::iota(hosts.begin(), hosts.end(), 0);
  sizes.resize(750, 0);
  const gd::csr_graph graph = with_leaves(testing::path(450), hosts);
  CHECK(gd::solve(gd::edge_problem(graph, {.sizes = sizes}, {.target = 10}), quick).cost() == 149);
}

TEST_CASE("a start that only just fits is not made worse") {
  const gd::csr_graph graph = testing::path(24);
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    CAPTURE(seed);
    gd::detail::random_engine random(seed);
    gd::cost_table table{.sizes = threes(8, 1e-9, random)};
    gd::removal_order start;
    for (gd::edge_id e = 0; e < 23; ++e) {
      const bool parts_threes = e % 3 == 2;
      table.costs.push_back(1 + random.below(parts_threes ? 2 : 30));
      if (parts_threes || e % 6 == 3) start.push_back(e);
    }
    const gd::edge_problem task(graph, table, {.target = 10});
    const gd::automatic from_start{.effort = gd::effort::fast, .start = start};
    CHECK(gd::solve(task, from_start).cost() <= gd::score(task, start).cost());
  }
}

/// Ordinary sizes of one kind, and up to three that are odd or huge.
std::vector<double> mixed_sizes(std::size_t count, gd::detail::random_engine& random) {
  const std::vector<double> odd{0, 0.333333, 1e-9, pi, 1e6, 1e12, 1e12, 3e11, pi * 1e11, 1e100};
  const std::uint32_t kind = random.below(4);
  std::vector<double> sizes(count, 1);
  for (double& size : sizes) {
    if (kind > 0) size = kind == 3 ? random.uniform(0.1, 4) : (1 + random.below(9));
    if (kind == 2) size /= 10;
  }
  for (std::uint32_t i = random.below(3); i < 3; ++i) {
    sizes[random.below(count)] = odd[random.below(odd.size())];
  }
  return sizes;
}

TEST_CASE("with any mix of sizes, a tiny network gets the brute-force answer") {
  for (std::uint64_t seed = 1; seed <= 150; ++seed) {
    CAPTURE(seed);
    gd::detail::random_engine random(seed);
    const gd::csr_graph graph = testing::random_graph(9, 13, seed);
    gd::cost_table table = seed % 2 == 0 ? testing::random_costs(9, seed) : gd::cost_table{};
    table.sizes = mixed_sizes(9, random);
    const gd::node_problem any(graph, table);
    const double target =
        std::max(any.lowest_size(), table.sizes[0] + table.sizes[1] + table.sizes[2]);
    const auto task = any.with_target_size(target);
    double cheapest = gd::infinite_cost;
    testing::for_every_set(task, [&](const testing::outcome& found) {
      if (gd::detail::within_budget(found.remaining, target)) {
        cheapest = std::min(cheapest, found.cost);
      }
    });
    CHECK(gd::solve(task, gd::automatic{}).cost() == Approx(cheapest).margin(1e-9));
    const auto limited = any.with_target_size(0, 0.25 * any.total_cost());
    CHECK(gd::solve(limited, gd::automatic{}).largest_size() ==
          Approx(testing::least_affordable(limited, &testing::outcome::remaining)).epsilon(1e-14));
  }
}

TEST_CASE("with any mix of sizes, every question gets a valid order") {
  for (std::uint64_t seed = 1; seed <= 25; ++seed) {
    gd::detail::random_engine random(seed);
    const gd::csr_graph graph = testing::random_graph(24, 36, seed);
    const std::vector<double> sizes = mixed_sizes(24, random);
    testing::for_each_cost(graph, [&](const auto& any) {
      CAPTURE(seed, any.removes, any.pays_remaining_edges(), any.has_listed_costs());
      const auto lowest = testing::with_nodes(any, sizes, {}, 0);
      const auto task = lowest.with_target_size(lowest.target_size() + sizes[0] + sizes[1]);
      CHECK(testing::dismantles(task, gd::solve(task, quick).order()));
      const auto limited = task.with_target_size(0, 0.2 * any.total_cost());
      for (const gd::automatic& method : {quick, for_pairs}) {
        const auto plan = gd::solve(limited, method);
        CHECK(testing::at_most(testing::outcome_of(limited, plan.order()).cost, limited.budget()));
      }
    });
  }
}

}  // namespace odd_sizes_test
