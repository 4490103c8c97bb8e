#include "geodismantle/bound/lower_bound.hpp"

#include <catch2/catch.hpp>

#include <chrono>
#include <sstream>

#include "geodismantle/bound/certificate_file.hpp"
#include "geodismantle/bound/prove.hpp"
#include "geodismantle/io/read_network.hpp"
#include "geodismantle/measure/largest_component/exact/exact.hpp"
#include "support/optima.hpp"
#include "support/truth.hpp"

namespace lower_bound_test {

const gd::bound_search fast{gd::effort::fast};

template <gd::element Removes>
gd::certificate proof_of(const gd::problem<Removes>& task, double work,
                         const gd::context& run = {}) {
  return gd::detail::prove(task, {task, task.target(), 1}, work, gd::infinite_cost, run);
}

TEST_CASE("a bound is never above the brute-force optimum, at any cost or target") {
  const std::uint32_t seed = GENERATE(1U, 2U, 3U, 4U);
  double bounds = 0;
  double optima = 0;
  const auto check = [&](const auto& any) {
    for (std::uint32_t target = std::max(1U, any.lowest_target()); target < 10; ++target) {
      const auto task = any.with_target(target);
      const double least = testing::cheapest_cost(task);
      const double value = proof_of(task, 1.2e6).cost;
      CAPTURE(seed, target);
      REQUIRE(value <= least * (1 + 1e-14));  // The brute-force sum is rounded too.
      bounds += value;
      optima += least;
    }
  };
  testing::for_each_node_cost(testing::random_graph(9, 8 * seed, seed), check);
  const gd::csr_graph sparse = testing::random_graph(8, 9 + seed, seed);
  check(gd::edge_problem(sparse));
  check(gd::edge_problem(sparse, testing::random_costs(sparse.edge_count(), seed)));
  CHECK(bounds > 0.8 * optima);
}

TEST_CASE("cases close the gap on a small network, and stay below the optimum") {
  const gd::csr_graph graph = testing::random_graph(13, 26, GENERATE(1U, 2U));
  std::size_t most_cases = 0;
  testing::for_each_cost(graph, [&](const auto& any) {
    const auto task = testing::reachable(any.with_target(4));
    const double least = gd::detail::afford_exactly(task, gd::effort::normal, {}).value().cost;
    const gd::certificate proof = proof_of(task, 2e7);
    CHECK(proof.cost <= least * (1 + 1e-14));
    CHECK(proof.cost > 0.95 * least);
    most_cases = std::max(most_cases, proof.cases.size());
  });
  CHECK(most_cases > 1);
}

TEST_CASE("the bound of a forest and of a clique is the optimum") {
  const gd::csr_graph tree = testing::scale_free(500, 1, 3);
  const auto [nodes, edges] = testing::tree_optima(tree, 12);
  CHECK(gd::lower_bound(tree, {.target = 12}).value == nodes);
  CHECK(gd::lower_bound(tree, gd::bond_cost{}, {.target = 12}).value == edges);
  testing::for_each_cost(testing::scale_free(10, 1, GENERATE(1U, 2U, 3U)), [](const auto& task) {
    CHECK(gd::meets(gd::solve_bound(task), testing::cheapest_cost(task)));
  });
  const gd::csr_graph clique = testing::clique(20);
  CHECK(gd::lower_bound(clique, {.target = 5}, {.known = 15}).value == 15);
  CHECK(gd::lower_bound(clique, gd::bond_cost{}, {.target = 5}, {.known = 150}).value == 150);
}

TEST_CASE("under a budget the bound is on the largest component") {
  CHECK(gd::lower_bound(testing::path(99), {.budget = 3}).value == 24);
  const gd::csr_graph graph = testing::random_graph(12, 20, 5);
  testing::for_each_cost(graph, [](const auto& any) {
    const auto task = any.with_target(std::max(1U, any.lowest_target()), any.total_cost() / 6);
    const gd::bound found = gd::solve_bound(task, fast);
    CHECK(found.value <= gd::detail::afford_exactly(task, gd::effort::normal, {}).value().largest);
    CHECK(found.value >= 2);
    if (found.value > task.lowest_target()) {
      CHECK(gd::check_certificate(task, found.proof) > task.budget());
    }
    CHECK(gd::check_largest(task, found.proof) == found.value);
  });
}

TEST_CASE("a certificate bounds the largest component only for a budget below its cost") {
  const gd::csr_graph graph = testing::path(99);
  const gd::certificate proof = gd::lower_bound(graph, {.target = 23}).proof;
  CHECK(gd::check_largest(gd::node_problem(graph, {}, {.budget = 3}), proof) == 24);
  CHECK_THROWS_WITH(gd::check_largest(gd::node_problem(graph, {}, {.budget = 4}), proof),
                    Catch::Contains("a budget of 4 pays"));
}

TEST_CASE("a bound survives awkward graphs, extreme costs, a stop and a spent time limit") {
  const gd::context spent({.time_limit = std::chrono::seconds(0)});
  for (const gd::csr_graph& graph : testing::awkward_graphs()) {
    testing::for_each_cost(graph, [&](const auto& task) {
      CHECK(gd::solve_bound(task, {}, spent).value <= task.total_cost());
      CHECK(proof_of(task, 3e5).cost <= task.total_cost());
    });
  }
  const gd::csr_graph grid = testing::grid(3, 4);
  for (const double unit : {1e-200, 1e-9, 1e200}) {
    const gd::node_problem task(grid, {std::vector(12, unit)});
    CHECK(gd::solve_bound(task, fast).value <= testing::cheapest_cost(task) * (1 + 1e-14));
    CHECK(gd::solve_bound(task, fast).value > 2 * unit);
  }
  gd::stop_source source;
  const gd::options settings{.stop = source.get_token(),
                             .on_progress = [&](const gd::progress& now) {
                               if (now.fraction > 0.02) source.request_stop();
                             }};
  const double value =
      gd::lower_bound(testing::grid(12, 12), gd::bond_cost{}, settings, {gd::effort::endless})
          .value;
  CHECK(value > 0);
  CHECK(value <= 60);  // Blocks of 3 by 4.
}

TEST_CASE("a bound depends on the seed alone", "[threads]") {
  const gd::csr_graph graph = testing::random_graph(40, 90, 2);
  const gd::node_problem task(graph, testing::random_costs(40, 3));
  const auto value = [&](unsigned threads) {
    return proof_of(task, 2e6, gd::context({.threads = threads})).cost;
  };
  CHECK(value(1) > 0);
  CHECK(value(1) == value(3));
}

// A ring of six with a chord, at a target of 2. Two disjoint paths of three need a node each.
const char* const ring = "a b\nb c\nc \"d d\"\n\"d d\" e\ne f\nf a\na c\n";
const std::string by_hand =
    "certificate\t1\nclaim\t2\t2\ncase\t3\n"
    "tree\t8\t1\ta\ta\tb\tb\tc\ntree\t8\t2\te\tf\te\td d\n";

double checked(const std::string& text, gd::cost_table costs = {}) {
  std::istringstream edges(ring);
  const gd::network net = gd::read_network(edges);
  std::istringstream in(text);
  return gd::check_certificate(gd::node_problem(net.graph, std::move(costs)),
                               gd::read_certificate(in, net, gd::element::node));
}

TEST_CASE("a certificate written by hand is accepted, and any tampering is not") {
  CHECK(checked(by_hand) == 2);
  CHECK_THROWS_WITH(checked(by_hand, {std::vector(6, 0.9)}), Catch::Contains("proves only"));
  const auto [old_text, new_text, cause] = GENERATE(table<std::string, std::string, std::string>({
      {"claim\t2\t2", "claim\t2\t3", "proves only 2"},
      {"claim\t2\t2", "claim\t2\t2\t2", "too many fields"},
      {"claim\t2\t2", "claim\t2\tnan", "proves only 2"},
      {"claim\t2", "claim\t3", "not above the target"},
      {"tree\t8\t1", "tree\t80\t1", "proves only 0"},
      {"tree\t8\t1", "tree\t-8\t1", "negative"},
      {"tree\t8\t1", "tree\t9000000000000000000\t1", "too large"},
      {"b\tb\tc", "b\tb\te", "not in the network"},
      {"b\tb\tc", "b\tb\ta", "no tree"},
      {"b\tb\tc", "b\tb\tz", "line 4"},
      {"b\tb\tc", "b\tb", "another node"},
      {"2\te\tf", "2\te\tb", "not neighbours"},
      {"2\te\tf", "2\te\te", "not neighbours"},
      {"case\t3\n", "case\t3\nremove\ta\n", "leave some sets out"},
      {"case\t3\n", "case\t0\nkeep\tb\ncase\t3\nremove\ta\n", "leave some sets out"},
      {"case\t3\n", "forest\ta\ncase\t3\n", "has a cycle"},
      {"case\t3\n", "case\t3\ntie\ta\tb\t1\t1\t1\n", "only for the degree cost"},
      {"case\t3\n", "", "expected a case"},
      {"certificate\t1", "certificate\t3", "version"},
  }));
  std::string text = by_hand;
  text.replace(text.find(old_text), old_text.size(), new_text);
  CHECK_THROWS_WITH(checked(text), Catch::Contains(cause));
}

TEST_CASE("a certificate reads back from its file") {
  std::istringstream edges(std::string(ring) + "x y\ny z\n");
  const gd::network net = gd::read_network(edges);
  testing::for_each_cost(net.graph, [&](const auto& any) {
    const auto task = testing::reachable(any.with_target(2));
    const gd::certificate proof = proof_of(task, 5e6);
    std::stringstream file;
    gd::write_certificate(file, net, task.removes, proof);
    CHECK(gd::check_certificate(task, gd::read_certificate(file, net, task.removes)) == proof.cost);
  });
}

}  // namespace lower_bound_test
