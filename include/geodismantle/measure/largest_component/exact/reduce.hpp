// Exact reductions: what a cheapest set needs no search for.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/greedy/subnetwork.hpp"
#include "geodismantle/replay/rebuild.hpp"

namespace geodismantle::detail {

/// The most nodes that a component within the target can have.
template <element Removes>
std::uint32_t most_nodes(const problem<Removes>& task) {
  const auto masses = in_masses(task).masses;
  return cap_of(task) / (masses.empty() ? 1 : *std::min_element(masses.begin(), masses.end()));
}

/// Those of `hubs` that some cheapest set holds, at listed costs. Pieces within the target that
/// hang on the same hubs are twins. If one of those hubs stays, all but `most_nodes` - 1 twins lose
/// a node. Where that costs as much as the hubs, they may as well go.
inline removal_order hubs_that_must_go(const node_problem& task, const removal_order& hubs) {
  rebuild network(task, hubs);
  const std::uint32_t most = most_nodes(task);
  double cheapest = infinite_cost;
  for (node_id v = 0; v < task.element_count(); ++v) cheapest = std::min(cheapest, task.cost(v));
  struct twins {
    std::uint32_t parent = 0;  // The class with the same hubs but the last.
    node_id last_hub = none;
    double hub_cost = 0;
    std::uint32_t pieces = 0;
    std::uint32_t newest_child = 0;
  };
  std::vector<twins> classes(1);
  std::vector<std::uint32_t> class_of(task.graph().node_count(), 0);
  for (const node_id hub : hubs) {
    for (const node_id u : task.graph().neighbours(hub)) {
      if (network.is_gone(u) || network.size_around(u) > cap_of(task)) continue;
      std::uint32_t& own = class_of[network.root_around(u)];
      if (classes[own].last_hub == hub) continue;
      if (classes[classes[own].newest_child].last_hub != hub) {
        classes[own].newest_child = static_cast<std::uint32_t>(classes.size());
        classes.push_back(
            {.parent = own, .last_hub = hub, .hub_cost = classes[own].hub_cost + task.cost(hub)});
      }
      classes[own].pieces -= own == 0 ? 0 : 1;
      own = classes[own].newest_child;
      ++classes[own].pieces;
    }
  }
  std::vector<bool> must_go(task.graph().node_count(), false);
  for (std::size_t first = 1; first < classes.size(); ++first) {
    if ((classes[first].pieces + 1.0 - most) * cheapest < classes[first].hub_cost) {
      continue;
    }
    for (std::size_t c = first; c != 0; c = classes[c].parent) must_go[classes[c].last_hub] = true;
  }
  removal_order forced = hubs;
  std::erase_if(forced, [&](node_id hub) { return !must_go[hub]; });
  return forced;
}

/// A cheapest set is `settled`, together with a cheapest one for each of `parts`.
struct reduction {
  removal_order settled;
  std::vector<subnetwork> parts;  ///< Each is connected, and above the target.
};

inline bool is_tree(const csr_graph& connected) {
  return connected.edge_count() < connected.node_count();
}

/// Settles the nodes that must go, and takes the components apart. Empty if one of them is most of
/// the network and has a cycle, since the copy would then gain nothing. Near-linear.
template <element Removes>
std::optional<reduction> reduce(const problem<Removes>& task) {
  const csr_graph& graph = task.graph();
  reduction found;
  if constexpr (Removes == element::node) {
    if (!task.pays_remaining_edges()) {
      const std::uint32_t most = most_nodes(task);
      found.settled = removable_where(task, [&](node_id v) { return graph.degree(v) >= most; });
    }
    if (!found.settled.empty()) found.settled = hubs_that_must_go(task, found.settled);
  }
  const std::size_t hubs = found.settled.size();
  found.settled = with_oversize(task, std::move(found.settled));
  rebuild network(task, found.settled);
  const auto is_in_most = [&](node_id v) {
    return 4.0 * network.sets().size_of(v) > 3.0 * in_masses(task).total;
  };
  const auto edges_in_most = std::count_if(graph.edges().begin(), graph.edges().end(), [&](edge e) {
    return is_in_most(e.u) && is_in_most(e.v);
  });
  node_id nodes_in_most = 0;
  for (node_id v = 0; v < graph.node_count(); ++v) nodes_in_most += is_in_most(v) ? 1 : 0;
  if (edges_in_most > 0 && edges_in_most >= nodes_in_most && found.settled.size() == hubs) {
    return std::nullopt;
  }
  found.parts = components_of(graph, residual_graph<Removes>(graph, found.settled), cap_of(task),
                              in_masses(task).masses);
  return found;
}

}  // namespace geodismantle::detail
