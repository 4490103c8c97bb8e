// Where the clusters that a set of removals leaves meet each other.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

#include "geodismantle/bisect/split.hpp"
#include "geodismantle/replay/rebuild.hpp"

namespace geodismantle::detail {

struct border {
  std::array<std::uint32_t, 2> clusters{};
  std::vector<node_id> nodes{};  ///< The removed nodes between them, or the ends of removed edges.
  double cost = 0;               ///< Scaled.
};

/// The two largest clusters beside a node; `none` where there are fewer.
inline std::array<std::uint32_t, 2> largest_beside(const csr_graph& graph, node_id v,
                                                   const components& clusters) {
  std::array<std::uint32_t, 2> top{none, none};
  const auto size = [&](std::uint32_t c) { return c == none ? 0 : clusters.size[c]; };
  for (const node_id u : graph.neighbours(v)) {
    const std::uint32_t c = clusters.label[u];
    if (c == top[0] || size(c) <= size(top[1])) continue;
    top[1] = c;
    if (size(c) > size(top[0])) std::swap(top[0], top[1]);
  }
  return top;
}

/// The components after `set`. A removed node has the label `none`. Nearly O(N + M).
template <element Removes>
components clusters_after(const problem<Removes>& task, const removal_order& set) {
  rebuild network(task, set);
  components clusters = number_sets(network.sets());
  if constexpr (Removes == element::node) {
    for (const node_id v : set) clusters.label[v] = none;
  }
  return clusters;
}

/// The borders between clusters of at least `least` nodes.
template <element Removes>
std::vector<border> borders_of(const problem<Removes>& task, const removal_order& set,
                               const components& clusters, double least) {
  const cost_scale scale(task);
  std::vector<border> borders;
  std::unordered_map<std::uint64_t, std::size_t> place_of;
  for (const element_id id : set) {
    const edge ends = Removes == element::node ? edge{id, id} : task.graph().edges()[id];
    auto [a, b] = Removes == element::node
                      ? largest_beside(task.graph(), id, clusters)
                      : std::array{clusters.label[ends.u], clusters.label[ends.v]};
    if (a > b) std::swap(a, b);
    if (b == none || a == b || std::min(clusters.size[a], clusters.size[b]) < least) continue;
    const auto [place, fresh] = place_of.try_emplace((std::uint64_t{a} << 32U) | b, borders.size());
    if (fresh) borders.push_back({.clusters = {a, b}});
    border& between = borders[place->second];
    between.nodes.push_back(ends.u);
    between.nodes.push_back(ends.v);
    between.cost += scale(task.cost(id));
  }
  return borders;
}

}  // namespace geodismantle::detail
