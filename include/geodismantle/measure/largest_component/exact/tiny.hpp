// The cheapest set for a tiny network, whose target protection allows.
#pragma once

#include <cstdint>
#include <vector>

#include "geodismantle/search/moves/subsets.hpp"

namespace geodismantle::detail {

inline removal_order cheapest_of_all(const subsets<element::node>& sets, double target) {
  std::vector<std::uint8_t> fits(sets.all + 1, 1);
  std::uint32_t best = sets.all;
  for (std::uint32_t kept = 1; kept <= sets.all; ++kept) {
    const std::uint32_t part = sets.first_component(kept);
    fits[kept] = within_budget(sets.size[part], target) ? fits[kept ^ part] : 0;
    if (fits[kept] != 0 && sets.price[sets.all ^ kept] <= sets.price[best]) best = sets.all ^ kept;
  }
  return sets.members(best);
}

/// The best partition of each set is a cluster with its lowest node, and the best of the rest. Each
/// cut edge is counted from both its ends. O(3^N).
inline removal_order cheapest_of_all(const subsets<element::edge>& sets, double target) {
  std::vector<double> least(sets.all + 1, 0);
  std::vector<std::uint32_t> first_cluster(sets.all + 1, 0);
  for (std::uint32_t set = 1; set <= sets.all; ++set) {
    least[set] = infinite_cost;
    sets.for_each_first_cluster(set, [&](std::uint32_t cluster) {
      const double price = sets.price[cluster] + least[set ^ cluster];
      if (price >= least[set] || !within_budget(sets.size[cluster], target)) return;
      least[set] = price;
      first_cluster[set] = cluster;
    });
  }
  removal_order edges;
  for (std::uint32_t set = sets.all; set != 0; set ^= first_cluster[set]) {
    sets.add_cut(first_cluster[set], set, edges);
  }
  return edges;
}

}  // namespace geodismantle::detail
