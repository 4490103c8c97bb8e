// Which cap a search under a budget should try next.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "geodismantle/measure/largest_component/answer.hpp"
#include "geodismantle/support/ablation.hpp"
#include "geodismantle/support/interval.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

struct cap_choice_parameters {
  /// The factor on the budget within which an answer says something of the cap.
  static constexpr double nearby = 1.5;
  /// No answer is trusted to promise less than this share of its own largest cluster.
  static constexpr double boldest = 0.5;
  /// The clusters from which the cost falls smoothly with the cap, so that extrapolating is sure.
  static constexpr interval sure_clusters{30, 300};
  /// An answer beyond the budget is mended at a cap with this much room, or it may never fit.
  static constexpr double room = 0.015;
  /// From the bold cap at 0 to the safe one at 1. Either end is drawn about one time in five.
  static constexpr interval caution{-0.3, 1.3};
};

/// One below the best so far is safe, but among many clusters it gains little each time. So this
/// extrapolates from answers near the budget, on either side of it, and draws a cap between the
/// two. Nothing is ruled out by a failure, since the search is noisy. Without a budget, the cap is
/// the target.
class cap_chooser {
 public:
  /// The curve of `order` tells how fast the largest component falls with the cost.
  template <element Removes>
  cap_chooser(const problem<Removes>& task, const removal_order& order)
      : target_(cap_of(task)), budget_(task.budget()) {
    if (!is_active()) return;
    const auto largest_at = [&](double budget) {
      return 1.0 * std::max(1U, curve_by_mass(with_cap(task, target_, budget), order).largest());
    };
    const auto slope_up_to = [&](double factor) {
      return std::log(largest_at(budget_ / tuned::nearby) / largest_at(budget_ * factor)) /
             std::log(tuned::nearby * factor);
    };
    // The tail of a quick order can be flat where that of a good one is not.
    elasticity_ = std::max(slope_up_to(1), slope_up_to(tuned::nearby));
  }

  void note(const cluster_answer& found) {
    if (!is_active() || !uses("extrapolate cap") || found.cost > tuned::nearby * budget_) return;
    const double factor = found.cost > 0 ? std::pow(found.cost / budget_, elasticity_) : 1;
    const double implied = found.largest * std::max(factor, tuned::boldest);
    if (implied >= implied_) return;
    implied_ = implied;
    promising_ = found;
  }

  /// The largest component that the budget will probably buy.
  [[nodiscard]] std::uint32_t likely(const cluster_answer& best) const {
    if (best.largest <= target_) return target_;
    return static_cast<std::uint32_t>(std::clamp<double>(implied_, target_, best.largest - 1));
  }

  /// The more clusters `nodes` make, the surer the extrapolation.
  std::uint32_t next(const cluster_answer& best, double nodes, random_engine& random) const {
    if (best.largest <= target_) return target_;
    const double room = promising_.cost > budget_ ? 1 + tuned::room * sureness(best, nodes) : 1;
    const double bold = std::min<double>(room * likely(best), best.largest - 1);
    const double caution =
        std::clamp(tuned::caution.draw(random), 0.0, 1.0) * (1 - sureness(best, nodes));
    return static_cast<std::uint32_t>(bold + (best.largest - 1 - bold) * caution);
  }

  /// `best`, or the answer from which it extrapolates, which may exceed the budget.
  const cluster_answer& parent_for(std::uint32_t cap, const cluster_answer& best, double nodes,
                                   random_engine& random) const {
    const double sure = sureness(best, nodes);
    const bool fits = promising_.largest <= cap * (1 + sure);
    return fits && random.uniform() < (1 + sure) / 2 ? promising_ : best;
  }

 private:
  using tuned = cap_choice_parameters;

  [[nodiscard]] double sureness(const cluster_answer& best, double nodes) const {
    return unless_ablated("sureness", tuned::sure_clusters.ramp(nodes / likely(best)));
  }

  [[nodiscard]] bool is_active() const { return budget_ > 0 && budget_ != infinite_cost; }

  std::uint32_t target_;
  double budget_;
  double elasticity_ = 1;
  // The largest component that `promising_` suggests for the budget.
  double implied_ = infinite_cost;
  cluster_answer promising_;
};

}  // namespace geodismantle::detail
