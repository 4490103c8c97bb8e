// The lowest reach of the sources within a budget, or the cheapest set for a target.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/measure/reach/cut_graph_builder.hpp"
#include "geodismantle/measure/reach/evaluator.hpp"
#include "geodismantle/measure/reach/pocket_annealer.hpp"
#include "geodismantle/search/portfolio/judge.hpp"

namespace geodismantle::detail {

/// The share of an operator that is to run in the opening, far above any other.
inline constexpr double opening_share = 9;

struct reach_answer {
  removal_order set{};
  double cost = infinite_cost;
  double reach = infinite_cost;
  port_sides sides{};  ///< A cut that has this reach.

  [[nodiscard]] bool exists() const { return cost != infinite_cost; }
};

template <element Removes>
class reach_judge;

template <element Removes>
struct reach_attempt : basic_attempt<reach_judge<Removes>, reach_answer> {
  using basic_attempt<reach_judge<Removes>, reach_answer>::basic_attempt;
  bool is_optimal = false;  ///< Its best answer.
};

/// Its operators propose pockets, and `assemble` chooses among them.
template <element Removes>
class reach_judge : public basic_judge<Removes> {
 public:
  using answer = reach_answer;
  using attempt_type = reach_attempt<Removes>;
  using basic_judge<Removes>::task;

  /// Protection allows the target of `posed`.
  explicit reach_judge(const problem<Removes>& posed)
      : basic_judge<Removes>(posed),
        cuts_(cut_graph_builder(task, erring::high).build([](double size) { return size; })),
        intact_(answer_of({})) {}

  [[nodiscard]] const cut_graph& cuts() const { return cuts_; }
  [[nodiscard]] const answer& intact() const { return intact_; }

  /// Where a search of the whole network starts. With limits, what falls short before any removal
  /// need not do so in the best cut.
  [[nodiscard]] cut_state uncut() const {
    return task.has_limits() ? cut_state(cuts_) : cut_state(cuts_, intact_.sides);
  }

  /// The steps of one look at every port and link.
  [[nodiscard]] double port_pass() const {
    return static_cast<double>(cuts_.links.size() + 2 * cuts_.sizes.size());
  }

  [[nodiscard]] rank rank_of(const answer& found) const {
    return figure_goal{task.budget(), task.target_size()}.rank_of(found.reach, found.cost);
  }

  [[nodiscard]] bool knows_optimum() const { return knows_optimum_; }

  void learn_from(const attempt_type& attempt) {
    knows_optimum_ = knows_optimum_ || attempt.is_optimal;
  }

  void observe(const answer& /*best*/, situation& now) const { now.is_solved = knows_optimum_; }

  /// Once the budget has paid for the target, only the cost is left to lower.
  [[nodiscard]] figure_goal goal_after(const answer& best) const {
    return {rank_of(best).first == 0 ? infinite_cost : task.budget(), task.target_size()};
  }

  [[nodiscard]] pocket_annealer::scales scales_of(const answer& found) const {
    const double typical = this->typical_cost(found) * this->unit;
    const double cut_off = intact_.reach - found.reach;
    return {typical, cut_off > 0 && found.cost > 0
                         ? found.cost / cut_off
                         : typical * task.graph().node_count() / task.total_size()};
  }

  void mix(attempt_type& attempt, const answer& other) const {
    if (other.set == attempt.current.set) return;
    pocket_pool pool(cuts_);
    pool.add_cut(other.sides);
    assemble(attempt, pool,
             (rank_of(other) < rank_of(attempt.current) ? other : attempt.current).sides,
             10 * port_pass());
  }

  /// `set` without the removals that its cut does not cross. O(N + M), or a flow with limits.
  [[nodiscard]] answer answer_of(const removal_order& set) const {
    answer found = task.has_limits() ? cut_by_flow(set) : cut_by_search(set);
    std::vector<std::uint8_t> gone(task.element_count(), 0);
    for (const element_id id : set) gone[id] = is_cut(found.sides, id) ? 1 : 0;
    found.set = removable_where(task, [&](element_id id) { return gone[id] != 0; });
    if (!cuts_.choices.empty()) found.sides.insert(found.sides.end(), gone.begin(), gone.end());
    found.cost = cost_of(found.set, found.sides);
    return found;
  }

  [[nodiscard]] answer answer_of_cut(const port_sides& sides) const {
    return answer_of(removable_where(task, [&](element_id id) {
      return is_cut(sides, id) && (cuts_.choices.empty() || sides[cuts_.port_count() + id] != 0);
    }));
  }

  /// Anneals from the cut `start`, among its pockets, those of `pool` and those of the current
  /// solution.
  void assemble(attempt_type& attempt, pocket_pool& pool, const port_sides& start,
                double steps) const {
    pool.add_cut(start);
    if (attempt.current.exists()) pool.add_cut(attempt.current.sides);
    const pocket_graph shrunk = pool.shrink();
    constexpr double most_passes = 3e4;  // A few pockets are long since settled by then.
    steps = std::min(steps, most_passes * static_cast<double>(shrunk.graph.links.size() + 1));
    pocket_annealer annealer(shrunk, goal_after(attempt.best), scales_of(attempt.best),
                             attempt.random.bits());
    answer found =
        answer_of_cut(shrunk.finer(annealer.search(shrunk.coarser(start), steps, attempt.run)));
    attempt.spent += pool.work + steps + 10 * port_pass();
    attempt.record(found);
    if (!attempt.current.exists() || rank_of(found) <= rank_of(attempt.current)) {
      attempt.current = std::move(found);
    }
  }

 private:
  [[nodiscard]] answer cut_by_search(const removal_order& set) const {
    const std::vector<std::uint8_t> reached = reached_after(task, set);
    port_sides sides(cuts_.port_count());
    long double reach = 0;
    for (node_id v = 0; v < reached.size(); ++v) {
      reach += reached[v] != 0 ? task.size(v) : 0;
      if constexpr (Removes == element::edge) {
        sides[v] = 1 - reached[v];
      } else {
        const bool touched = reached[v] != 0 || cuts_.anchored[2 * v + 1] != 0 ||
                             is_led_to(task.graph(), v, reached);
        sides[2 * v] = 1 - reached[v];
        sides[2 * v + 1] = touched ? 0 : 1;
      }
    }
    return {.reach = static_cast<double>(reach), .sides = std::move(sides)};
  }

  [[nodiscard]] answer cut_by_flow(const removal_order& set) const {
    supply_flow flow = flow_after(task, set);
    answer found{.reach = flow.reach(), .sides = flow.starved()};
    for (node_id v = 0; Removes == element::node && v < task.graph().node_count(); ++v) {
      found.sides[2 * v + 1] &= found.sides[2 * v];  // An entry leads only to its exit.
    }
    return found;
  }

  [[nodiscard]] bool is_cut(const port_sides& sides, element_id id) const {
    if (Removes == element::node) return sides[2 * id] != sides[2 * id + 1];
    const auto [u, v] = task.graph().edges()[id];
    return sides[u] != sides[v] && task.graph().leads_from(id, sides[u] == 0 ? u : v);
  }

  [[nodiscard]] double cost_of(const removal_order& set, const port_sides& sides) const {
    double cost = 0;
    for (const element_id id : set) {
      const auto is_unpaid = [&](node_id u) { return u > id || !is_cut(sides, u); };
      cost += task.pays_remaining_edges() ? weight_towards(task, id, is_unpaid) : task.cost(id);
    }
    return cost;
  }

  cut_graph cuts_;
  answer intact_;
  bool knows_optimum_ = false;
};

}  // namespace geodismantle::detail
