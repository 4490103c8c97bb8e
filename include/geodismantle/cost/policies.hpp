// The shipped cost policies.
#pragma once

#include <concepts>
#include <initializer_list>
#include <utility>
#include <vector>

#include "geodismantle/cost/concept.hpp"
#include "geodismantle/cost/tables.hpp"

namespace geodismantle {

/// Every node costs 1.
struct unit_cost {
  static constexpr element removes = element::node;
  constexpr double operator()() const { return 1; }
};

/// A node costs the edges that it still has, so each edge is paid once.
struct degree_cost {
  static constexpr element removes = element::node;
  static constexpr element prices = element::edge;
  constexpr double operator()() const { return 1; }
};

/// Every edge costs 1. Parallel edges count once.
struct bond_cost {
  static constexpr element removes = element::edge;
  constexpr double operator()() const { return 1; }
};

/// A cost for each node, from a callable on vertices, a map, a property map, anything with `[]`, or
/// a `std::cref` to one of those. A sequence is indexed by vertex.
template <class Table>
struct node_costs {
  static constexpr element removes = element::node;
  Table source;

  template <class Vertex>
    requires detail::gives_cost<Table, Vertex>
  double operator()(const Vertex& v) const {
    return detail::look_up_cost(source, v);
  }
};

template <class Table>
node_costs(Table) -> node_costs<Table>;

/// A cost for each edge, from `own_weights` or a table as for `node_costs`. A callable or a map
/// takes the graph's own edge, or two vertices (a map: as a pair in either order). A sequence
/// follows the order of an `edge_list`, and else the edge ids.
template <class Table>
struct edge_costs {
  static constexpr element removes = element::edge;
  Table source;

  template <class Edge>
    requires detail::gives_cost<Table, Edge>
  double operator()(const Edge& e) const {
    return detail::look_up_cost(source, e);
  }

  template <class Vertex>
    requires(!detail::indexed_by<Table, Vertex> &&
             (std::invocable<const Table&, const Vertex&, const Vertex&> ||
              detail::maps_key<Table, std::pair<Vertex, Vertex>>))
  double operator()(const Vertex& u, const Vertex& v) const {
    if constexpr (detail::maps_key<Table, std::pair<Vertex, Vertex>>) {
      const auto& map = detail::unwrapped(source);
      const bool as_given = map.find(std::pair(u, v)) != map.end();
      return detail::look_up_cost(source, as_given ? std::pair(u, v) : std::pair(v, u));
    } else {
      return static_cast<double>(source(u, v));
    }
  }
};

template <class Table>
edge_costs(Table) -> edge_costs<Table>;

/// A node costs the edges that it still has, each at its price in a table as for `edge_costs`.
/// An edge of infinite price protects both its ends.
template <class Table>
struct weighted_degree_cost : edge_costs<Table> {
  static constexpr element removes = element::node;
  static constexpr element prices = element::edge;

  explicit weighted_degree_cost(Table weights) : edge_costs<Table>{std::move(weights)} {}
};

/// `cost`, except that the vertices or edges in the range `elements` are never removed.
template <CostPolicy Cost, class Elements>
struct protect {
  using protected_policy = Cost;
  static constexpr element removes = Cost::removes;
  Cost cost;
  Elements elements;
};

template <class Cost, class Elements>
protect(Cost, Elements) -> protect<Cost, Elements>;

template <class Cost, class Element>
protect(Cost, std::initializer_list<Element>) -> protect<Cost, std::vector<Element>>;

template <class Cost, class Vertex>
protect(Cost, std::initializer_list<std::initializer_list<Vertex>>)
    -> protect<Cost, std::vector<std::pair<Vertex, Vertex>>>;

/// `cost`, on nodes that have sizes: finite numbers from 0, in a table as for `node_costs`. The
/// target is then a size.
template <CostPolicy Cost, class Table>
struct with_sizes {
  using sized_policy = Cost;
  static constexpr element removes = Cost::removes;
  Cost cost;
  Table source;
};

template <class Cost, class Table>
with_sizes(Cost, Table) -> with_sizes<Cost, Table>;

/// `cost`, with the vertices in the range `nodes` as sources. What is lowered is then their reach:
/// the size of all components that hold one.
template <CostPolicy Cost, class Nodes>
struct with_sources {
  using sourced_policy = Cost;
  static constexpr element removes = Cost::removes;
  Cost cost;
  Nodes nodes;
};

template <class Cost, class Nodes>
with_sources(Cost, Nodes) -> with_sources<Cost, Nodes>;

template <class Cost, class Vertex>
with_sources(Cost, std::initializer_list<Vertex>) -> with_sources<Cost, std::vector<Vertex>>;

}  // namespace geodismantle
