// What the operators judge their worth by.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "geodismantle/cost/weights.hpp"
#include "geodismantle/search/portfolio/work.hpp"
#include "geodismantle/support/ablation.hpp"
#include "geodismantle/support/interval.hpp"

namespace geodismantle::detail {

/// How far a search has come, and the traits of its network. A trait runs from 0 to 1, so that a
/// small change of the input changes the search little. A measure may derive more traits from this.
struct situation {
  double progress = 0;       ///< The share of the work or the time that is spent.
  double total_work = 0;     ///< Of all chains together.
  double short_attempt = 0;  ///< The work of an ordinary attempt.
  double pass = 0;           ///< The work of one look at every node and edge.
  bool removes_nodes = true;
  bool pays_edges = false;  ///< The degree cost.
  bool has_limits = false;  ///< Supplies or capacities.
  double uneven = 0;        ///< The costs differ.
  double hubs = 0;          ///< The degrees differ.
  double treelike = 0;      ///< Few edges lie in a triangle.
  double large = 0;         ///< A pass leaves the cache.
  bool is_solved = false;   ///< The best answer is known to be optimal, which ends the search.

  [[nodiscard]] double work_left() const { return (1 - progress) * total_work; }
};

/// Of a sample of the edges, and of the neighbours of their ends.
inline double share_in_triangles(const csr_graph& graph) {
  constexpr std::size_t samples = 200;
  const std::size_t count = std::min<std::size_t>(samples, graph.edge_count());
  double found = 0;
  for (std::size_t i = 0; i < count; ++i) {
    edge ends = graph.edges()[i * graph.edge_count() / count];
    if (graph.degree(ends.u) > graph.degree(ends.v)) std::swap(ends.u, ends.v);
    const auto row =
        graph.neighbours(ends.u).first(std::min<std::size_t>(samples, graph.degree(ends.u)));
    const auto closes = [&](node_id w) { return graph.find_edge(w, ends.v).has_value(); };
    if (std::any_of(row.begin(), row.end(), closes)) ++found;
  }
  return found / static_cast<double>(std::max<std::size_t>(count, 1));
}

/// Where each trait rises from 0 to 1.
struct trait_parameters {
  /// The ninth decile of the costs over the first. One temperature suits no more than a decade.
  static constexpr interval cost_spread{1.2, 10};
  /// The mean square of the degrees over the square of their mean. A mesh has about 1, a sparse
  /// random graph 1.3.
  static constexpr interval degree_spread{1.3, 2};
  /// The share of the edges in triangles, which mislead belief propagation.
  static constexpr interval triangles{0.15, 0.45};
  /// The edges at which the state of an annealing outgrows the cache.
  static constexpr interval edges{5e4, 2.5e5};
};

/// The traits that the costs and the graph settle. O(N).
template <element Removes>
situation situation_of(const problem<Removes>& task) {
  using tuned = trait_parameters;
  const std::vector<double> costs = sample_of_costs(task);
  const double spread = costs[costs.size() * 9 / 10] / costs[costs.size() / 10];
  const csr_graph& graph = task.graph();
  double squares = 0;
  for (node_id v = 0; v < graph.node_count(); ++v) {
    squares += 1.0 * graph.degree(v) * graph.degree(v);
  }
  const double arcs = 2.0 * graph.edge_count();
  return {
      .pass = pass_work(task),
      .removes_nodes = Removes == element::node,
      .pays_edges = task.pays_remaining_edges(),
      .has_limits = task.has_limits(),
      .uneven = unless_ablated("uneven", tuned::cost_spread.ramp(spread)),
      .hubs = unless_ablated(
          "hubs", tuned::degree_spread.ramp(squares * graph.node_count() / (arcs * arcs))),
      .treelike = 1 - unless_ablated("treelike", tuned::triangles.ramp(share_in_triangles(graph))),
      .large = unless_ablated("large", tuned::edges.ramp(graph.edge_count()))};
}

}  // namespace geodismantle::detail
