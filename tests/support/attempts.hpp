// One task of the search on its own, for the tests of an operator.
#pragma once

#include "geodismantle/measure/largest_component/judge.hpp"

namespace testing {

/// Starts from `set`, which reaches the target of `task`.
template <geodismantle::element Removes>
struct lone_attempt {
  lone_attempt(const geodismantle::problem<Removes>& task, const geodismantle::removal_order& set,
               const geodismantle::context& run = {})
      : input(task),
        aim(task),
        known{geodismantle::detail::measured(task, set)},
        work(input, aim, known, run) {
    aim.begin(work, false);
  }

  geodismantle::detail::search_input<Removes> input;
  geodismantle::detail::component_judge<Removes> aim;
  geodismantle::detail::population known;
  geodismantle::detail::attempt<Removes> work;
};

}  // namespace testing
