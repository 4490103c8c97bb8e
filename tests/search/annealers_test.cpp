// The sanitizers' builds are checked ones, in which these also test the incremental state.
#include <catch2/catch.hpp>

#include "geodismantle/measure/largest_component/area/moves.hpp"
#include "geodismantle/measure/largest_component/cap_penalty.hpp"
#include "geodismantle/measure/largest_component/complete.hpp"
#include "geodismantle/search/moves/node_annealer.hpp"
#include "geodismantle/search/moves/soft_annealing.hpp"
#include "geodismantle/search/moves/temperatures.hpp"
#include "support/truth.hpp"

namespace annealers_test {

namespace detail = gd::detail;

TEST_CASE("the node annealer keeps to the target at any heat, and cools to the optimum") {
  const gd::csr_graph graph = testing::random_graph(15, 27, GENERATE(1U, 2U, 3U));
  testing::for_each_node_cost(graph, [](const gd::node_problem& task) {
    const gd::removal_order all = detail::removable_elements(task);
    CHECK(
        testing::dismantles(task, detail::node_annealer(task, all, 1).cool({1e12, 1e12}, 1e4, {})));

    const double optimum = testing::cheapest_cost(task);
    double least = gd::infinite_cost;
    // The second graph has two far basins of nearly equal cost, and a run in fifteen finds the
    // lower.
    for (std::uint64_t seed = 0; seed < 64 && least > optimum + 1e-9; ++seed) {
      const gd::removal_order found =
          detail::node_annealer(task, all, seed).cool(detail::cooling_for(task, all, 2), 1e5, {});
      REQUIRE(testing::dismantles(task, found));
      least = std::min(least, testing::outcome_of(task, found).cost);
    }
    CHECK(least == Approx(optimum).margin(1e-9));
  });
}

TEST_CASE("the partition annealer ends within the limit, and finds the cliques of a chain") {
  const gd::csr_graph graph = testing::clique_chain(9, 7);
  const gd::edge_problem task(graph, {}, {.target = 7});
  const detail::clustering clusters(task);
  const std::vector<std::uint32_t> all_in_one(graph.node_count(), 0);
  CHECK(testing::dismantles(task, clusters.anneal(all_in_one, detail::bond_cooling, 1, {})));
  CHECK(clusters.anneal(clusters.singletons(), detail::bond_cooling, 1e6, {}).size() == 8);
}

TEST_CASE("soft annealing books the true cost and sizes of what it records") {
  const gd::csr_graph graph = testing::random_graph(60, 110, GENERATE(1U, 2U, 3U));
  testing::for_each_cost(graph, [&](const auto& any) {
    const auto task = testing::reachable(any.with_target(25));
    constexpr gd::element removes = std::decay_t<decltype(task)>::removes;
    const gd::removal_order start = gd::largest_first(task, detail::removable_elements(task));
    detail::open_elements open(task.element_count());
    for (gd::element_id id = 0; id < open.size(); ++id) open[id] = id % 2;
    for (const gd::element_id id : start) open[id] = 1;
    const detail::piece_graph pieces = detail::shrink(task, detail::whole_network(task), open);
    detail::cap_penalty aim(pieces.graph.size(), graph.node_count(),
                            {task.target(), task.target(), 0}, {0.5, 3});
    detail::ledger books = detail::anneal_softly<removes>(
        pieces, detail::state_after(task, pieces, start), aim, {2, 0.05}, 2e5, {});
    const gd::removal_order best = detail::set_of(task, pieces, aim.cheapest());
    CHECK(testing::dismantles(task, best));
    CHECK(testing::outcome_of(task, best).cost < testing::outcome_of(task, start).cost);

    detail::piece_labels last(pieces.graph.size());
    std::uint32_t heaviest = 0;
    for (gd::node_id v = 0; v < last.size(); ++v) {
      last[v] = books.label(v);
      if (books.is_present(v)) heaviest = std::max(heaviest, books.mass(last[v]));
    }
    const testing::outcome truth = testing::outcome_of(task, detail::set_of(task, pieces, last));
    CHECK(heaviest == truth.largest);
    CHECK(books.cost * detail::cost_scale(task).mean() == Approx(truth.cost).margin(1e-3));
  });
}

TEST_CASE("the tree annealer keeps to the target and to protection at any heat") {
  const gd::csr_graph graph = testing::random_graph(70, 100, GENERATE(1U, 2U, 3U));
  const double heat = GENERATE(1e-3, 0.2, 1e9);
  testing::for_each_cost(graph, [&](const auto& any) {
    const auto task = testing::reachable(any.with_target(5));
    const gd::removal_order start = gd::largest_first(task, detail::removable_elements(task));
    CHECK(testing::dismantles(
        task, detail::tree_annealer(task, {task, start}, 1).cool({heat, heat}, 1e5, {})));
  });
}

TEST_CASE("the tree annealer keeps to protection among costs near the largest number") {
  const gd::csr_graph graph = testing::random_graph(70, 100, 1);
  gd::cost_table table = testing::random_costs(graph.edge_count(), 1);
  for (double& cost : table.costs) cost *= 1e302;
  const auto task = testing::reachable(gd::edge_problem(graph, table, {.target = 5}));
  const gd::removal_order start = gd::largest_first(task, detail::removable_elements(task));
  CHECK(testing::dismantles(
      task, detail::tree_annealer(task, {task, start}, 1).cool({1e9, 1e9}, 1e5, {})));
}

struct always_annealing : detail::cut_annealing {
  static double share(const detail::situation& /*now*/) { return 1; }
};

TEST_CASE("annealing the cuts moves them from inside the cliques of a chain to its bridges") {
  constexpr gd::node_id size = 7;
  const gd::csr_graph graph = testing::clique_chain(8, size);
  const gd::edge_problem task(graph, {}, {.target = size + 2});
  const auto edges_across = [&](gd::node_id offset) {
    return detail::removable_where(task, [&](gd::edge_id e) {
      return (graph.edges()[e].u + offset) / size != (graph.edges()[e].v + offset) / size;
    });
  };
  gd::removal_order found =
      detail::search_for_collapse(task, detail::operator_list<always_annealing>(),
                                  {gd::largest_first(task, edges_across(2))}, {}, {});
  // The middle bridge halves the chain, and the next two halve the halves.
  CHECK(gd::score(task, found).robustness() ==
        Approx((2 * 28 + 4 * 14) / 56.0 / graph.edge_count()));
  std::ranges::sort(found);
  CHECK(found == edges_across(0));
}

TEST_CASE("a lone node above the target stays removed") {
  const gd::csr_graph graph(1, std::vector<gd::edge>{});
  const gd::node_problem task(graph, {.sizes = {5}}, {.target = 2});
  const gd::removal_order set{0};
  CHECK(detail::node_annealer(task, set, 1).cool({1, 0.5}, 1e4, {}) == set);
}

}  // namespace annealers_test
