// The optimum of a tiny network, over all sets of its nodes.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

#include "geodismantle/measure/largest_component/answer.hpp"

namespace geodismantle::detail {

/// At this size the 3^N steps of a partition take about as long as a search would.
inline constexpr node_id most_exact_nodes = 16;

/// Sets of nodes are bits of a word.
template <element Removes>
class exact_solver {
 public:
  /// The graph has `most_exact_nodes` at most. O(2^N N) for nodes, and O(2^N M) for edges.
  explicit exact_solver(const problem<Removes>& task)
      : task_(task),
        all_((1U << task.graph().node_count()) - 1),
        beside_(all_ + 1, 0),
        price_(all_ + 1, 0),
        size_(all_ + 1, 0),
        pairs_(all_ + 1, 0) {
    for (std::uint32_t set = 1; set <= all_; ++set) {
      const auto v = static_cast<node_id>(std::countr_zero(set));
      const std::uint32_t rest = set & (set - 1);
      size_[set] = size_[rest] + task.size(v);
      pairs_[set] = pairs_[rest] + task.size(v) * size_[rest];
      beside_[set] = beside_[rest];
      for (const node_id u : task.graph().neighbours(v)) beside_[set] |= 1U << u;
      price_[set] = Removes == element::node ? price_of_removing(set) : price_of_parting(set);
    }
  }

  /// The cheapest set for the size `target`, which protection must allow.
  [[nodiscard]] removal_order cheapest(double target) const {
    return Removes == element::node ? cheapest_nodes(target) : cheapest_edges(target);
  }

  /// The cheapest of the sets within the budget that leave the fewest connected pairs.
  [[nodiscard]] removal_order fewest_pairs() const {
    return Removes == element::node ? fewest_pairs_by_nodes() : fewest_pairs_by_edges();
  }

  /// The set within the budget that leaves the lowest reach, down to the target; and the cheapest
  /// such.
  [[nodiscard]] removal_order lowest_reach() const {
    std::uint32_t sources = 0;
    for (const node_id v : task_.sources()) sources |= 1U << v;
    const auto border_of = [&](std::uint32_t reached) {
      return (beside_[reached] | sources) & ~reached;
    };
    std::tuple best{infinite_cost, infinite_cost, all_};
    for (std::uint32_t reached = 0; reached <= all_; ++reached) {
      const double price = price_[Removes == element::node ? border_of(reached) : reached];
      if ((Removes == element::edge && (sources & ~reached) != 0) || price == infinite_cost ||
          !within_budget(price, task_.budget())) {
        continue;
      }
      best =
          std::min(best, {within_budget(size_[reached], task_.target_size()) ? 0 : size_[reached],
                          price, reached});
    }
    if (Removes == element::node) return members(border_of(std::get<2>(best)));
    removal_order edges;
    add_cut(std::get<2>(best), all_, edges);
    return edges;
  }

 private:
  // A partition of a set: the cluster with its lowest node, and an earlier one of the rest.
  struct partition_entry {
    double pairs = 0;
    double price = infinite_cost;  // Each cut edge is counted from both its ends.
    std::uint32_t cluster = 0;
    std::uint32_t rest_index = 0;
  };

  static bool has(std::uint32_t set, node_id v) { return (set >> v & 1U) != 0; }
  static std::uint32_t lowest(std::uint32_t set) { return set & (0 - set); }

  // From the price of the set without its lowest node.
  [[nodiscard]] double price_of_removing(std::uint32_t set) const {
    const auto v = static_cast<node_id>(std::countr_zero(set));
    double price = price_[set & (set - 1)];
    if (!task_.pays_remaining_edges() || task_.is_protected(v)) return price + task_.cost(v);
    const auto present = [&](node_id u) { return !has(set, u); };
    if (!task_.edge_weights().empty()) return price + weight_towards(task_, v, present);
    return price + std::popcount(beside_[lowest(set)] & ~set);
  }

  // The edges that leave the set.
  [[nodiscard]] double price_of_parting(std::uint32_t set) const {
    double price = 0;
    for (edge_id e = 0; e < task_.graph().edge_count(); ++e) {
      const auto [u, v] = task_.graph().edges()[e];
      if (has(set, u) != has(set, v)) price += task_.cost(e);
    }
    return price;
  }

  // The component of the lowest node of `set`.
  [[nodiscard]] std::uint32_t first_component(std::uint32_t set) const {
    std::uint32_t part = lowest(set);
    while ((beside_[part] & set & ~part) != 0) part |= beside_[part] & set;
    return part;
  }

  [[nodiscard]] removal_order cheapest_nodes(double target) const {
    std::vector<std::uint8_t> fits(all_ + 1, 1);
    std::uint32_t best = all_;
    for (std::uint32_t kept = 1; kept <= all_; ++kept) {
      const std::uint32_t part = first_component(kept);
      fits[kept] = within_budget(size_[part], target) ? fits[kept ^ part] : 0;
      if (fits[kept] != 0 && price_[all_ ^ kept] <= price_[best]) best = all_ ^ kept;
    }
    return members(best);
  }

  static removal_order members(std::uint32_t set) {
    removal_order nodes;
    for (; set != 0; set &= set - 1) nodes.push_back(static_cast<node_id>(std::countr_zero(set)));
    return nodes;
  }

  [[nodiscard]] removal_order fewest_pairs_by_nodes() const {
    std::vector<double> pairs(all_ + 1, 0);
    const auto rank = [&](std::uint32_t gone) {
      return std::pair(pairs[all_ ^ gone], price_[gone]);
    };
    for (std::uint32_t kept = 1; kept <= all_; ++kept) {
      const std::uint32_t part = first_component(kept);
      pairs[kept] = pairs_[part] + pairs[kept ^ part];
    }
    std::uint32_t best = 0;
    for (std::uint32_t gone = 1; gone <= all_; ++gone) {
      if (within_budget(price_[gone], task_.budget()) && rank(gone) < rank(best)) best = gone;
    }
    return members(best);
  }

  // Calls `visit(cluster)` for each subset of `set` that holds its lowest node.
  template <class Visit>
  static void for_each_first_cluster(std::uint32_t set, Visit visit) {
    const std::uint32_t others = set ^ lowest(set);
    for (std::uint32_t rest = others; rest != 0; rest = (rest - 1) & others) visit(set ^ rest);
    visit(set);
  }

  // Adds the edges between `cluster` and the rest of `set`.
  void add_cut(std::uint32_t cluster, std::uint32_t set, removal_order& edges) const {
    for (edge_id e = 0; e < task_.graph().edge_count(); ++e) {
      const auto [u, v] = task_.graph().edges()[e];
      if (has(set, u) && has(set, v) && has(cluster, u) != has(cluster, v)) edges.push_back(e);
    }
  }

  static void insert_unless_beaten(std::vector<partition_entry>& kept,
                                   const partition_entry& entry) {
    const auto cheaper = std::partition_point(kept.begin(), kept.end(),
                                              [&](const auto& e) { return e.price > entry.price; });
    if (cheaper != kept.end() && cheaper->pairs <= entry.pairs) return;
    const auto beaten = std::partition_point(kept.begin(), cheaper,
                                             [&](const auto& e) { return e.pairs < entry.pairs; });
    const bool ties = cheaper != kept.end() && cheaper->price == entry.price;
    kept.insert(kept.erase(beaten, cheaper + (ties ? 1 : 0)), entry);
  }

  // Each set keeps its affordable partitions by rising pairs and falling price. Only the whole has
  // node 0, since the first cluster takes it.
  [[nodiscard]] removal_order fewest_pairs_by_edges() const {
    std::vector<std::vector<partition_entry>> best(all_ + 1);
    best[0].push_back({.price = 0});
    std::vector<bool> connected(all_ + 1);
    for (std::uint32_t set = 1; set <= all_; ++set) connected[set] = first_component(set) == set;
    for (std::uint32_t set = 1; set <= all_; ++set) {
      if (has(set, 0) && set != all_) continue;
      for_each_first_cluster(set, [&](std::uint32_t cluster) {
        if (!connected[cluster]) return;
        const std::vector<partition_entry>& rests = best[set ^ cluster];
        for (std::uint32_t i = 0; i < rests.size(); ++i) {
          const partition_entry entry{rests[i].pairs + pairs_[cluster],
                                      rests[i].price + price_[cluster], cluster, i};
          if (within_budget(entry.price / 2, task_.budget())) {
            insert_unless_beaten(best[set], entry);
          }
        }
      });
    }
    removal_order edges;
    for (std::uint32_t set = all_, index = 0; set != 0;) {
      const partition_entry entry = best[set][index];
      add_cut(entry.cluster, set, edges);
      set ^= entry.cluster;
      index = entry.rest_index;
    }
    return edges;
  }

  // The best partition of each set is a cluster with its lowest node, and the best of the rest.
  // Each cut edge is counted from both its ends.
  [[nodiscard]] removal_order cheapest_edges(double target) const {
    std::vector<double> least(all_ + 1, 0);
    std::vector<std::uint32_t> first_cluster(all_ + 1, 0);
    for (std::uint32_t set = 1; set <= all_; ++set) {
      least[set] = infinite_cost;
      for_each_first_cluster(set, [&](std::uint32_t cluster) {
        const double price = price_[cluster] + least[set ^ cluster];
        if (price >= least[set] || !within_budget(size_[cluster], target)) return;
        least[set] = price;
        first_cluster[set] = cluster;
      });
    }
    removal_order edges;
    for (std::uint32_t set = all_; set != 0; set ^= first_cluster[set]) {
      add_cut(first_cluster[set], set, edges);
    }
    return edges;
  }

  problem<Removes> task_;
  std::uint32_t all_;
  std::vector<std::uint32_t> beside_;  // The neighbours of each set.
  std::vector<double> price_;
  std::vector<double> size_;
  std::vector<double> pairs_;  // Within each set.
};

}  // namespace geodismantle::detail
