// The definitions for reassemble.hpp.
#pragma once

#include "geodismantle/measure/largest_component/operators/operators.hpp"
#include "geodismantle/refine/reassemble.hpp"
#include "geodismantle/search/portfolio/driver.hpp"
#include "geodismantle/search/sequence/polish.hpp"

namespace geodismantle {

template <element Removes>
removal_order reassemble::refine(const problem<Removes>& task, const removal_order& order,
                                 const context& run) const {
  const detail::search_input input(task.without_budget());
  detail::component_judge aim(input.task);
  detail::driver search(input, aim, detail::all_operators<Removes>(),
                        {.level = effort, .adapts = false}, run);
  search.add(detail::at_target(input.task, order, run.seed()));
  return detail::arrange(task, search.search().set, run);
}

}  // namespace geodismantle
