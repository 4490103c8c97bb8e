// The front door: dismantling any graph type.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/cost/tabulate.hpp"
#include "geodismantle/graph/imported_graph.hpp"
#include "geodismantle/pipeline/solve.hpp"
#include "geodismantle/support/huge_pages.hpp"

namespace geodismantle {

namespace detail {

template <element Removes, class G>
auto in_own_terms(imported_graph<G>& graph, const plan<element_id>& found) {
  using own = std::conditional_t<Removes == element::node, vertex_t<G>, edge_t<G>>;
  std::vector<own> order;
  reserve_huge(order, found.removed());
  for (const element_id id : found.order()) {
    if constexpr (Removes == element::node) {
      order.push_back(graph.vertex(id));
    } else {
      order.push_back(graph.own_edge(id));
    }
  }
  return plan<own>(std::move(order), found);
}

}  // namespace detail

/// Finds removals that bring the largest component of `graph` down to the target, and returns a
/// `plan` of the graph's own vertices or edges. A foreign graph is copied once, in O(N + M).
/// Throws `input_error` for a bad graph, cost or setting, `unreachable_target`, and `stopped`.
template <class G, class S = automatic, class Cost = unit_cost>
  requires(!CostPolicy<S> && !std::same_as<S, options>)
auto dismantle(const G& graph, const S& strategy = {}, const Cost& cost = {},
               const options& settings = {}) {
  if constexpr (detail::check_graph<G>() && detail::check_cost<Cost>()) {
    const context run(settings);
    detail::imported_graph<G> imported(graph);
    imported.tell_dropped(settings);
    const problem<Cost::removes> task(imported.csr(), detail::tabulate(imported, cost), settings);
    return detail::in_own_terms<Cost::removes>(imported, solve(task, strategy, run));
  }
}

/// The same with the automatic method.
template <class G, CostPolicy Cost>
auto dismantle(const G& graph, const Cost& cost, const options& settings = {}) {
  return dismantle(graph, automatic{}, cost, settings);
}

/// The same with the automatic method, at unit cost.
template <class G>
auto dismantle(const G& graph, const options& settings) {
  return dismantle(graph, automatic{}, unit_cost{}, settings);
}

}  // namespace geodismantle
