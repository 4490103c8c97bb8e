// The measure of the critical node problem: how many pairs of nodes are connected.
#pragma once

#include <utility>

#include "geodismantle/measure/concept.hpp"
#include "geodismantle/measure/connected_pairs/evaluator.hpp"

namespace geodismantle {

/// The pairs of distinct nodes that a path joins, each counted by the product of its two `sizes`,
/// as in `largest_component_size`. It has no default target.
template <class Sizes = detail::unit_sizes>
struct connected_pairs {
  Sizes sizes{};
};

template <class Sizes>
connected_pairs(Sizes) -> connected_pairs<Sizes>;

template <class Sizes>
connected_pairs(connected_pairs<Sizes>) -> connected_pairs<Sizes>;

template <class Sizes>
struct detail::measure_traits<connected_pairs<Sizes>> {
  static constexpr bool takes_refiners = false;
  static constexpr bool has_bound = false;

  template <class G>
  static constexpr reason fault() {
    return sizes_fault<G, Sizes>();
  }

  template <element Removes, class G>
  static auto pose(const connected_pairs<Sizes>& measure, const graph_copy<G>& graph,
                   cost_table table, const options& settings) {
    table.sizes = sizes_on(graph, measure.sizes);
    const pairs_measure pairs(
        problem<Removes>(graph.csr(), std::move(table), {.budget = settings.budget}));
    return settings.target
               ? aimed_at(pairs, pairs.figure_for(*settings.target), pairs.task.budget())
               : pairs;
  }
};

}  // namespace geodismantle
