// The worst single failure, repeated: what planners do, one element at a time.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "geodismantle/measure/reach/evaluator.hpp"

namespace geodismantle::detail {

template <class Failures>
removal_order take_the_worst(Failures network, double target, double most_work,
                             const context& run) {
  constexpr double round_share = 0.25;  // Of the work that is left, for the trials of one round.
  while (!within_budget(network.reach(), target)) {
    const bool is_hurried = network.work > most_work || run.should_finish();
    auto failures = network.candidates(is_hurried ? 0 : round_share * (most_work - network.work));
    if (failures.empty()) break;
    const auto worse = [](const auto& a, const auto& b) { return a.first > b.first; };
    if (is_hurried) {
      std::stable_sort(failures.begin(), failures.end(), worse);
      failures.resize(std::min(failures.size(), 8 + 2 * network.order().size()));
    } else {
      failures = {*std::min_element(failures.begin(), failures.end(), worse)};
    }
    for (const auto& [loss, id] : failures) {
      for (const element_id each : is_hurried ? network.with_parallels(id) : removal_order{id}) {
        if (network.is_affordable(each)) network.remove(each);
      }
    }
  }
  return network.order();
}

/// Removes what cuts off most for its cost, as long as the budget pays and the target needs. Where
/// nothing cuts anything off, it takes an element near a source, or with limits the one that
/// carries most. After `most_work` steps each round takes many, so the time stays near-linear.
template <element Removes>
removal_order worst_failures(const problem<Removes>& task, double most_work, const context& run) {
  const auto take = [&](auto network) {
    return within_reach(task,
                        take_the_worst(std::move(network), task.target_size(), most_work, run));
  };
  return task.has_limits() ? take(flow_failures(task)) : take(single_failures(task));
}

}  // namespace geodismantle::detail
