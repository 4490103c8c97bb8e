#include "geodismantle/strategy/nonbacktracking.hpp"

#include "geodismantle/pipeline/solve.hpp"
#include "support/strategy_checks.hpp"

namespace nonbacktracking_test {

/// The arcs of a graph with their entries in the leading eigenvector of its non-backtracking
/// matrix, by power iteration on the matrix written out.
std::vector<std::pair<gd::edge, double>> leading_vector(const gd::csr_graph& graph) {
  std::vector<gd::edge> arcs;
  for (const auto [u, v] : graph.edges()) arcs.insert(arcs.end(), {{u, v}, {v, u}});
  std::vector<std::pair<std::size_t, std::size_t>> ones;
  for (std::size_t to = 0; to < arcs.size(); ++to) {
    for (std::size_t from = 0; from < arcs.size(); ++from) {
      if (arcs[from].v == arcs[to].u && arcs[from].u != arcs[to].v) ones.emplace_back(to, from);
    }
  }
  std::vector<double> entries(arcs.size(), 1);
  for (int step = 0; step < 600 && !arcs.empty(); ++step) {
    std::vector<double> next = entries;
    for (const auto& [to, from] : ones) next[to] += entries[from];
    const double top = *std::max_element(next.begin(), next.end());
    for (std::size_t i = 0; i < next.size(); ++i) entries[i] = next[i] / top;
  }
  std::vector<std::pair<gd::edge, double>> labelled;
  for (std::size_t i = 0; i < arcs.size(); ++i) labelled.emplace_back(arcs[i], entries[i]);
  return labelled;
}

TEST_CASE("non-backtracking centrality dismantles every graph") {
  testing::check_strategy(gd::nonbacktracking{});
}

TEST_CASE("exact non-backtracking centrality follows the leading eigenvector") {
  const gd::csr_graph graph = testing::random_graph(30, 70, 3);
  const gd::nonbacktracking exact{.exact = true};
  const auto node_scores = [&](const gd::csr_graph& rest) {
    std::vector<double> scores(graph.node_count(), 0);
    for (const auto& [arc, entry] : leading_vector(testing::core_of(rest))) scores[arc.v] += entry;
    return scores;
  };
  const auto edge_scores = [&](const gd::csr_graph& rest) {
    std::vector<double> scores(graph.edge_count(), 0);
    for (const auto& [arc, entry] : leading_vector(testing::core_of(rest))) {
      double& score = scores.at(graph.find_edge(arc.u, arc.v).value_or(gd::detail::none));
      score = std::max(score, entry);
    }
    return scores;
  };
  const gd::node_problem nodes(graph, testing::positive_costs(30));
  const gd::edge_problem edges(graph);
  CHECK(testing::check_greedy(nodes, exact.order(nodes, {}), node_scores, 0.999) > 5);
  CHECK(testing::check_greedy(edges, exact.order(edges, {}), edge_scores, 0.999) > 25);
}

TEST_CASE("non-backtracking centrality in batches is as good as the exact form") {
  const gd::csr_graph graph = testing::random_graph(300, 600, 5);
  const auto check = [](const auto& task) {
    const gd::score exact = gd::solve(task, gd::nonbacktracking{.exact = true});
    const gd::score batched = gd::solve(task, gd::nonbacktracking{});
    CHECK(batched.qc() == Approx(exact.qc()).epsilon(0.06));
    CHECK(batched.robustness() == Approx(exact.robustness()).epsilon(0.04));
  };
  check(gd::node_problem(graph));
  check(gd::edge_problem(graph));
}

}  // namespace nonbacktracking_test
