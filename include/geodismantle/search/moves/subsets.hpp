// All the sets of nodes of a tiny network, for finding an optimum among them.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "geodismantle/cost/weights.hpp"

namespace geodismantle::detail {

/// At this size the 3^N steps of a partition take about as long as a search would.
inline constexpr node_id most_exact_nodes = 16;

/// A set of nodes is the bits of a word, and indexes each table.
template <element Removes>
class subsets {
 public:
  /// The graph has `most_exact_nodes` at most. O(2^N N) for nodes, and O(2^N M) for edges.
  explicit subsets(const problem<Removes>& task)
      : all((1U << task.graph().node_count()) - 1),
        beside(all + 1, 0),
        price(all + 1, 0),
        size(all + 1, 0),
        task_(task) {
    for (std::uint32_t set = 1; set <= all; ++set) {
      const auto v = static_cast<node_id>(std::countr_zero(set));
      const std::uint32_t rest = set & (set - 1);
      size[set] = size[rest] + task.size(v);
      beside[set] = beside[rest];
      for (const node_id u : task.graph().neighbours(v)) {
        if (rest == 0 && task.graph().find_edge(v, u)) beside[set] |= 1U << u;
      }
      beside[set] |= beside[lowest(set)];
      price[set] = Removes == element::node ? price_of_removing(set) : price_of_parting(set);
    }
  }

  std::uint32_t all;
  std::vector<std::uint32_t> beside;  ///< The nodes that a link leads to from a set.
  std::vector<double> price;          ///< Of removing its nodes, or the edges that leave it.
  std::vector<double> size;

  /// The component of the lowest node of `set`.
  [[nodiscard]] std::uint32_t first_component(std::uint32_t set) const {
    std::uint32_t part = lowest(set);
    while ((beside[part] & set & ~part) != 0) part |= beside[part] & set;
    return part;
  }

  /// Calls `visit(cluster)` for each subset of `set` that holds its lowest node.
  template <class Visit>
  void for_each_first_cluster(std::uint32_t set, Visit visit) const {
    const std::uint32_t others = set ^ lowest(set);
    for (std::uint32_t rest = others; rest != 0; rest = (rest - 1) & others) visit(set ^ rest);
    visit(set);
  }

  [[nodiscard]] removal_order members(std::uint32_t set) const {
    removal_order nodes;
    for (; set != 0; set &= set - 1) nodes.push_back(static_cast<node_id>(std::countr_zero(set)));
    return nodes;
  }

  /// Adds the edges that lead from `cluster` to the rest of `set`.
  void add_cut(std::uint32_t cluster, std::uint32_t set, removal_order& edges) const {
    for (edge_id e = 0; e < task_.graph().edge_count(); ++e) {
      const auto [u, v] = task_.graph().edges()[e];
      if (has(set, u) && has(set, v) && leaves(e, cluster)) edges.push_back(e);
    }
  }

 private:
  static bool has(std::uint32_t set, node_id v) { return (set >> v & 1U) != 0; }
  static std::uint32_t lowest(std::uint32_t set) { return set & (0 - set); }

  [[nodiscard]] bool leaves(edge_id e, std::uint32_t set) const {
    const auto [u, v] = task_.graph().edges()[e];
    return has(set, u) != has(set, v) && task_.graph().leads_from(e, has(set, u) ? u : v);
  }

  // From the price of the set without its lowest node.
  [[nodiscard]] double price_of_removing(std::uint32_t set) const {
    const auto v = static_cast<node_id>(std::countr_zero(set));
    const double rest = price[set & (set - 1)];
    if (!task_.pays_remaining_edges() || task_.is_protected(v)) return rest + task_.cost(v);
    return rest + weight_towards(task_, v, [&](node_id u) { return !has(set, u); });
  }

  [[nodiscard]] double price_of_parting(std::uint32_t set) const {
    double sum = 0;
    for (edge_id e = 0; e < task_.graph().edge_count(); ++e) {
      if (leaves(e, set)) sum += task_.cost(e);
    }
    return sum;
  }

  problem<Removes> task_;
};

}  // namespace geodismantle::detail
