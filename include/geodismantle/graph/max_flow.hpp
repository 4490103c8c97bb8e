// A maximum flow between terminals, by augmenting paths.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"

namespace geodismantle::detail {

/// Dinic's algorithm without recursion: O(V^2 E) at worst, O(E sqrt V) on unit bipartite graphs.
/// Capacities may be infinite, as long as some cut is finite. There may be many sources and sinks,
/// and more can be added to a flow that is under way.
class flow_network {
 public:
  /// Index the two kinds of terminal.
  static constexpr std::size_t sources = 0;
  static constexpr std::size_t sinks = 1;

  /// Nodes are 0 .. count - 1, plus `source()` and `sink()`.
  explicit flow_network(node_id count = 0) { reset(count); }

  /// Starts again without arcs, in the same memory. Mapping it anew would take longer than a flow.
  void reset(node_id count) {
    count_ = count + 2;
    terminal_.assign(count_, free_node);
    distance_.assign(count_, none);
    pending_.clear();
    offsets_.clear();
    queue_.clear();
    work_ = 0;
    make_terminal(source(), sources);
    make_terminal(sink(), sinks);
  }

  [[nodiscard]] node_id source() const { return count_ - 2; }
  [[nodiscard]] node_id sink() const { return count_ - 1; }

  /// Only before the first flow.
  void add_arc(node_id from, node_id to, double capacity, double back_capacity = 0) {
    pending_.push_back({from, to, capacity, back_capacity});
  }

  void make_terminal(node_id v, std::size_t kind) {
    terminal_[v] = static_cast<std::uint8_t>(kind);
  }
  [[nodiscard]] bool is_terminal(node_id v, std::size_t kind) const { return terminal_[v] == kind; }

  /// Adds all the flow that can pass between `starts`, which are terminals of one `kind`, and those
  /// of the other, and returns its value. It gives up when that exceeds `enough`, or after
  /// `work()` has passed `most_work`, and then returns infinity.
  double push(std::span<const node_id> starts, std::size_t kind, double enough = infinity,
              double most_work = infinity) {
    if (offsets_.empty()) lay_out_rows();
    double total = 0;
    while (label_distances(starts, kind)) {
      for (const auto& [v, last] : arrivals_) total += push_through(v, last, kind);
      if (total > enough || work() > most_work) return infinity;
    }
    return total;
  }

  /// The starts of the last `push`, and the nodes other than terminals on their side of the minimum
  /// cut nearest to them.
  [[nodiscard]] std::span<const node_id> reached() const { return queue_; }

  /// The value of a maximum flow from `source()` to `sink()`.
  double maximise() { return push(std::array{source()}, sources); }

  /// After `maximise`, the source's side of the minimum cut nearest to the source.
  [[nodiscard]] std::vector<std::uint8_t> near_source() { return source_side(source(), sources); }

  /// The same for the minimum cut nearest to the sink.
  [[nodiscard]] std::vector<std::uint8_t> near_sink() { return source_side(sink(), sinks); }

  /// After a flow: what is left of the capacity from `v` on its arc number `place`, counted in the
  /// sequence in which arcs from it and to it were added.
  [[nodiscard]] double room(node_id v, std::uint32_t place) const {
    return arcs_[offsets_[v] + place].room[sources];
  }

  /// The steps since the last reset, each about one look at an arc.
  [[nodiscard]] double work() const { return static_cast<double>(work_); }

 private:
  static constexpr double infinity = std::numeric_limits<double>::infinity();
  static constexpr std::uint8_t free_node = 2;

  struct pending_arc {
    node_id from;
    node_id to;
    double capacity;
    double back_capacity;
  };

  struct residual_arc {
    std::array<double, 2> room;  // Outwards and inwards: the way that a search from each kind goes.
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
    if (arcs_.size() < offsets_.back()) arcs_.resize(offsets_.back());
    std::vector<std::uint32_t> filled(count_, 0);
    for (const pending_arc& a : pending_) {
      const std::uint32_t forward = filled[a.from]++;
      const std::uint32_t backward = filled[a.to]++;
      arcs_[offsets_[a.from] + forward] = {{a.capacity, a.back_capacity}, a.to, backward};
      arcs_[offsets_[a.to] + backward] = {{a.back_capacity, a.capacity}, a.from, forward};
    }
    pending_.clear();
    if (count_ > beyond_cache) pending_.shrink_to_fit();
    current_ = offsets_;
    work_ += 5 * offsets_.back();
  }

  // It goes on past the nearest terminal, so that one phase serves paths of many lengths.
  bool label_distances(std::span<const node_id> starts, std::size_t kind) {
    for (const node_id v : queue_) distance_[v] = none;
    queue_.assign(starts.begin(), starts.end());
    for (const node_id v : starts) distance_[v] = 0;
    arrivals_.clear();
    for (std::size_t head = 0; head < queue_.size(); ++head) {
      const node_id v = queue_[head];
      current_[v] = offsets_[v];
      work_ += 6 + offsets_[v + 1] - offsets_[v];
      for (std::size_t a = offsets_[v]; a < offsets_[v + 1]; ++a) {
        const node_id u = arcs_[a].to;
        if (!(arcs_[a].room[kind] > 0) || distance_[u] != none) continue;
        if (terminal_[u] == free_node) {
          distance_[u] = distance_[v] + 1;
          queue_.push_back(u);
        } else if (terminal_[u] != kind) {
          arrivals_.emplace_back(v, a);
        }
      }
    }
    return !arrivals_.empty();
  }

  // Fills the arc `last` from `v` to a terminal. It walks back, so that every step is on a shortest
  // path from a start. The path holds arcs that point back.
  double push_through(node_id v, std::size_t last, std::size_t kind) {
    double pushed = 0;
    path_.assign(1, offsets_[arcs_[last].to] + arcs_[last].twin);
    while (!path_.empty() && distance_[v] != none) {
      const node_id u = arcs_[path_.back()].to;
      if (distance_[u] == 0) {
        pushed += augment_path(1 - kind);
      } else if (advance(u, 1 - kind)) {
        path_.push_back(current_[u]);
      } else {
        distance_[u] = none;
        path_.pop_back();
      }
    }
    return pushed;
  }

  bool advance(node_id v, std::size_t back) {
    for (std::size_t& a = current_[v]; a < offsets_[v + 1]; ++a) {
      ++work_;
      if (arcs_[a].room[back] > 0 && distance_[arcs_[a].to] == distance_[v] - 1) return true;
    }
    return false;
  }

  // Saturates the path, and retreats to its first full arc.
  double augment_path(std::size_t back) {
    std::size_t narrowest = 0;
    for (std::size_t i = 1; i < path_.size(); ++i) {
      if (arcs_[path_[i]].room[back] < arcs_[path_[narrowest]].room[back]) narrowest = i;
    }
    const double flow = arcs_[path_[narrowest]].room[back];
    for (const std::size_t a : path_) {
      residual_arc& twin = arcs_[offsets_[arcs_[a].to] + arcs_[a].twin];
      twin.room[1 - back] = arcs_[a].room[back] -= flow;
      twin.room[back] = arcs_[a].room[1 - back] += flow;
    }
    work_ += 2 * path_.size();
    path_.resize(narrowest);
    return flow;
  }

  std::vector<std::uint8_t> source_side(node_id start, std::size_t kind) {
    label_distances(std::array{start}, kind);
    std::vector<std::uint8_t> side(count_, kind == sinks ? 1 : 0);
    for (const node_id v : queue_) side[v] ^= 1U;
    return side;
  }

  node_id count_ = 0;
  std::vector<std::uint8_t> terminal_;
  std::vector<std::uint32_t> distance_;
  std::vector<pending_arc> pending_;
  std::vector<std::size_t> offsets_;
  std::vector<residual_arc> arcs_;
  std::vector<std::size_t> current_;
  std::vector<node_id> queue_;
  std::vector<std::pair<node_id, std::size_t>> arrivals_;
  std::vector<std::size_t> path_;
  std::size_t work_ = 0;
};

}  // namespace geodismantle::detail
