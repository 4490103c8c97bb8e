// The trade-off between the cost and what a measure counts.
#pragma once

#include <vector>

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/evaluate/evaluate.hpp"

namespace geodismantle {

struct target_range {
  /// In any order. If empty: 90%, 80% ... 10% of the whole, then 5%, 2%, 1% and so on, down to the
  /// target of the run, or to what protection allows.
  std::vector<amount> targets{};
  geodismantle::effort effort = geodismantle::effort::normal;
};

namespace detail {

/// `solve_frontier` for one measure.
template <class Measure>
std::vector<plan<element_id>> plans_along(const Measure& measure, const target_range& range,
                                          const context& run);

template <class G, class M, class Cost>
auto frontier_by(const G& graph, const M& measure, const target_range& range, const Cost& cost,
                 const options& settings) {
  const context run(settings);
  const auto& copy = copy_for<M, Cost>(graph);
  std::vector<plan<own_element_t<G, Cost::removes>>> plans;
  for (const auto& found : plans_along(pose(copy, measure, cost, settings), range, run)) {
    plans.push_back(in_own_terms<Cost::removes>(copy, found));
  }
  return plans;
}

}  // namespace detail

/// `frontier` on ids.
template <element Removes>
std::vector<plan<element_id>> solve_frontier(const problem<Removes>& task,
                                             const target_range& range = {},
                                             const context& run = {}) {
  return detail::with_implied_measure(
      task, [&](const auto& measure) { return detail::plans_along(measure, range, run); });
}

/// The cheapest `plan` found for each target, from the largest target down. None is dearer than one
/// for a smaller target. A dozen take about four times as long as one `dismantle`.
/// With a budget, it is the best plan for 1, 2, 3, ... times the lowest cost up to that, in at most
/// 50 steps. Throws as `dismantle` does, and `input_error` for targets together with a budget.
template <Graph G, CostPolicyFor<G> Cost = unit_cost>
auto frontier(const G& graph, const target_range& range = {}, const Cost& cost = {},
              const options& settings = {}) {
  return detail::frontier_by(graph, detail::measure_in(cost), range, cost, settings);
}

/// The same by a measure.
template <Graph G, CostPolicyFor<G> Cost = unit_cost, MeasureFor<G, Cost> M>
auto frontier(const G& graph, const M& measure, const target_range& range = {},
              const Cost& cost = {}, const options& settings = {}) {
  return detail::frontier_by(graph, measure, range, cost, settings);
}

/// The same at the usual targets.
template <Graph G, CostPolicyFor<G> Cost>
auto frontier(const G& graph, const Cost& cost, const options& settings = {}) {
  return frontier(graph, {}, cost, settings);
}

/// The same at unit cost.
template <Graph G>
auto frontier(const G& graph, const target_range& range, const options& settings) {
  return frontier(graph, range, unit_cost{}, settings);
}

template <Graph G>
auto frontier(const G& graph, const options& settings) {
  return frontier(graph, {}, unit_cost{}, settings);
}

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/automatic/frontier.ipp"
#endif
