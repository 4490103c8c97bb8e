// Scoring an order on any graph type.
#pragma once

#include <concepts>
#include <initializer_list>
#include <span>
#include <type_traits>
#include <utility>

#include "geodismantle/evaluate/own_order.hpp"
#include "geodismantle/evaluate/score.hpp"
#include "geodismantle/graph/adjacency_matrix.hpp"
#include "geodismantle/graph/adjacency_rows.hpp"
#include "geodismantle/graph/edge_list.hpp"
#include "geodismantle/support/options.hpp"

namespace geodismantle {

namespace detail {

/// Why `evaluate` cannot take these. `options` in the place of the cost means that none is given.
template <class G, class Order, class Cost>
constexpr reason evaluation_fault() {
  if constexpr (std::same_as<Cost, options>) {
    return evaluation_fault<G, Order, unit_cost>();
  } else if constexpr (!CostPolicyFor<Cost, G>) {
    return problem_fault<G, Cost>();
  } else if constexpr (!iterable<const Order>) {
    return "not an order: it must be a range of vertices or edges, such as plan.order()";
  } else {
    return item_fault<original_t<G>, Cost::removes, item_t<const Order>>();
  }
}

template <class G, class Order, class Cost>
concept can_evaluate = (evaluation_fault<G, Order, Cost>().empty());

/// The same with a measure.
template <class G, class Order, class M, class Cost>
constexpr reason evaluation_fault() {
  using chosen = std::conditional_t<std::same_as<Cost, options>, unit_cost, Cost>;
  constexpr reason fault = measured_fault<G, M, chosen>();
  return fault.empty() ? evaluation_fault<G, Order, chosen>() : fault;
}

template <class G, class Order, class M, class Cost>
concept can_evaluate_by = Measure<M> && (evaluation_fault<G, Order, M, Cost>().empty());

template <class G, class Order, class M, class Cost>
score evaluate_by(const G& graph, const Order& order, const M& measure, const Cost& cost,
                  const options& settings) {
  const auto& copy = copy_for<M, Cost>(graph);
  const auto posed = pose(copy, measure, cost, settings);
  order_reader reader(copy, posed.task);
  for (const auto& own : order) reader.read(own);
  return reader.scored_by(posed);
}

/// What `{}` and `{{u, v}}` hold, which do not tell their own type.
template <class G, class Cost>
using braced_t = std::conditional_t<Cost::removes == element::node, vertex_t<G>,
                                    std::pair<vertex_t<G>, vertex_t<G>>>;

}  // namespace detail

/// The curve, q_c and R of `order`: a range of the graph's vertices or, for a cost on edges, of its
/// edges or of pairs of vertices. Of `settings`, the target, budget and notes apply.
/// Nearly O(N + M). Throws `input_error` for a bad cost, for an unknown, repeated or protected
/// element, and for an order that names only some of the parallel edges of a pair.
template <class G, class Order, CostPolicy Cost = unit_cost>
  requires detail::can_evaluate<G, Order, Cost>
score evaluate(const G& graph, const Order& order, const Cost& cost = {},
               const options& settings = {}) {
  return detail::evaluate_by(graph, order, detail::measure_in(cost), cost, settings);
}

/// The same at unit cost.
template <class G, class Order>
  requires detail::can_evaluate<G, Order, unit_cost>
score evaluate(const G& graph, const Order& order, const options& settings) {
  return evaluate(graph, order, unit_cost{}, settings);
}

/// The same for an order in braces.
template <class G, CostPolicy Cost = unit_cost, class Item = detail::braced_t<G, Cost>>
  requires detail::can_evaluate<G, std::initializer_list<Item>, Cost>
score evaluate(const G& graph, std::initializer_list<Item> order, const Cost& cost = {},
               const options& settings = {}) {
  return evaluate(graph, std::span(order.begin(), order.size()), cost, settings);
}

template <class G, class Item = vertex_t<G>>
  requires detail::can_evaluate<G, std::initializer_list<Item>, unit_cost>
score evaluate(const G& graph, std::initializer_list<Item> order, const options& settings) {
  return evaluate(graph, order, unit_cost{}, settings);
}

/// The same by a measure, whose figure is then that of `remaining()`, the target and R.
template <class G, Measure M, CostPolicy Cost = unit_cost,
          class Order = std::initializer_list<detail::braced_t<G, Cost>>>
  requires detail::can_evaluate_by<G, Order, M, Cost>
score evaluate(const G& graph, const Order& order, const M& measure, const Cost& cost = {},
               const options& settings = {}) {
  return detail::evaluate_by(graph, order, measure, cost, settings);
}

template <class G, Measure M, class Order = std::initializer_list<vertex_t<G>>>
  requires detail::can_evaluate_by<G, Order, M, unit_cost>
score evaluate(const G& graph, const Order& order, const M& measure, const options& settings) {
  return detail::evaluate_by(graph, order, measure, unit_cost{}, settings);
}

// Any other call is an error that says why.
template <class G, class Order, Measure M, class Cost = options>
  requires(!detail::can_evaluate_by<G, Order, M, Cost>)
detail::refused<detail::evaluation_fault<G, Order, M, Cost>()> evaluate(const G&, const Order&,
                                                                        const M&, const Cost& = {},
                                                                        const options& = {});

template <class G, class Order, class Cost = options>
  requires(!Measure<Cost> && !detail::can_evaluate<G, Order, Cost>)
detail::refused<detail::evaluation_fault<G, Order, Cost>()> evaluate(const G&, const Order&,
                                                                     const Cost& = {},
                                                                     const options& = {});

template <class G, class Item, class Cost = options>
  requires(!Measure<Cost> && !detail::can_evaluate<G, std::initializer_list<Item>, Cost>)
detail::refused<detail::evaluation_fault<G, std::initializer_list<Item>, Cost>()> evaluate(
    const G&, std::initializer_list<Item>, const Cost& = {}, const options& = {});

}  // namespace geodismantle
