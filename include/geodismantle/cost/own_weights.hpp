// The weights that a graph holds, by edge id.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/graph/graph_copy.hpp"

namespace geodismantle::detail {

/// Each entry that is no self-loop is a link.
template <class G>
std::vector<double> weights_of_links(const graph_copy<G>& graph) {
  std::vector<double> weights;
  graph.for_each_row([&](node_id v, auto&& row) {
    for (const auto& entry : row) {
      if (graph.vertices().find(member<0>(entry)) == v) continue;
      weights.push_back(checked_cost(static_cast<double>(member<1>(entry)), "edge", [&] {
        return graph.edge_name(static_cast<edge_id>(weights.size()));
      }));
    }
  });
  return weights;
}

/// Repeats within a row add up. An edge that is listed from both ends is still one edge, and throws
/// `input_error` if its two weights differ by more than rounding.
template <class G>
std::vector<double> weights_in_rows(const graph_copy<G>& graph) {
  constexpr double unlisted = -1;
  constexpr double rounding = 1e-6;
  const csr_graph& csr = graph.csr();
  if (csr.has_links()) return weights_of_links(graph);
  std::vector<std::array<double, 2>> from_end(csr.edge_count(), {unlisted, unlisted});
  graph.for_each_row([&](node_id v, auto&& row) {
    for (const auto& entry : row) {
      const node_id u = graph.vertices().find(member<0>(entry));
      const edge_id id = csr.find_edge(u, v).value_or(none);
      if (id == none) continue;
      double& sum = from_end[id][v < u ? 0 : 1];
      sum = std::fmax(sum, 0) + checked_cost(static_cast<double>(member<1>(entry)), "edge",
                                             [&] { return graph.edge_name(id); });
    }
  });
  std::vector<double> weights(from_end.size());
  for (edge_id id = 0; id < weights.size(); ++id) {
    const auto [there, back] = from_end[id];
    weights[id] = std::fmax(there, back);
    if (there != unlisted && back != unlisted &&
        std::fmin(there, back) < weights[id] * (1 - rounding)) {
      throw input_error(format_text("edge {} weighs {} one way and {} the other",
                                    graph.edge_name(id), there, back));
    }
  }
  return weights;
}

}  // namespace geodismantle::detail
