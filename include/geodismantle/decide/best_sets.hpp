// The best few answers, in place of one.
#pragma once

#include <cstddef>

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/evaluate/evaluate.hpp"
#include "geodismantle/evaluate/ranking.hpp"

namespace geodismantle {

struct ranking_search {
  std::size_t count = 10;
  /// `endless` goes on until the list is complete, or until the time limit or a stop request.
  geodismantle::effort effort = geodismantle::effort::normal;
  /// An order of ids, such as an earlier answer. The first set is no worse than what counts of it.
  removal_order start{};
};

namespace detail {

/// `solve_ranking` for one measure.
template <class Measure>
ranking<element_id> ranking_for(const Measure& asked, const ranking_search& search,
                                const context& run);

template <class G, class M, class Cost>
auto best_sets_by(const G& graph, const M& measure, const ranking_search& search, const Cost& cost,
                  const options& settings) {
  const context run(settings);
  const auto& copy = copy_for<M, Cost>(graph);
  const auto posed = pose(copy, measure, cost, settings);
  check_goal_on(copy, posed);
  const ranking<element_id> found = ranking_for(posed, search, run);
  ranking<own_element_t<G, Cost::removes>> own{.is_complete = found.is_complete,
                                               .intact = found.intact};
  for (const plan<element_id>& set : found.sets) {
    own.sets.push_back(in_own_terms<Cost::removes>(copy, set));
  }
  for (const auto& [id, alone, set_count, first_set] : found.elements) {
    own.elements.push_back(
        {own_elements<Cost::removes>(copy, {&id, 1}).front(), alone, set_count, first_set});
  }
  return own;
}

}  // namespace detail

/// `best_sets` on ids.
template <element Removes>
ranking<element_id> solve_ranking(const problem<Removes>& task, const ranking_search& search = {},
                                  const context& run = {}) {
  return detail::with_implied_measure(
      task, [&](const auto& measure) { return detail::ranking_for(measure, search, run); });
}

/// The `count` minimal sets within the budget that leave the lowest figures or, for a target, the
/// cheapest that meet it. Under a budget, only a target that was given counts. It takes about
/// `count` times as long as `dismantle`. Throws as that does, and `input_error` for a count of 0.
template <Graph G, CostPolicyFor<G> Cost = unit_cost>
auto best_sets(const G& graph, const ranking_search& search = {}, const Cost& cost = {},
               const options& settings = {}) {
  return detail::best_sets_by(graph, detail::measure_in(cost), search, cost, settings);
}

/// The same by a measure.
template <Graph G, CostPolicyFor<G> Cost = unit_cost, MeasureFor<G, Cost> M>
auto best_sets(const G& graph, const M& measure, const ranking_search& search = {},
               const Cost& cost = {}, const options& settings = {}) {
  return detail::best_sets_by(graph, measure, search, cost, settings);
}

/// The same at unit cost.
template <Graph G>
auto best_sets(const G& graph, const ranking_search& search, const options& settings) {
  return best_sets(graph, search, unit_cost{}, settings);
}

template <Graph G, MeasureFor<G, unit_cost> M>
auto best_sets(const G& graph, const M& measure, const ranking_search& search,
               const options& settings) {
  return best_sets(graph, measure, search, unit_cost{}, settings);
}

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/decide/best_sets.ipp"
#endif
