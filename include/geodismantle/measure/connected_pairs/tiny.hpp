// The best set for the pairs of a tiny network.
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstdint>
#include <vector>

#include "geodismantle/measure/connected_pairs/evaluator.hpp"
#include "geodismantle/search/moves/subsets.hpp"

namespace geodismantle::detail {

/// The pairs within each set, if it were connected.
template <element Removes>
std::vector<double> pairs_within(const problem<Removes>& task, const subsets<Removes>& sets) {
  std::vector<double> pairs(sets.all + 1, 0);
  for (std::uint32_t set = 1; set <= sets.all; ++set) {
    const std::uint32_t rest = set & (set - 1);
    pairs[set] =
        pairs[rest] + task.size(static_cast<node_id>(std::countr_zero(set))) * sets.size[rest];
  }
  return pairs;
}

template <std::same_as<pairs_measure<element::node>> Measure>
removal_order best_of_all(const Measure& measure) {
  const subsets sets(measure.task);
  std::vector<double> pairs = pairs_within(measure.task, sets);
  for (std::uint32_t kept = 1; kept <= sets.all; ++kept) {
    const std::uint32_t part = sets.first_component(kept);
    pairs[kept] = pairs[part] + pairs[kept ^ part];
  }
  const auto rank_of = [&](std::uint32_t gone) {
    return goal_of(measure).rank_of(pairs[sets.all ^ gone], sets.price[gone]);
  };
  std::uint32_t best = 0;
  for (std::uint32_t gone = 1; gone <= sets.all; ++gone) {
    if (rank_of(gone) < rank_of(best)) best = gone;
  }
  return sets.members(best);
}

/// A partition of a set: the cluster with its lowest node, and an earlier partition of the rest.
struct subset_partition {
  double pairs = 0;
  double price = 0;  ///< Each cut edge is counted from both its ends.
  std::uint32_t cluster = 0;
  std::uint32_t rest_index = 0;
};

/// `kept` is in the sequence of rising pairs and falling price.
inline void insert_unless_beaten(std::vector<subset_partition>& kept,
                                 const subset_partition& entry) {
  const auto cheaper = std::partition_point(kept.begin(), kept.end(),
                                            [&](const auto& e) { return e.price > entry.price; });
  if (cheaper != kept.end() && cheaper->pairs <= entry.pairs) return;
  const auto beaten = std::partition_point(kept.begin(), cheaper,
                                           [&](const auto& e) { return e.pairs < entry.pairs; });
  const bool ties = cheaper != kept.end() && cheaper->price == entry.price;
  kept.insert(kept.erase(beaten, cheaper + (ties ? 1 : 0)), entry);
}

/// Each set keeps its affordable partitions that no other beats. Only the whole has node 0, since
/// the first cluster takes it.
template <std::same_as<pairs_measure<element::edge>> Measure>
removal_order best_of_all(const Measure& measure) {
  const subsets sets(measure.task);
  const std::vector<double> pairs = pairs_within(measure.task, sets);
  std::vector<std::vector<subset_partition>> best(sets.all + 1);
  best[0].emplace_back();
  std::vector<bool> connected(sets.all + 1);
  for (std::uint32_t set = 1; set <= sets.all; ++set) {
    connected[set] = sets.first_component(set) == set;
    if (set % 2 == 1 && set != sets.all) continue;
    sets.for_each_first_cluster(set, [&](std::uint32_t cluster) {
      if (!connected[cluster]) return;
      const std::vector<subset_partition>& rests = best[set ^ cluster];
      for (std::uint32_t i = 0; i < rests.size(); ++i) {
        const subset_partition entry{rests[i].pairs + pairs[cluster],
                                     rests[i].price + sets.price[cluster], cluster, i};
        if (goal_of(measure).affords(entry.price / 2)) insert_unless_beaten(best[set], entry);
      }
    });
  }
  std::uint32_t index = 0;
  while (index + 1 < best.back().size() &&
         within_budget(best.back()[index + 1].pairs, measure.target())) {
    ++index;
  }
  removal_order edges;
  for (std::uint32_t set = sets.all; set != 0;) {
    const subset_partition entry = best[set][index];
    sets.add_cut(entry.cluster, set, edges);
    set ^= entry.cluster;
    index = entry.rest_index;
  }
  return edges;
}

}  // namespace geodismantle::detail
