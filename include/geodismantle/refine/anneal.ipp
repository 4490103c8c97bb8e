// The definitions for anneal.hpp.
#pragma once

#include <utility>

#include "geodismantle/measure/largest_component/judge.hpp"
#include "geodismantle/measure/largest_component/operators/cooling.hpp"
#include "geodismantle/refine/anneal.hpp"
#include "geodismantle/search/portfolio/driver.hpp"
#include "geodismantle/search/sequence/polish.hpp"

namespace geodismantle {

template <element Removes>
removal_order anneal::refine(const problem<Removes>& task, removal_order order,
                             const context& run) const {
  constexpr double fast_share = 0.3;
  const detail::search_input input(task.without_budget());
  detail::component_judge aim(input.task);
  detail::driver search(input, aim, detail::operators_of<Removes, detail::only_cooling>(),
                        {.level = effort,
                         .share = effort == geodismantle::effort::fast ? fast_share : 1,
                         .adapts = false},
                        run);
  const detail::answer given = detail::head_of(input.task, order);
  search.add(detail::at_target(input.task, order, run.seed()));
  const detail::answer found = search.search();
  return found.cost < given.cost ? detail::arrange(task, found.set, run) : std::move(order);
}

}  // namespace geodismantle
