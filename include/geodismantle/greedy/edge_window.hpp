// A stretch of an order of edges, as a small problem of its own.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/weights.hpp"
#include "geodismantle/greedy/agglomerate.hpp"
#include "geodismantle/replay/rebuild.hpp"

namespace geodismantle::detail {

/// When two nodes first share a group, under a sequence of merges. O(log N) a question.
class merge_history {
 public:
  merge_history(node_id count, std::span<const edge> merges)
      : parent_(count, none), step_(count, none) {
    union_find sets(count);
    for (std::uint32_t step = 0; step < merges.size(); ++step) {
      const node_id a = sets.find(merges[step].u);
      const node_id b = sets.find(merges[step].v);
      const node_id root = sets.unite(a, b);
      parent_[root == a ? b : a] = root;
      step_[root == a ? b : a] = step;
    }
  }

  /// 0 when they are one node, 1 + the index of the merge that joins them, or `none` for never.
  [[nodiscard]] std::uint32_t joined_at(node_id u, node_id v) const {
    std::uint32_t time = 0;
    while (u != v) {
      if (step_[u] > step_[v]) std::swap(u, v);
      if (step_[u] == none) return none;
      time = step_[u] + 1;
      u = parent_[u];
    }
    return time;
  }

 private:
  std::vector<node_id> parent_;
  std::vector<std::uint32_t> step_;
};

/// Some removed edges (the items), with each component that they touch shrunk to one node.
class edge_window {
 public:
  explicit edge_window(const edge_problem& task)
      : task_(task), scale_(task), local_(task.graph().node_count(), none) {}

  /// `items` are gone from `network`. O(items).
  void load(rebuild<element::edge>& network, std::span<const element_id> items) {
    items_ = items;
    ends_.clear();
    std::vector<node_id> roots;
    const auto piece_of = [&](node_id v) {
      const node_id root = network.sets().find(v);
      if (local_[root] == none) {
        local_[root] = static_cast<node_id>(roots.size());
        roots.push_back(root);
      }
      return local_[root];
    };
    for (const edge_id e : items) {
      ends_.push_back({piece_of(task_.graph().edges()[e].u), piece_of(task_.graph().edges()[e].v)});
    }
    graph_.clear();
    for (const node_id root : roots) {
      graph_.mass.push_back(network.sets().root_size(root));
      local_[root] = none;
    }
    fill_rows();
  }

  /// Merges components greedily, and returns the places of the items that went back, the last one
  /// first.
  removal_order put_back(const greedy_rule& rule, random_engine& random) {
    const std::vector<edge> merges = merger_.merge(graph_, rule, random);
    work_ += 25 * items_.size() + 60 * std::size_t{graph_.size()};
    const merge_history history(graph_.size(), merges);
    std::vector<std::uint32_t> times(items_.size());
    for (std::size_t i = 0; i < items_.size(); ++i) {
      times[i] = history.joined_at(ends_[i].u, ends_[i].v);
    }
    const buckets by_time(times, merges.size() + 1);
    removal_order restored;
    for (std::size_t time = merges.size() + 1; time-- > 0;) {
      for (const std::uint32_t i : by_time[time]) restored.push_back(i);
    }
    return restored;
  }

  /// The step of each item, by its place, when they are removed in the sequence `places`.
  void replay(std::span<const std::uint32_t> places, std::vector<removal_step>& steps) {
    sets_.reset(0);
    for (const std::uint32_t mass : graph_.mass) sets_.add(mass);
    steps.resize(items_.size());
    for (auto i = places.rbegin(); i != places.rend(); ++i) {
      const auto [u, v] = ends_[*i];
      const std::uint32_t after = std::max(sets_.size_of(u), sets_.size_of(v));
      steps[*i] = {scale_(task_.cost(items_[*i])), sets_.root_size(sets_.unite(u, v)), after, 0};
    }
    for (std::size_t i = 0; i < items_.size(); ++i) steps[i].component = sets_.find(ends_[i].u);
  }

  /// The components of `replay` are numbered below this.
  [[nodiscard]] node_id size() const { return graph_.size(); }

  /// The steps done since the last call.
  std::size_t take_work() { return std::exchange(work_, 0); }

 private:
  void fill_rows() {
    graph_.offsets.assign(std::size_t{graph_.size()} + 2, 0);
    for (const auto [u, v] : ends_) {
      ++graph_.offsets[u + 2];
      ++graph_.offsets[v + 2];
    }
    std::partial_sum(graph_.offsets.begin(), graph_.offsets.end(), graph_.offsets.begin());
    graph_.arcs.resize(graph_.offsets.back());
    for (std::size_t i = 0; i < ends_.size(); ++i) {
      const float weight = scale_(task_.cost(items_[i]));
      graph_.arcs[graph_.offsets[ends_[i].u + 1]++] = {ends_[i].v, weight};
      graph_.arcs[graph_.offsets[ends_[i].v + 1]++] = {ends_[i].u, weight};
    }
    graph_.offsets.pop_back();
  }

  edge_problem task_;
  cost_scale scale_;
  std::vector<node_id> local_;
  std::span<const element_id> items_;
  std::vector<edge> ends_;
  weighted_graph graph_;
  agglomeration merger_;
  union_find sets_;
  std::size_t work_ = 0;
};

}  // namespace geodismantle::detail
