// The questions that need no search: those on forests and on tiny networks.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include "geodismantle/graph/components.hpp"
#include "geodismantle/measure/largest_component/answer.hpp"
#include "geodismantle/measure/largest_component/evaluator.hpp"
#include "geodismantle/measure/largest_component/exact/forest.hpp"
#include "geodismantle/measure/largest_component/exact/tiny.hpp"
#include "geodismantle/search/portfolio/work.hpp"

namespace geodismantle::detail {

/// The cheapest set for a tiny network or a forest, unless that would take too long. `most_steps`
/// is what a search would take.
template <element Removes>
std::optional<removal_order> solve_exactly(const problem<Removes>& task, double most_steps) {
  const csr_graph& graph = task.graph();
  const double nodes = graph.node_count();
  // The factor by which each further node slows the search over subsets.
  constexpr double growth = Removes == element::node ? 2.4 : 3;
  const bool is_tiny = nodes <= most_exact_nodes && std::pow(growth, nodes) <= most_steps;
  // The forest solver is quicker, but it rounds sizes.
  if (!(is_tiny && task.has_sizes()) && graph.edge_count() < nodes &&
      graph.edge_count() + connected_components(graph).size.size() == graph.node_count()) {
    if (auto set = forest_solver(task).cheapest()) return set;
  }
  if (!is_tiny) return std::nullopt;
  return cheapest_of_all(subsets(task), task.target_size());
}

/// What may go into the exact answer for `part`. A tiny network always gets it, except at fast
/// effort, but thousands of tiny components must keep to their work and to the clock.
inline double steps_for_exactness(const csr_graph& whole, const csr_graph& part, effort level,
                                  const context& run) {
  if (whole.node_count() <= most_exact_nodes && level > effort::fast) return infinite_cost;
  return 10 * work_for(run.should_finish() ? effort::fast : level, part);
}

/// The optimum never rises with the target, so bisection finds the lowest that the budget pays for.
template <element Removes>
std::optional<cluster_answer> afford_exactly(const problem<Removes>& task, effort level,
                                             const context& run) {
  const double most_steps = steps_for_exactness(task.graph(), task.graph(), level, run);
  cluster_answer best = measured(task, {});
  double left = curve_of(component_measure(task), {}).remaining();
  double too_low = -1;
  // Sizes have no least step, so every other try is just below the best so far.
  for (std::size_t tries = 0; !within_budget(left, task.target_size()); ++tries) {
    const double below = task.size_for(std::max(task.target_size(), left - 2 * slack_of(left)));
    if (below <= too_low) break;
    const double middle = task.size_for(std::max(task.target_size(), (too_low + left) / 2));
    const double target = tries == 0                           ? task.target_size()
                          : tries % 2 == 1 && middle > too_low ? middle
                                                               : below;
    std::optional<removal_order> set = solve_exactly(task.with_target_size(target), most_steps);
    if (!set) return std::nullopt;
    cluster_answer found = measured(task, std::move(*set));
    if (!within_budget(found.cost, task.budget())) {
      too_low = target;
      continue;
    }
    left = std::min(target, static_cast<double>(size_tally(task, found.set).largest().size));
    best = std::move(found);
  }
  return best;
}

}  // namespace geodismantle::detail
