// Undoing an order from its end: union-find can join components but not split them.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/weights.hpp"
#include "geodismantle/graph/union_find.hpp"
#include "geodismantle/support/platform/compiler.hpp"

namespace geodismantle::detail {

constexpr std::uint64_t pairs_among(std::uint64_t nodes) { return nodes * (nodes - 1) / 2; }

/// The network after a set of removals, into which they can be put back one at a time. Its sizes
/// are masses.
template <element Removes>
class rebuild {
 public:
  /// `removed` holds valid ids, each once. Nearly O(N + M).
  rebuild(const problem<Removes>& task, std::span<const element_id> removed)
      : task_(task), sets_(task.graph().node_count()), gone_(task.element_count(), 0) {
    for (const element_id id : removed) gone_[id] = 1;
    const csr_graph& graph = task.graph();
    largest_ = graph.node_count() > (Removes == element::node ? removed.size() : 0) ? 1 : 0;
    for (node_id v = 0; v < in_masses(task).masses.size(); ++v) {
      sets_.root_size(v) = mass_of(task, v);
      if (Removes == element::edge || gone_[v] == 0) {
        largest_ = std::max(largest_, mass_of(task, v));
      }
    }
    // Which edges are present is hard to predict, and their far ends miss the cache. So they are
    // gathered without a branch, a batch at a time, and loaded before they are joined.
    std::array<edge, 256> present;
    for (edge_id e = 0; e < graph.edge_count();) {
      std::size_t count = 0;
      for (; e < graph.edge_count() && count < present.size(); ++e) {
        const auto [u, v] = present[count] = graph.edges()[e];
        count += (Removes == element::node ? gone_[u] | gone_[v] : gone_[e]) ^ 1U;
      }
      if (graph.node_count() > beyond_cache) {
        for (const edge next : std::span(present).first(count)) sets_.prefetch(next.v);
      }
      for (const auto [u, v] : std::span(present).first(count)) join(u, v);
    }
  }

  /// Puts `id` back, and returns what its removal from the resulting network costs. O(degree).
  double restore(element_id id) {
    gone_[id] = 0;
    if constexpr (Removes == element::edge) {
      join(task_.graph().edges()[id].u, task_.graph().edges()[id].v);
      return task_.cost(id);
    } else {
      largest_ = std::max(largest_, mass_of(task_, id));
      std::uint32_t edges = 0;
      node_id root = id;
      for (const node_id u : task_.graph().neighbours(id)) {
        if (gone_[u] != 0) continue;
        root = join(root, u);
        ++edges;
      }
      if (!task_.edge_weights().empty()) {
        return weight_towards(task_, id, [&](node_id u) { return gone_[u] == 0; });
      }
      return task_.pays_remaining_edges() ? edges : task_.cost(id);
    }
  }

  /// `restore` for the last of `order`, when the rest will follow from the end. It starts to load
  /// what those need, which on a huge network is most of their time.
  double restore_last(std::span<const element_id> order) {
    if (order.size() > 16 && task_.graph().node_count() > beyond_cache) {
      prefetch(order[order.size() - 16], order[order.size() - 8]);
    }
    return restore(order.back());
  }

  /// The size of the component that putting `id` back would make, or any number above `enough` if
  /// that is. It never falls as others go back. O(degree).
  std::uint32_t size_with(element_id id, double enough = infinite_cost) {
    if constexpr (Removes == element::edge) {
      const node_id u = sets_.find(task_.graph().edges()[id].u);
      const node_id v = sets_.find(task_.graph().edges()[id].v);
      return sets_.root_size(u) + (u == v ? 0 : sets_.root_size(v));
    } else {
      std::uint32_t size = mass_of(task_, id);
      for (const node_id u : task_.graph().neighbours(id)) {
        if (size > enough) break;
        if (gone_[u] != 0) continue;
        // A set that is counted has size 0 for the moment, so it adds nothing when it is met again.
        const node_id root = sets_.find(u);
        if (sets_.root_size(root) == 0) continue;
        size += counted_.emplace_back(root, std::exchange(sets_.root_size(root), 0)).second;
      }
      for (const auto& [root, nodes] : counted_) sets_.root_size(root) = nodes;
      counted_.clear();
      return size;
    }
  }

  /// The root of the component that holds the present element `id`.
  node_id root_around(element_id id) {
    return sets_.find(Removes == element::node ? id : task_.graph().edges()[id].u);
  }

  std::uint32_t size_around(element_id id) { return sets_.root_size(root_around(id)); }

  [[nodiscard]] bool is_gone(element_id id) const { return gone_[id] != 0; }
  [[nodiscard]] std::uint32_t largest() const { return largest_; }
  [[nodiscard]] std::uint64_t pairs() const { return pairs_; }

  /// The components. A removed node is a set of its own.
  union_find& sets() { return sets_; }

 private:
  GEODISMANTLE_INLINE void prefetch(element_id later, element_id sooner) const {
    const csr_graph& graph = task_.graph();
    load_soon(&gone_[later]);
    if constexpr (Removes == element::edge) {
      load_soon(&graph.edges()[later]);
      sets_.prefetch(graph.edges()[sooner].u);
      sets_.prefetch(graph.edges()[sooner].v);
    } else {
      load_soon(graph.neighbours(later).data());
      sets_.prefetch(later);
      for (const node_id u : graph.neighbours(sooner).first(std::min(graph.degree(sooner), 8U))) {
        load_soon(&gone_[u]);
        sets_.prefetch(u);
      }
    }
  }

  node_id join(node_id u, node_id v) {
    u = sets_.find(u);
    v = sets_.find(v);
    if (u == v) return u;
    pairs_ += std::uint64_t{sets_.root_size(u)} * sets_.root_size(v);
    const node_id root = sets_.unite(u, v);
    largest_ = std::max(largest_, sets_.root_size(root));
    return root;
  }

  problem<Removes> task_;
  union_find sets_;
  std::vector<std::uint8_t> gone_;
  std::vector<std::pair<node_id, std::uint32_t>> counted_;
  std::uint32_t largest_ = 0;
  std::uint64_t pairs_ = 0;
};

}  // namespace geodismantle::detail
