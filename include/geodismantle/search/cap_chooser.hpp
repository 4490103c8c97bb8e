// Which cap a search under a budget should try next.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "geodismantle/search/answer.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// One below the best so far is safe, but among many clusters it gains little each time. So this
/// extrapolates from answers near the budget, on either side of it, and draws a cap between the
/// two. Nothing is ruled out by a failure, since the search is noisy. Without a budget, the cap is
/// the target.
class cap_chooser {
 public:
  /// The curve of `order` tells how fast the largest component falls with the cost.
  template <element Removes>
  cap_chooser(const problem<Removes>& task, const removal_order& order)
      : target_(task.target()), budget_(task.budget()) {
    if (!is_active()) return;
    const auto largest_at = [&](double budget) {
      return 1.0 * std::max(1U, score(task.with_target(target_, budget), order).largest());
    };
    elasticity_ = std::log(largest_at(budget_ / nearby) / largest_at(budget_ * nearby)) /
                  std::log(nearby * nearby);
  }

  void note(const answer& found) {
    if (!is_active() || found.cost > nearby * budget_) return;
    const double factor = found.cost > 0 ? std::pow(found.cost / budget_, elasticity_) : 1;
    const double implied = found.largest * std::max(factor, 0.5);
    if (implied >= implied_) return;
    implied_ = implied;
    promising_ = found;
  }

  /// The answer from which it extrapolates. It may exceed the budget.
  [[nodiscard]] const answer& promising() const { return promising_; }

  std::uint32_t next(const answer& best, random_engine& random) {
    if (best.largest <= target_) return target_;
    note(best);
    const double safe = best.largest - 1;
    const double bold = std::clamp<double>(implied_, target_, safe);
    // Either end is drawn about one time in five.
    return static_cast<std::uint32_t>(safe - (safe - bold) *
                                                 std::clamp(random.uniform(-0.3, 1.3), 0.0, 1.0));
  }

 private:
  static constexpr double nearby = 1.5;  // The factor on the budget within which costs tell.

  [[nodiscard]] bool is_active() const { return budget_ > 0 && budget_ != infinite_cost; }

  std::uint32_t target_;
  double budget_;
  double elasticity_ = 1;
  // The largest component that `promising_` suggests for the budget.
  double implied_ = infinite_cost;
  answer promising_;
};

}  // namespace geodismantle::detail
