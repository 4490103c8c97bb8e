// Annealing on edges: a move takes a node from its cluster to another.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "geodismantle/baselines/annealing/energy.hpp"
#include "geodismantle/cost/problem.hpp"
#include "geodismantle/replay/rebuild.hpp"

namespace geodismantle::detail {

/// A set of removed edges, held as the edges between clusters. Moving a node flips all its edges
/// that must change together; flipped one at a time, they would each be a step uphill. A cluster
/// that a move splits counts as one until the next regrouping, which errs on the safe side.
class edge_moves {
 public:
  edge_moves(const edge_problem& task, std::span<const edge_id> removed)
      : task_(task), labels_(task.graph().node_count()) {
    regroup(removed);
  }

  /// Offers each node one move.
  void sweep(metropolis& rule) {
    constexpr std::uint64_t sweeps_between_regroupings = 16;
    for (node_id v = 0; v < labels_.size(); ++v) offer_move(v, rule);
    if (++sweeps_ % sweeps_between_regroupings == 0) regroup(removed());
  }

  /// What the moves so far have saved, counted from an arbitrary start.
  [[nodiscard]] double saving() const { return saving_; }
  [[nodiscard]] std::uint32_t largest() { return sizes_.largest(); }

  /// The nodes and edges looked at so far.
  [[nodiscard]] std::uint64_t work() const {
    return sweeps_ * (labels_.size() + task_.element_count());
  }

  [[nodiscard]] removal_order removed() const {
    removal_order edges;
    for (edge_id e = 0; e < task_.element_count(); ++e) {
      const auto [u, v] = task_.graph().edges()[e];
      if (labels_[u] != labels_[v]) edges.push_back(e);
    }
    return edges;
  }

 private:
  void regroup(std::span<const edge_id> cut) {
    rebuild network(task_, cut);
    sizes_ = group_sizes(task_.graph().node_count());
    for (node_id v = 0; v < labels_.size(); ++v) {
      if (network.sets().find(v) != v) continue;
      labels_[v] = sizes_.open();
      sizes_.resize(labels_[v], network.sets().root_size(v));
    }
    for (node_id v = 0; v < labels_.size(); ++v) labels_[v] = labels_[network.sets().find(v)];
  }

  // The node goes to the cluster of a random neighbour, or on its own if that is its cluster.
  void offer_move(node_id v, metropolis& rule) {
    const auto row = task_.graph().neighbours(v);
    if (row.empty()) return;
    const std::uint32_t from = labels_[v];
    std::uint32_t to = labels_[row[rule.noise.engine().below(row.size())]];
    if (to == from) to = none;
    double lost = 0;
    double gained = 0;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::uint32_t label = labels_[row[i]];
      const double cost = task_.cost(task_.graph().incident_edges(v)[i]);
      lost += label == from ? cost : 0;
      gained += label == to ? cost : 0;
    }
    const double spare = rule.allowance() + gained - lost + rule.excess(largest());
    if (spare < (to == none ? 0 : rule.excess(sizes_[to] + 1))) return;
    if (to == none) to = sizes_.open();
    move(v, to);
    if (spare >= rule.excess(largest())) {
      saving_ += gained - lost;
    } else {
      move(v, sizes_[from] > 0 ? from : sizes_.open());
    }
  }

  void move(node_id v, std::uint32_t to) {
    sizes_.resize(to, sizes_[to] + 1);
    sizes_.resize(labels_[v], sizes_[labels_[v]] - 1);
    labels_[v] = to;
  }

  edge_problem task_;
  std::vector<std::uint32_t> labels_;
  group_sizes sizes_;
  double saving_ = 0;
  std::uint64_t sweeps_ = 0;
};

}  // namespace geodismantle::detail
