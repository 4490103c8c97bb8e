// An order, as the simulations see it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "geodismantle/graph/weighted_graph.hpp"
#include "geodismantle/measure/spread/contacts.hpp"

namespace geodismantle::detail {

/// How long each element lasts: it is there up to that many removals. All simulations of one order
/// share this.
template <element Removes>
struct lifespans {
  struct lasting_link {
    edge ends;
    edge_id link;
    scaled_chance chance;
  };

  /// Unless the order `has_steps`, all its removals are one step that is never undone. O(N + M).
  lifespans(const problem<Removes>& posed, const contact_network& network,
            std::span<const element_id> order, bool has_steps)
      : task(posed),
        contacts(network),
        steps(has_steps ? static_cast<std::uint32_t>(order.size()) : 0),
        of(posed.element_count(), steps) {
    for (std::uint32_t t = 0; t < order.size(); ++t) of[order[t]] = has_steps ? t : none;
    if (contacts.kind() == outbreak_kind::in_clusters) sort_links();
  }

  const problem<Removes>& task;
  const contact_network& contacts;
  std::uint32_t steps;
  std::vector<std::uint32_t> of;    ///< `none` for what is never there.
  std::vector<lasting_link> links;  ///< For clusters: the longest lasting first.

  [[nodiscard]] std::uint32_t of_link(edge ends, edge_id link) const {
    if constexpr (Removes == element::edge) return of[link];
    return std::min(of[ends.u] + 1, of[ends.v] + 1) - 1;  // So that `none` counts as the lowest.
  }

 private:
  void sort_links() {
    const auto edges = task.graph().edges();
    std::vector<std::uint32_t> lives(edges.size());
    for (edge_id e = 0; e < edges.size(); ++e) lives[e] = of_link(edges[e], e);
    const buckets by_life(lives, steps + 1);
    for (std::uint32_t life = steps + 1; life-- > 0;) {
      for (const edge_id e : by_life[life]) {
        links.push_back({edges[e], e, scale_chance(contacts.chances()[e])});
      }
    }
  }
};

}  // namespace geodismantle::detail
