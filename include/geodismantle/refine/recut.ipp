// The definitions for recut.hpp.
#pragma once

#include <utility>

#include "geodismantle/measure/largest_component/area/moves.hpp"
#include "geodismantle/refine/recut.hpp"

namespace geodismantle {

template <element Removes>
removal_order recut::refine(const problem<Removes>& task, removal_order order,
                            const context& run) const {
  return detail::search_for_collapse(
      task.without_budget(),
      detail::operator_list<detail::cutting_again, detail::order_crossing, detail::cut_annealing>(),
      {std::move(order)}, {effort}, run);
}

}  // namespace geodismantle
