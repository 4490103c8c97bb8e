// Fiduccia-Mattheyses search for a better cut, on edges or on a separator of nodes.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/bisect/cut_ratio.hpp"
#include "geodismantle/support/indexed_heap.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// A pass makes the best move again and again, uphill too, moving each node once, and then goes
/// back to the best cut that it saw. For edges a move takes a node across. For nodes it takes one
/// from the separator to a side, and its neighbours on the other side into the separator.
template <element Removes>
class cut_search {
 public:
  /// Works on `sides` in place. O(N + M).
  cut_search(const weighted_graph& graph, std::span<const float> node_weights,
             std::vector<side>& sides)
      : graph_(graph),
        node_weights_(node_weights),
        sides_(sides),
        contact_(graph.size()),
        moved_in_(graph.size(), 0) {
    for (node_id v = 0; v < graph.size(); ++v) {
      for (const arc a : graph.row(v)) {
        contact_[v][index_of(sides[a.to])] += contact_weight(a.to, a);
      }
      tally_.mass[index_of(sides[v])] += graph.mass[v];
      if (on_nodes && sides[v] == side::removed) tally_.cost += node_weights[v];
      if (!on_nodes && sides[v] == side::first) tally_.cost += contact_[v][1];
    }
  }

  /// Runs a few passes, or fewer if one gains next to nothing, and returns the ratio.
  double improve(double min_drop, random_engine& random) {
    for (int pass = 0; pass < most_passes; ++pass) {
      const double before = tally_.ratio(min_drop);
      run_pass(min_drop, random);
      if (!(tally_.ratio(min_drop) < before * 0.999)) break;
    }
    return tally_.ratio(min_drop);
  }

 private:
  static constexpr bool on_nodes = Removes == element::node;
  static constexpr int most_passes = 3;
  static constexpr std::size_t most_idle_moves = 100;

  // What `v` adds to the contact of the node at the other end of `a`.
  [[nodiscard]] double contact_weight(node_id v, arc a) const {
    return on_nodes ? node_weights_[v] : a.weight;
  }

  [[nodiscard]] double extra_cost(node_id v, side to) const {
    return contact_[v][index_of(other(to))] -
           (on_nodes ? node_weights_[v] : contact_[v][index_of(to)]);
  }

  void run_pass(double min_drop, random_engine& random) {
    const std::size_t border = begin_pass(random);
    const std::size_t patience = std::min<std::size_t>(20 + border, most_idle_moves);
    double best = tally_.ratio(min_drop);
    for (std::size_t idle = 0; idle < patience && !(queues_[0].empty() && queues_[1].empty());
         ++idle) {
      const side to = next_side(min_drop);
      move(queues_[index_of(to)].top(), to);
      if (const double ratio = tally_.ratio(min_drop); ratio < best) {
        best = ratio;
        journal_.clear();
        idle = 0;
      }
    }
    for (; !journal_.empty(); journal_.pop_back()) {
      place<false>(journal_.back().first, journal_.back().second);
    }
  }

  // Queues the border, and returns its size.
  std::size_t begin_pass(random_engine& random) {
    ++pass_;
    salt_ = static_cast<std::uint32_t>(random.bits());
    // The cost that one more node on the first side is worth, with the ratio held as it is.
    const auto& mass = tally_.mass;
    const double separated =
        tally_.total() * tally_.total() - mass[0] * mass[0] - mass[1] * mass[1];
    mass_price_ = separated > 0 ? 2 * (mass[1] - mass[0]) * tally_.cost / separated : 0;
    for (indexed_heap& queue : queues_) queue.reset(graph_.size());
    std::size_t border = 0;
    for (node_id v = 0; v < graph_.size(); ++v) {
      if (!worth_queueing(v)) continue;
      enqueue(v);
      ++border;
    }
    return border;
  }

  [[nodiscard]] double worth(node_id v, side to) const {
    return (to == side::first ? mass_price_ : -mass_price_) * graph_.mass[v];
  }

  // A separator node; or a node at the cut, or one that pays its way across even from the inside.
  [[nodiscard]] bool worth_queueing(node_id v) const {
    if constexpr (on_nodes) return sides_[v] == side::removed;
    const side across = other(sides_[v]);
    return contact_[v][index_of(across)] > 0 || extra_cost(v, across) <= worth(v, across);
  }

  void enqueue(node_id v) {
    if (moved_in_[v] == pass_ || (on_nodes && sides_[v] != side::removed)) return;
    const double own = on_nodes ? node_weights_[v] : contact_[v][0] + contact_[v][1];
    const double tie_break = 0.004 * std::min(1.0, own) * hashed_fraction(v, salt_);
    for (const side to : {side::first, side::second}) {
      if (sides_[v] != to) {
        queues_[index_of(to)].set(v,
                                  static_cast<float>(extra_cost(v, to) - worth(v, to) + tie_break));
      }
    }
  }

  [[nodiscard]] side next_side(double min_drop) const {
    if (queues_[0].empty() || queues_[1].empty()) {
      return queues_[0].empty() ? side::second : side::first;
    }
    if (tally_.drop() < min_drop) {
      return tally_.mass[0] < tally_.mass[1] ? side::first : side::second;
    }
    return ratio_after(side::first, min_drop) <= ratio_after(side::second, min_drop) ? side::first
                                                                                     : side::second;
  }

  // For a separator, as if the move took as many nodes from the other side as it brings.
  [[nodiscard]] double ratio_after(side to, double min_drop) const {
    const node_id v = queues_[index_of(to)].top();
    cut_tally after = tally_;
    const double shifted = std::min<double>(graph_.mass[v], after.mass[index_of(other(to))]);
    after.cost += extra_cost(v, to);
    after.mass[index_of(to)] += shifted;
    after.mass[index_of(other(to))] -= shifted;
    return after.ratio(min_drop);
  }

  void move(node_id v, side to) {
    moved_in_[v] = pass_;
    for (indexed_heap& queue : queues_) queue.erase(v);
    place<true>(v, to);
    if constexpr (on_nodes) {
      for (const arc a : graph_.row(v)) {
        if (sides_[a.to] != other(to)) continue;
        place<true>(a.to, side::removed);
        enqueue(a.to);
      }
    }
  }

  template <bool Forward>
  void place(node_id v, side to) {
    const side from = std::exchange(sides_[v], to);
    if constexpr (Forward) journal_.emplace_back(v, from);
    if constexpr (on_nodes) {
      tally_.cost += to == side::removed ? node_weights_[v] : -node_weights_[v];
    } else {
      tally_.cost += extra_cost(v, to);
    }
    tally_.mass[index_of(from)] -= graph_.mass[v];
    tally_.mass[index_of(to)] += graph_.mass[v];
    for (const arc a : graph_.row(v)) {
      contact_[a.to][index_of(from)] -= contact_weight(v, a);
      contact_[a.to][index_of(to)] += contact_weight(v, a);
      if constexpr (Forward) enqueue(a.to);
    }
  }

  const weighted_graph& graph_;
  std::span<const float> node_weights_;
  std::vector<side>& sides_;
  // The weight of a node's neighbours on each side.
  std::vector<std::array<double, on_nodes ? 3 : 2>> contact_;
  std::vector<std::uint32_t> moved_in_;
  std::array<indexed_heap, 2> queues_;  // By the side that a move goes to.
  std::vector<std::pair<node_id, side>> journal_;
  cut_tally tally_;
  double mass_price_ = 0;
  std::uint32_t pass_ = 0;
  std::uint32_t salt_ = 0;
};

/// Improves a cut of edges or, when there are `node_weights`, a separator. Returns its ratio.
inline double improve_cut(const weighted_graph& graph, std::span<const float> node_weights,
                          std::vector<side>& sides, double min_drop, random_engine& random) {
  if (node_weights.empty()) {
    return cut_search<element::edge>(graph, {}, sides).improve(min_drop, random);
  }
  return cut_search<element::node>(graph, node_weights, sides).improve(min_drop, random);
}

}  // namespace geodismantle::detail
