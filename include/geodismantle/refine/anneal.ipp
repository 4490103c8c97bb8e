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
  detail::component_judge judge(task.without_budget());
  const detail::search_size size{.level = effort,
                                 .share = effort == geodismantle::effort::fast ? fast_share : 1,
                                 .adapts = false};
  const detail::cluster_answer given = detail::head_of(judge.task, order);
  const detail::cluster_answer found =
      detail::driver(judge, detail::operator_list<detail::only_cooling>(), size, run)
          .search({detail::at_target(judge.task, order, run.seed())});
  return found.cost < given.cost ? detail::arrange(task, found.set, run) : std::move(order);
}

}  // namespace geodismantle
