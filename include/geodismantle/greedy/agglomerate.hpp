// Greedy merging of the nodes of a weighted graph.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/graph/union_find.hpp"
#include "geodismantle/graph/weighted_graph.hpp"
#include "geodismantle/greedy/greedy_rule.hpp"
#include "geodismantle/support/indexed_heap.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// Merges the two neighbouring groups with the least harm per weight between them, until no merge
/// fits the size limit. With `harm::pairs` this is average linkage. Near-linear.
class agglomeration {
 public:
  /// The merges in sequence, each as a member of either group. `graph` may have parallel arcs.
  std::vector<edge> merge(weighted_graph graph, const greedy_rule& rule, random_engine& random) {
    graph_ = std::move(graph);
    restart(rule, random);
    std::vector<edge> merges;
    while (!queue_.empty()) {
      const node_id group = queue_.pop();
      const auto [partner, key] = best_partner(group);
      if (partner == none) continue;
      const float slack = slack_for(links_.size(), graph_.size());
      if (key > queue_.top_key() * slack) {
        queue_.set(group, key);
        continue;
      }
      merges.push_back({group, partner});
      // A long row waits a little; its neighbours find it from their side in the meantime.
      const float next_key = queue_.contains(partner) ? queue_.key(partner) : key;
      queue_.erase(partner);
      queue_.set(join(group, partner), std::max(key * slack, next_key));
    }
    return merges;
  }

 private:
  struct group_state {
    node_id next_member;  // The members that still hold arcs form a ring through the root.
    std::uint32_t arcs_held;
    std::uint32_t slot;
    float bias;
    float best_weight;
  };

  void restart(const greedy_rule& rule, random_engine& random) {
    rule_ = rule;
    sets_.reset(0);
    groups_.clear();
    queue_.reset(graph_.size());
    for (node_id v = 0; v < graph_.size(); ++v) {
      sets_.add(graph_.mass[v]);
      groups_.push_back(
          {v, graph_.degree(v), none, 1 + rule.noise * static_cast<float>(random.uniform()), 0});
    }
    for (node_id v = 0; v < graph_.size(); ++v) {
      if (const auto [partner, key] = best_partner(v); partner != none) queue_.set(v, key);
    }
  }

  float key_of(node_id a, node_id b, float weight) {
    if (sets_.root_size(a) > sets_.root_size(b)) std::swap(a, b);
    const auto smaller = static_cast<float>(sets_.root_size(a));
    const auto larger = static_cast<float>(sets_.root_size(b));
    return rule_.harm_of(smaller + larger, smaller) * groups_[a].bias / weight;
  }

  template <class Visit>
  void for_each_arc(node_id group, Visit visit) {
    node_id member = group;
    do {
      const auto row = graph_.row(member).first(groups_[member].arcs_held);
      for (const arc a : row) sets_.prefetch(a.to);
      for (const arc a : row) visit(sets_.find(a.to), a.weight);
      member = groups_[member].next_member;
    } while (member != group);
  }

  // Sums the group's arcs by neighbouring group into `links_`, and stores the shorter list back.
  void compact(node_id group) {
    links_.clear();
    const std::uint32_t room =
        rule_.size_limit - std::min(rule_.size_limit, sets_.root_size(group));
    for_each_arc(group, [&](node_id other, float weight) {
      if (other == group || sets_.root_size(other) > room) return;
      std::uint32_t& slot = groups_[other].slot;
      if (slot >= links_.size() || links_[slot].to != other) {
        slot = static_cast<std::uint32_t>(links_.size());
        links_.push_back({other, 0});
      }
      links_[slot].weight += weight;
    });
    node_id member = group;
    for (std::size_t stored = 0;; member = groups_[member].next_member) {
      const std::size_t count =
          std::min<std::size_t>(graph_.degree(member), links_.size() - stored);
      std::copy_n(links_.data() + stored, count, graph_.row(member).data());
      groups_[member].arcs_held = static_cast<std::uint32_t>(count);
      stored += count;
      if (stored == links_.size()) break;
    }
    groups_[member].next_member = group;
  }

  std::pair<node_id, float> best_partner(node_id group) {
    compact(group);
    std::pair<node_id, float> best{none, 0};
    for (const auto [other, weight] : links_) {
      const float key = key_of(group, other, weight);
      if (best.first != none && key >= best.second) continue;
      best = {other, key};
      groups_[group].best_weight = weight;
    }
    return best;
  }

  node_id join(node_id a, node_id b) {
    const node_id root = sets_.unite(a, b);
    // Neighbours of the smaller part may now be tied more strongly to the whole. Their keys are
    // lowered on trust, and checked when they come up. Average linkage never gains this way.
    if (rule_.counts != harm::pairs) {
      for_each_arc(root == a ? b : a, [&](node_id other, float weight) {
        if (!queue_.contains(other)) return;
        const float key = key_of(other, root, groups_[other].best_weight += weight);
        if (key < queue_.key(other) && sets_.root_size(other) <= sets_.root_size(root)) {
          queue_.set(other, key);
        }
      });
    }
    std::swap(groups_[a].next_member, groups_[b].next_member);
    return root;
  }

  weighted_graph graph_;
  greedy_rule rule_;
  union_find sets_;
  indexed_heap queue_;
  std::vector<group_state> groups_;
  std::vector<arc> links_;
};

}  // namespace geodismantle::detail
