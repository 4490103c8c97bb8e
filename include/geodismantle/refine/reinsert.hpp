// The paper's greedy post-processing, after Braunstein, Dall'Asta, Semerjian and Zdeborova (2016).
#pragma once

#include <vector>

#include "geodismantle/refine/pipeline.hpp"
#include "geodismantle/refine/window.hpp"

namespace geodismantle {

/// Takes back removals that the target does not need, those that make the smallest component for
/// their cost first. Afterwards no single element can go back. The others keep their sequence, so
/// q_c never rises, but R may. Near-linear.
struct reinsert {
  template <element Removes>
  [[nodiscard]] removal_order refine(const problem<Removes>& task, removal_order order,
                                     const context& run) const {
    const detail::greedy_rule rule{
        .measure = detail::harm::size, .size_limit = task.target(), .noise = 0.01F};
    std::vector<bool> back(task.element_count(), false);
    for (const element_id id : detail::put_back_greedily(task, order, rule, run.seed())) {
      back[id] = true;
    }
    std::erase_if(order, [&](element_id id) { return back[id]; });
    return order;
  }
};

}  // namespace geodismantle
