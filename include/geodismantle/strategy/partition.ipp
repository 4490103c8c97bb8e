// The definitions for partition.hpp.
#pragma once

#include "geodismantle/search/moves/clustering.hpp"
#include "geodismantle/strategy/partition.hpp"

namespace geodismantle {

template <element Removes>
removal_order partition::order(const problem<Removes>& task, const context& run) const {
  return detail::grown_set(task, effort, run);
}

}  // namespace geodismantle
