// The definitions for lower_bound.hpp.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/bound/lower_bound.hpp"
#include "geodismantle/bound/prove.hpp"
#include "geodismantle/bound/prove_reach.hpp"
#include "geodismantle/search/portfolio/work.hpp"

namespace geodismantle {

namespace detail {

/// Small networks get more for each edge, and large ones fewer.
inline double proving_work(effort level, const csr_graph& graph) {
  constexpr std::array steps_per_edge{1.5e4, 1.5e5, 1.5e6, infinite_cost};
  const double edges = graph.edge_count();
  return steps_per_edge[static_cast<std::size_t>(level)] * std::min(edges + 3000, 30 * edges + 1) /
         std::sqrt(1 + edges / 1e5);
}

/// One of which all sizes are multiples, or else a tiny part of `scale`, the size that matters.
template <element Removes>
double size_unit_for(const problem<Removes>& task, double scale) {
  const std::vector<double> sizes = task.has_sizes() ? sizes_of(task) : std::vector<double>();
  const double least = least_size(sizes);
  return common_unit(sizes).value_or(scale > least ? scale / most_size_units : least / 2);
}

/// The same for the reach of sources, with the limits that count. Those are below all the sizes
/// together, so there may be many more units of them.
template <element Removes>
double reach_unit_for(const problem<Removes>& task) {
  if (!task.has_limits()) return size_unit_for(task, task.total_size());
  std::vector<double> amounts = demands_of(task);
  const double total = total_of(amounts);
  for (const node_id v : task.sources()) amounts.push_back(task.supply(v));
  for (edge_id e = 0; e < task.graph().edge_count(); ++e) amounts.push_back(task.capacity(e));
  std::erase_if(amounts, [&](double amount) { return amount > total; });
  if (total == 0) return 1;
  return common_unit(amounts, total).value_or(total / most_size_units);
}

/// The units that a size within `target` can have.
inline std::uint32_t units_within(double target, double unit) {
  return checking::units_in(target + slack_of(target), unit);
}

/// Tries to prove a known answer optimal, and then bisects on the target, by ratios. A failure to
/// prove one may be the search's and not the truth's.
template <element Removes>
bound bound_largest(const problem<Removes>& task, const bound_search& search, const context& run) {
  constexpr std::size_t probes = 11;
  const double work =
      proving_work(std::min(search.effort, effort::thorough), task.graph()) / probes;
  const double wanted =
      has_whole_costs(task) ? std::floor(task.budget()) + 1 : task.budget() * (1 + 1e-6) + 1e-300;
  bound best{surely_held(task)};
  const double known = std::min(search.known.value_or(infinite_cost), score(task, {}).remaining());
  const double unit = size_unit_for(task, known);
  double lowest = std::max(task.has_sizes() ? 0U : 1U, units_within(best.value, unit));
  double possible = units_within(known, unit);
  for (std::size_t probe = 0; probe < probes && lowest < possible && !run.should_finish();
       ++probe) {
    const double middle = std::sqrt(
        std::max(lowest, task.total_size() / unit / task.graph().node_count() / 16) * possible);
    const auto target = static_cast<std::uint32_t>(probe == 0 && search.known ? possible - 1
                                                   : middle < possible        ? middle
                                                                       : (lowest + possible) / 2);
    certificate proof =
        prove(task, {task, target, unit}, work, wanted, run.fork(probe).stage(probe, probes));
    if (within_budget(proof.cost, task.budget())) {
      possible = target;
    } else {
      lowest = target + 1.0;
      best.value = checking::least_remaining(task, proof);
      best.proof = std::move(proof);
    }
  }
  return best;
}

/// `solve_bound` on the form of the problem that its proofs are about.
template <element Removes>
bound bound_on_form(const problem<Removes>& task, const bound_search& search, const context& run) {
  const bool budgeted = task.budget() != infinite_cost;
  if (budgeted && !task.has_sources()) return bound_largest(task, search, run);
  if (!budgeted) {
    with_implied_measure(task, [](const auto& measure) { measure.check_goal(); });
  }
  const double work = proving_work(search.effort, task.graph());
  const double known = search.known.value_or(infinite_cost);
  const double unit =
      task.has_sources() ? reach_unit_for(task) : size_unit_for(task, task.target_size());
  const std::uint32_t target = task.has_sizes() || task.has_sources()
                                   ? units_within(task.target_size(), unit)
                                   : std::max(task.target(), 1U);
  certificate proof = task.has_sources() ? reach_prover(task, target, unit).prove(work, known, run)
                                         : prove(task, {task, target, unit}, work, known, run);
  if (budgeted) return {check_remaining(task, proof), std::move(proof)};
  return {proof.cost, std::move(proof)};
}

}  // namespace detail

template <element Removes>
bound solve_bound(const problem<Removes>& task, const bound_search& search, const context& run) {
  detail::require_an_end(search.effort, run);
  const auto form = detail::implied_form(task);
  bound found = detail::bound_on_form(form.task(), search, run);
  for (certificate::one_case& each : found.proof.cases) {
    for (certificate::choice& choice : each.choices) choice.id = form.a_link_of(choice.id);
  }
  return found;
}

}  // namespace geodismantle
