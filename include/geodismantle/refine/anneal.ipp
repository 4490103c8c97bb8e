// The definitions for anneal.hpp.
#pragma once

#include "geodismantle/measure/largest_component/refining.hpp"
#include "geodismantle/refine/anneal.hpp"
#include "geodismantle/search/sequence/polish.hpp"

namespace geodismantle {

template <element Removes>
removal_order anneal::refine(const problem<Removes>& task, removal_order order,
                             const context& run) const {
  const problem<Removes> unlimited = task.without_budget();
  const auto cheaper = detail::annealed_set(unlimited, order, effort, run);
  if (!cheaper) return order;
  return detail::sequence_of(unlimited, *cheaper, effort, run);
}

}  // namespace geodismantle
