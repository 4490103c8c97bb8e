// From a cost policy on the user's vertices and edges to a table on ids.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <iterator>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/cost/own_weights.hpp"
#include "geodismantle/cost/pricing.hpp"
#include "geodismantle/cost/problem.hpp"

namespace geodismantle::detail {

/// The ids that one of the user's vertices or edges may stand for. Only parallel links that look
/// alike are several, and a stranger has none.
template <element Removes, class G, class Own>
std::vector<element_id> elements_like(const graph_copy<G>& graph, const Own& own) {
  if constexpr (Removes == element::edge) {
    return graph.edges_like(own);
  } else {
    const node_id id = graph.vertices().find(own);
    return id == none ? std::vector<element_id>() : std::vector{id};
  }
}

/// `ask()`, which may be neither missing nor negative for the element that `name()` gives.
template <class Ask, class Name>
double cost_of_named(Ask ask, std::string_view kind, Name name) {
  try {
    return checked_cost(static_cast<double>(ask()), kind, name);
  } catch (const missing_cost& fault) {
    throw input_error(format_text("{} {} has no cost: {}", kind, name(), fault.what()));
  }
}

template <class Cost>
concept holds_sequence = indexed_by<decltype(Cost::source)>;

/// Costs that are left over mean that the others do not line up either.
template <class Table>
void refuse_surplus(const Table& table, std::size_t count, std::string_view kind,
                    std::string_view what = "costs") {
  const auto given = static_cast<std::size_t>(std::size(unwrapped(table)));
  if (given <= count) return;
  throw input_error(format_text("there are {} {} for {} {}s", given, what, count, kind));
}

template <class G, class Cost>
std::vector<double> node_prices(const graph_copy<G>& graph, const Cost& cost) {
  const vertex_numbering<G>& vertices = graph.vertices();
  if constexpr (holds_sequence<Cost> && std::integral<vertex_t<G>>) {
    if (vertices.is_identity()) refuse_surplus(cost.source, vertices.size(), "node");
  }
  std::vector<double> prices(vertices.size());
  for (node_id id = 0; id < prices.size(); ++id) {
    prices[id] = cost_of_named([&] { return cost(vertices.at(id)); }, "node",
                               [&] { return vertices.name(id); });
  }
  return prices;
}

template <class G, class Cost>
auto price_of_copy(const graph_copy<G>& graph, const Cost& cost, edge_id id, const edge_t<G>& own,
                   std::size_t place) {
  if constexpr (takes_own_weights<Cost>()) {
    return graph_traits<G>::weight(graph.original(), own);
  } else if constexpr (prices_ends<Cost, G> && edges_in_sequence<G>) {
    auto [u, v] = graph.ends_of(own);
    return cost(std::move(u), std::move(v));
  } else if constexpr (prices_ends<Cost, G>) {
    const auto [u, v] = graph.csr().edges()[id];
    return cost(graph.vertices().at(u), graph.vertices().at(v));
  } else if constexpr (std::invocable<const Cost&, edge_t<G>>) {
    return cost(edge_t<G>(own));
  } else {
    return cost(static_cast<edge_id>(place));
  }
}

/// Throws `input_error` for a sequence that is too long, or that could be in either of two orders.
template <class G, class Cost>
void check_edge_sequence(const graph_copy<G>& graph, const Cost& cost,
                         const std::vector<double>& prices) {
  decltype(auto) listed = graph_traits<G>::edges(graph.original());
  const std::size_t count = length_of(listed);
  if constexpr (std::integral<edge_t<G>>) {
    for (const auto e : listed) {
      if (static_cast<std::size_t>(e) >= count) return;  // Ids with gaps leave costs unused.
    }
  }
  refuse_surplus(cost.source, count, "edge");
  if (reorders_list(graph.csr()) &&
      std::adjacent_find(prices.begin(), prices.end(), std::not_equal_to()) != prices.end()) {
    throw input_error(
        "csr_graph has sorted its edges, so a sequence of costs could be in either order: for the "
        "order of your list, pass edge_list{edges} as the graph; for edge ids, pass a callable on "
        "edge_id as the costs");
  }
}

template <class G, class Cost>
std::vector<double> edge_prices(const graph_copy<G>& graph, const Cost& cost) {
  if constexpr (takes_own_weights<Cost>() && weighs_neighbours<G>) {
    return weights_in_rows(graph);
  } else {
    std::vector<double> prices(graph.csr().edge_count(), 0.0);
    for (edge_id id = 0; id < prices.size(); ++id) {
      graph.for_each_copy(id, [&](const edge_t<G>& own, std::size_t place) {
        prices[id] += cost_of_named([&] { return price_of_copy(graph, cost, id, own, place); },
                                    "edge", [&] { return graph.edge_name(id); });
      });
    }
    if constexpr (holds_sequence<Cost> && lists_edges<G>) {
      if (edges_in_sequence<G> || std::integral<edge_t<G>>) {
        check_edge_sequence(graph, cost, prices);
      }
    }
    return prices;
  }
}

/// The price of each element that `cost` is asked about. Empty when all are 1.
template <class G, class Cost>
std::vector<double> prices_of(const graph_copy<G>& graph, const Cost& cost) {
  constexpr bool on_edges = priced_by<Cost>() == element::edge;
  if constexpr (on_edges && (takes_own_weights<Cost>() || prices_each_edge<Cost, G>)) {
    return edge_prices(graph, cost);
  } else if constexpr (!on_edges && std::invocable<const Cost&, vertex_t<G>>) {
    return node_prices(graph, cost);
  } else {
    const auto each = static_cast<double>(cost());
    const std::size_t count = on_edges ? graph.csr().edge_count() : graph.csr().node_count();
    std::vector<double> prices(each == 1 ? 0 : count, each);
    return prices;
  }
}

template <class G, class Cost>
cost_table tabulate(const graph_copy<G>& graph, const Cost& policy) {
  if constexpr (gives_sizes<Cost> || gives_sources<Cost>) {
    return tabulate(graph, policy.cost);  // The measure that it implies takes the rest.
  } else if constexpr (protects<Cost>) {
    cost_table table = tabulate(graph, policy.cost);
    const csr_graph& csr = graph.csr();
    table.costs.resize(Cost::removes == element::node ? csr.node_count() : csr.edge_count(), 1.0);
    for (const auto& own : unwrapped(policy.elements)) {
      const std::vector<element_id> ids = elements_like<Cost::removes>(graph, own);
      if (ids.empty()) {
        throw input_error(
            format_text("the protected {} is not in the graph", in_words(own, "element")));
      }
      for (const element_id id : ids) table.costs[id] = infinite_cost;
    }
    return table;
  } else if constexpr (priced_by<Cost>() == Cost::removes) {
    return {.costs = prices_of(graph, policy)};
  } else {
    return {.pays_remaining_edges = true, .edge_weights = prices_of(graph, policy)};
  }
}

/// Whether `Cost` removes the edges of the graph `G`, or asks about each.
template <class Cost, class G>
inline constexpr bool needs_own_edges =
    priced_by<Cost>() == element::edge &&
    (Cost::removes == element::edge || !std::invocable<const Cost&> ||
     prices_each_edge<Cost, original_t<G>>);

}  // namespace geodismantle::detail
