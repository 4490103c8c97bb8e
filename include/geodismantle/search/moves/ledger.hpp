// The books of an annealing in which clusters pay for their size.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/graph/union_find.hpp"
#include "geodismantle/graph/weighted_graph.hpp"
#include "geodismantle/search/moves/snapshot.hpp"
#include "geodismantle/support/checked.hpp"

namespace geodismantle::detail {

/// Each node's cluster, the clusters' masses, and the cost. The `Penalty` says what a size costs:
/// - `charge(mass)`, what a cluster pays, and `rate(mass)`, about what its last node adds to that;
/// - `count(mass, sign)`, `count_removed(mass, sign)`, `note_change(node)` and
///   `note_all_changed()`, to follow the state;
/// - `consider(labels, cost)` after each move, to keep the best states, in amortised O(1);
/// - `steer(share done, factor)` after each sweep, to adjust its penalty;
/// - the constant `gains_from_any_split`, true if a cluster of any size saves by falling apart.
template <class Penalty>
class ledger {
 public:
  ledger(std::size_t nodes, Penalty& penalty) : penalty_(penalty), labels_(nodes, none) {}

  double cost = 0;

  [[nodiscard]] const piece_labels& labels() const { return labels_; }
  [[nodiscard]] bool is_present(node_id v) const { return labels_[v] != none; }
  /// A cluster that `v` is in, which may since have merged into another.
  [[nodiscard]] std::uint32_t label(node_id v) const { return labels_[v]; }
  std::uint32_t cluster_of(node_id v) { return labels_[v] = clusters_.find(labels_[v]); }
  std::uint32_t mass(std::uint32_t cluster) { return clusters_.root_size(cluster); }
  [[nodiscard]] std::size_t cluster_count() const { return clusters_.element_count(); }

  [[nodiscard]] double charge(std::uint32_t mass) const { return penalty_.charge(mass); }
  double rate(std::uint32_t cluster) { return penalty_.rate(mass(cluster)); }

  std::uint32_t open_cluster() { return clusters_.add(0); }

  std::uint32_t merge(std::uint32_t a, std::uint32_t b) {
    if (a == b) return a;
    count(a, -1);
    count(b, -1);
    const std::uint32_t whole = clusters_.unite(a, b);
    count(whole, 1);
    return whole;
  }

  /// Takes `v`, of this mass, to `cluster`. `none` removes it.
  void move(node_id v, std::uint32_t mass, std::uint32_t cluster) {
    if (is_present(v)) resize(cluster_of(v), -mass);
    if (cluster != none) resize(cluster, mass);
    if (is_present(v) != (cluster != none)) penalty_.count_removed(mass, cluster == none ? 1 : -1);
    labels_[v] = cluster;
    penalty_.note_change(v);
  }

  /// Makes each connected part of a cluster a cluster of its own. O(N + M).
  void split_clusters(const weighted_graph& graph) {
    for (node_id v = 0; v < labels_.size(); ++v) {
      if (is_present(v)) cluster_of(v);
    }
    for (std::uint32_t c = 0; c < cluster_count(); ++c) {
      if (clusters_.find(c) == c) count(c, -1);
    }
    const piece_labels before = std::exchange(labels_, piece_labels(labels_.size(), none));
    clusters_.reset(0);
    std::vector<node_id> queue;
    for (node_id start = 0; start < labels_.size(); ++start) {
      if (before[start] == none || is_present(start)) continue;
      const std::uint32_t cluster = labels_[start] = open_cluster();
      std::uint32_t total = 0;
      queue.assign(1, start);
      for (std::size_t head = 0; head < queue.size(); ++head) {
        total += graph.mass[queue[head]];
        for (const arc a : graph.row(queue[head])) {
          if (before[a.to] != before[start] || is_present(a.to)) continue;
          labels_[a.to] = cluster;
          queue.push_back(a.to);
        }
      }
      resize(cluster, total);
    }
    penalty_.note_all_changed();
  }

  /// Checks the masses, and the cost: `own_cost(v)` of each removed node, and the weight of each
  /// edge that is not within a cluster.
  template <class OwnCost>
  void check_state(const weighted_graph& graph, OwnCost own_cost) {
    std::vector<std::uint32_t> masses(cluster_count(), 0);
    double sum = 0;
    double largest_term = 0;
    for (node_id v = 0; v < graph.size(); ++v) {
      if (is_present(v)) masses[cluster_of(v)] += graph.mass[v];
      sum += is_present(v) ? 0 : own_cost(v);
      for (const auto [u, weight] : graph.row(v)) {
        const bool within = is_present(v) && is_present(u) && cluster_of(u) == cluster_of(v);
        sum += within || u < v ? 0 : weight;
        largest_term = std::max<double>(largest_term, weight);
      }
    }
    expect(is_about(cost, sum, 1e-3 * largest_term), "the cost is that of the removals");
    for (std::uint32_t c = 0; c < masses.size(); ++c) {
      expect(clusters_.find(c) != c || mass(c) == masses[c], "a cluster has its mass");
    }
  }

  void close_move() { penalty_.consider(labels_, cost); }

 private:
  // Enters a cluster in the counts, or with a `sign` of -1 takes it out.
  void count(std::uint32_t cluster, int sign) { penalty_.count(mass(cluster), sign); }

  void resize(std::uint32_t cluster, std::uint32_t change) {
    count(cluster, -1);
    clusters_.root_size(cluster) += change;
    count(cluster, 1);
  }

  Penalty& penalty_;
  union_find clusters_;
  piece_labels labels_;
};

}  // namespace geodismantle::detail
