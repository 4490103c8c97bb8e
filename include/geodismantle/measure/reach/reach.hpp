// The measure of supply and of outbreaks: how much some sources reach.
#pragma once

#include <initializer_list>
#include <utility>
#include <vector>

#include "geodismantle/measure/concept.hpp"
#include "geodismantle/measure/reach/evaluator.hpp"

namespace geodismantle {

/// The nodes of all components that hold one of the vertices in the range `sources`, or the sum of
/// their `sizes`, as in `largest_component_size`. It has no default target.
template <class Sources, class Sizes = detail::unit_sizes>
struct reach {
  Sources sources;
  Sizes sizes{};
};

template <class Sources, class... Sizes>
reach(Sources, Sizes...) -> reach<Sources, Sizes...>;

template <class Sources, class Sizes>
reach(reach<Sources, Sizes>) -> reach<Sources, Sizes>;

template <class Vertex, class... Sizes>
reach(std::initializer_list<Vertex>, Sizes...) -> reach<std::vector<Vertex>, Sizes...>;

template <class Sources, class Sizes>
struct detail::measure_traits<reach<Sources, Sizes>> {
  static constexpr bool takes_refiners = false;
  static constexpr bool has_bound = true;

  template <class G>
  static constexpr reason fault() {
    if (lists_sources<G, Sources>()) return sizes_fault<G, Sizes>();
    return "reach needs a list of the graph's vertices as its sources";
  }

  template <element Removes, class G>
  static auto pose(const reach<Sources, Sizes>& measure, const graph_copy<G>& graph,
                   cost_table table, const options& settings) {
    table.sizes = sizes_on(graph, measure.sizes);
    table.sources = sources_on(graph, measure.sources);
    return reach_measure(problem<Removes>(graph.csr(), std::move(table), settings));
  }
};

}  // namespace geodismantle
