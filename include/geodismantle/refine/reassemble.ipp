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
  detail::component_judge judge(task.without_budget());
  detail::driver driver(judge, detail::cluster_operators(), {.level = effort, .adapts = false},
                        run);
  const auto found = driver.search({detail::at_target(judge.task, order, run.seed())});
  return detail::sequence_of(judge.task, found.set, effort, run);
}

}  // namespace geodismantle
