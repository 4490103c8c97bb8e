// The components that each further removal would leave.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "geodismantle/cost/problem.hpp"

namespace geodismantle::detail {

/// One depth-first search finds all cut nodes and bridges (Hopcroft and Tarjan 1973), and the sizes
/// that hang on them. O(N + M).
template <element Removes>
class single_removals {
 public:
  /// Beside those that are `removed`, which cannot be asked about. `task` must outlive this, and
  /// its links have no directions.
  single_removals(const problem<Removes>& task, std::span<const element_id> removed)
      : task_(task),
        gone_(task.element_count(), false),
        visits_(task.graph().node_count()),
        parted_(task.element_count()) {
    for (const element_id id : removed) gone_[id] = true;
    for (node_id root = 0; root < visits_.size(); ++root) {
      if (visits_[root].root != none || (Removes == element::node && gone_[root])) continue;
      search_from(root);
      const long double size = visits_[root].below;
      largest_[1] = std::max(largest_[1], std::min(largest_[0], size));
      largest_[0] = std::max(largest_[0], size);
    }
    std::vector<long double> before(visits_.size(), 0);
    for (node_id v = 0; v < visits_.size(); ++v) {
      if (visits_[v].root == none) continue;
      pairs_ += before[visits_[v].root] * task.size(v);
      before[visits_[v].root] += task.size(v);
    }
  }

  [[nodiscard]] double largest_after(element_id id) const {
    const long double elsewhere = largest_[whole_of(id) == largest_[0] ? 1 : 0];
    return static_cast<double>(std::max({elsewhere, parted_[id].largest, rest_after(id)}));
  }

  [[nodiscard]] double pairs_after(element_id id) const {
    const long double lost = parted_[id].pairs + parted_[id].size * rest_after(id) +
                             own_size(id) * (whole_of(id) - own_size(id));
    return static_cast<double>(std::max(pairs_ - lost, 0.0L));
  }

 private:
  struct visit {
    node_id root = none;
    edge_id upward = none;
    std::uint32_t depth = 0;
    std::uint32_t highest = 0;  // The least depth that an edge from its subtree leads to.
    std::uint32_t next = 0;     // In its row.
    long double below = 0;      // The size of its subtree.
  };

  // The subtrees that fall off with an element.
  struct parted {
    long double size = 0;
    long double largest = 0;
    long double pairs = 0;  // Between them.

    void add(long double subtree) {
      pairs += size * subtree;
      size += subtree;
      largest = std::max(largest, subtree);
    }
  };

  void search_from(node_id root) {
    const csr_graph& graph = task_.graph();
    visits_[root] = {.root = root, .below = task_.size(root)};
    for (std::vector<node_id> path{root}; !path.empty();) {
      const node_id v = path.back();
      visit& here = visits_[v];
      if (here.next == graph.degree(v)) {
        path.pop_back();
        if (!path.empty()) go_back(here, path.back());
        continue;
      }
      const node_id u = graph.neighbours(v)[here.next];
      const edge_id e = graph.incident_edges(v)[here.next++];
      if (gone_[Removes == element::node ? u : e]) continue;
      if (visits_[u].root == none) {
        visits_[path.emplace_back(u)] = {root, e, here.depth + 1, here.depth + 1, 0, task_.size(u)};
      } else if (e != here.upward) {
        here.highest = std::min(here.highest, visits_[u].depth);
      }
    }
  }

  void go_back(const visit& child, node_id parent) {
    visit& above = visits_[parent];
    above.below += child.below;
    above.highest = std::min(above.highest, child.highest);
    if (child.highest < (Removes == element::node ? above.depth : child.depth)) return;
    parted_[Removes == element::node ? parent : child.upward].add(child.below);
  }

  [[nodiscard]] long double own_size(element_id id) const {
    return Removes == element::node ? task_.size(id) : 0;
  }

  // Of the component that `id` is in.
  [[nodiscard]] long double whole_of(element_id id) const {
    const node_id v = Removes == element::node ? id : task_.graph().edges()[id].u;
    return visits_[visits_[v].root].below;
  }

  [[nodiscard]] long double rest_after(element_id id) const {
    return std::max(whole_of(id) - own_size(id) - parted_[id].size, 0.0L);
  }

  const problem<Removes>& task_;
  std::vector<bool> gone_;
  std::vector<visit> visits_;
  std::vector<parted> parted_;
  std::array<long double, 2> largest_{};  // The two largest components.
  long double pairs_ = 0;
};

}  // namespace geodismantle::detail
