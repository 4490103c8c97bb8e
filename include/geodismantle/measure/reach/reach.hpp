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
    using range = decltype(unwrapped(std::declval<const Sources&>()));
    if constexpr (iterable<range>) {
      if (names_vertex<item_t<range>, G>) return sizes_fault<G, Sizes>();
    }
    return "reach needs a list of the graph's vertices as its sources";
  }

  template <element Removes, class G>
  static auto pose(const reach<Sources, Sizes>& measure, const graph_copy<G>& graph,
                   cost_table table, const options& settings) {
    table.sizes = sizes_on(graph, measure.sizes);
    for (const auto& own : unwrapped(measure.sources)) {
      if (table.sources.emplace_back(graph.vertices().find(own)) != none) continue;
      throw input_error(
          detail::format_text("the source {} is not in the graph", in_words(own, "node")));
    }
    if (table.sources.empty()) throw input_error("the list of sources is empty");
    return reach_measure(problem<Removes>(graph.csr(), std::move(table), settings));
  }
};

}  // namespace geodismantle
