// The default method.
#pragma once

#include <utility>

#include "geodismantle/pipeline/best_of.hpp"
#include "geodismantle/pipeline/budget.hpp"
#include "geodismantle/refine/anneal.hpp"
#include "geodismantle/refine/recut.hpp"
#include "geodismantle/refine/reinsert.hpp"
#include "geodismantle/refine/reorder.hpp"
#include "geodismantle/strategy/adaptive_degree.hpp"
#include "geodismantle/strategy/corehd.hpp"
#include "geodismantle/strategy/multilevel.hpp"
#include "geodismantle/strategy/partition.hpp"

namespace geodismantle {

/// The best that the library has: it tries several starts and refines the best. Its parts are
/// public, and which it uses may change between releases. It always has an answer, even after a
/// stop request. The time is about linear in the network's size.
struct automatic {
  geodismantle::objective objective = geodismantle::objective::cost;
  geodismantle::effort effort = geodismantle::effort::normal;

  template <element Removes>
  [[nodiscard]] removal_order order(const problem<Removes>& task, const context& run) const {
    const problem<Removes> unlimited = task.with_target(task.target());
    if (objective == geodismantle::objective::robustness) return fastest_collapse(unlimited, run);
    if (task.budget() == infinite_cost) return cheapest(task, run);
    removal_order whole = cheapest(unlimited, run.with_time_share(0.4));
    return score(task, whole).reached_target() ? whole
                                               : smallest_affordable(task, whole, run.fork(1));
  }

 private:
  [[nodiscard]] bool fast() const { return effort == geodismantle::effort::fast; }

  /// The effort for a preliminary stage.
  [[nodiscard]] geodismantle::effort lesser() const {
    return effort == geodismantle::effort::thorough ? geodismantle::effort::normal
                                                    : geodismantle::effort::fast;
  }

  template <element Removes>
  [[nodiscard]] removal_order cheapest(const problem<Removes>& task, const context& run) const {
    removal_order order = cheap_start(task, run.fork(2).with_time_share(0.3));
    if (Removes == element::node || !fast()) {  // For bonds the start is an annealing already.
      order = detail::cheapen(task, std::move(order), detail::annealing_work(effort, task.graph()),
                              run.fork(3).with_time_share(0.85));
    }
    order = detail::arrange(task, order, run);
    if (fast()) return order;
    return detail::polish_in_chains(task, order, 0.05 * detail::work_for(effort, task.graph()),
                                    run.fork(4));
  }

  // Annealing does not find that a whole group of hubs should go together, which adaptive degree
  // does, and is slow to lay out large clusters on a mesh, which multilevel cuts do. CoreHD suits
  // networks with few short cycles. A start's cost says little until it has been annealed a little.
  template <element Removes>
  [[nodiscard]] removal_order cheap_start(const problem<Removes>& task, const context& run) const {
    // The degree cost is close to the cost of the edges between clusters, so they get more work.
    const partition clusters{task.pays_remaining_edges() ? effort : lesser()};
    const auto cuts = multilevel{1} | reinsert{};
    if constexpr (Removes == element::edge) {
      return fast() ? clusters.order(task, run) : best_of{clusters, cuts}.order(task, run);
    } else {
      const auto hubs = adaptive_degree{} | reinsert{};
      const auto cycles = corehd{} | reinsert{};
      if (fast()) return best_of{clusters, best_of{hubs, cycles}}.order(task, run);
      const anneal briefly{lesser()};
      const auto spread = best_of{clusters, best_of{cuts, cycles}};
      return best_of{spread | briefly, hubs | briefly}.order(task, run);
    }
  }

  // At a larger target, the head of a quickly collapsing order is a good start.
  template <element Removes>
  [[nodiscard]] removal_order smallest_affordable(const problem<Removes>& task,
                                                  const removal_order& whole,
                                                  const context& run) const {
    const automatic collapse{geodismantle::objective::robustness, lesser()};
    const removal_order steep =
        collapse.fastest_collapse(task.with_target(task.target()), run.with_time_share(0.2));
    const double work = 0.1 * detail::work_for(effort, task.graph());
    return detail::fit_budget(
        task, steep, [&](const problem<Removes>& goal, const removal_order& head) {
          const context attempt = run.fork(goal.target()).with_time_share(0.25);
          const removal_order start =
              detail::cheaper_mix(goal, reinsert{}.refine(goal, head, attempt),
                                  reinsert{}.refine(goal, whole, attempt));
          return detail::arrange(goal, detail::cheapen(goal, start, work, attempt), attempt);
        });
  }

  template <element Removes>
  [[nodiscard]] removal_order fastest_collapse(const problem<Removes>& task,
                                               const context& run) const {
    removal_order order = steep_start(task, run.fork(5).with_time_share(fast() ? 1 : 0.6));
    if (fast()) return order;
    order = recut{effort}.refine(task, std::move(order), run.fork(6).with_time_share(0.7));
    return reorder{effort}.refine(task, order, run.fork(7));
  }

  // Cuts suit most networks. Hubs first suits social networks where a hub costs no more than any
  // node, and a cheap set suits those that have no good cut, such as random graphs.
  template <element Removes>
  [[nodiscard]] removal_order steep_start(const problem<Removes>& task, const context& run) const {
    const reorder briefly{lesser()};
    const auto hubs = adaptive_degree{} | briefly;
    const bool hubs_are_cheap = Removes == element::node && !task.pays_remaining_edges();
    if (fast()) {
      const multilevel cuts{1};
      return hubs_are_cheap ? best_of{cuts, hubs, objective}.order(task, run)
                            : cuts.order(task, run);
    }
    const auto cuts = multilevel{3} | briefly;
    const auto set = partition{lesser()} | anneal{lesser()} | briefly;
    if (!hubs_are_cheap) return best_of{cuts, set, objective}.order(task, run);
    return best_of{cuts, best_of{hubs, set, objective}, objective}.order(task, run);
  }
};

}  // namespace geodismantle
