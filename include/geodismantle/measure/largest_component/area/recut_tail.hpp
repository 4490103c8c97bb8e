// Dismantling anew what the head of an order leaves.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "geodismantle/greedy/subnetwork.hpp"
#include "geodismantle/search/moves/multilevel_cutter.hpp"
#include "geodismantle/search/moves/recombine.hpp"
#include "geodismantle/search/sequence/polish.hpp"

namespace geodismantle::detail {

/// Keeps the order down to components of `size`, cuts the rest anew in each chain, and takes the
/// better tail for each component. Returns the work that a chain did.
template <element Removes>
double recut_tail(const problem<Removes>& task, removal_order& order, std::uint32_t size,
                  double steps_per_edge, const context& run) {
  constexpr double polish_share = 0.3;  // Of the work that the cuts took.
  const removal_order head = largest_first(with_cap(task, size), order);
  const subnetwork left = copy_of(task.graph(), residual_graph<Removes>(task.graph(), head),
                                  cap_of(task), in_masses(task).masses);
  const problem<Removes> rest = restricted_to(task, left);
  std::array<removal_order, chain_count> found;
  std::array<double, chain_count> work{};
  run.parallel_for(found.size(), [&](std::size_t chain) {
    const context own = run.fork(chain).quiet();
    random_engine random(own.seed());
    // Cuts that may be very uneven take many rounds, which only a large allowance pays for.
    const double lowest_drop = std::clamp(200 / steps_per_edge, 0.05, 0.3);
    const double min_drop = lowest_drop * std::pow(0.42 / lowest_drop, random.uniform());
    multilevel_cutter cutter(std::clamp(steps_per_edge / 1000, 1.0, 8.0), size, min_drop);
    const removal_order cuts = cutter.order(rest, own);
    found[chain] = head;
    for (const element_id id : polish(rest, cuts, polish_share * cutter.work(), own)) {
      found[chain].push_back(left.ids<Removes>()[id]);
    }
    found[chain] = with_oversize(task, std::move(found[chain]));
    work[chain] = (1 + polish_share) * cutter.work();
  });
  independent_parts<Removes> parts(task, head);
  for (const removal_order& fresh : found) {
    const auto area = [](const removal_effect& removal) { return removal.cost * removal.size; };
    order = lower_area(task, order, largest_first(task, parts.choose(order, fresh, area)));
  }
  return *std::max_element(work.begin(), work.end()) +
         60 * (static_cast<double>(task.graph().node_count()) + task.graph().edge_count());
}

}  // namespace geodismantle::detail
