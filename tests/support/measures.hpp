// Every measure on small random networks, beside its figure straight from the definition.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "geodismantle/dismantle.hpp"
#include "support/truth.hpp"

namespace testing {

enum class counting : std::uint8_t { largest, pairs, reach, cases };

/// What the tests need to pose a problem again with more links, and to judge a set by themselves.
template <gd::element Removes>
struct instance {
  counting counts;
  gd::problem<Removes> task;
  std::vector<double> chances{};

  [[nodiscard]] double figure_of(const gd::removal_order& set) const {
    if (counts == counting::cases) return true_cases(task, chances, set);
    const outcome left = outcome_of(task, set);
    if (counts == counting::pairs) return left.weighted_pairs;
    // A last node is not worth removing, where nodes are counted.
    return counts == counting::reach || task.has_sizes() ? left.remaining
                                                         : std::max(left.remaining, 1.0);
  }

  [[nodiscard]] double cost_of(const gd::removal_order& set) const {
    return outcome_of(task, set).cost;
  }

  /// Every set that the budget pays for, in the sequence of its bits.
  [[nodiscard]] std::vector<gd::removal_order> affordable_sets() const {
    std::vector<gd::removal_order> sets(1);
    for (gd::element_id id = 0; id < task.element_count(); ++id) {
      for (std::size_t i = 0, count = sets.size(); i < count && !task.is_protected(id); ++i) {
        gd::removal_order more = sets[i];
        more.push_back(id);
        if (at_most(cost_of(more), task.budget())) sets.push_back(std::move(more));
      }
    }
    return sets;
  }
};

/// Returns `use(the measure on ids)`.
template <gd::element Removes, class Use>
auto with_measure(const instance<Removes>& made, Use use) {
  if (made.counts == counting::cases) {
    return use(gd::detail::spread_measure(made.task, made.chances, {}));
  }
  if (made.counts == counting::pairs) return use(gd::detail::pairs_measure(made.task));
  return gd::detail::with_implied_measure(made.task, use);
}

/// Calls `visit(instance)` for each measure, with and without sizes, directions and limits, at one
/// of the seven costs of `for_each_cost`, which the seed picks. The budget pays for about
/// `removals`.
template <class Visit>
void for_each_measure(gd::node_id nodes, std::uint32_t draws, double removals, std::uint64_t seed,
                      Visit visit) {
  const auto on = [&](const gd::csr_graph& graph, counting counts, const gd::cost_table& table) {
    std::uint64_t kind = 0;
    for_each_cost(graph, [&]<gd::element Removes>(const gd::problem<Removes>& priced) {
      if (kind++ != seed % 7) return;
      gd::cost_table all = gd::detail::table_of(priced);
      all.sizes = table.sizes;
      all.sources = table.sources;
      all.supplies = table.supplies;
      all.capacities = table.capacities;
      const double each = (priced.pays_remaining_edges() ? 2 : 1) * priced.total_cost() /
                          std::max(priced.element_count(), 1U);
      instance<Removes> made{counts, gd::problem<Removes>(graph, all, {.budget = removals * each})};
      for (gd::edge_id e = 0; counts == counting::cases && e < graph.edge_count(); ++e) {
        made.chances.push_back(e % 3 == 0 ? 0.25 + 0.0625 * (e % 8) : 1);
      }
      visit(made);
    });
  };
  const gd::csr_graph simple = random_graph(nodes, draws, seed);
  const gd::csr_graph parallel = random_links(nodes, draws, 0, seed);
  const gd::csr_graph directed = random_links(nodes, draws, 0.3, seed);
  const std::vector<double> sizes = random_sizes(nodes, seed);
  on(simple, counting::largest, {});
  on(parallel, counting::largest, {.sizes = sizes});
  on(parallel, counting::pairs, {});
  on(simple, counting::pairs, {.sizes = sizes});
  on(directed, counting::reach, {.sizes = sizes, .sources = {0, 1}});
  on(directed, counting::reach, random_limits(directed, seed));
  on(simple, counting::cases, {});
  on(directed, counting::cases, {.sizes = sizes, .sources = {0, 1}});
}

}  // namespace testing
