// What the operators judge their worth by.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/measure/largest_component/answer.hpp"
#include "geodismantle/search/portfolio/presets.hpp"

namespace geodismantle::detail {

/// From 0 at `low` to 1 at `high`, on a log scale.
inline double ramp(double value, double low, double high) {
  return value <= low ? 0 : std::min(1.0, std::log(value / low) / std::log(high / low));
}

/// The traits run from 0 to 1, so that a small change of the input changes the search little.
struct situation {
  double progress = 0;    ///< The share of the work or the time that is spent.
  double total_work = 0;  ///< Of all chains together.
  double short_task = 0;  ///< The work of an ordinary task.
  double pass = 0;        ///< The work of one look at every node and edge.
  double clusters = 1;    ///< The mass over the cap.
  bool removes_nodes = true;
  bool pays_edges = false;    ///< The degree cost.
  bool cap_moves = false;     ///< As under a budget.
  double hard_cap = 1;        ///< How well a search under a cap serves the measure.
  double small_clusters = 0;  ///< The cap is no more than the usual target.
  double thin = 0;       ///< The set is a few cuts, as on a road map, and flow can find others.
  double uneven = 0;     ///< The costs differ.
  double hubs = 0;       ///< The degrees differ.
  double treelike = 0;   ///< Few edges lie in a triangle.
  double divisible = 0;  ///< Most removals lie inside a region.
  double settled = 0;    ///< The best start is as good as annealing gets.
  double large = 0;      ///< A pass leaves the cache, so that only regions are searched quickly.

  [[nodiscard]] double work_left() const { return (1 - progress) * total_work; }

  /// Slow coolings wait for the first starts.
  [[nodiscard]] double after_opening() const { return std::min(1.0, 10 * progress + 1e-3); }

  /// How far it pays to work on the whole network at once.
  [[nodiscard]] double undivided() const { return 1 - divisible * large; }

  /// How far one slow cooling is all that is needed. It lays out many small clusters well, but is
  /// slow to move a long cut, and no one temperature suits costs that differ widely.
  [[nodiscard]] double by_cooling() const {
    const double many = std::max(ramp(clusters, 8, 40) * (1 - thin * (1 - small_clusters)),
                                 0.5 * (1 - thin) * ramp(clusters, 3, 10));
    return std::max(divisible, hard_cap * many * (1 - 0.8 * uneven));
  }

  /// The work for each of `chains` that share out `share` of all the work. While the cap moves, the
  /// tasks grow and then shrink: the first find the cap, and the last meet the budget.
  [[nodiscard]] double long_task(double share, double chains) const {
    const double most =
        cap_moves ? std::min(0.5 * work_left(), (1.5 * progress + 0.05) * total_work) : work_left();
    return std::min(share * total_work, most) / chains;
  }
};

enum class operator_kind : std::uint8_t {
  start,  ///< Needs no current solution. Several kinds run at once.
  move,   ///< Several chains run at once, and their results are mixed.
  team,   ///< A move that uses all threads by itself.
};

/// An operator is a type with these as static members, and with
/// `template <element Removes> static void apply(attempt<Removes>&, const situation&, double
/// steps)`.
struct operator_terms {
  std::string_view name;
  operator_kind kind;
  double (*share)(const situation&);  ///< Of the work, before its gains are known. 0 rules it out.
  double (*steps)(const situation&);  ///< For one task.
};

/// The work of one look at every removal of `set`.
template <element Removes>
double border_work(const problem<Removes>& task, const removal_order& set) {
  double sum = 0;
  for (const element_id id : set) {
    sum += 8 + (Removes == element::node ? task.graph().degree(id) : 8);
  }
  return sum;
}

template <element Removes>
double pass_work(const problem<Removes>& task) {
  return task.graph().node_count() + 2.0 * task.graph().edge_count();
}

template <element Removes>
double thinness(const problem<Removes>& task, const removal_order& set) {
  return 1 - ramp(border_work(task, set) / pass_work(task), 0.18, 0.5);
}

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

/// The traits that the costs and the graph settle. O(N).
template <element Removes>
situation situation_of(const problem<Removes>& task) {
  const std::vector<double> costs = sample_of_costs(task);
  const double spread = costs[costs.size() * 9 / 10] / costs[costs.size() / 10];
  const csr_graph& graph = task.graph();
  double squares = 0;
  for (node_id v = 0; v < graph.node_count(); ++v) {
    squares += 1.0 * graph.degree(v) * graph.degree(v);
  }
  const double arcs = 2.0 * graph.edge_count();
  return {.pass = pass_work(task),
          .removes_nodes = Removes == element::node,
          .pays_edges = task.pays_remaining_edges(),
          .uneven = ramp(spread, 1.2, 10),
          .hubs = ramp(squares * graph.node_count() / (arcs * arcs), 1.3, 2),
          .treelike = 1 - ramp(share_in_triangles(graph), 0.15, 0.45),
          .large = ramp(graph.edge_count(), 5e4, 2.5e5)};
}

}  // namespace geodismantle::detail
