// The definitions for multilevel.hpp.
#pragma once

#include "geodismantle/search/moves/multilevel_cutter.hpp"
#include "geodismantle/strategy/multilevel.hpp"

namespace geodismantle {

template <element Removes>
removal_order multilevel::order(const problem<Removes>& task, const context& run) const {
  return detail::multilevel_order(task, attempts, run);
}

}  // namespace geodismantle
