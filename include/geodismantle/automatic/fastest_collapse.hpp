// The automatic method's search for the order of lowest R.
#pragma once

#include <optional>
#include <utility>

#include "geodismantle/bisect/flow_cut.hpp"
#include "geodismantle/embed/laplacian.hpp"
#include "geodismantle/measure/largest_component/search.hpp"
#include "geodismantle/pipeline/best_of.hpp"
#include "geodismantle/refine/anneal.hpp"
#include "geodismantle/refine/recut.hpp"
#include "geodismantle/refine/reorder.hpp"
#include "geodismantle/search/sequence/polish.hpp"
#include "geodismantle/strategy/adaptive_degree.hpp"
#include "geodismantle/strategy/geometric.hpp"
#include "geodismantle/strategy/multilevel.hpp"
#include "geodismantle/strategy/partition.hpp"

namespace geodismantle::detail {

/// Multilevel cuts and, where costs are listed, also those of the Laplacian embedding. It sees
/// costs and protection from afar, where coarsening hides them.
struct steep_cuts {
  template <element Removes>
  [[nodiscard]] removal_order order(const problem<Removes>& task, const context& run) const {
    const multilevel coarse{3};
    if (!task.has_listed_costs()) return coarse.order(task, run);
    return best_of{coarse, geometric{laplacian{}, flow_cut{}}, objective::robustness}.order(task,
                                                                                            run);
  }
};

/// Cuts suit most networks. Hubs first suits social networks where a hub costs no more than any
/// node, and a cheap set suits those that have no good cut, such as random graphs.
template <element Removes>
removal_order steep_start(const problem<Removes>& task, effort level, const context& run) {
  constexpr objective aim = objective::robustness;
  const effort lesser = level == effort::thorough ? effort::normal : effort::fast;
  const reorder briefly{lesser};
  const auto hubs = adaptive_degree{} | briefly;
  const auto cuts = steep_cuts{} | briefly;
  const auto set = partition{lesser} | anneal{lesser} | briefly;
  if (!hubs_are_cheap(task)) return best_of{cuts, set, aim}.order(task, run);
  return best_of{cuts, best_of{hubs, set, aim}, aim}.order(task, run);
}

/// No worse than `start`, which reaches the target. `task` has no budget.
template <element Removes>
removal_order fastest_collapse(const problem<Removes>& task, effort level,
                               const std::optional<removal_order>& start, const context& run) {
  removal_order order = level == effort::fast
                            ? quick_collapse(task, run)
                            : steep_start(task, level, run.fork(5).with_time_share(0.6));
  if (start) order = lower_area(task, std::move(order), *start);
  if (level == effort::fast) return order;
  order = recut{level}.refine(task, std::move(order), run.fork(6).with_time_share(0.9));
  constexpr double polish_share = 0.04;
  return polish_in_chains(task, order, polish_share * work_for(level, task.graph()), run.fork(7));
}

template <element Removes>
removal_order search_for<component_measure<Removes>>::find_order(const measure& asked,
                                                                 const known_sets& known,
                                                                 search_size size,
                                                                 const context& run) {
  std::optional<removal_order> start;
  for (const removal_order& order : known) {
    removal_order whole = hub_set(asked.task, run.seed(), order);
    start = start ? lower_area(asked.task, *start, whole) : whole;
  }
  return fastest_collapse(asked.task, size.level, start, run);
}

}  // namespace geodismantle::detail
