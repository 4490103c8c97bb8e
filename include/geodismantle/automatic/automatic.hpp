// The default method.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "geodismantle/automatic/keep_improving.hpp"
#include "geodismantle/bisect/flow_cut.hpp"
#include "geodismantle/embed/laplacian.hpp"
#include "geodismantle/pipeline/best_of.hpp"
#include "geodismantle/refine/anneal.hpp"
#include "geodismantle/refine/reassemble.hpp"
#include "geodismantle/refine/recut.hpp"
#include "geodismantle/refine/reinsert.hpp"
#include "geodismantle/refine/reorder.hpp"
#include "geodismantle/search/exact.hpp"
#include "geodismantle/search/improve_set.hpp"
#include "geodismantle/strategy/adaptive_degree.hpp"
#include "geodismantle/strategy/corehd.hpp"
#include "geodismantle/strategy/geometric.hpp"
#include "geodismantle/strategy/multilevel.hpp"
#include "geodismantle/strategy/partition.hpp"

namespace geodismantle {

namespace detail {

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

}  // namespace detail

/// The best that the library has: it tries several starts and refines the best. Its parts are
/// public, and which it uses may change between releases. It always has an answer, even after a
/// stop request. The time is about linear in the network's size.
struct automatic {
  geodismantle::objective objective = geodismantle::objective::cost;
  geodismantle::effort effort = geodismantle::effort::normal;

  /// Throws `input_error` for the endless effort with neither a time limit nor a stop token.
  template <element Removes>
  [[nodiscard]] removal_order order(const problem<Removes>& task, const context& run) const {
    if (effort != geodismantle::effort::endless) return within_limit(task, run);
    if (!run.can_finish()) {
      throw input_error("the endless effort needs a time limit or a stop token");
    }
    removal_order first = automatic{objective}.within_limit(task, run);
    return is_exact(task) ? first
                          : detail::keep_improving(task, objective, std::move(first), run.fork(9));
  }

 private:
  template <element Removes>
  [[nodiscard]] bool is_exact(const problem<Removes>& task) const {
    return objective == geodismantle::objective::cost && !fast() &&
           task.graph().node_count() <= detail::most_exact_nodes;
  }

  // A search that is squeezed into too little time can end worse than a lower effort that fits. So
  // under a time limit the lower efforts go first, and the fast one is not hurried.
  template <element Removes>
  [[nodiscard]] removal_order within_limit(const problem<Removes>& task, const context& run) const {
    if (std::isinf(run.seconds_left()) || fast()) return search(task, run);
    removal_order best =
        automatic{objective, geodismantle::effort::fast}.search(task, run.unpaced());
    for (const auto level : {geodismantle::effort::normal, geodismantle::effort::thorough}) {
      if (level > effort || run.should_finish()) break;
      removal_order next = automatic{objective, level}.search(task, run);
      if (detail::rank_of(task, objective, next) <= detail::rank_of(task, objective, best)) {
        best = std::move(next);
      }
    }
    return best;
  }

  template <element Removes>
  [[nodiscard]] removal_order search(const problem<Removes>& task, const context& run) const {
    if (objective == geodismantle::objective::robustness) {
      return fastest_collapse(task.with_target(task.target()), run);
    }
    if (is_exact(task)) {
      return in_sequence(task, detail::solve_exactly(task), run);
    }
    return task.budget() == infinite_cost ? cheapest(task, run) : smallest_affordable(task, run);
  }

  // Under a time limit, the share of what is left that a stage may take. Each is about its share of
  // the remaining work, so that all stages are cut short alike.
  struct time_share {
    static constexpr double cheap_start = 0.3;
    static constexpr double cheapening = 0.85;
    static constexpr double steep_start = 0.6;
    static constexpr double recutting = 0.7;
    static constexpr double budget_start = 0.2;
    static constexpr double whole_target = 0.4;
    static constexpr double budget_search = 0.9;
  };

  // Shares of an effort's work. The sequence of a cheap set matters little, and a search under a
  // budget has to find its cap as well as its set.
  static constexpr double sequence_work = 0.05;
  static constexpr double budget_work = 2.8;

  [[nodiscard]] bool fast() const { return effort == geodismantle::effort::fast; }

  /// The effort for a preliminary stage.
  [[nodiscard]] geodismantle::effort lesser() const {
    return effort == geodismantle::effort::thorough ? geodismantle::effort::normal
                                                    : geodismantle::effort::fast;
  }

  template <element Removes>
  [[nodiscard]] removal_order cheapest(const problem<Removes>& task, const context& run) const {
    const bool annealed = detail::has_many_clusters(task, effort);
    // Exploring makes starts of its own.
    const automatic first{objective, annealed ? effort : geodismantle::effort::fast};
    removal_order set =
        first.cheap_start(task, run.fork(2).with_time_share(time_share::cheap_start));
    // For bonds the start is an annealing already.
    if (Removes == element::node || !fast() || !annealed) {
      set = detail::improve_set(task, std::move(set), effort, 1,
                                run.fork(3).with_time_share(time_share::cheapening));
    }
    return in_sequence(task, {.set = std::move(set), .largest = task.target()}, run);
  }

  template <element Removes>
  [[nodiscard]] removal_order in_sequence(const problem<Removes>& task, const detail::answer& found,
                                          const context& run) const {
    const problem<Removes> met = task.with_target(std::max(found.largest, task.target()));
    removal_order order = detail::arrange(met, found.set, run);
    if (fast()) return order;
    return detail::polish_in_chains(
        met, order, sequence_work * detail::work_for(effort, task.graph()), run.fork(4));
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
      const auto cycles = corehd{.plain = true} | reinsert{};
      if (fast()) return best_of{clusters, best_of{hubs, cycles}}.order(task, run);
      const anneal briefly{lesser()};
      const auto spread = best_of{clusters, best_of{cuts, cycles}};
      return best_of{spread | briefly, hubs | briefly}.order(task, run);
    }
  }

  // The head of a quickly collapsing order is a first answer, and its curve tells what to expect.
  // A budget that may pay for the whole target gets the search for that first.
  template <element Removes>
  [[nodiscard]] removal_order smallest_affordable(const problem<Removes>& task,
                                                  const context& run) const {
    constexpr double best_saving =
        1.5;  // The most that such an order usually costs over the cheapest.
    const problem<Removes> unlimited = task.with_target(task.target());
    const automatic quickly{.effort = geodismantle::effort::fast};
    const context start = run.fork(1).with_time_share(time_share::budget_start);
    removal_order steep = quickly.fastest_collapse(unlimited, start);
    double work = budget_work * detail::work_for(effort, task.graph());
    const double rough =
        detail::measured(task, detail::without_needless(unlimited, steep, run.seed())).cost;
    if (!detail::has_equal_costs(task) || rough <= best_saving * task.budget()) {
      removal_order whole = cheapest(unlimited, run.with_time_share(time_share::whole_target));
      if (score(task, whole).reached_target()) return whole;
      if (score(task, whole).largest() < score(task, steep).largest()) steep = std::move(whole);
      work /= 2;
    }
    return in_sequence(
        task,
        detail::explore(task, steep, work, run.fork(8).with_time_share(time_share::budget_search)),
        run);
  }

  template <element Removes>
  [[nodiscard]] removal_order fastest_collapse(const problem<Removes>& task,
                                               const context& run) const {
    removal_order order =
        steep_start(task, run.fork(5).with_time_share(fast() ? 1 : time_share::steep_start));
    if (fast()) return order;
    order = recut{effort}.refine(task, std::move(order),
                                 run.fork(6).with_time_share(time_share::recutting));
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
    const auto cuts = detail::steep_cuts{} | briefly;
    const auto set = partition{lesser()} | anneal{lesser()} | briefly;
    if (!hubs_are_cheap) return best_of{cuts, set, objective}.order(task, run);
    return best_of{cuts, best_of{hubs, set, objective}, objective}.order(task, run);
  }
};

}  // namespace geodismantle
