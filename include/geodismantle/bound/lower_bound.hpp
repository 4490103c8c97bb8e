// How good an answer can be at best, with a proof.
#pragma once

#include <algorithm>
#include <optional>

#include "geodismantle/bound/certificate.hpp"
#include "geodismantle/bound/check_certificate.hpp"
#include "geodismantle/evaluate/evaluate.hpp"
#include "geodismantle/support/context.hpp"
#include "geodismantle/support/effort.hpp"

namespace geodismantle {

struct bound_search {
  /// `endless` goes on until the time limit or a stop request, or until it can gain no more.
  /// Under a budget without sources, it does the work of `thorough`.
  geodismantle::effort effort = geodismantle::effort::normal;
  /// The figure of an answer that is known. The search ends when the bound meets it.
  std::optional<double> known{};
};

struct bound {
  /// No set that reaches the target costs less. Under a budget: none within it leaves a smaller
  /// largest component or, with sources, a smaller reach.
  double value = 0;
  /// On ids. Under a budget, it shows that any target below `value` costs more than that, unless
  /// protection alone gives the value; `check_remaining` gives the value back.
  certificate proof{};
};

/// Whether an answer with this figure is optimal. Fractional costs may be a rounding error apart.
inline bool meets(const bound& found, double figure) {
  return found.value >= figure - std::min(1e-12 * figure, 0.5);
}

/// `lower_bound` on ids.
template <element Removes>
bound solve_bound(const problem<Removes>& task, const bound_search& search = {},
                  const context& run = {});

namespace detail {

template <class G, class M, class Cost>
bound bound_by(const G& graph, const M& measure, const Cost& cost, const options& settings,
               const bound_search& search) {
  static_assert(measure_traits<M>::has_bound, "there is no lower bound for this measure");
  const context run(settings);
  const auto& copy = copy_for<M, Cost>(graph);
  const auto posed = pose(copy, measure, cost, settings);
  check_goal_on(copy, posed);
  return solve_bound(posed.task, search, run);
}

}  // namespace detail

/// A cost that every set for the target has at least or, under a budget, a size that the largest
/// component or the reach keeps at least. It is what `check_certificate` makes of its proof, so it
/// holds whenever the search is stopped. The time and the memory are about linear in the network's
/// size. Throws `input_error` for a bad graph, cost or setting, and `unreachable_target`.
template <Graph G, CostPolicyFor<G> Cost = unit_cost>
bound lower_bound(const G& graph, const Cost& cost = {}, const options& settings = {},
                  const bound_search& search = {}) {
  return detail::bound_by(graph, detail::measure_in(cost), cost, settings, search);
}

/// The same at unit cost.
template <Graph G>
bound lower_bound(const G& graph, const options& settings, const bound_search& search = {}) {
  return lower_bound(graph, unit_cost{}, settings, search);
}

/// The same by a measure.
template <Graph G, CostPolicyFor<G> Cost = unit_cost, MeasureFor<G, Cost> M>
bound lower_bound(const G& graph, const M& measure, const Cost& cost = {},
                  const options& settings = {}, const bound_search& search = {}) {
  return detail::bound_by(graph, measure, cost, settings, search);
}

template <Graph G, MeasureFor<G, unit_cost> M>
bound lower_bound(const G& graph, const M& measure, const options& settings,
                  const bound_search& search = {}) {
  return detail::bound_by(graph, measure, unit_cost{}, settings, search);
}

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/bound/lower_bound.ipp"
#endif
