// The search on questions of every kind that it treats differently, against its usual answers.
#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <functional>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "geodismantle/dismantle.hpp"
#include "geodismantle/generate/h2.hpp"
#include "guard/networks.hpp"

namespace usual_answers_test {

using gd::percent;
using testing::roads;
using testing::social;

/// The figure that a question asks to be low, for the seed and the log in the options.
using figure = std::function<double(gd::options)>;

template <class... Arguments>
figure asking(double (*of)(const gd::score&), const gd::options& goal, const gd::csr_graph& graph,
              Arguments... arguments) {
  return [=](gd::options settings) {
    settings.target = goal.target;
    settings.budget = goal.budget;
    return of(gd::dismantle(graph, arguments..., settings));
  };
}

double cost(const gd::score& found) { return found.cost(); }
double left(const gd::score& found) { return found.remaining(); }
double area(const gd::score& found) { return found.robustness(); }
/// Most of the reach stays, so a share of it would hide any loss.
double per_cut_off(const gd::score& found) {
  return found.remaining(0) / (found.remaining(0) - found.remaining());
}

/// The geometric mean of the costs along a frontier.
figure along_frontier(const gd::csr_graph& graph, gd::effort level) {
  return [=](const gd::options& settings) {
    const auto plans = gd::frontier(graph, {.effort = level}, gd::bond_cost{}, settings);
    double logs = 0;
    for (const auto& found : plans) logs += std::log(found.cost());
    return std::exp(logs / static_cast<double>(plans.size()));
  };
}

struct question {
  std::string name;
  double usual;   ///< The geometric mean over the seeds, from `benchmarks/ablation.py --usual`,
  double spread;  ///< and their standard deviation, as a share of it.
  figure ask;
};

auto node_prices(const gd::csr_graph& graph, double decades) {
  return gd::node_costs{testing::over_decades(graph.node_count(), decades)};
}

auto edge_prices(const gd::csr_graph& graph, double decades) {
  return gd::edge_costs{
      [&graph, prices = testing::over_decades(graph.edge_count(), decades)](
          gd::node_id u, gd::node_id v) { return prices[graph.find_edge(u, v).value()]; }};
}

auto supply(const gd::csr_graph& graph, gd::node_id sources) {
  std::vector<gd::node_id> nodes = gd::detail::random_engine(3).permutation(graph.node_count());
  nodes.resize(sources);
  return gd::reach{nodes, testing::over_decades(graph.node_count(), 2)};
}

auto power(const gd::csr_graph& graph, std::uint32_t spacing, double rating) {
  gd::cost_table table = testing::power_on(graph, spacing, rating);
  const auto capacity = [all = std::move(table.capacities)](gd::edge_id e) { return all[e]; };
  return gd::supply{std::move(table.sizes), std::move(table.supplies), capacity};
}

std::vector<question> questions() {
  static const gd::csr_graph mesh = testing::shuffled(testing::grid(70, 70));
  static const gd::csr_graph map = roads(120, 1);
  static const gd::csr_graph town = roads(60, 2);
  static const gd::csr_graph friends = social(4000, 1);
  static const gd::csr_graph random = testing::random_graph(6000, 12000, 1);
  static const gd::csr_graph ring = testing::small_world(600, 1);
  static const gd::csr_graph trade = testing::random_links(2000, 9000, 1, 1);
  const std::vector<gd::node_id> cases{1, 20, 300, 400, 500};
  const gd::automatic fast{.effort = gd::effort::fast};
  const gd::automatic steepest{gd::objective::robustness};
  const gd::connected_pairs pairs;
  const gd::bond_cost bond;
  const gd::degree_cost degree;
  // clang-format off
  return {
      {"mesh, node prices", 3106.2, 0.0081, asking(cost, {}, mesh, node_prices(mesh, 2))},
      {"mesh, two halves", 399.75, 0.0050, asking(cost, {.target = percent(30)}, mesh, degree)},
      {"mesh, budget", 353.33, 0.0033, asking(left, {.budget = 300}, mesh)},
      {"roads", 596.05, 0.0111, asking(cost, {}, map)},
      {"roads, edge prices", 27395, 0.0033, asking(cost, {}, map, edge_prices(map, 6))},
      {"roads, large clusters", 156.91, 0.0092, asking(cost, {.target = percent(8)}, map, bond)},
      {"roads, budget", 655.22, 0.0256, asking(left, {.budget = 600}, map, degree)},
      {"roads, sizes", 192.25, 0.0050, asking(cost, {}, town, gd::largest_component_size{testing::over_decades(3600, 2)})},
      {"roads, frontier", 33.159, 0.0161, along_frontier(town, gd::effort::fast)},
      {"many roads, fast", 5244.8, 0.0050, asking(cost, {}, roads(420, 3), fast, bond)},
      {"hyperbolic", 1150.2, 0.0041, asking(cost, {}, gd::h2_model{.nodes = 100000}.generate().graph)},
      {"friends", 4723.9, 0.0023, asking(cost, {}, friends, degree)},
      {"friends, large clusters", 1457.7, 0.0060, asking(cost, {.target = percent(30)}, friends, bond)},
      {"friends, budget", 3122.8, 0.0026, asking(left, {.budget = 150}, friends)},
      {"friends, budget, fast", 2457, 0.0007, asking(left, {.budget = percent(30)}, friends, fast, degree)},
      {"random", 1335.2, 0.0021, asking(cost, {}, random)},
      {"random, cubic", 4842.3, 0.0028, asking(cost, {}, testing::cubic(20000, 1))},
      {"random, budget", 4676.2, 0.0002, asking(left, {.budget = percent(15)}, random, degree)},
      {"large random, fast", 21670, 0.0001, asking(cost, {}, testing::random_graph(100000, 200000, 2), fast)},
      {"pairs, ring", 8089.2, 0.0115, asking(left, {.budget = 110}, ring, pairs)},
      {"pairs, friends", 61465, 0.0148, asking(left, {.budget = 400}, friends, pairs)},
      {"pairs, target", 96.996, 0.0098, asking(cost, {.target = 20000}, ring, pairs, fast)},
      {"reach, roads", 8.0076, 0.0075, asking(per_cut_off, {.budget = 40}, map, supply(map, 150), bond)},
      {"reach, friends", 9.8067, 0.0000, asking(per_cut_off, {.budget = 150}, friends, supply(friends, 300), bond)},
      {"supply, roads", 15.903, 0.0000, asking(per_cut_off, {.budget = 8}, town, power(town, 15, 60))},
      {"supply, fast", 36.449, 0.0471, asking(per_cut_off, {.budget = 12}, map, power(map, 60, 900), fast, bond)},
      {"spread, friends", 2.2122, 0.0041, asking(left, {.budget = 200}, friends, gd::spread{0.3})},
      {"spread, roads", 270.19, 0.0140, asking(left, {.budget = 60}, town, gd::spread{0.97})},
      {"spread, trade", 3590.6, 0.0017, asking(cost, {.target = 2}, trade, gd::spread{0.3}, degree)},
      {"spread, large, fast", 260.99, 0.0133, asking(left, {.budget = 3000}, testing::random_graph(100000, 300000, 4), gd::spread{0.195}, fast)},
      {"spread, known cases", 1406.1, 0.0022, asking(left, {.budget = 40}, friends, gd::spread{0.25, cases}, bond)},
      {"area, roads", 0.0010953, 0.0028, asking(area, {}, roads(60, 3), steepest, node_prices(town, 2))},
      // One seed in ten ends in a local optimum that is over 3% worse, and fails here.
      {"area, roads with a trap", 0.0011406, 0.0023, asking(area, {}, town, steepest, node_prices(town, 2))},
      {"area, friends", 0.38038, 0.0123, asking(area, {}, friends, steepest, degree)},
      {"area, fringes", 0.3638, 0.0107, asking(area, {}, testing::providers(3000, 1), steepest, degree)},
      {"area, cheap hubs", 0.069717, 0.0111, asking(area, {}, friends, steepest)},
      {"area, random", 0.16278, 0.0070, asking(area, {}, testing::random_graph(2000, 4000, 3), steepest)},
      {"area, reach", 0.014096, 0.0042, asking(area, {.target = percent(30)}, town, supply(town, 40), gd::automatic{gd::objective::robustness, gd::effort::fast}, bond)},
  };
  // clang-format on
}

/// What the logs of all questions add up to.
struct totals {
  std::set<std::string> operators;
  double million_steps = 0;

  void read(std::string_view log) {
    constexpr std::size_t name_width = 17;
    std::istringstream lines{std::string(log)};
    for (std::string line; std::getline(lines, line);) {
      std::istringstream figures(line.substr(name_width));
      double attempts = 0;
      double steps = 0;
      if (!(figures >> attempts >> steps)) continue;
      million_steps += steps;
      operators.insert(Catch::trim(line.substr(0, name_width)));
    }
  }
};

// Another compiler's rounding acts like another seed, so each limit lies four standard deviations
// above what is usual. A figure that hardly varies still gets room for a rare miss.
constexpr double deviations = 4;
constexpr double least_room = 0.005;
constexpr double usual_million_steps = 17129;
constexpr double work_spread = 0.0214;

// It is hidden, since the sanitizers would take many minutes over it. CTest runs it as `guard`.
TEST_CASE("the search does as well as it usually does, in its usual work", "[.usual][guard]") {
  const std::vector<question> all = questions();
  totals logs;
  double log_ratios = 0;
  double variance = 0;
  for (const question& each : all) {
    const double found = each.ask(
        {.seed = Catch::rngSeed(), .on_log = [&](std::string_view log) { logs.read(log); }});
    const double ratio = found / each.usual;
    INFO(fmt::format("figure of {}: {:.8g} = {:.5f} x usual", each.name, found, ratio));
    CHECK(ratio <= 1 + std::max(least_room, deviations * each.spread));
    log_ratios += std::log(ratio);
    variance += each.spread * each.spread;
  }
  // A small loss on many questions shows only in their sum.
  CHECK(log_ratios <= deviations * std::sqrt(variance));

  const double work = logs.million_steps / usual_million_steps;
  INFO(fmt::format("figure of the work: {} = {} x usual", logs.million_steps, work));
  CHECK(work <= 1 + deviations * work_spread);
  // An operator that wins only on some networks must still get its turn.
  CHECK(logs.operators ==
        std::set<std::string>{
            "anneal clusters",   "anneal cuts",    "anneal elements",   "cross orders",
            "cut again",         "find pockets",   "move cuts",         "neighbourhoods",
            "next best pockets", "order: cuts",    "order: embedding",  "order: halves",
            "order: hubs",       "search regions", "start: bpd",        "start: clusters",
            "start: core",       "start: cuts",    "start: greedy",     "start: hubs",
            "start: prices",     "cool softly",    "cut as if certain", "cases",
            "start: no limits"});
}

}  // namespace usual_answers_test
