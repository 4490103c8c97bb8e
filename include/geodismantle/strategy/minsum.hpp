// Min-Sum decycling and tree breaking (Braunstein, Dall'Asta, Semerjian and Zdeborová 2016).
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/cost/weights.hpp"
#include "geodismantle/strategy/adaptive_degree.hpp"
#include "geodismantle/strategy/ranking.hpp"
#include "geodismantle/strategy/residual_graph.hpp"
#include "geodismantle/strategy/subnetwork.hpp"
#include "geodismantle/strategy/tree_breaking.hpp"
#include "geodismantle/support/context.hpp"
#include "geodismantle/support/eigen.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle {

namespace detail {

/// Min-Sum messages for decycling. A graph is a forest when stripping leaves empties it, so each
/// node is either removed or has a time from 1 to the depth, and at most one neighbour, its parent,
/// has the same time or a later one.
///
/// For each time of its receiver, a message holds the least cost on the sender's side if the sender
/// is earlier or removed, and what it costs on top if the sender is the parent. Costs are relative
/// to the receiver being removed. Nodes are updated in a fixed sequence, so the two ends of an edge
/// take turns, and one slot an edge holds the message for whichever is next.
class decycling_messages {
 public:
  /// `costs` are about 1. Min-Sum cannot break a tie, so they are perturbed, and late times cost a
  /// little more than early ones.
  decycling_messages(const csr_graph& graph, const std::vector<float>& costs, unsigned depth,
                     std::uint64_t seed)
      : depth_(depth),
        messages_(Eigen::ArrayXXf::Zero(2 * depth_, graph.edge_count())),
        prior_(depth_, graph.node_count()),
        field_(Eigen::ArrayXXf::Zero(depth_, graph.node_count())),
        scratch_(depth_, 5) {
    random_engine random(seed);
    const double lateness = 0.1 / depth;  // A fixed price would waste a greater depth.
    for (node_id v = 0; v < graph.node_count(); ++v) {
      const double cost = costs[v] * (1 + 0.01 * random.uniform());
      for (Eigen::Index t = 0; t < depth_; ++t) {
        prior_(t, v) =
            static_cast<float>(1e-3 * random.uniform() + lateness * static_cast<double>(t) - cost);
      }
    }
    sequence_ = random.permutation(graph.node_count());
  }

  /// Updates every node once, in O(depth M). `reinforcement` times a node's last field is added to
  /// its own costs, which drives it towards a decision.
  void sweep(const csr_graph& graph, float reinforcement) {
    for (const node_id v : sequence_) update(graph, v, reinforcement);
  }

  /// How much cheaper it is to remove `v` than to keep it.
  [[nodiscard]] float removal_gain(node_id v) const { return field_.col(v).minCoeff(); }

  /// Keeps only the nodes and edges of `part`, a copy made from the graph so far.
  void restrict_to(const subnetwork& part) {
    std::vector<node_id> local(sequence_.size(), none);
    for (node_id v = 0; v < part.nodes.size(); ++v) {
      local[part.nodes[v]] = v;
      prior_.col(v) = prior_.col(part.nodes[v]);
      field_.col(v) = field_.col(part.nodes[v]);
    }
    for (edge_id e = 0; e < part.edges.size(); ++e) messages_.col(e) = messages_.col(part.edges[e]);
    for (node_id& v : sequence_) v = local[v];
    std::erase(sequence_, none);
  }

 private:
  // Reinforced fields grow without end, and small differences must survive next to them.
  static constexpr float certain = 1000;

  void update(const csr_graph& graph, node_id v, float reinforcement) {
    auto orphan = scratch_.col(0);  // The cost of each time when all neighbours are earlier.
    auto best = scratch_.col(1);    // The two lowest extras for a parent, or 0 for having none.
    auto second = scratch_.col(2);
    orphan = prior_.col(v) + reinforcement * field_.col(v);
    best.setZero();
    second.setZero();
    for (const edge_id e : graph.incident_edges(v)) {
      const auto extra = messages_.col(e).tail(depth_);
      orphan += messages_.col(e).head(depth_);
      second = second.min(best.max(extra));
      best = best.min(extra);
    }
    field_.col(v) = (orphan + best).min(certain).max(-certain);
    for (const edge_id e : graph.incident_edges(v)) reply(e);
  }

  // Replaces the message that came along `e` by the one that goes back.
  void reply(edge_id e) {
    auto earlier = messages_.col(e).head(depth_);
    auto extra = messages_.col(e).tail(depth_);
    auto as_child = scratch_.col(3);  // The cost of each time with the receiver as parent,
    auto as_elder = scratch_.col(4);  // and with the receiver earlier or removed.
    const auto best = scratch_.col(1);
    as_child = scratch_.col(0) - earlier;
    // The best extra of the other edges: the second if this edge has the best, else the best.
    as_elder = as_child + best + scratch_.col(2) - extra.min(scratch_.col(2));
    float before = 0;
    float after = certain;
    for (Eigen::Index t = 0, back = depth_ - 1; t < depth_; ++t, --back) {
      earlier[t] = before;
      before = std::min(before, as_child[t]);
      extra[back] = after;
      after = std::min(after, as_elder[back]);
    }
    extra = extra.min(as_child) - earlier;
    earlier -= std::min(0.0F, after);
  }

  Eigen::Index depth_;
  Eigen::ArrayXXf messages_;  // A column for each edge.
  Eigen::ArrayXXf prior_;     // A column for each node: its own cost at each time,
  Eigen::ArrayXXf field_;     // and the whole network's.
  Eigen::ArrayXXf scratch_;
  std::vector<node_id> sequence_;
};

}  // namespace detail

/// Min-Sum: finds a cheap set of nodes that leaves no cycle by message passing with reinforcement,
/// then breaks the trees with the fewest nodes. CoreHD removes any cycle that is left when the
/// sweeps or the time run out. O(depth M) a sweep, and 8 depth bytes an edge. Nodes only.
/// Throws `input_error` for an option out of range.
struct minsum {
  unsigned depth = 10;  ///< The most rounds of leaf stripping that the forest may need: 1 to 1000.
  /// The reinforcement grows by this much a sweep. Less is slower. From 1e-6 to 1.
  double reinforcement = 2e-3;

  [[nodiscard]] removal_order order(const node_problem& task, const context& run) const {
    check();
    removal_order removed = decycle(task, run);
    const csr_graph& graph = task.graph();
    std::stable_sort(removed.begin(), removed.end(),
                     [&](node_id u, node_id v) { return graph.degree(u) > graph.degree(v); });
    detail::extend_by_degree<2>(task, removed, run);
    return detail::break_trees(task, std::move(removed), run);
  }

 private:
  using core_view = detail::two_core<element::node>;

  void check() const {
    if (depth < 1 || depth > 1000) {
      throw input_error(fmt::format("the Min-Sum depth is {}; it must be from 1 to 1000", depth));
    }
    if (!(reinforcement >= 1e-6 && reinforcement <= 1)) {
      throw input_error(
          fmt::format("the Min-Sum reinforcement is {}; it must be from 1e-6 to 1", reinforcement));
    }
  }

  static std::vector<float> relative_costs(const node_problem& task,
                                           const std::vector<node_id>& nodes) {
    constexpr double dearest = 500;
    const double unit = detail::cost_scale(task).median();
    std::vector<float> costs;
    costs.reserve(nodes.size());
    for (const node_id v : nodes) {
      costs.push_back(static_cast<float>(std::min(dearest, detail::listed_cost(task, v) / unit)));
    }
    return costs;
  }

  // A node that is clearly to be removed tells its neighbours nothing more, so it leaves the graph
  // with all that then drops out of the 2-core. Hubs go early, and most edges with them.
  [[nodiscard]] removal_order decycle(const node_problem& task, const context& run) const {
    constexpr int sweeps_a_round = 8;
    constexpr float clear_gain = 8;
    constexpr double full_strength = 1.2;
    detail::subnetwork core = detail::copy_of(task.graph(), core_view(task.graph()));
    detail::decycling_messages messages(core.graph, relative_costs(task, core.nodes), depth,
                                        run.seed());
    removal_order removed;
    double strength = 0;
    for (bool last = false; !last && core.graph.edge_count() > 0;) {
      run.throw_if_stopped();
      run.report("Min-Sum", strength / full_strength);
      for (int sweep = 0; sweep < sweeps_a_round; ++sweep) {
        messages.sweep(core.graph, static_cast<float>(strength += reinforcement));
      }
      last = strength > full_strength || run.should_finish();
      core_view rest(core.graph);
      for (node_id v = 0; v < core.nodes.size(); ++v) {
        if (!rest.contains(v) || task.is_protected(core.nodes[v])) continue;
        if (messages.removal_gain(v) <= (last ? 0 : clear_gain)) continue;
        rest.remove(v);
        removed.push_back(core.nodes[v]);
      }
      detail::subnetwork smaller = detail::copy_of(core.graph, rest);
      messages.restrict_to(smaller);
      core = detail::within(core, std::move(smaller));
    }
    return removed;
  }
};

}  // namespace geodismantle
