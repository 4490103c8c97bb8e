// The definitions for anneal.hpp.
#pragma once

#include "geodismantle/measure/largest_component/refining.hpp"
#include "geodismantle/refine/anneal.hpp"
#include "geodismantle/search/sequence/polish.hpp"

namespace geodismantle {

template <element Removes>
removal_order anneal::refine(const problem<Removes>& task, removal_order order,
                             const context& run) const {
  constexpr double fast_share = 0.3;  // One cooling needs less than a whole search.
  const problem<Removes> unlimited = task.without_budget();
  const auto found =
      detail::refined_set(unlimited, order, detail::operator_list<detail::only_cooling>(),
                          {effort, effort == effort::fast ? fast_share : 1}, run);
  if (found.cost >= detail::head_of(unlimited, order).cost) return order;
  return detail::sequence_of(unlimited, found.set, effort, run);
}

}  // namespace geodismantle
