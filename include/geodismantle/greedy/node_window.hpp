// A stretch of an order of nodes, as a small problem of its own.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/weights.hpp"
#include "geodismantle/greedy/greedy_rule.hpp"
#include "geodismantle/replay/rebuild.hpp"
#include "geodismantle/support/indexed_heap.hpp"
#include "geodismantle/support/platform/compiler.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// Some removed nodes (the items), with each component that they touch shrunk to one piece. However
/// the items go back, the network ends up the same, so their sequence can be chosen on its own.
class node_window {
 public:
  explicit node_window(const node_problem& task)
      : task_(task), scale_(task), local_(task.graph().node_count(), none) {}

  /// `items` are gone from `network`. O(their edges).
  void load(rebuild<element::node>& network, std::span<const element_id> items) {
    item_count_ = static_cast<node_id>(items.size());
    global_.assign(items.begin(), items.end());
    slot_after_.assign(item_count_, 0);
    graph_.clear();
    for (node_id i = 0; i < item_count_; ++i) local_[items[i]] = i;
    for (const node_id v : items) load_row(network, v);
    work_ += 3 * graph_.arcs.size();
    add_piece_rows(network);
    estimates_.assign(item_count_, {});
    for (const node_id v : global_) local_[v] = none;
  }

  /// Puts items back greedily, and returns the places of those that went back, the last one first.
  /// Near-linear in the window's edges.
  removal_order put_back(const greedy_rule& rule, random_engine& random) {
    restart();
    rule_ = rule;
    queue_.reset(item_count_);
    if (!rule.remember) estimates_.assign(item_count_, {});
    for (node_id i = 0; i < item_count_; ++i) {
      estimates_[i].bias = 1 + rule.noise * static_cast<float>(random.uniform());
      if (look_at(i)) queue_.set(i, key_of(i));
    }
    removal_order restored;
    for (std::size_t stale = 0; !queue_.empty();) {
      const node_id i = queue_.pop();
      work_ += 25;
      if (!look_at(i)) continue;
      if (key_of(i) > queue_.top_key() * slack_for(graph_.degree(i), item_count_)) {
        queue_.set(i, key_of(i));
        if (++stale == item_count_ / 64 + long_stale_run) refresh_all();
        continue;
      }
      stale = 0;
      if (rule.counts != harm::size) announce_merge(i);
      restore(i);
      restored.push_back(i);
      estimates_[i].past_growth += estimates_[i].growth;
      estimates_[i].past_cost += estimates_[i].cost;
    }
    std::reverse(restored.begin(), restored.end());
    return restored;
  }

  /// The step of each item, by its place, when they are removed in the sequence `places`.
  void replay(std::span<const std::uint32_t> places, std::vector<removal_step>& steps) {
    restart();
    steps.resize(item_count_);
    for (auto i = places.rbegin(); i != places.rend(); ++i) {
      look_at(*i);
      const std::uint32_t after = roots_.empty() ? 0 : sets_.root_size(roots_[0]);
      restore(*i);
      steps[*i] = {estimates_[*i].cost, sets_.size_of(*i), after, 0};
    }
    for (node_id i = 0; i < item_count_; ++i) steps[i].component = sets_.find(i);
  }

  /// The components of `replay` are numbered below this.
  [[nodiscard]] node_id size() const { return graph_.size(); }

  /// The steps done since the last call.
  std::size_t take_work() { return std::exchange(work_, 0); }

 private:
  static constexpr std::size_t long_stale_run = 1000;

  // What putting an item back would do, as last seen.
  struct estimate {
    float size = 0;
    float growth = 0;
    float cost = 0;
    float bias = 1;
    float past_growth = 0;
    float past_cost = 0;
  };

  [[nodiscard]] bool weighted() const { return !task_.edge_weights().empty(); }

  void load_row(rebuild<element::node>& network, node_id v) {
    const std::size_t row_start = graph_.arcs.size();
    work_ += 2 * std::size_t{task_.graph().degree(v)};
    for (const node_id u : task_.graph().neighbours(v)) {
      network.sets().prefetch(u);
      load_soon(&local_[u]);
    }
    const edge_id* next_edge = task_.graph().incident_edges(v).data();
    for (const node_id u : task_.graph().neighbours(v)) {
      const edge_id* const e = next_edge++;
      const bool gone = network.is_gone(u);
      const node_id root = gone ? u : network.sets().find(u);
      if (local_[root] == none) {
        if (gone) continue;
        local_[root] = static_cast<node_id>(global_.size());
        global_.push_back(root);
        slot_after_.push_back(0);
      }
      std::size_t& slot = slot_after_[local_[root]];
      if (slot <= row_start) {
        graph_.arcs.push_back({local_[root], 0});
        slot = graph_.arcs.size();
      }
      graph_.arcs[slot - 1].weight += weighted() ? scale_(task_.edge_weights()[*e]) : 1;
    }
    graph_.close_row(mass_of(task_, v));
  }

  // A piece's row lists the items beside it.
  void add_piece_rows(rebuild<element::node>& network) {
    std::fill(slot_after_.begin(), slot_after_.end(), 0);
    for (const arc a : graph_.arcs) ++slot_after_[a.to];
    for (std::size_t piece = item_count_; piece < global_.size(); ++piece) {
      const std::size_t row_start = graph_.arcs.size();
      graph_.arcs.resize(row_start + std::exchange(slot_after_[piece], row_start));
      graph_.close_row(network.sets().root_size(global_[piece]));
    }
    for (node_id i = 0; i < item_count_; ++i) {
      for (const arc a : graph_.row(i)) {
        if (a.to >= item_count_) graph_.arcs[slot_after_[a.to]++] = {i, a.weight};
      }
    }
  }

  void restart() {
    work_ += 4 * std::size_t{graph_.size()};
    sets_.reset(0);
    for (const std::uint32_t mass : graph_.mass) sets_.add(mass);
    present_.assign(graph_.size(), 1);
    std::fill_n(present_.begin(), item_count_, 0);
    seen_.assign(graph_.size(), 0);
    stamp_ = 0;
    next_member_.resize(graph_.size());
    for (node_id v = 0; v < graph_.size(); ++v) next_member_[v] = v;
  }

  // When a giant component grows, most keys go stale together. Looking at the items in sequence is
  // then several times as fast as looking at each when it comes up.
  void refresh_all() {
    for (node_id i = 0; i < item_count_; ++i) {
      if (queue_.contains(i) && look_at(i)) queue_.set(i, key_of(i));
    }
  }

  // Refreshes the estimate of `i`, and `roots_`. False when it can never go back.
  bool look_at(node_id i) {
    work_ += 12 + 2 * std::size_t{graph_.degree(i)};
    ++stamp_;
    roots_.clear();
    std::uint32_t size = graph_.mass[i];
    std::uint32_t largest = 0;
    float edges = 0;
    for (const arc a : graph_.row(i)) sets_.prefetch(a.to);
    for (const auto [u, weight] : graph_.row(i)) {
      if (present_[u] == 0) continue;
      edges += weight;
      const node_id root = sets_.find(u);
      if (std::exchange(seen_[root], stamp_) == stamp_) continue;
      roots_.push_back(root);
      size += sets_.root_size(root);
      if (sets_.root_size(root) > largest) {
        largest = sets_.root_size(root);
        std::swap(roots_.front(), roots_.back());
      }
    }
    estimates_[i].size = static_cast<float>(size);
    estimates_[i].growth = static_cast<float>(size - largest);
    const float least_price = weighted() ? 1e-6F : 0.5F;  // Half the lightest edge, to divide by.
    estimates_[i].cost = task_.pays_remaining_edges() ? std::max(edges, least_price)
                                                      : scale_(task_.cost(global_[i]));
    return size <= rule_.size_limit;
  }

  [[nodiscard]] float key_of(node_id i) const {
    const estimate& e = estimates_[i];
    return rule_.harm_of(e.size, e.growth + e.past_growth) * e.bias / (e.cost + e.past_cost);
  }

  // Items beside the smaller parts of a merge may now add less. Their keys are lowered on trust,
  // and checked when they come up. A node is in a smaller part O(log N) times.
  void announce_merge(node_id i) {
    for (std::size_t r = 1; r < roots_.size(); ++r) {
      ++stamp_;
      const auto absorbed = static_cast<float>(sets_.root_size(roots_[r]));
      node_id member = roots_[r];
      do {
        work_ += 4 + 2 * std::size_t{graph_.degree(member)};
        for (const arc a : graph_.row(member)) {
          if (a.to >= item_count_ || !queue_.contains(a.to) ||
              std::exchange(seen_[a.to], stamp_) == stamp_) {
            continue;
          }
          estimates_[a.to].growth = std::max(1.0F, estimates_[a.to].growth - absorbed);
          queue_.set(a.to, key_of(a.to));
        }
        member = next_member_[member];
      } while (member != roots_[r]);
    }
    if (!task_.pays_remaining_edges()) return;
    work_ += 4 * std::size_t{graph_.degree(i)};
    for (const arc a : graph_.row(i)) {
      if (a.to >= item_count_ || !queue_.contains(a.to)) continue;
      estimates_[a.to].cost += a.weight;
      queue_.set(a.to, key_of(a.to));
    }
  }

  // Follows `look_at(i)`.
  void restore(node_id i) {
    present_[i] = 1;
    for (const node_id root : roots_) {
      std::swap(next_member_[i], next_member_[root]);  // Splices two rings into one.
      sets_.unite(root, i);
    }
  }

  node_problem task_;
  cost_scale scale_;
  std::vector<node_id> local_;
  std::vector<node_id> global_;
  std::vector<std::size_t> slot_after_;
  weighted_graph graph_;  // Items first, then pieces. A weight adds up edges.
  node_id item_count_ = 0;

  greedy_rule rule_;
  union_find sets_;
  indexed_heap queue_;
  std::vector<estimate> estimates_;
  std::vector<std::uint8_t> present_;
  std::vector<node_id> next_member_;
  std::vector<node_id> roots_;  // The largest comes first.
  std::vector<std::uint64_t> seen_;
  std::uint64_t stamp_ = 0;
  std::size_t work_ = 0;
};

}  // namespace geodismantle::detail
