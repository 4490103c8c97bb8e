// The books of an annealing in which clusters may overflow, at a price.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/graph/union_find.hpp"
#include "geodismantle/graph/weighted_graph.hpp"

namespace geodismantle::detail {

/// A search wants no cluster above `cap`, at the lowest cost. Whenever the cost is within `budget`
/// too, it lowers the cap, down to `lowest_cap`.
struct size_goal {
  std::uint32_t cap = 1;
  std::uint32_t lowest_cap = 1;
  double budget = 0;
};

/// A copy of labels that is brought up to date in time proportional to what has changed.
class snapshot {
 public:
  explicit snapshot(std::size_t nodes) : changed_(nodes, 0) {}

  /// Empty until the first `take`.
  [[nodiscard]] const std::vector<std::uint32_t>& labels() const { return labels_; }

  void note_change(node_id v) {
    if (std::exchange(changed_[v], 1) == 0) changes_.push_back(v);
  }

  void note_all_changed() { all_changed_ = true; }

  void take(const std::vector<std::uint32_t>& now) {
    if (std::exchange(all_changed_, false)) labels_ = now;
    for (const node_id v : changes_) {
      labels_[v] = now[v];
      changed_[v] = 0;
    }
    changes_.clear();
  }

 private:
  std::vector<std::uint32_t> labels_;
  std::vector<node_id> changes_;
  std::vector<std::uint8_t> changed_;
  bool all_changed_ = true;
};

/// Each node's cluster, the clusters' masses, the cost, and the best states so far.
class ledger {
 public:
  /// The labels of a state that met the cap. `none` marks a removed node.
  using record = std::vector<std::uint32_t>;

  /// An overflow of `stretch` doubles the price of each node.
  ledger(std::size_t nodes, size_goal goal, double stretch)
      : goal_(goal),
        stiffness_(1 / stretch),
        labels_(nodes, none),
        of_mass_(goal.cap > goal.lowest_cap ? std::size_t{goal.cap} + 1 : 0, 0),
        cheapest_(nodes),
        affordable_(nodes) {}

  double cost = 0;
  double price = 0;  ///< Of the first node beyond the cap.

  [[nodiscard]] std::uint32_t cap() const { return goal_.cap; }
  [[nodiscard]] std::uint32_t overflowing() const { return overflowing_; }

  [[nodiscard]] bool is_present(node_id v) const { return labels_[v] != none; }
  /// A cluster that `v` is in, which may since have merged into another.
  [[nodiscard]] std::uint32_t label(node_id v) const { return labels_[v]; }
  std::uint32_t cluster_of(node_id v) { return labels_[v] = clusters_.find(labels_[v]); }
  std::uint32_t mass(std::uint32_t cluster) { return clusters_.root_size(cluster); }
  [[nodiscard]] std::size_t cluster_count() const { return clusters_.element_count(); }

  /// What a cluster of this mass pays.
  [[nodiscard]] double charge(std::uint32_t mass) const {
    if (mass <= goal_.cap) return 0;
    const double excess = mass - goal_.cap;
    return price * excess * (1 + stiffness_ * excess);
  }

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
    labels_[v] = cluster;
    cheapest_.note_change(v);
    affordable_.note_change(v);
  }

  /// Makes each connected part of a cluster a cluster of its own. O(N + M).
  void split_clusters(const weighted_graph& graph) {
    for (node_id v = 0; v < labels_.size(); ++v) {
      if (is_present(v)) cluster_of(v);
    }
    for (std::uint32_t c = 0; c < cluster_count(); ++c) {
      if (clusters_.find(c) == c) count(c, -1);
    }
    const record before = std::exchange(labels_, record(labels_.size(), none));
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
    cheapest_.note_all_changed();
    affordable_.note_all_changed();
  }

  /// Notes the state if it is the best so far. Amortised O(1).
  void close_move() {
    constexpr double rounding = 1e-9;
    if (overflowing_ > 0 || cost >= cheapest_cost_) return;
    cheapest_cost_ = cost * (1 - rounding);
    cheapest_.take(labels_);
    if (cost <= goal_.budget && goal_.cap > goal_.lowest_cap) lower_cap();
  }

  /// The cheapest state at the last cap, and the last that made the cap fall. Each may be empty.
  [[nodiscard]] const record& cheapest() const {
    return cheapest_cost_ == infinite_cost ? no_record_ : cheapest_.labels();
  }
  [[nodiscard]] const record& affordable() const { return affordable_.labels(); }

 private:
  // Enters a cluster in the counts, or with a `sign` of -1 takes it out.
  void count(std::uint32_t cluster, int sign) {
    if (mass(cluster) > goal_.cap) {
      overflowing_ += sign;
    } else if (!of_mass_.empty()) {
      of_mass_[mass(cluster)] += sign;
    }
  }

  void resize(std::uint32_t cluster, std::uint32_t change) {
    count(cluster, -1);
    clusters_.root_size(cluster) += change;
    count(cluster, 1);
  }

  // Until the largest clusters overflow.
  void lower_cap() {
    affordable_.take(labels_);
    while (overflowing_ == 0 && goal_.cap > goal_.lowest_cap) overflowing_ = of_mass_[goal_.cap--];
    if (overflowing_ > 0) cheapest_cost_ = infinite_cost;
  }

  size_goal goal_;
  double stiffness_;
  union_find clusters_;
  record labels_;
  std::uint32_t overflowing_ = 0;
  std::vector<std::uint32_t> of_mass_;  // The clusters of each mass from 1 to a cap that can fall.
  snapshot cheapest_;
  snapshot affordable_;
  record no_record_;
  double cheapest_cost_ = infinite_cost;
};

}  // namespace geodismantle::detail
