// Scoring an order on any graph type.
#pragma once

#include <vector>

#include "geodismantle/cost/tabulate.hpp"
#include "geodismantle/evaluate/score.hpp"
#include "geodismantle/graph/imported_graph.hpp"
#include "geodismantle/support/options.hpp"

namespace geodismantle {

/// The curve, q_c and R of `order`: a range of the graph's vertices or, for a cost on edges, of its
/// edges or of pairs of vertices. Of `settings`, the target, budget and notes apply.
/// Nearly O(N + M).
/// Throws `input_error` for a bad cost, and for an unknown, repeated or protected element.
template <class G, class Order, class Cost = unit_cost>
score evaluate(const G& graph, const Order& order, const Cost& cost = {},
               const options& settings = {}) {
  if constexpr (detail::check_graph<G>() && detail::check_cost<Cost>()) {
    detail::imported_graph<G> imported(graph);
    imported.tell_dropped(settings);
    const problem<Cost::removes> task(imported.csr(), detail::tabulate(imported, cost), settings);
    removal_order ids;
    for (const auto& own : order) ids.push_back(detail::find_element<Cost::removes>(imported, own));
    return {task, ids};
  }
}

}  // namespace geodismantle
