// How an order splits the network, as a tree.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/replay/rebuild.hpp"

namespace geodismantle::detail {

/// Each component that an order ever makes is a *place*, and its parent is the one that it was
/// split from. The leaves are the final clusters. Each split also has an empty leaf, in which a new
/// cluster can form. A parent has a higher number than its children.
class component_tree {
 public:
  using place = std::uint32_t;

  /// Nearly O(N + M).
  template <element Removes>
  component_tree(const problem<Removes>& task, const removal_order& order)
      : first_places_(task.graph().node_count(), none) {
    const csr_graph& graph = task.graph();
    rebuild network(task, order);
    std::vector<place> of_root(graph.node_count(), none);
    const auto place_around = [&](node_id v) -> place& { return of_root[network.sets().find(v)]; };
    for (node_id v = 0; v < graph.node_count(); ++v) {
      if (Removes == element::node && network.is_gone(v)) continue;
      if (place_around(v) == none) place_around(v) = add_place();
      first_places_[v] = place_around(v);
    }
    clusters_ = size();
    for (auto id = order.rbegin(); id != order.rend(); ++id) {
      if constexpr (Removes == element::node) {
        first_places_[*id] = add_split();
        for (const node_id u : graph.neighbours(*id)) {
          if (!network.is_gone(u)) parents_[place_around(u)] = first_places_[*id];
        }
      } else {
        const auto [u, v] = graph.edges()[*id];
        if (place_around(u) == place_around(v)) continue;
        const place split = add_split();
        parents_[place_around(u)] = parents_[place_around(v)] = split;
      }
      network.restore(*id);
      of_root[network.root_around(*id)] = size() - 1;
    }
    find_heavy_paths();
  }

  [[nodiscard]] place size() const { return static_cast<place>(parents_.size()); }
  [[nodiscard]] bool is_split(place p) const { return p >= clusters_ && (p - clusters_) % 2 == 1; }

  /// `none` for a component of the whole network.
  [[nodiscard]] place parent(place p) const { return parents_[p]; }

  [[nodiscard]] static place spare_leaf(place split) { return split - 1; }

  /// For each node, the split that removes it, or else its cluster.
  [[nodiscard]] const std::vector<place>& first_places() const { return first_places_; }

  /// Of two places in one component of the network. O(log places).
  [[nodiscard]] place common_ancestor(place a, place b) const {
    while (path_tops_[a] != path_tops_[b]) {
      if (path_tops_[a] > path_tops_[b]) std::swap(a, b);
      a = parents_[path_tops_[a]];
    }
    return std::max(a, b);
  }

 private:
  place add_place() {
    parents_.push_back(none);
    return size() - 1;
  }

  place add_split() {
    const place spare = add_place();
    const place split = add_place();
    parents_[spare] = split;
    return split;
  }

  // A path goes on into the child with the most places below it (Sleator and Tarjan 1983).
  void find_heavy_paths() {
    std::vector<std::uint32_t> below(size(), 1);
    std::vector<place> heaviest(size(), none);
    for (place p = 0; p < size(); ++p) {
      if (parents_[p] == none) continue;
      below[parents_[p]] += below[p];
      place& child = heaviest[parents_[p]];
      if (child == none || below[p] > below[child]) child = p;
    }
    path_tops_.resize(size());
    for (place p = size(); p-- > 0;) {
      const bool goes_on = parents_[p] != none && heaviest[parents_[p]] == p;
      path_tops_[p] = goes_on ? path_tops_[parents_[p]] : p;
    }
  }

  std::vector<place> parents_;
  std::vector<place> path_tops_;
  std::vector<place> first_places_;
  place clusters_ = 0;
};

}  // namespace geodismantle::detail
