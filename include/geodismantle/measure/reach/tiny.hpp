// The best set for the reach, where all can be tried.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/measure/reach/evaluator.hpp"
#include "geodismantle/search/moves/subsets.hpp"
#include "geodismantle/search/portfolio/judge.hpp"

namespace geodismantle::detail {

/// Each set of nodes takes a look at every link, so a few nodes with many links are not tiny.
inline bool is_tiny(const csr_graph& graph) {
  return graph.node_count() <= most_exact_nodes &&
         graph.edge_count() <= 4 * most_exact_nodes * most_exact_nodes;
}

/// The best set for a tiny network, over all that the sources could still reach.
template <element Removes>
removal_order best_of_all(const reach_measure<Removes>& measure) {
  const subsets sets(measure.task);
  std::uint32_t sources = 0;
  for (const node_id v : measure.task.sources()) sources |= 1U << v;
  const auto border_of = [&](std::uint32_t reached) {
    return (sets.beside[reached] | sources) & ~reached;
  };
  std::pair best{rank(infinite_cost, infinite_cost), sets.all};
  for (std::uint32_t reached = 0; reached <= sets.all; ++reached) {
    if (Removes == element::edge && (sources & ~reached) != 0) continue;
    const double price = sets.price[Removes == element::node ? border_of(reached) : reached];
    best = std::min(best, {goal_of(measure).rank_of(sets.size[reached], price), reached});
  }
  if (Removes == element::node) return sets.members(border_of(best.second));
  removal_order edges;
  sets.add_cut(best.second, sets.all, edges);
  return edges;
}

/// With limits, what is reached does not settle what is removed, so the sets themselves are tried.
/// Only an element that carries some flow can lower it, so one of those is always the next.
template <element Removes>
class every_failure {
 public:
  /// The problem of `measure` must outlive this.
  explicit every_failure(const reach_measure<Removes>& measure)
      : task_(measure.task),
        goal_(goal_of(measure)),
        flow_(intact_flow(task_)),
        fates_(task_.element_count(), fate::open) {}

  removal_order best() && {
    go_on(0);
    return std::move(best_);
  }

 private:
  enum class fate : std::uint8_t { open, kept, removed };

  [[nodiscard]] double cost_now(element_id id) const {
    if (!task_.pays_remaining_edges()) return task_.cost(id);
    return weight_towards(task_, id, [&](node_id u) { return fates_[u] != fate::removed; });
  }

  // Each element is kept once all the sets with it have been tried.
  void go_on(double paid) {
    const rank here = goal_.rank_of(flow_.reach(), paid);
    if (here < best_rank_) {
      best_rank_ = here;
      best_ = set_;
    }
    removal_order carrying;
    for (element_id id = 0; here.first > 0 && id < fates_.size(); ++id) {
      if (fates_[id] == fate::open && !task_.is_protected(id) && flow_.carried(id) > 0) {
        carrying.push_back(id);
      }
    }
    for (const element_id id : carrying) {
      const double cost = paid + cost_now(id);
      if (goal_.rank_of(0, cost) < best_rank_) {
        fates_[set_.emplace_back(id)] = fate::removed;
        flow_.remove(id);
        go_on(cost);
        flow_.restore(id);
        set_.pop_back();
      }
      fates_[id] = fate::kept;
    }
    for (const element_id id : carrying) fates_[id] = fate::open;
  }

  const problem<Removes>& task_;
  figure_goal goal_;
  supply_flow flow_;
  std::vector<fate> fates_;
  removal_order set_;
  removal_order best_;
  rank best_rank_{infinite_cost, 0};
};

}  // namespace geodismantle::detail
