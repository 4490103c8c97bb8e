// What a measure is, in the terms of the user's graph.
#pragma once

#include <concepts>
#include <string_view>
#include <type_traits>
#include <vector>

#include "geodismantle/cost/tabulate.hpp"
#include "geodismantle/measure/basic_measure.hpp"

namespace geodismantle {

namespace detail {

/// Each measure specialises this, with the static members:
/// - `fault<G>()`, the reason why it does not fit the graph `G`, if there is one;
/// - `pose<Removes>(measure, graph_copy, cost_table, options)`, which makes the measure on ids;
/// - `takes_refiners` and `has_bound`;
/// - if it has a table of edges, the type `edge_table`: a cost policy that would hold it.
template <class M>
struct measure_traits {};

template <class M>
concept has_traits = requires { measure_traits<M>::takes_refiners; };

/// Stands for a size of 1 for every node.
struct unit_sizes {};

template <class G, class Sizes>
constexpr reason sizes_fault() {
  using given = std::remove_cvref_t<Sizes>;
  if (std::same_as<given, unit_sizes> || gives_cost<given, vertex_t<G>>) return {};
  return "sizes need a callable on the graph's vertices, a map from them, or a sequence";
}

/// `checked(value, id)` for each node, from a table as for `node_costs`. Throws `input_error` for a
/// value that is missing.
template <class G, class Table, class Checked>
std::vector<double> node_values_on(const graph_copy<G>& graph, const Table& given,
                                   std::string_view noun, std::string_view plural,
                                   Checked checked) {
  const vertex_numbering<G>& vertices = graph.vertices();
  if constexpr (indexed_by<Table, vertex_t<G>>) {
    if (vertices.is_identity()) refuse_surplus(given, vertices.size(), "node", plural);
  }
  std::vector<double> values(vertices.size());
  for (node_id id = 0; id < values.size(); ++id) {
    try {
      values[id] = checked(look_up_cost(given, vertices.at(id)), id);
    } catch (const missing_cost&) {
      throw input_error(format_text("node {} has no {}", vertices.name(id), noun));
    }
  }
  return values;
}

/// By node id, and empty for `unit_sizes`. Throws `input_error` for a missing or bad size.
template <class G, class Sizes>
std::vector<double> sizes_on(const graph_copy<G>& graph, const Sizes& given) {
  if constexpr (std::same_as<Sizes, unit_sizes>) {
    return {};
  } else {
    return node_values_on(graph, given, "size", "sizes", [&](double size, node_id id) {
      return checked_size(size, [&] { return graph.vertices().name(id); });
    });
  }
}

/// The `edge_table` of a measure whose values on edges are one number, or a table of them.
template <class Values>
using policy_for_edges =
    std::conditional_t<std::is_arithmetic_v<Values>, unit_cost, edge_costs<Values>>;

/// By edge id, from a table as for `edge_costs`. Those of parallel edges add up, unless they are
/// links. Throws `input_error` for a value that is missing or below 0.
template <class G, class Table>
std::vector<double> edge_values_on(const graph_copy<G>& graph, const Table& given,
                                   std::string_view plural) {
  try {
    return prices_of(graph, edge_costs<Table>{given});
  } catch (const input_error& fault) {
    throw input_error(
        format_text("in the table of {}, which is read as one of costs, {}", plural, fault.what()));
  }
}

template <class G, class Sources>
constexpr bool lists_sources() {
  using range = decltype(unwrapped(std::declval<const Sources&>()));
  if constexpr (iterable<range>) {
    return names_vertex<item_t<range>, G>;
  } else {
    return false;
  }
}

/// Throws `input_error` for a vertex that is not in the graph.
template <class G, class Own>
node_id source_id(const graph_copy<G>& graph, const Own& own) {
  const node_id id = graph.vertices().find(own);
  if (id != none) return id;
  throw input_error(format_text("the source {} is not in the graph", in_words(own, "node")));
}

/// Throws `input_error` for an unknown source, and if there is none.
template <class G, class Sources>
std::vector<node_id> sources_on(const graph_copy<G>& graph, const Sources& given) {
  std::vector<node_id> sources;
  for (const auto& own : unwrapped(given)) sources.push_back(source_id(graph, own));
  if (sources.empty()) throw input_error("the list of sources is empty");
  return sources;
}

/// A policy that asks about edges as the measure `M` does, if it has a table of them.
template <class M>
struct edge_table_of {
  using type = unit_cost;
};

template <class M>
  requires requires { typename measure_traits<M>::edge_table; }
struct edge_table_of<M> {
  using type = typename measure_traits<M>::edge_table;
};

/// The copy of `graph` that a run by `M` at `Cost` needs.
template <class M, class Cost, class G>
decltype(auto) copy_for(const G& graph) {
  const bool edges =
      needs_own_edges<Cost, G> || needs_own_edges<typename edge_table_of<M>::type, G>;
  return copy_for_run(graph, edges ? own_edges::indexed : own_edges::skipped);
}

template <class C>
constexpr bool implies_measure() {
  if constexpr (protects<C>) {
    return implies_measure<wrapped_t<C>>();
  } else {
    return wraps_policy<C>;
  }
}

/// Why the graph `G`, the measure `M` and `Cost` make no problem.
template <class G, class M, class Cost>
constexpr reason measured_fault() {
  if constexpr (!has_traits<M>) {
    return "not a Measure";
  } else if constexpr (!CostPolicyFor<Cost, G>) {
    return problem_fault<G, Cost>();
  } else if constexpr (implies_measure<Cost>()) {
    return "a measure brings its own sizes and sources, so the cost cannot have with_sizes or "
           "with_sources";
  } else {
    return measure_traits<M>::template fault<original_t<G>>();
  }
}

/// `measure` on the ids of `graph`. Tells the user what was dropped. Throws `input_error` for a bad
/// cost, size, target or budget.
template <class G, class M, class Cost>
auto pose(const graph_copy<G>& graph, const M& measure, const Cost& cost, const options& settings) {
  graph.tell_dropped(
      settings, takes_own_weights<Cost>() || takes_own_weights<typename edge_table_of<M>::type>());
  return measure_traits<M>::template pose<Cost::removes>(measure, graph, tabulate(graph, cost),
                                                         settings);
}

/// Throws unless `measure` has a budget, or a goal that can be met. Nodes get the user's names.
template <class G, class OnIds>
void check_goal_on(const graph_copy<G>& graph, const OnIds& measure) {
  if (measure.task.budget() != infinite_cost) return;
  measure.check_goal([&](node_id v) { return graph.vertices().name(v); });
}

}  // namespace detail

/// What a run counts, and so what its target limits and its budget lowers.
template <class M>
concept Measure = detail::has_traits<M>;

/// A measure that fits the graph `G` at this cost.
template <class M, class G, class Cost>
concept MeasureFor = Measure<M> && (detail::measured_fault<G, M, Cost>().empty());

}  // namespace geodismantle
