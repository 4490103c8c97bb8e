// The one max-flow.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"

namespace geodismantle::detail {

/// Dinic's algorithm without recursion: O(V^2 E) at worst, O(E sqrt V) on unit bipartite graphs.
/// Capacities may be infinite, as long as some cut is finite.
class flow_network {
 public:
  /// Nodes are 0 .. count - 1, plus `source()` and `sink()`.
  explicit flow_network(node_id count) : count_(count + 2) {}

  [[nodiscard]] node_id source() const { return count_ - 2; }
  [[nodiscard]] node_id sink() const { return count_ - 1; }

  void add_arc(node_id from, node_id to, double capacity, double back_capacity = 0) {
    pending_.push_back({from, to, capacity, back_capacity});
  }

  /// The value of a maximum flow. Call it once, after every `add_arc`.
  double maximise() {
    lay_out_rows();
    double total = 0;
    while (label_distances()) total += push_blocking_flow();
    return total;
  }

  /// The source's side of the minimum cut nearest to the source.
  [[nodiscard]] std::vector<std::uint8_t> near_source() const { return reach(source(), false); }

  /// The source's side of the minimum cut nearest to the sink.
  [[nodiscard]] std::vector<std::uint8_t> near_sink() const {
    std::vector<std::uint8_t> side = reach(sink(), true);
    for (std::uint8_t& flag : side) flag ^= 1U;
    return side;
  }

 private:
  struct pending_arc {
    node_id from;
    node_id to;
    double capacity;
    double back_capacity;
  };

  struct residual_arc {
    double room;
    node_id to;
    std::uint32_t twin;  // The place of the opposite arc within the row of `to`.
  };

  void lay_out_rows() {
    offsets_.assign(std::size_t{count_} + 1, 0);
    for (const pending_arc& a : pending_) {
      ++offsets_[a.from + 1];
      ++offsets_[a.to + 1];
    }
    std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
    arcs_.resize(offsets_.back());
    std::vector<std::uint32_t> filled(count_, 0);
    for (const pending_arc& a : pending_) {
      const std::uint32_t forward = filled[a.from]++;
      const std::uint32_t backward = filled[a.to]++;
      arcs_[offsets_[a.from] + forward] = {a.capacity, a.to, backward};
      arcs_[offsets_[a.to] + backward] = {a.back_capacity, a.from, forward};
    }
    pending_ = {};
  }

  [[nodiscard]] std::size_t twin_of(const residual_arc& a) const { return offsets_[a.to] + a.twin; }

  bool label_distances() {
    distance_.assign(count_, none);
    distance_[source()] = 0;
    queue_.assign(1, source());
    for (std::size_t head = 0; head < queue_.size() && distance_[sink()] == none; ++head) {
      const node_id v = queue_[head];
      for (std::size_t a = offsets_[v]; a < offsets_[v + 1]; ++a) {
        if (arcs_[a].room > 0 && distance_[arcs_[a].to] == none) {
          distance_[arcs_[a].to] = distance_[v] + 1;
          queue_.push_back(arcs_[a].to);
        }
      }
    }
    return distance_[sink()] != none;
  }

  // Walks back from the sink, so that every step is on a shortest path from the source.
  double push_blocking_flow() {
    current_ = offsets_;
    queue_.assign(1, sink());
    double pushed = 0;
    while (!queue_.empty()) {
      const node_id v = queue_.back();
      if (v == source()) {
        pushed += augment_path();
      } else if (advance(v)) {
        queue_.push_back(arcs_[current_[v]].to);
      } else {
        distance_[v] = none;
        queue_.pop_back();
      }
    }
    return pushed;
  }

  bool advance(node_id v) {
    for (std::size_t& a = current_[v]; a < offsets_[v + 1]; ++a) {
      if (distance_[arcs_[a].to] == distance_[v] - 1 && arcs_[twin_of(arcs_[a])].room > 0) {
        return true;
      }
    }
    return false;
  }

  // Saturates the path held in `queue_`, and retreats to its first full arc.
  double augment_path() {
    const auto room_at = [&](std::size_t i) -> double& {
      return arcs_[twin_of(arcs_[current_[queue_[i]]])].room;
    };
    std::size_t narrowest = 0;
    for (std::size_t i = 1; i + 1 < queue_.size(); ++i) {
      if (room_at(i) < room_at(narrowest)) narrowest = i;
    }
    const double flow = room_at(narrowest);
    for (std::size_t i = 0; i + 1 < queue_.size(); ++i) {
      room_at(i) -= flow;
      arcs_[current_[queue_[i]]].room += flow;
    }
    queue_.resize(narrowest + 1);
    return flow;
  }

  [[nodiscard]] std::vector<std::uint8_t> reach(node_id start, bool backwards) const {
    std::vector<std::uint8_t> reached(count_, 0);
    std::vector<node_id> stack{start};
    reached[start] = 1;
    while (!stack.empty()) {
      const node_id v = stack.back();
      stack.pop_back();
      for (std::size_t a = offsets_[v]; a < offsets_[v + 1]; ++a) {
        if (reached[arcs_[a].to] == 0 && arcs_[backwards ? twin_of(arcs_[a]) : a].room > 0) {
          reached[arcs_[a].to] = 1;
          stack.push_back(arcs_[a].to);
        }
      }
    }
    return reached;
  }

  node_id count_;
  std::vector<pending_arc> pending_;
  std::vector<std::size_t> offsets_;
  std::vector<residual_arc> arcs_;
  std::vector<std::size_t> current_;
  std::vector<std::uint32_t> distance_;
  std::vector<node_id> queue_;
};

}  // namespace geodismantle::detail
