// The refiner for q_c.
#pragma once

#include <utility>

#include "geodismantle/pipeline/pipeline.hpp"
#include "geodismantle/search/cheapen.hpp"

namespace geodismantle {

/// Searches for a cheaper set by simulated annealing, and puts it in a greedy sequence. If it finds
/// none, the order stays as it is: q_c never rises, but R may. Linear in the network's size.
struct anneal {
  geodismantle::effort effort = geodismantle::effort::normal;

  template <element Removes>
  [[nodiscard]] removal_order refine(const problem<Removes>& task, removal_order order,
                                     const context& run) const {
    const double work = detail::annealing_work(effort, task.graph());
    removal_order found = detail::arrange(task, detail::cheapen(task, order, work, run), run);
    const problem<Removes> unlimited = task.with_target(task.target());
    return score(unlimited, found).cost() < score(unlimited, order).cost() ? std::move(found)
                                                                           : std::move(order);
  }
};

}  // namespace geodismantle
