// Keeping the directions of a graph's edges, and its parallel edges apart.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/graph/imported_graph.hpp"

namespace geodismantle {

namespace detail {

template <class G>
auto import_links(G&& graph, std::vector<bool> one_way) {
  using plain = std::remove_cvref_t<G>;
  static_assert(!std::same_as<plain, csr_graph> && std::same_as<plain, original_t<plain>>,
                "a csr_graph or an imported_graph has lost its directions and parallel edges; pass "
                "the graph that it was made from, or use csr_graph::of_links");
  return imported_graph<plain>(std::forward<G>(graph), link_directions{std::move(one_way)});
}

}  // namespace detail

/// `graph` with each edge as a one-way link of its own: from its first end to its second, from a
/// vertex to each neighbour in its row, or from the row of a matrix to the column. It is an
/// `imported_graph`, and throws as that does, and `input_error` if `graph` says it is undirected.
template <class G>
  requires Graph<std::remove_cvref_t<G>>
auto directed(G&& graph) {
  using traits = graph_traits<std::remove_cvref_t<G>>;
  if constexpr (requires { traits::is_directed(graph); }) {
    if (!traits::is_directed(graph)) {
      throw input_error("the graph is undirected, so its edges have no direction to follow");
    }
  }
  return detail::import_links(std::forward<G>(graph), {true});
}

/// The same for a graph with edges of its own, of which only some are one-way. `one_way` is a
/// callable on those edges, or a sequence in their order.
template <class G, class OneWay>
  requires Graph<std::remove_cvref_t<G>>
auto as_links(G&& graph, const OneWay& one_way) {
  using plain = std::remove_cvref_t<G>;
  static_assert(detail::lists_edges<plain>,
                "as_links needs a graph with edges of its own, such as an edge_list; rows of "
                "neighbours and matrices can only be directed()");
  std::vector<bool> flags;
  if constexpr (detail::iterable<const OneWay>) {
    for (const auto flag : one_way) flags.push_back(static_cast<bool>(flag));
    decltype(auto) listed = graph_traits<plain>::edges(graph);
    if (const std::size_t count = detail::length_of(listed); count != flags.size()) {
      throw input_error(
          detail::format_text("there are {} directions for {} links", flags.size(), count));
    }
  } else {
    for (const auto& e : graph_traits<plain>::edges(graph)) flags.push_back(one_way(e));
  }
  return detail::import_links(std::forward<G>(graph), std::move(flags));
}

/// The same with every link two-way.
template <class G>
  requires Graph<std::remove_cvref_t<G>>
auto as_links(G&& graph) {
  return as_links(std::forward<G>(graph), [](const auto& /*edge*/) { return false; });
}

}  // namespace geodismantle
