// Collective influence (Morone and Makse 2015).
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "geodismantle/search/degree_attack.hpp"
#include "geodismantle/search/influence.hpp"
#include "geodismantle/search/ranking.hpp"
#include "geodismantle/support/context.hpp"

namespace geodismantle {

/// CI: removes the node with the highest (k - 1) times the sum of k - 1 over the nodes at distance
/// `radius`, in the network that is left. Adaptive degree finishes once all scores are 0. The
/// user's costs divide the score. Nodes only.
struct collective_influence {
  unsigned radius = 3;
  /// Takes a node of the very highest score each time, at O(radius M) or more a removal. Otherwise
  /// a score is measured only when it comes to the top, and all are renewed whenever a tenth of the
  /// edges has gone, which is nearly O(radius M) in all.
  bool exact = false;

  [[nodiscard]] removal_order order(const node_problem& task, const context& run) const {
    removal_order removed;
    const csr_graph& whole = task.graph();
    detail::subnetwork part = detail::copy_of(whole, residual(whole), task.target());
    while (true) {
      run.report("collective influence", 1 - part.graph.edge_count() / (whole.edge_count() + 1.0));
      const std::size_t before = removed.size();
      const residual rest = remove_some(task, part, removed, run.fork(before));
      if (removed.size() == before) break;
      part = detail::within(part, detail::copy_of(part.graph, rest, task.target()));
    }
    detail::extend_by_degree(task, removed, run);
    return removed;
  }

 private:
  using residual = detail::residual_graph<element::node>;

  // Scores start as upper bounds. A node is removed when a measurement confirms its score.
  residual remove_some(const node_problem& task, const detail::subnetwork& part,
                       removal_order& removed, const context& run) const {
    // A ball that is larger than this for each edge of its centre is judged by its bound, or else
    // every neighbour of a hub would cost a search of the whole network.
    const std::uint64_t allowance = exact ? detail::none : 1024;
    const double confirming_share = exact ? 1 : 0.97;
    residual rest(part.graph);
    std::vector<double> reach = detail::reach_bounds(part.graph, radius);
    const auto score = [&](node_id v) {
      return detail::per_cost(task, part.nodes[v], (rest.degree(v) - 1.0) * reach[v]);
    };
    detail::falling_queue queue(run.seed());
    for (node_id v = 0; v < reach.size(); ++v) queue.push(v, score(v));
    detail::reach_meter meter(part.graph, radius);
    const std::size_t quota = exact ? 0 : part.graph.edge_count() / 10;
    for (std::size_t edges_gone = 0; edges_gone <= quota;) {
      run.throw_if_stopped();
      const node_id v = queue.pop(score);
      if (v == detail::none) break;
      const double claimed = reach[v];
      reach[v] = meter.measure(rest, v, allowance * rest.degree(v)).value_or(claimed);
      if (reach[v] < confirming_share * claimed) {
        queue.push(v, score(v));
        continue;
      }
      edges_gone += rest.degree(v);
      rest.remove(v);
      removed.push_back(part.nodes[v]);
    }
    return rest;
  }
};

}  // namespace geodismantle
