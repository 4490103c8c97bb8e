// One attempt of the search on its own, for the tests of an operator.
#pragma once

#include "geodismantle/measure/largest_component/judge.hpp"

namespace testing {

/// Starts from `set`, which reaches the target of `task`.
template <geodismantle::element Removes>
struct lone_attempt {
  lone_attempt(const geodismantle::problem<Removes>& task, const geodismantle::removal_order& set,
               const geodismantle::context& run = {})
      : judge(task), known{judge.answer_of(set)}, attempt(judge, known, run) {
    judge.begin(attempt, false);
  }

  geodismantle::detail::component_judge<Removes> judge;
  geodismantle::detail::population<geodismantle::detail::cluster_answer> known;
  typename geodismantle::detail::component_judge<Removes>::attempt_type attempt;
};

}  // namespace testing
