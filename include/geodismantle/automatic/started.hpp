// `strategy | automatic{}`: any method as a start of the automatic one.
#pragma once

#include <utility>

#include "geodismantle/automatic/automatic.hpp"

namespace geodismantle {

/// The automatic method, which the order of `first` joins as its `start` does. It serves every
/// measure, a budget, and each objective.
template <class First>
struct started : automatic {
  First first;

  /// Throws as `automatic::order` does, and what `first` throws, except `stopped`.
  template <element Removes>
    requires StrategyFor<First, Removes>
  [[nodiscard]] removal_order order(const problem<Removes>& task, const context& run) const {
    return detail::order_for_implied(*this, task, run);
  }
};

template <class S>
started<S> operator|(S strategy, automatic method) {
  static_assert(Strategy<S>,
                "a start is a Strategy; an Embedding becomes one in geometric{embedding}");
  return {std::move(method), std::move(strategy)};
}

namespace detail {

/// Of a time limit, for finding a start.
inline constexpr double start_time = 0.3;

inline void note_stopped_start(const context& run) {
  run.note("the start was stopped, and is left out");
}

template <class First, class Measure>
removal_order order_for(const started<First>& method, const Measure& measure, const context& run) {
  const auto find = [&](const Measure& goal) {
    return order_for(method.first, goal, run.with_time_share(start_time));
  };
  removal_order start;
  try {
    start = measure.arranged(find, objective_of(method.first));
  } catch (const stopped&) {
    note_stopped_start(run);
  }
  return order_for(method, measure, run, start);
}

template <class First>
inline constexpr bool has_refiner<started<First>> = has_refiner<First>;

template <class First>
inline constexpr bool needs_own_graph<started<First>> = needs_own_graph<First>;

template <class First, class Copy>
  requires needs_own_graph<First>
auto on_ids(const started<First>& method, const Copy& copy) {
  return on_ids(method.first, copy) | automatic(method);
}

}  // namespace detail

}  // namespace geodismantle
