// The reach with limits: how much of a demand the sources can serve.
#pragma once

#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/measure/concept.hpp"
#include "geodismantle/measure/reach/evaluator.hpp"

namespace geodismantle {

/// The maximum flow from the `sources` to the `demand` of the nodes, which is a table as for
/// `node_costs`. So is `sources`, with the most that each node gives, or it is a range of pairs of
/// a vertex and that amount, such as a map. The `capacity` of each link is a number, or a table as
/// for `edge_costs`. Both may be infinite, and without any limit this is the `reach`.
template <class Demand, class Sources, class Capacity = double>
struct supply {
  Demand demand;
  Sources sources;
  Capacity capacity = infinite_cost;
};

template <class Demand, class Sources, class... Capacity>
supply(Demand, Sources, Capacity...) -> supply<Demand, Sources, Capacity...>;

namespace detail {

template <class G, class Sources>
constexpr bool lists_supplies() {
  using range = decltype(unwrapped(std::declval<const Sources&>()));
  if constexpr (iterable<range>) {
    if constexpr (tuple_like<item_t<range>>) return names_vertex<member_t<0, item_t<range>>, G>;
  }
  return false;
}

/// By node id. Those of a vertex that is listed twice add up. Throws `input_error` for an unknown
/// vertex, and for a missing or bad supply.
template <class G, class Sources>
std::vector<double> supplies_on(const graph_copy<G>& graph, const Sources& given) {
  const vertex_numbering<G>& vertices = graph.vertices();
  const auto checked = [&](double amount, node_id v) {
    return checked_limit(amount, "supply of node", [&] { return vertices.name(v); });
  };
  if constexpr (lists_supplies<G, Sources>()) {
    std::vector<double> supplies(vertices.size(), 0);
    for (const auto& each : unwrapped(given)) {
      const node_id v = source_id(graph, std::get<0>(each));
      supplies[v] += checked(static_cast<double>(std::get<1>(each)), v);
    }
    return supplies;
  } else {
    return node_values_on(graph, given, "supply", "supplies", checked);
  }
}

}  // namespace detail

template <class Demand, class Sources, class Capacity>
struct detail::measure_traits<supply<Demand, Sources, Capacity>> {
  static constexpr bool takes_refiners = false;
  static constexpr bool has_bound = true;
  using edge_table = policy_for_edges<Capacity>;

  template <class G>
  static constexpr reason fault() {
    if (!CostPolicyFor<edge_table, G>) {
      return "a capacity is a number, or a table of the graph's edges as for edge_costs";
    }
    if (!lists_supplies<G, Sources>() && !gives_cost<Sources, vertex_t<G>>) {
      return "supply needs pairs of a vertex and what it gives as its sources, or a table of that";
    }
    return sizes_fault<G, Demand>();
  }

  template <element Removes, class G>
  static auto pose(const supply<Demand, Sources, Capacity>& measure, const graph_copy<G>& graph,
                   cost_table table, const options& settings) {
    table.sizes = sizes_on(graph, measure.demand);
    table.supplies = supplies_on(graph, measure.sources);
    if constexpr (std::is_arithmetic_v<Capacity>) {
      const double each = checked_limit(measure.capacity, "capacity of", [] { return "a link"; });
      table.capacities.assign(graph.csr().edge_count(), each);
    } else {
      table.capacities = edge_values_on(graph, measure.capacity, "capacities");
    }
    return reach_measure(problem<Removes>(graph.csr(), std::move(table), settings));
  }
};

}  // namespace geodismantle
