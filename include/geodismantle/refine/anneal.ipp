// The definitions for anneal.hpp.
#pragma once

#include <utility>

#include "geodismantle/measure/largest_component/operators/only_cooling.hpp"
#include "geodismantle/refine/anneal.hpp"

namespace geodismantle {

template <element Removes>
removal_order anneal::refine(const problem<Removes>& task, removal_order order,
                             const context& run) const {
  return detail::annealed_order(task.without_budget(), std::move(order), effort, run);
}

}  // namespace geodismantle
