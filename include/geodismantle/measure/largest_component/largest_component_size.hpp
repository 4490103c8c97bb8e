// The usual measure: how large the largest component is.
#pragma once

#include <utility>

#include "geodismantle/measure/concept.hpp"
#include "geodismantle/measure/largest_component/evaluator.hpp"

namespace geodismantle {

/// The nodes of the largest component, or the sum of their `sizes`: finite numbers from 0, in a
/// table as for `node_costs`. The default target is floor(sqrt(N)) nodes of the mean size.
template <class Sizes = detail::unit_sizes>
struct largest_component_size {
  Sizes sizes{};
};

template <class Sizes>
largest_component_size(Sizes) -> largest_component_size<Sizes>;

template <class Sizes>
largest_component_size(largest_component_size<Sizes>) -> largest_component_size<Sizes>;

template <class Sizes>
struct detail::measure_traits<largest_component_size<Sizes>> {
  static constexpr bool takes_refiners = true;
  static constexpr bool has_bound = true;

  template <class G>
  static constexpr reason fault() {
    return sizes_fault<G, Sizes>();
  }

  template <element Removes, class G>
  static auto pose(const largest_component_size<Sizes>& measure, const graph_copy<G>& graph,
                   cost_table table, const options& settings) {
    table.sizes = sizes_on(graph, measure.sizes);
    return component_measure(problem<Removes>(graph.csr(), std::move(table), settings));
  }
};

}  // namespace geodismantle
