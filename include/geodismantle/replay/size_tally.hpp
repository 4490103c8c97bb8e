// The user's own sizes, while an order is undone.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"

namespace geodismantle::detail {

/// As `rebuild`, but unrounded and slower. Sums are long, so that a million of them keep 12 digits.
template <element Removes>
class size_tally {
 public:
  struct piece {
    long double size = 0;
    std::uint32_t nodes = 0;
  };

  /// `task` must outlive this. `removed` holds valid ids, each once. Nearly O(N + M).
  /// Any `sides`, a flag for each node, keep the pieces at the start apart too.
  size_tally(const problem<Removes>& task, std::span<const element_id> removed,
             std::span<const std::uint8_t> sides = {})
      : task_(task),
        sets_(task.graph().node_count()),
        pieces_(task.graph().node_count()),
        gone_(task.element_count(), false) {
    for (const element_id id : removed) gone_[id] = true;
    for (node_id v = 0; v < pieces_.size(); ++v) {
      if (Removes == element::edge || !gone_[v]) enter(v);
    }
    for (edge_id e = 0; e < task.graph().edge_count(); ++e) {
      const auto [u, v] = task.graph().edges()[e];
      if (!sides.empty() && sides[u] != sides[v]) continue;
      if (Removes == element::edge ? !gone_[e] : !gone_[u] && !gone_[v]) join(u, v);
    }
  }

  /// Puts `id` back, and returns the piece that it is then in.
  const piece& restore(element_id id) {
    gone_[id] = false;
    if constexpr (Removes == element::edge) {
      join(task_.graph().edges()[id].u, task_.graph().edges()[id].v);
      return piece_of(task_.graph().edges()[id].u);
    } else {
      enter(id);
      for (const node_id u : task_.graph().neighbours(id)) {
        if (!gone_[u]) join(id, u);
      }
      return piece_of(id);
    }
  }

  /// The piece that `id` would be in, and the weighted pairs that it would add.
  struct merger {
    long double size = 0;
    long double pairs = 0;
  };

  /// O(degree log degree).
  merger if_restored(element_id id) {
    std::vector<node_id> roots;
    if constexpr (Removes == element::edge) {
      roots = {root_of(task_.graph().edges()[id].u), root_of(task_.graph().edges()[id].v)};
    } else {
      for (const node_id u : task_.graph().neighbours(id)) roots.push_back(root_of(u));
    }
    std::sort(roots.begin(), roots.end());
    roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
    merger made{Removes == element::node ? task_.size(id) : 0};
    for (const node_id root : roots) {
      made.pairs += made.size * pieces_[root].size;
      made.size += pieces_[root].size;
    }
    return made;
  }

  /// A removed node has a piece with no nodes.
  const piece& piece_of(node_id v) { return pieces_[root_of(v)]; }
  node_id root_of(node_id v) { return sets_.find(v); }

  /// By size, and then by nodes.
  [[nodiscard]] const piece& largest() const { return largest_; }
  [[nodiscard]] double weighted_pairs() const { return static_cast<double>(weighted_pairs_); }
  [[nodiscard]] std::uint64_t pairs() const { return pairs_; }

 private:
  void enter(node_id v) {
    pieces_[v].size = task_.size(v);
    pieces_[v].nodes = 1;
    note(pieces_[v]);
  }

  void join(node_id u, node_id v) {
    if (root_of(u) == root_of(v)) return;
    const piece a = piece_of(u);
    const piece b = piece_of(v);
    weighted_pairs_ += a.size * b.size;
    pairs_ += std::uint64_t{a.nodes} * b.nodes;
    note(pieces_[sets_.unite(u, v)] = {a.size + b.size, a.nodes + b.nodes});
  }

  void note(const piece& made) {
    if (std::pair(made.size, made.nodes) > std::pair(largest_.size, largest_.nodes)) {
      largest_ = made;
    }
  }

  const problem<Removes>& task_;
  union_find sets_;
  std::vector<piece> pieces_;
  std::vector<bool> gone_;
  piece largest_;
  long double weighted_pairs_ = 0;
  std::uint64_t pairs_ = 0;
};

/// `figure(tally)` before any removal of `order`, and after each. Nearly O(N + M).
template <template <element> class Tally = size_tally, element Removes, class Figure>
std::vector<double> tallied(const problem<Removes>& task, std::span<const element_id> order,
                            Figure figure) {
  Tally<Removes> network(task, order);
  std::vector<double> all(order.size() + 1);
  for (std::size_t step = all.size(); step-- > 0;) {
    all[step] = static_cast<double>(figure(network));
    if (step > 0) network.restore(order[step - 1]);
  }
  return all;
}

}  // namespace geodismantle::detail
