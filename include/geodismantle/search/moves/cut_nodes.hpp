// The pairs that the removal of each cut node would part.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "geodismantle/graph/weighted_graph.hpp"
#include "geodismantle/replay/rebuild.hpp"

namespace geodismantle::detail {

/// A depth-first search with low points (Hopcroft and Tarjan 1973). It keeps its memory for the
/// next.
class cut_nodes {
 public:
  /// For each component of the `present` nodes, calls `visit(node, pairs parted)` for the nodes
  /// whose removal would split it, and then `close()`. O(N + M).
  template <class Present, class Visit, class Close>
  void for_each(const weighted_graph& graph, Present present, Visit visit, Close close) {
    rank_.resize(graph.size());
    for (node_id v = 0; v < graph.size(); ++v) rank_[v] = present(v) ? 0 : none;
    for (node_id root = 0; root < graph.size(); ++root) {
      if (rank_[root] != 0) continue;
      const std::uint32_t whole = search_from(graph, root);
      for (const frame& cut : found_) {
        const std::uint32_t rest = whole - cut.hanging - graph.mass[cut.node];
        const std::uint64_t left = cut.hanging_pairs + pairs_among(rest);
        if (left < pairs_among(cut.hanging + rest)) {
          visit(cut.node, pairs_among(whole) - left - pairs_among(graph.mass[cut.node]));
        }
      }
      close();
    }
  }

 private:
  struct frame {
    node_id node;
    std::uint32_t low;
    std::uint32_t below;  // The mass of its subtree.
    std::uint32_t next = 0;
    std::uint32_t hanging = 0;        // The mass of the subtrees that only it holds on,
    std::uint64_t hanging_pairs = 0;  // and the pairs within each.
  };

  // Lists in `found_` the nodes with something hanging, and returns the mass of the component.
  std::uint32_t search_from(const weighted_graph& graph, node_id root) {
    found_.clear();
    std::uint32_t ranked = rank_[root] = 1;
    for (path_.assign(1, {root, 1, graph.mass[root]});;) {
      frame& top = path_.back();
      const auto row = graph.row(top.node);
      while (top.next < row.size() && rank_[row[top.next].to] != 0) {
        top.low = std::min(top.low, rank_[row[top.next++].to]);
      }
      if (top.next < row.size()) {
        const node_id child = row[top.next++].to;
        path_.push_back({child, rank_[child] = ++ranked, graph.mass[child]});
        continue;
      }
      const frame done = top;
      path_.pop_back();
      if (done.hanging > 0) found_.push_back(done);
      if (path_.empty()) return done.below;
      frame& parent = path_.back();
      parent.below += done.below;
      parent.low = std::min(parent.low, done.low);
      if (done.low < rank_[parent.node]) continue;
      parent.hanging += done.below;
      parent.hanging_pairs += pairs_among(done.below);
    }
  }

  std::vector<std::uint32_t> rank_;  // In its search; 0 before that, and `none` if it is absent.
  std::vector<frame> path_;
  std::vector<frame> found_;
};

}  // namespace geodismantle::detail
