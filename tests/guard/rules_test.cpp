// Each trait and rule of the search, on a case in which it decides. Most of them gain too little on
// a small network for the usual answers to show it.
#include <algorithm>
#include <array>
#include <catch2/catch.hpp>
#include <numeric>
#include <set>
#include <vector>

#include "geodismantle/automatic/dismantle.hpp"
#include "geodismantle/measure/implied_searches.hpp"
#include "guard/networks.hpp"
#include "support/attempts.hpp"

namespace rules_test {

namespace detail = gd::detail;

/// The nodes 0 to 100, and 101 to 201.
gd::csr_graph two_paths() {
  std::vector<gd::edge> edges;
  for (gd::node_id v = 0; v < 201; ++v) {
    if (v != 100) edges.push_back({v, v + 1});
  }
  return {202, std::move(edges)};
}

gd::removal_order every(gd::node_id stride, gd::node_id first, gd::node_id end) {
  gd::removal_order nodes;
  for (gd::node_id v = first; v < end; v += stride) nodes.push_back(v);
  return nodes;
}

TEST_CASE("each trait tells the networks at its two ends apart", "[guard]") {
  const auto traits_of = [](const gd::csr_graph& graph, const gd::cost_table& table = {}) {
    return detail::situation_of(gd::node_problem(graph, table));
  };
  const gd::csr_graph mesh = testing::grid(40, 40);
  const detail::situation plain = traits_of(mesh);
  CHECK(std::array{plain.uneven, plain.hubs, plain.treelike, plain.large} ==
        std::array{0.0, 0.0, 1.0, 0.0});
  CHECK(traits_of(mesh, {testing::over_decades(mesh.node_count(), 3)}).uneven == 1);
  CHECK(traits_of(testing::star(50)).hubs == 1);
  CHECK(traits_of(testing::clique(10)).treelike == 0);
  CHECK(traits_of(testing::grid(360, 360)).large == 1);
  CHECK(detail::thinness(gd::node_problem(mesh), every(40, 20, 1600)) == 1);
  CHECK(detail::thinness(gd::node_problem(mesh), every(2, 0, 1600)) == 0);
}

/// In one epoch, each chain puts back the needless removal of another path.
struct one_gain_each {
  static constexpr std::string_view name = "one gain";
  static constexpr detail::operator_kind kind = detail::operator_kind::move;
  static inline gd::node_id chains = 0;

  static double share(const detail::situation& now) { return now.progress == 0 ? 1 : 0; }
  static double steps(const detail::situation& now) { return now.short_attempt; }

  static void apply(auto& attempt, const detail::situation& /*now*/, double /*steps*/) {
    gd::removal_order set = attempt.current.set;
    std::erase(set, chains++ % 2 * 101 + 10);
    attempt.consider(attempt.judge.answer_of(set));
  }
};

TEST_CASE("the mix of two chains has the gains of both", "[guard]") {
  const gd::csr_graph graph = two_paths();
  detail::component_judge judge(gd::node_problem(graph).with_target(50));
  detail::driver search(judge, detail::operator_list<one_gain_each>(), {},
                        gd::context({.threads = 1}));
  CHECK(search.search({judge.answer_of({10, 50, 111, 151})}).cost == 2);
}

TEST_CASE("the opening tries each start, however low its share", "[guard]") {
  detail::situation now{.total_work = 1e6, .short_attempt = 1e3};
  detail::search_schedule schedule(3, gd::effort::normal, true, now);
  const auto start = [](double share) {
    return detail::bid{detail::operator_kind::start, share, 1e3};
  };
  std::multiset<std::size_t> tried;
  for (const detail::turn each : schedule.next_epoch({start(100), start(1e-3), start(1e-3)})) {
    tried.insert(each.index);
  }
  CHECK(tried == std::multiset<std::size_t>{0, 1, 2});
}

TEST_CASE("a large network gives up its work only for a start that cannot be caught up with",
          "[guard]") {
  const gd::csr_graph graph = testing::path(500);
  const gd::node_problem task(graph);
  const auto work_after = [&](double runner_up, double before_annealing, double treelike = 1) {
    const testing::lone_attempt lone(task, every(5, 0, 500));
    std::vector attempts(2, lone.attempt);
    attempts[0].start_cost = before_annealing;
    attempts[1].start_cost = attempts[1].current.cost = runner_up;
    detail::cluster_situation now{{.total_work = 1, .treelike = treelike, .large = 1}};
    now.clusters = 100;
    lone.judge.close_opening(attempts, now, gd::effort::normal);
    return now.total_work;
  };
  CHECK(work_after(110, 100) == 0);
  CHECK(work_after(100.5, 100) == 1);
  CHECK(work_after(110, 105) == 1);
  CHECK(work_after(110, 100, 0) == 1);
}

TEST_CASE("of two chains on a thick set of nodes, one starts mildly", "[guard]") {
  using annealing = detail::cluster_annealing;
  detail::cluster_situation now;
  now.removes_nodes = true;
  CHECK(annealing::heat(0, now) == 1);
  CHECK(annealing::heat(1, now) < 0.7);
  now.thin = 1;
  CHECK(annealing::heat(1, now) == 1);
}

// Squares of 10 by 10 cost 1800. The seeds end 13% above that, and 29% without the layout.
TEST_CASE("a search by regions lays out the clusters of a mesh anew", "[guard]") {
  const gd::csr_graph graph = testing::grid(100, 100);
  const gd::edge_problem task(graph, {}, {.target = 100});
  testing::lone_attempt lone(task, detail::hub_set(task, 1));
  detail::cluster_situation now{detail::situation_of(task)};
  now.clusters = 100;
  detail::regional_search::apply(lone.attempt, now, 300.0 * graph.edge_count());
  CHECK(lone.attempt.best.cost < 1.2 * 1800);
}

TEST_CASE("under a budget, the first cooling leaves most of the work for other caps", "[guard]") {
  detail::cluster_situation now{{.total_work = 100}};
  CHECK(now.long_attempt(1, 1) == 100);
  now.cap_moves = true;
  CHECK(now.long_attempt(1, 1) < 10);
}

TEST_CASE("among many clusters the next cap is the one that the budget will buy", "[guard]") {
  const gd::csr_graph graph = testing::path(10'000);
  const gd::node_problem task = gd::node_problem(graph).with_target(1, 400);
  detail::cap_chooser caps(task, detail::steep_order(task, {}));
  const detail::cluster_answer best = detail::measured(task, every(33, 32, 10'000));
  caps.note(best);
  detail::random_engine random(1);
  // The optimum is 24, and one below the best would be 31.
  for (int i = 0; i < 20; ++i) CHECK(caps.next(best, 10'000, random) == Approx(24).margin(4));
}

TEST_CASE("the last descent moves a cut for as long as the largest component falls", "[guard]") {
  const gd::csr_graph graph = testing::path(101);
  testing::lone_attempt lone(gd::node_problem(graph).with_target(1, 1), {40});
  lone.judge.finish(lone.attempt, 0);
  CHECK(lone.attempt.best.largest == 50);
}

TEST_CASE("with no work, a budget still buys more than the head of a quick order", "[guard]") {
  const gd::csr_graph graph = testing::roads(60, 1);
  const gd::node_problem task = gd::node_problem(graph).with_target(1, 300);
  const gd::removal_order quick = detail::steep_order(task, {});
  detail::component_judge judge(task, quick);
  const detail::cluster_answer head =
      detail::driver(judge, detail::cluster_operators(), {.share = 0}, {})
          .search({detail::head_of(task, quick)});
  CHECK(judge.answer_of(detail::smallest_affordable(task, {}, {.share = 0}, {}).set).largest <
        head.largest);
}

TEST_CASE("a start by cuts takes a bridge that just misses the cap", "[guard]") {
  std::vector<gd::edge> edges{{399, 400}};
  const std::array halves{testing::grid(20, 20), testing::grid(20, 21)};
  for (const gd::node_id half : {0U, 1U}) {
    for (const auto [u, v] : halves[half].edges()) {
      edges.push_back({400 * half + u, 400 * half + v});
    }
  }
  const gd::csr_graph graph(820, std::move(edges));
  const gd::edge_problem task(graph, {}, {.target = 412});
  testing::lone_attempt lone(task, detail::removable_elements(task));
  lone.attempt.current = {};
  detail::cluster_situation now;
  now.thin = 1;
  detail::multilevel_cuts::offer_to(lone.attempt, now, 0);
  CHECK(lone.attempt.current.cost == 1);
}

TEST_CASE("the annealing of one short cut takes less work than that of many", "[guard]") {
  const gd::csr_graph graph = testing::grid(40, 40);
  const auto steps_for = [&](const gd::removal_order& set) {
    return detail::useful_steps(testing::lone_attempt(gd::node_problem(graph), set).attempt, 1e7);
  };
  CHECK(5 * steps_for(every(40, 20, 1600)) < steps_for(every(2, 0, 1600)));
}

/// An attempt at the fewest pairs of `two_paths`, whose best answer cuts only the first well.
struct pairs_attempt {
  gd::csr_graph graph = two_paths();
  gd::node_problem task = gd::node_problem(graph).with_target(1, 2);
  detail::population<detail::pairs_answer> known{detail::with_pairs(task, {50, 111})};
  detail::pairs_judge<gd::element::node> judge{task, known.best};
  detail::pairs_judge<gd::element::node>::attempt_type attempt{judge, known, {}};
};

TEST_CASE("an annealing for pairs keeps the parts in which the best answer was better", "[guard]") {
  pairs_attempt lone;
  lone.judge.begin(lone.attempt, false);
  lone.attempt.current = lone.judge.answer_of({10, 151});
  lone.judge.anneal(lone.attempt, detail::open_in(lone.task, lone.attempt.current.set),
                    detail::annealing_scope::pieces, 1e4);
  CHECK(lone.attempt.best.pairs == 4 * (50 * 49 / 2));
}

TEST_CASE("some starts for pairs have far smaller clusters than the best answer", "[guard]") {
  pairs_attempt lone;
  int low = 0;
  for (int i = 0; i < 100; ++i) {
    lone.judge.begin(lone.attempt, true);
    low += 5 * lone.attempt.cap < lone.known.best.largest ? 1 : 0;
  }
  CHECK(low == Approx(25).margin(20));
}

TEST_CASE("with no work, the search for the reach still finds the worst single failure",
          "[guard]") {
  const gd::csr_graph graph = testing::clique_chain(5, 6);
  const gd::edge_problem task(graph, {.sources = {0}}, {.budget = 1});
  const gd::removal_order set = detail::search_for_reach(task, {}, {.share = 0}, {}).set;
  CHECK(detail::reach_judge(task).answer_of(set).reach == 6);
}

TEST_CASE("the cases prove the worst failures of a grid, which ends the search", "[guard]") {
  const gd::csr_graph graph = testing::roads(20, 1);
  const gd::edge_problem task(graph, testing::power_on(graph, 10, 40), {.budget = 4});
  const detail::found_set found = detail::search_for_reach(task, {}, {}, {});
  CHECK(found.optimal);
  CHECK(gd::score(task, found.set).remaining() == gd::solve_bound(task).value);
}

TEST_CASE("a flow at another price goes on from the last", "[guard]") {
  const gd::csr_graph graph = testing::roads(60, 1);
  const detail::reach_judge judge(gd::edge_problem(graph, testing::power_on(graph, 100, 300)));
  const detail::cut_state state = judge.uncut();
  std::vector<gd::node_id> zone(graph.node_count());
  std::iota(zone.begin(), zone.end(), 0U);
  detail::zone_flow flow(state);
  const auto work_at = [&](double price) {
    flow.solve(zone, price, 0, gd::infinite_cost, [](double /*work*/) { return true; });
    return flow.work();
  };
  const double first = work_at(1 / 200.0);
  CHECK(work_at(1 / 201.0) < 0.8 * first);
}

TEST_CASE("a pocket that is over the budget can lose a removal on its border", "[guard]") {
  // Node 0 feeds the town 4 through each of the nodes 1 to 3, and the last way is the weakest.
  const gd::csr_graph graph =
      gd::csr_graph::of_links(5, {{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 4}, {3, 4}});
  const gd::node_problem task(graph,
                              {.costs = {gd::infinite_cost, 1, 1, 1, gd::infinite_cost},
                               .sizes = {0, 0, 0, 0, 10},
                               .sources = {0},
                               .capacities = {9, 9, 2, 9, 9, 9}},
                              {.budget = 2});
  const detail::reach_judge judge(task);
  const detail::population<detail::reach_answer> known{judge.intact()};
  detail::reach_attempt<gd::element::node> attempt(judge, known, {});
  detail::pocket_pool pool(judge.cuts());
  judge.assemble(attempt, pool, judge.answer_of({1, 2, 3}).sides, 1e5);
  CHECK(attempt.best.set == gd::removal_order{1, 2});
}

TEST_CASE("the lowest area begins with a bridge that the cheapest set does without", "[guard]") {
  // The source lies in a clique of 11 nodes, whose last has a long tail.
  const gd::csr_graph clique = testing::clique(11);
  std::vector<gd::edge> edges(clique.edges().begin(), clique.edges().end());
  for (gd::node_id v = 10; v < 300; ++v) edges.push_back({v, v + 1});
  const auto plan =
      gd::dismantle(gd::csr_graph(301, std::move(edges)), gd::reach{std::vector{0U}},
                    gd::automatic{gd::objective::robustness}, gd::bond_cost{}, {.target = 1});
  CHECK(plan.remaining(1) == 11);
  CHECK(plan.cost() == 11);
}

}  // namespace rules_test
