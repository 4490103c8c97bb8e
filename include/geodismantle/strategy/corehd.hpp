// CoreHD (Zdeborová, Zhang and Zhou 2016), and its edge variant (Osat et al. 2023).
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/strategy/adaptive_degree.hpp"
#include "geodismantle/strategy/ranking.hpp"
#include "geodismantle/strategy/residual_graph.hpp"
#include "geodismantle/strategy/tree_breaking.hpp"
#include "geodismantle/support/context.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle {

namespace detail {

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
      std::stable_sort(row.begin(), row.end(),
                       [&](edge_id a, edge_id b) { return task.cost(a) < task.cost(b); });
    }
  }

  /// The first edge of `v` that is still in `core`. The node must be in it.
  edge_id at(node_id v, const two_core<element::edge>& core) {
    while (!core.contains(edges_[next_[v]])) ++next_[v];
    return edges_[next_[v]];
  }

  /// Starts each of the three loads of `at` for one of the nodes that are next in `queue`.
  [[gnu::always_inline]] void prefetch(const falling_queue& queue,
                                       const two_core<element::edge>& core) const {
    if (queue.upcoming(24) == none) return;
    __builtin_prefetch(&next_[queue.upcoming(24)]);
    __builtin_prefetch(&edges_[next_[queue.upcoming(16)]]);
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

}  // namespace detail

/// Removes the node of highest degree in the 2-core until no cycle is left, then breaks the trees
/// with the fewest nodes. For edges the score is max(k_i, k_j) in the 2-core, and adaptive degree
/// finishes. The user's costs divide the score, and ties are random. Nearly O(N + M).
struct corehd {
  // NOLINTBEGIN(readability-convert-member-functions-to-static): a strategy is used as an object.
  [[nodiscard]] removal_order order(const node_problem& task, const context& run) const {
    run.throw_if_stopped();
    removal_order removed;
    detail::extend_by_degree<2>(task, removed, run);
    return detail::break_trees(task, std::move(removed), run);
  }

  [[nodiscard]] removal_order order(const edge_problem& task, const context& run) const {
    removal_order removed = detail::decycle_edges(task, run);
    detail::extend_by_degree(task, removed, run);
    return removed;
  }
  // NOLINTEND(readability-convert-member-functions-to-static)
};

}  // namespace geodismantle
