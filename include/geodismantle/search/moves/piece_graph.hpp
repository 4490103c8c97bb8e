// A network in which only some elements may be removed, with what lies between them shrunk.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/bisect/split.hpp"
#include "geodismantle/replay/rebuild.hpp"
#include "geodismantle/search/moves/snapshot.hpp"

namespace geodismantle::detail {

/// A flag for each element: whether a search may remove it.
using open_elements = std::vector<std::uint8_t>;

/// The elements of `set` and of `others`.
template <element Removes>
open_elements open_in(const problem<Removes>& task, const removal_order& set,
                      std::span<const removal_order* const> others = {}) {
  open_elements open(task.element_count(), 0);
  for (const element_id id : set) open[id] = 1;
  for (const removal_order* other : others) {
    for (const element_id id : *other) open[id] = 1;
  }
  return open;
}

/// Its nodes are the pieces that would be left if every open element went, and the open nodes. One
/// move on it can carry a cut across the network.
struct piece_graph {
  weighted_graph graph;      ///< With the weights that removals pay for.
  std::vector<float> costs;  ///< Of nodes, besides those weights. `protected_weight` for a piece.
  std::vector<std::uint32_t> piece_of;  ///< For each node of the network.
};

/// `whole` is `whole_network(task)`. Protected elements are never open. Nearly O(N + M).
template <element Removes>
piece_graph shrink(const problem<Removes>& task, const cluster_data& whole,
                   const open_elements& open) {
  const auto is_open = [&](element_id id) { return open[id] != 0 && !task.is_protected(id); };
  const csr_graph& graph = task.graph();
  union_find sets(graph.node_count());
  for (edge_id e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.edges()[e];
    if (Removes == element::edge ? !is_open(e) : !is_open(u) && !is_open(v)) sets.unite(u, v);
  }
  components pieces = number_sets(sets);
  const auto count = static_cast<std::uint32_t>(pieces.size.size());
  piece_graph coarse{contract(whole.graph, pieces.label, count), {}, std::move(pieces.label)};
  if constexpr (Removes == element::node) {
    coarse.costs.assign(count, protected_weight);
    for (node_id v = 0; v < graph.node_count(); ++v) {
      if (is_open(v)) {
        coarse.costs[coarse.piece_of[v]] = task.pays_remaining_edges() ? 0 : whole.node_weights[v];
      }
    }
    if (!task.pays_remaining_edges()) {
      for (arc& a : coarse.graph.arcs) a.weight = 0;
    }
  }
  return coarse;
}

/// The state of `coarse` after the removal of `set`, which holds only open elements.
template <element Removes>
piece_labels state_after(const problem<Removes>& task, const piece_graph& coarse,
                         const removal_order& set) {
  piece_labels labels(coarse.graph.size(), 0);
  if constexpr (Removes == element::node) {
    for (const node_id v : set) labels[coarse.piece_of[v]] = none;
  } else {
    rebuild network(task, set);
    for (node_id v = 0; v < coarse.piece_of.size(); ++v) {
      labels[coarse.piece_of[v]] = coarse.piece_of[network.sets().find(v)];
    }
  }
  return labels;
}

/// The removals of a state.
template <element Removes>
removal_order set_of(const problem<Removes>& task, const piece_graph& coarse,
                     const piece_labels& labels) {
  const auto label = [&](node_id v) { return labels[coarse.piece_of[v]]; };
  const auto edges = task.graph().edges();
  removal_order set;
  for (element_id id = 0; id < task.element_count(); ++id) {
    if (Removes == element::node ? label(id) == none : label(edges[id].u) != label(edges[id].v)) {
      set.push_back(id);
    }
  }
  return set;
}

}  // namespace geodismantle::detail
