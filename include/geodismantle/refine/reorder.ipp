// The definitions for reorder.hpp.
#pragma once

#include "geodismantle/refine/reorder.hpp"
#include "geodismantle/search/sequence/polish.hpp"

namespace geodismantle {

template <element Removes>
removal_order reorder::refine(const problem<Removes>& task, const removal_order& order,
                              const context& run) const {
  return detail::reordered(task, order, effort, run);
}

}  // namespace geodismantle
