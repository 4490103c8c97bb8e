#include <catch2/catch.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "geodismantle/graph/components.hpp"
#include "geodismantle/refine/reinsert.hpp"
#include "geodismantle/strategy/random_removal.hpp"
#include "support/strategy_checks.hpp"

namespace plain_reinsertion_test {

/// From the definition: tries every element each time, and takes the least size for its cost.
template <gd::element Removes>
gd::removal_order by_definition(const gd::problem<Removes>& task, gd::removal_order out) {
  while (true) {
    std::pair<double, gd::element_id> best{gd::infinite_cost, 0};
    for (const gd::element_id id : out) {
      gd::removal_order others = out;
      std::erase(others, id);
      const auto parts =
          gd::connected_components(testing::graph_after(task, others, others.size()));
      const double size =
          parts.size[parts.label[Removes == gd::element::node ? id : task.graph().edges()[id].u]];
      if (size <= task.target()) best = std::min(best, {size / task.cost(id), id});
    }
    if (best.first == gd::infinite_cost) return out;
    std::erase(out, best.second);
  }
}

TEMPLATE_TEST_CASE("published reinsertion follows its definition", "", gd::node_problem,
                   gd::edge_problem) {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const gd::csr_graph graph = testing::random_graph(45, 80, seed);
    // Costs that differ a little break every tie.
    gd::cost_table table;
    gd::detail::random_engine random(seed);
    while (table.costs.size() < TestType(graph).element_count()) {
      table.costs.push_back(random.uniform(1, 1.01));
    }
    const TestType task(graph, table);
    const gd::removal_order order = gd::solve(task, gd::random_removal{}).order();
    const gd::removal_order left = gd::reinsert{.plain = true}.refine(task, order, {});
    CHECK(left == by_definition(task, order));
    CHECK(left.size() < order.size());
  }
}

}  // namespace plain_reinsertion_test
