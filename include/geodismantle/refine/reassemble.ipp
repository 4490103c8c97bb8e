// The definitions for reassemble.hpp.
#pragma once

#include "geodismantle/measure/largest_component/operators/operators.hpp"
#include "geodismantle/measure/largest_component/refining.hpp"
#include "geodismantle/refine/reassemble.hpp"
#include "geodismantle/search/sequence/polish.hpp"

namespace geodismantle {

template <element Removes>
removal_order reassemble::refine(const problem<Removes>& task, const removal_order& order,
                                 const context& run) const {
  const problem<Removes> unlimited = task.without_budget();
  const auto found =
      detail::refined_set(unlimited, order, detail::cluster_operators(), {effort}, run);
  return detail::sequence_of(unlimited, found.set, effort, run);
}

}  // namespace geodismantle
