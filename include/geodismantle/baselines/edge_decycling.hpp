// Breaking every cycle by removing edges.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/greedy/residual_graph.hpp"
#include "geodismantle/support/context.hpp"
#include "geodismantle/support/platform/compiler.hpp"
#include "geodismantle/support/random.hpp"
#include "geodismantle/support/sort_ids.hpp"

namespace geodismantle::detail {

/// Each node's edges, cheapest first and otherwise in random order.
class cheapest_edges {
 public:
  cheapest_edges(const edge_problem& task, std::uint64_t seed) : next_(task.graph().node_count()) {
    random_engine random(seed);
    const bool equal_costs = has_equal_costs(task) && task.lowest_target() <= 1;
    edges_.reserve(2 * std::size_t{task.element_count()});
    for (node_id v = 0; v < next_.size(); ++v) {
      next_[v] = edges_.size();
      const auto incident = task.graph().incident_edges(v);
      edges_.insert(edges_.end(), incident.begin(), incident.end());
      const auto row = std::span(edges_).subspan(next_[v]);
      random.shuffle(row);
      if (equal_costs) continue;
      sort_ids(row, [&](edge_id e) { return task.cost(e); });
    }
  }

  /// The first edge of `v` that is still in `core`. The node must be in it.
  edge_id at(node_id v, const two_core<element::edge>& core) {
    while (!core.contains(edges_[next_[v]])) ++next_[v];
    return edges_[next_[v]];
  }

  /// Starts each of the three loads of `at` for one of the nodes that are next in `queue`.
  GEODISMANTLE_INLINE void prefetch(const falling_queue& queue,
                                    const two_core<element::edge>& core) const {
    if (queue.upcoming(24) == none) return;
    load_soon(&next_[queue.upcoming(24)]);
    load_soon(&edges_[next_[queue.upcoming(16)]]);
    core.prefetch(edges_[next_[queue.upcoming(8)]], edges_[next_[queue.upcoming(4)]]);
  }

 private:
  std::vector<edge_id> edges_;
  std::vector<std::size_t> next_;
};

/// Empties the 2-core by falling max(k_i, k_j) / cost. The best edge is the cheapest one of some
/// node, so the queue holds nodes, and a removal leaves two entries stale instead of all the edges
/// of a hub.
inline removal_order decycle_edges(const edge_problem& task, const context& run) {
  two_core<element::edge> core(task.graph());
  cheapest_edges cheapest(task, run.fork(1).seed());
  falling_queue queue(run.seed());
  const auto score = [&](node_id v) {
    cheapest.prefetch(queue, core);
    return core.degree(v) == 0 ? 0 : per_cost(task, cheapest.at(v, core), core.degree(v));
  };
  for (node_id v = 0; v < task.graph().node_count(); ++v) queue.push(v, score(v));
  removal_order removed;
  for (node_id v = queue.pop(score); v != none; v = queue.pop(score)) {
    heartbeat(run, "CoreHD", removed.size(), task.element_count());
    removed.push_back(cheapest.at(v, core));
    core.remove(removed.back());
    queue.push(v, score(v));
  }
  return removed;
}

}  // namespace geodismantle::detail
