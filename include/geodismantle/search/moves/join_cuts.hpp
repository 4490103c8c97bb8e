// From the cuts of a recursion to an order.
#pragma once

#include <utility>
#include <vector>

#include "geodismantle/bisect/cover.hpp"
#include "geodismantle/bisect/recursion.hpp"
#include "geodismantle/greedy/window.hpp"

namespace geodismantle::detail {

/// The cuts one after the other, each in a greedy or a random sequence.
template <element Removes>
removal_order join_cuts(const problem<Removes>& task, std::vector<cluster_cut> cuts, bool shuffle,
                        const context& run) {
  random_engine random(run.seed());
  removal_order order;
  for (cluster_cut& cut : cuts) {
    if (shuffle) random.shuffle(cut.removals);
    order.insert(order.end(), cut.removals.begin(), cut.removals.end());
  }
  if (shuffle) return order;
  rebuild network(task, order);
  window<Removes> stretch(task);
  auto place = order.rbegin();
  for (auto cut = cuts.rbegin(); cut != cuts.rend(); ++cut) {
    stretch.load(network, cut->removals);
    const removal_order sorted = stretch.put_back({.counts = harm::blended}, random);
    for (auto i = sorted.rbegin(); i != sorted.rend(); ++i) {
      network.restore(*place++ = cut->removals[*i]);
    }
  }
  return order;
}

/// Cuts every cluster above the target by `bisect`. `points` has a row for each node, or none.
template <element Removes, own_coordinates C>
removal_order bisected_order(const problem<Removes>& task, C points, const cut_function<C>& bisect,
                             cover covering, bool shuffle, const context& run) {
  const auto split = [&](const cluster& part, C& own, const context& within) {
    within.throw_if_stopped();
    // All on one side is completed to a quick, poor cut by distance.
    std::vector<side> sides =
        within.is_out_of_time() ? std::vector(part.size(), side::first) : bisect(part, own, within);
    complete_cut(data_of(part), sides, covering);
    return sides;
  };
  return join_cuts(task, recursion<Removes, C>(task, split, run).cut_all(std::move(points)),
                   shuffle, run);
}

}  // namespace geodismantle::detail
