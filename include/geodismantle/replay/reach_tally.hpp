// What the sources reach, while an order is undone.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/graph/components.hpp"

namespace geodismantle::detail {

/// Whether a link leads to `v` from a node that is `reached`. O(degree).
inline bool is_led_to(const csr_graph& graph, node_id v, std::span<const std::uint8_t> reached) {
  for (std::uint32_t i = 0; i < graph.degree(v); ++i) {
    const node_id u = graph.neighbours(v)[i];
    if (reached[u] != 0 && graph.leads_from(graph.incident_edges(v)[i], u)) return true;
  }
  return false;
}

/// The reach only grows as removals are put back, so all of them together take O(N + M).
template <element Removes>
class reach_tally {
 public:
  /// `task` must outlive this. `removed` holds valid ids, each once.
  reach_tally(const problem<Removes>& task, std::span<const element_id> removed)
      : task_(task), gone_(task.element_count(), 0), reached_(task.graph().node_count(), 0) {
    for (const element_id id : removed) gone_[id] = 1;
    for (const node_id v : task.sources()) spread_from(v);
  }

  /// Puts `id` back, and returns whether a source reaches it then.
  bool restore(element_id id) {
    const csr_graph& graph = task_.graph();
    gone_[id] = 0;
    if constexpr (Removes == element::edge) {
      const auto [u, v] = graph.edges()[id];
      if (reached_[u] == 0 && (reached_[v] == 0 || graph.is_one_way(id))) return false;
      spread_from(reached_[u] == 0 ? u : v);
    } else {
      const bool is_source = std::binary_search(task_.sources().begin(), task_.sources().end(), id);
      if (!is_source && !is_led_to(graph, id, reached_)) return false;
      spread_from(id);
    }
    return true;
  }

  /// The reach if `id` alone were put back. The time is that of a search of what it would add.
  double reach_with(element_id id) {
    const std::pair before{nodes_.size(), reach_};
    restore(id);
    const double wider = reach();
    gone_[id] = 1;
    for (; nodes_.size() > before.first; nodes_.pop_back()) reached_[nodes_.back()] = 0;
    reach_ = before.second;
    return wider;
  }

  [[nodiscard]] double reach() const { return static_cast<double>(reach_); }

  /// The nodes that are reached, in the sequence in which they came to be.
  [[nodiscard]] std::span<const node_id> nodes() const { return nodes_; }

  /// A flag for each node.
  [[nodiscard]] std::vector<std::uint8_t> reached() && { return std::move(reached_); }

 private:
  bool enters(node_id v) {
    if (reached_[v] != 0 || (Removes == element::node && gone_[v] != 0)) return false;
    reached_[v] = 1;
    nodes_.push_back(v);
    reach_ += task_.size(v);
    return true;
  }

  void spread_from(node_id first) {
    if (enters(first)) open_.push_back(first);
    follow_links(task_.graph(), open_, [&](edge_id e, node_id v) {
      return (Removes == element::node || gone_[e] == 0) && enters(v);
    });
  }

  const problem<Removes>& task_;
  std::vector<std::uint8_t> gone_;
  std::vector<std::uint8_t> reached_;
  std::vector<node_id> nodes_;
  std::vector<node_id> open_;
  long double reach_ = 0;
};

/// A flag for each node: whether a source reaches it once `set` is gone. O(N + M).
template <element Removes>
std::vector<std::uint8_t> reached_after(const problem<Removes>& task,
                                        std::span<const element_id> set) {
  return reach_tally(task, set).reached();
}

}  // namespace geodismantle::detail
