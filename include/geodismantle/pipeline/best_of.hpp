// Several starts, of which the best goes on.
#pragma once

#include <cstddef>

#include "geodismantle/evaluate/objective.hpp"
#include "geodismantle/pipeline/solve.hpp"
#include "geodismantle/support/function_ref.hpp"

namespace geodismantle {

namespace detail {

/// Runs `find(0, context)` and `find(1, context)` side by side.
removal_order better_of_two(objective aim, const context& run,
                            function_ref<plan<element_id>(std::size_t, const context&)> find);

}  // namespace detail

/// Runs two strategies side by side, and takes the better order; the first on a tie. Nest it for
/// more. It throws `stopped` only when both do.
template <class First, class Second>
struct best_of {
  First first{};
  Second second{};
  geodismantle::objective objective = geodismantle::objective::cost;

  static constexpr bool takes_sources = true;

  template <element Removes>
    requires(StrategyFor<First, Removes> && StrategyFor<Second, Removes>)
  [[nodiscard]] removal_order order(const problem<Removes>& task, const context& run) const {
    return detail::better_of_two(objective, run, [&](std::size_t i, const context& own) {
      return i == 0 ? solve(task, first, own) : solve(task, second, own);
    });
  }
};

template <class First, class Second>
best_of(First, Second) -> best_of<First, Second>;

template <class First, class Second>
best_of(First, Second, objective) -> best_of<First, Second>;

namespace detail {

template <class First, class Second>
inline constexpr bool has_refiner<best_of<First, Second>> =
    has_refiner<First> || has_refiner<Second>;

template <class First, class Second>
inline constexpr bool needs_own_graph<best_of<First, Second>> =
    needs_own_graph<First> || needs_own_graph<Second>;

template <class First, class Second, class Copy>
  requires needs_own_graph<best_of<First, Second>>
auto on_ids(const best_of<First, Second>& both, const Copy& copy) {
  return best_of{on_ids(both.first, copy), on_ids(both.second, copy), both.objective};
}

/// Both parts get to know a measure that their problem would not imply.
template <class First, class Second, class OnIds>
removal_order order_for(const best_of<First, Second>& both, const OnIds& measure,
                        const context& run) {
  if (measure.is_known_to(both)) return both.order(measure.task, run);
  return better_of_two(both.objective, run, [&](std::size_t i, const context& own) {
    return i == 0 ? solve_by(measure, measure, both.first, own)
                  : solve_by(measure, measure, both.second, own);
  });
}

}  // namespace detail

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/pipeline/best_of.ipp"
#endif
