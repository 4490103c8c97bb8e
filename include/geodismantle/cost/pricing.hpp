// Which policies and orders fit which graphs, and why the others do not.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>

#include "geodismantle/cost/policies.hpp"
#include "geodismantle/graph/imported_graph.hpp"
#include "geodismantle/support/refusal.hpp"

namespace geodismantle {

namespace detail {

template <class Cost, class G>
concept prices_ends = std::invocable<const Cost&, vertex_t<G>, vertex_t<G>>;

template <class Cost, class G>
concept prices_places = edges_in_sequence<G> && std::invocable<const Cost&, edge_id>;

template <class Cost, class G>
concept prices_each_edge =
    prices_ends<Cost, G> || std::invocable<const Cost&, edge_t<G>> || prices_places<Cost, G>;

template <class Cost>
constexpr bool takes_own_weights() {
  if constexpr (wraps_policy<Cost>) {
    return takes_own_weights<wrapped_t<Cost>>();
  } else {
    return requires { requires std::same_as<decltype(Cost::source), own_weights_t>; };
  }
}

template <class Item, class G>
concept names_vertex = requires(const Item& item) { static_cast<vertex_t<G>>(item); };

template <class Item, class G>
concept names_edge =
    own_edge_of<Item, G> || (tuple_like<Item> && names_vertex<member_t<0, Item>, G>) ||
    (!tuple_like<Item> && !std::is_scalar_v<Item> && !names_vertex<Item, G>);

/// Why a range of `Item` cannot name what `Removes` takes from the graph `G`.
template <class G, element Removes, class Item>
constexpr reason item_fault() {
  if constexpr (Removes == element::edge && !names_edge<Item, G>) {
    return "a cost on edges needs a list of edges or of pairs of vertices; nodes need a cost on "
           "nodes";
  } else if constexpr (Removes == element::node && !names_vertex<Item, G>) {
    return "a cost on nodes needs a list of the graph's vertices; edges need a cost on edges";
  } else {
    return {};
  }
}

template <class G, class Cost>
constexpr reason call_fault() {
  if constexpr (takes_own_weights<Cost>()) {
    if (priced_by<Cost>() == element::edge && (weighs_edges<G> || weighs_neighbours<G>)) return {};
    return "own_weights prices edges, and needs a graph with weights: a matrix, or an edge list or "
           "adjacency lists that hold them";
  } else if constexpr (priced_by<Cost>() == element::edge) {
    if (prices_each_edge<Cost, G> || std::invocable<const Cost&>) return {};
    return "an edge CostPolicy needs a const call operator that takes two vertices, or one of the "
           "graph's own edges; a sequence of costs needs an edge_list";
  } else {
    if (std::invocable<const Cost&, vertex_t<G>> || std::invocable<const Cost&>) return {};
    return "a node CostPolicy needs a const call operator that takes a vertex of the graph";
  }
}

/// Why the graph `G` and `Cost` make no problem.
template <class G, class Cost>
constexpr reason problem_fault() {
  if constexpr (!Graph<G>) {
    return graph_fault<G>();
  } else if constexpr (!CostPolicy<Cost>) {
    return "not a CostPolicy: it needs `static constexpr element removes` and a call operator; "
           "wrap a table or a callable in node_costs or edge_costs";
  } else if constexpr (protects<Cost>) {
    using item = item_t<decltype(unwrapped(std::declval<const Cost&>().elements))>;
    const reason inner = problem_fault<G, typename Cost::protected_policy>();
    return inner.empty() ? item_fault<original_t<G>, Cost::removes, item>() : inner;
  } else if constexpr (gives_sizes<Cost>) {
    if (gives_cost<decltype(Cost::source), vertex_t<original_t<G>>>) {
      return problem_fault<G, wrapped_t<Cost>>();
    }
    return "with_sizes needs a callable on the graph's vertices, a map from them, or a sequence";
  } else if constexpr (gives_sources<Cost>) {
    using item = item_t<decltype(unwrapped(std::declval<const Cost&>().nodes))>;
    if (names_vertex<item, original_t<G>>) return problem_fault<G, wrapped_t<Cost>>();
    return "with_sources needs a list of the graph's vertices";
  } else {
    return call_fault<original_t<G>, Cost>();
  }
}

}  // namespace detail

/// A policy that can price the vertices or edges of the graph `G`.
template <class Cost, class G>
concept CostPolicyFor = (detail::problem_fault<G, Cost>().empty());

}  // namespace geodismantle
