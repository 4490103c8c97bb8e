// The lowest area under the curve of the largest component, which is R.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "geodismantle/measure/area_judge.hpp"
#include "geodismantle/measure/largest_component/evaluator.hpp"
#include "geodismantle/measure/largest_component/first_orders.hpp"
#include "geodismantle/search/moves/recombine.hpp"

namespace geodismantle::detail {

/// The trait `hubs`, if a hub costs more than other nodes. Only then does an order cut around the
/// hubs. Cheap ones go first, and what they leave is searched as a mesh is.
inline double dear_hubs(const situation& now) {
  return hubs_are_cheap(now.removes_nodes, now.pays_edges) ? 0 : now.hubs;
}

struct collapse_situation : situation {
  double opening = 0;  ///< The work of the starts, which comes on top of that of the moves.

  /// The share of the moves' work in which new cuts are tried. They go first, since they would
  /// seldom beat annealed ones. Thin cuts gain little by annealing, and those around hubs much.
  [[nodiscard]] double cutting_share() const { return interval{0.72, 0.45}.at(dear_hubs(*this)); }

  /// Of one chain.
  [[nodiscard]] double work_of_moves() const { return (total_work - opening) / chain_count; }

  /// The share of the moves' work that is spent.
  [[nodiscard]] double moved() const {
    return std::max(0.0, 1 - work_left() / (total_work - opening));
  }
};

template <element Removes>
area_answer with_area(const problem<Removes>& task, removal_order order) {
  const double area = curve_by_mass(task, order).area;
  return {std::move(order), area};
}

/// Ranks orders that are arranged largest first by their R, in masses.
template <element Removes>
struct collapse_judge : basic_area_judge<Removes> {
  using answer = area_answer;
  using attempt_type = basic_attempt<collapse_judge, answer>;
  using traits = collapse_situation;

  /// `posed` has no budget.
  collapse_judge(const problem<Removes>& posed, effort asked)
      : basic_area_judge<Removes>(posed), level(asked), mass(rebuild(posed, {}).largest()) {}

  effort level;
  double mass;  ///< Of the largest component, before any removal.

  [[nodiscard]] answer answer_of(removal_order order) const {
    return with_area(this->task, std::move(order));
  }

  /// With dear hubs there are more starts, which come on top, so the moves get less.
  double work_for_network(const answer& /*best*/, double chain_work, traits& now, effort /*level*/,
                          const context& /*run*/) const {
    constexpr interval factor{1.25, 1.1};
    return factor.at(dear_hubs(now)) * chain_count * chain_work;
  }

  /// Takes the better tail for each component that the head of both orders leaves.
  void mix(attempt_type& attempt, const answer& other) const {
    const removal_order own = attempt.best.order;
    const auto parting =
        std::mismatch(own.begin(), own.end(), other.order.begin(), other.order.end()).first;
    const auto area = [](const removal_effect& removal) { return removal.cost * removal.size; };
    independent_parts<Removes> parts(this->task, removal_order(own.begin(), parting));
    attempt.record(other);
    attempt.record(answer_of(largest_first(this->task, parts.choose(own, other.order, area))));
  }

  void close_opening(const std::vector<attempt_type>& attempts, traits& now,
                     effort /*level*/) const {
    constexpr double share = schedule_parameters::most_opening_share;
    constexpr double most = share / (1 - share);
    for (const attempt_type& each : attempts) now.opening += each.spent + now.pass;
    now.opening = std::min(now.opening, most * now.total_work);
    now.total_work += now.opening;
  }
};

}  // namespace geodismantle::detail
