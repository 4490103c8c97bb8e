// The optimum of a tiny network, over all sets of its nodes.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/search/answer.hpp"
#include "geodismantle/support/effort.hpp"

namespace geodismantle::detail {

/// At this size the 3^N steps of a partition take about as long as a search would.
inline constexpr node_id most_exact_nodes = 16;

/// Whether a search at this effort is to be exact.
inline bool is_tiny(const csr_graph& graph, effort level) {
  return level != effort::fast && graph.node_count() <= most_exact_nodes;
}

/// Sets of nodes are bits of a word.
template <element Removes>
class exact_solver {
 public:
  /// The graph has `most_exact_nodes` at most. O(2^N N).
  explicit exact_solver(const problem<Removes>& task)
      : task_(task),
        all_((1U << task.graph().node_count()) - 1),
        beside_(all_ + 1, 0),
        price_(all_ + 1, 0) {
    for (std::uint32_t set = 1; set <= all_; ++set) {
      const auto v = static_cast<node_id>(std::countr_zero(set));
      beside_[set] = beside_[set & (set - 1)];
      for (const node_id u : task.graph().neighbours(v)) beside_[set] |= 1U << u;
      price_[set] = Removes == element::node ? price_of_removing(set) : price_of_parting(set);
    }
  }

  /// The cheapest set for `target`, which protection must allow.
  [[nodiscard]] removal_order cheapest(std::uint32_t target) const {
    return Removes == element::node ? cheapest_nodes(target) : cheapest_edges(target);
  }

 private:
  static bool has(std::uint32_t set, node_id v) { return (set >> v & 1U) != 0; }
  static std::uint32_t lowest(std::uint32_t set) { return set & (0 - set); }
  static std::uint32_t size(std::uint32_t set) {
    return static_cast<std::uint32_t>(std::popcount(set));
  }

  // From the price of the set without its lowest node.
  [[nodiscard]] double price_of_removing(std::uint32_t set) const {
    const auto v = static_cast<node_id>(std::countr_zero(set));
    double price = price_[set & (set - 1)];
    if (!task_.pays_remaining_edges() || task_.is_protected(v)) return price + task_.cost(v);
    const auto present = [&](node_id u) { return !has(set, u); };
    if (!task_.edge_weights().empty()) return price + weight_towards(task_, v, present);
    return price + size(beside_[lowest(set)] & ~set);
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

  [[nodiscard]] removal_order cheapest_nodes(std::uint32_t target) const {
    std::vector<std::uint8_t> fits(all_ + 1, 1);
    std::uint32_t best = all_;
    for (std::uint32_t kept = 1; kept <= all_; ++kept) {
      const std::uint32_t part = first_component(kept);
      fits[kept] = size(part) <= target ? fits[kept ^ part] : 0;
      if (fits[kept] != 0 && price_[all_ ^ kept] <= price_[best]) best = all_ ^ kept;
    }
    removal_order nodes;
    for (; best != 0; best &= best - 1) {
      nodes.push_back(static_cast<node_id>(std::countr_zero(best)));
    }
    return nodes;
  }

  // The best partition of each set is a cluster with its lowest node, and the best of the rest.
  // Each cut edge is counted from both its ends.
  [[nodiscard]] removal_order cheapest_edges(std::uint32_t target) const {
    std::vector<double> least(all_ + 1, 0);
    std::vector<std::uint32_t> first_cluster(all_ + 1, 0);
    for (std::uint32_t set = 1; set <= all_; ++set) {
      least[set] = infinite_cost;
      const std::uint32_t others = set ^ lowest(set);
      for (std::uint32_t rest = others, done = 0; done == 0; rest = (rest - 1) & others) {
        done = rest == 0 ? 1 : 0;
        const double price = price_[set ^ rest] + least[rest];
        if (price >= least[set] || size(set ^ rest) > target) continue;
        least[set] = price;
        first_cluster[set] = set ^ rest;
      }
    }
    removal_order edges;
    for (std::uint32_t set = all_; set != 0; set ^= first_cluster[set]) {
      for (edge_id e = 0; e < task_.graph().edge_count(); ++e) {
        const auto [u, v] = task_.graph().edges()[e];
        if (has(set, u) && has(set, v) &&
            has(first_cluster[set], u) != has(first_cluster[set], v)) {
          edges.push_back(e);
        }
      }
    }
    return edges;
  }

  problem<Removes> task_;
  std::uint32_t all_;
  std::vector<std::uint32_t> beside_;  // The neighbours of each set.
  std::vector<double> price_;
};

/// The best answer to the target and the budget of `task`, whose target protection must allow.
/// The optimum never rises with the target, so bisection finds the lowest that the budget pays for.
template <element Removes>
answer solve_exactly(const problem<Removes>& task) {
  const exact_solver solver(task);
  answer best = measured(task, {});
  std::uint32_t lowest_open = task.target();
  for (std::uint32_t attempt = lowest_open; lowest_open < best.largest;
       attempt = (lowest_open + best.largest) / 2) {
    answer found = measured(task, solver.cheapest(attempt));
    if (within_budget(found.cost, task.budget())) {
      best = std::move(found);
    } else {
      lowest_open = attempt + 1;
    }
  }
  return best;
}

}  // namespace geodismantle::detail
