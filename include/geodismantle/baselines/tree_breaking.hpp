// The last stage of the decycling methods: cutting a forest into pieces within the target.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/greedy/degree_attack.hpp"
#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/replay/curve.hpp"
#include "geodismantle/replay/largest_first.hpp"
#include "geodismantle/replay/rebuild.hpp"
#include "geodismantle/support/context.hpp"

namespace geodismantle::detail {

/// The fewest nodes that break a forest. From the leaves up, a node is cut only when its subtree
/// is too large, which leaves the least for the nodes above. Adjacent protected nodes act as one,
/// and shed their heaviest children instead. O(N + M) when nothing is protected.
class tree_breaker {
 public:
  /// Without `removed`, only cycles of protected nodes may be left.
  tree_breaker(const node_problem& task, std::span<const element_id> removed)
      : task_(task),
        parent_(task.graph().node_count(), none),
        weight_(task.graph().node_count(), 1) {
    std::copy(in_masses(task).masses.begin(), in_masses(task).masses.end(), weight_.begin());
    for (const node_id v : removed) parent_[v] = v;
  }

  removal_order cuts() {
    removal_order chosen;
    for (node_id root = 0; root < parent_.size(); ++root) {
      if (parent_[root] != none) continue;
      hang_from(root);
      for (std::size_t i = tree_.size(); i-- > 0;) settle(tree_[i], chosen);
    }
    return chosen;
  }

 private:
  // Lists the tree with parents before children. Adjacent protected nodes, and their children, get
  // the first of the group as their parent.
  void hang_from(node_id root) {
    tree_.assign(1, root);
    parent_[root] = root;
    for (std::size_t i = 0; i < tree_.size(); ++i) {
      const node_id v = tree_[i];
      const node_id head = is_inside_group(v) ? parent_[v] : v;
      for (const node_id u : task_.graph().neighbours(v)) {
        if (parent_[u] != none) continue;
        parent_[u] = head;
        tree_.push_back(u);
      }
    }
  }

  [[nodiscard]] bool is_inside_group(node_id v) const {
    return parent_[v] != v && task_.is_protected(v) && task_.is_protected(parent_[v]);
  }

  void settle(node_id v, removal_order& chosen) {
    if (weight_[v] > cap_of(task_)) {
      if (!task_.is_protected(v)) return chosen.push_back(v);
      shed_children(v, chosen);
    }
    if (parent_[v] != v) weight_[parent_[v]] += weight_[v];
  }

  void shed_children(node_id head, removal_order& chosen) {
    std::vector<std::pair<std::uint32_t, node_id>> children;
    for (std::vector<node_id> group{head}; !group.empty();) {
      const node_id v = group.back();
      group.pop_back();
      for (const node_id u : task_.graph().neighbours(v)) {
        if (parent_[u] != head || u == head) continue;
        parent_[u] = u;
        if (task_.is_protected(u)) {
          group.push_back(u);
        } else if (weight_[u] <= cap_of(task_)) {
          children.emplace_back(weight_[u], u);
        }
      }
    }
    std::sort(children.begin(), children.end());
    for (; weight_[head] > cap_of(task_) && !children.empty(); children.pop_back()) {
      weight_[head] -= children.back().first;
      chosen.push_back(children.back().second);
    }
  }

  node_problem task_;
  std::vector<node_id> parent_;        // A root and a removed node are their own.
  std::vector<std::uint32_t> weight_;  // Of the part of the subtree that is still attached.
  std::vector<node_id> tree_;
};

/// Sorts the cuts from `first` on so that those which split most evenly come first: put back under
/// a size limit that doubles, they return in the opposite order. O(M log N).
inline void order_cuts(const node_problem& task, removal_order& removed, std::size_t first) {
  rebuild forest(task, removed);
  std::size_t end = removed.size();
  for (std::uint64_t limit = 2 * (std::uint64_t{cap_of(task)} + 1); end > first; limit *= 2) {
    for (std::size_t i = end; i-- > first;) {
      std::uint64_t joined = mass_of(task, removed[i]);
      for (const node_id u : task.graph().neighbours(removed[i])) {
        if (!forest.is_gone(u)) joined += forest.size_around(u);
      }
      if (joined > limit) continue;
      forest.restore(removed[i]);
      std::swap(removed[i], removed[--end]);
    }
  }
}

/// Completes removals that leave no cycle but those of protected nodes. The tree breaker counts
/// nodes, so where costs differ, adaptive degree is tried too and the cheaper ending is kept.
inline removal_order break_trees(const node_problem& task, removal_order decycling,
                                 const context& run) {
  removal_order removed = decycling;
  const removal_order cuts = tree_breaker(task, decycling).cuts();
  removed.insert(removed.end(), cuts.begin(), cuts.end());
  order_cuts(task, removed, decycling.size());
  if (has_equal_costs(task)) return removed;
  extend_by_degree(task, decycling, run);
  decycling = with_oversize(task, std::move(decycling));
  const node_problem unlimited = task.without_budget();
  const auto cost = [&](const removal_order& order) {
    return curve_by_mass(unlimited, largest_first(unlimited, order)).cost();
  };
  return cost(decycling) < cost(removed) ? decycling : removed;
}

/// Extends `removed` by CoreHD until no cycle is left, and breaks the trees. It cannot be stopped.
inline removal_order finish_decycling(const node_problem& task, removal_order removed,
                                      std::uint64_t seed) {
  const context unstoppable({.seed = seed, .threads = 1});
  extend_by_degree<2>(task, removed, unstoppable);
  return break_trees(task, std::move(removed), unstoppable);
}

}  // namespace geodismantle::detail
