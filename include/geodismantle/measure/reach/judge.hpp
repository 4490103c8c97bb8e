// The lowest reach of the sources within a budget, or the cheapest set for a target.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/measure/reach/evaluator.hpp"
#include "geodismantle/measure/reach/pocket_annealer.hpp"
#include "geodismantle/search/portfolio/attempt.hpp"

namespace geodismantle::detail {

/// Its operators propose pockets, and `assemble` chooses among them.
template <element Removes>
class reach_judge final : public measure<Removes> {
 public:
  /// `input` must outlive this. Protection allows its target.
  explicit reach_judge(const search_input<Removes>& input)
      : input_(input),
        task_(input.task),
        cuts_(cut_graph_of(task_, [&](node_id v) { return task_.size(v); })),
        whole_(answer_of({}).reach) {}

  [[nodiscard]] const cut_graph& cuts() const { return cuts_; }

  /// The steps of one look at every port and link.
  [[nodiscard]] double pass() const {
    return static_cast<double>(cuts_.links.size() + 2 * cuts_.sizes.size());
  }

  [[nodiscard]] std::pair<double, double> rank_of(const answer& found) const override {
    return reach_goal{task_.budget(), task_.target_size()}.rank_of({found.cost, found.reach});
  }

  /// Once the budget has paid for the target, only the cost is left to lower.
  [[nodiscard]] reach_goal goal_after(const answer& best) const {
    return {rank_of(best).first == 0 ? infinite_cost : task_.budget(), task_.target_size()};
  }

  [[nodiscard]] pocket_annealer::scales scales_of(const answer& found) const {
    const double typical = input_.typical_cost(found) * input_.unit;
    const double cut_off = whole_ - found.reach;
    return {typical, cut_off > 0 && found.cost > 0
                         ? found.cost / cut_off
                         : typical * task_.graph().node_count() / task_.total_size()};
  }

  std::uint32_t describe(const answer& /*best*/, situation& /*now*/) const override { return 1; }

  /// Some tasks go on from another answer than the best, so that its fence can catch up.
  void begin(attempt<Removes>& work, bool fresh) const override {
    if (!fresh) work.current = work.happens(0.25) ? work.known.any(work.random) : work.best;
  }

  void mix(attempt<Removes>& work, const answer& other) const override {
    pocket_pool pool(cuts_);
    pool.add_cut(sides_of(other));
    assemble(work, pool, sides_of(rank_of(other) < rank_of(work.current) ? other : work.current),
             10 * pass());
  }

  /// `set` without the removals that touch nothing that is reached. O(N + M).
  [[nodiscard]] answer answer_of(removal_order set) const {
    const port_sides sides = sides_of({std::move(set)});
    answer found{removable_where(task_, [&](element_id id) { return is_cut(sides, id); }), 0};
    long double reach = 0;
    for (node_id v = 0; v < sides.size(); ++v) reach += sides[v] == 0 ? cuts_.sizes[v] : 0;
    found.reach = static_cast<double>(reach);
    found.cost = cost_of(found.set, sides);
    return found;
  }

  [[nodiscard]] answer answer_of_cut(const port_sides& sides) const {
    return answer_of(removable_where(task_, [&](element_id id) { return is_cut(sides, id); }));
  }

  [[nodiscard]] port_sides sides_of(const answer& found) const {
    const std::vector<std::uint8_t> reached = reached_after(task_, found.set);
    port_sides sides(cuts_.port_count());
    for (node_id v = 0; v < reached.size(); ++v) {
      if constexpr (Removes == element::edge) {
        sides[v] = 1 - reached[v];
      } else {
        const auto row = task_.graph().neighbours(v);
        const bool touched =
            reached[v] != 0 || cuts_.anchored[2 * v + 1] != 0 ||
            std::any_of(row.begin(), row.end(), [&](node_id u) { return reached[u] != 0; });
        sides[2 * v] = 1 - reached[v];
        sides[2 * v + 1] = touched ? 0 : 1;
      }
    }
    return sides;
  }

  /// Anneals from the cut `start`, among its pockets, those of `pool` and those of the current
  /// solution.
  void assemble(attempt<Removes>& work, pocket_pool& pool, const port_sides& start,
                double steps) const {
    pool.add_cut(start);
    if (work.current.exists()) pool.add_cut(sides_of(work.current));
    const pocket_graph shrunk = pool.shrink();
    steps = std::min(steps, 3e4 * static_cast<double>(shrunk.graph.links.size() + 1));
    pocket_annealer annealer(shrunk, goal_after(work.best), scales_of(work.best),
                             work.random.bits());
    answer found =
        answer_of_cut(shrunk.finer(annealer.search(shrunk.coarser(start), steps, work.run)));
    work.spent += pool.work + steps + 10 * pass();
    work.record(found);
    if (!work.current.exists() || rank_of(found) <= rank_of(work.current)) {
      work.current = std::move(found);
    }
  }

 private:
  [[nodiscard]] bool is_cut(const port_sides& sides, element_id id) const {
    if (Removes == element::node) return sides[2 * id] != sides[2 * id + 1];
    return sides[task_.graph().edges()[id].u] != sides[task_.graph().edges()[id].v];
  }

  [[nodiscard]] double cost_of(const removal_order& set, const port_sides& sides) const {
    double cost = 0;
    for (const element_id id : set) {
      const auto is_unpaid = [&](node_id u) { return u > id || !is_cut(sides, u); };
      cost += task_.pays_remaining_edges() ? weight_towards(task_, id, is_unpaid) : task_.cost(id);
    }
    return cost;
  }

  const search_input<Removes>& input_;
  const problem<Removes>& task_;
  cut_graph cuts_;
  double whole_;  // The reach before any removal.
};

/// The measure of a task that one of its operators runs.
template <element Removes>
const reach_judge<Removes>& reach_of(const attempt<Removes>& work) {
  return static_cast<const reach_judge<Removes>&>(work.judge);
}

}  // namespace geodismantle::detail
