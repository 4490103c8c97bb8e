// The fewest connected pairs within a budget.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/measure/connected_pairs/pairs_penalty.hpp"
#include "geodismantle/measure/largest_component/judge.hpp"
#include "geodismantle/search/moves/recombine.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

struct pairs_answer : cluster_answer {
  std::uint64_t pairs = std::numeric_limits<std::uint64_t>::max();  ///< In masses.
};

/// Nearly O(N + M).
template <element Removes>
pairs_answer with_pairs(const problem<Removes>& task, removal_order set) {
  rebuild network(task, set);
  const std::uint64_t pairs = network.pairs();
  return {measured(task, std::move(set), network), pairs};
}

/// What the budget pays for of `set`, chosen greedily, without removals that part nothing.
/// Near-linear.
template <element Removes>
pairs_answer within_means(const problem<Removes>& task, removal_order set, std::uint64_t seed) {
  if (!within_budget(measured(task, set).cost, task.budget())) {
    set = head_of(task, put_back_greedily(task, std::move(set), {.noise = 0.01F}, seed)).set;
  }
  rebuild network(task, set);
  std::erase_if(set, [&](element_id id) {
    if (network.size_with(id) == network.size_around(id)) network.restore(id);
    return !network.is_gone(id);
  });
  return with_pairs(task, std::move(set));
}

/// The set of `found`, and what the rest of the budget pays for: the elements with the largest
/// cluster for their cost. O(N log N + M) for nodes, and O(N + M log M) for edges.
template <element Removes>
removal_order with_budget_spent(const problem<Removes>& task, cluster_answer found) {
  const auto fits = [&](element_id id) {
    return within_budget(found.cost + task.cost(id), task.budget());
  };
  rebuild network(task, found.set);
  std::vector<std::pair<double, element_id>> bargains;
  for (const element_id id : removable_where(task, fits)) {
    if (network.is_gone(id)) continue;
    const std::uint32_t others =
        network.size_around(id) - (Removes == element::node ? mass_of(task, id) : 0);
    if (others > 0) bargains.emplace_back(task.cost(id) / others, id);
  }
  std::ranges::sort(bargains);
  for (const auto& [price, id] : bargains) {
    if (!fits(id)) continue;
    found.set.push_back(id);
    found.cost += task.cost(id);
  }
  return std::move(found.set);
}

/// Anneals with the energy: cost + penalty × pairs. The search under a cap gives the starts.
template <element Removes>
class pairs_judge : public cluster_judge<Removes> {
 public:
  using answer = pairs_answer;
  using cluster_judge<Removes>::task;

  struct attempt_type : cluster_attempt<pairs_judge, answer> {
    using cluster_attempt<pairs_judge, answer>::cluster_attempt;
    double penalty = 0;  ///< On a pair, as its last annealing left it.
  };

  /// The target of `posed` is 1, and `first` is within its budget.
  pairs_judge(const problem<Removes>& posed, const answer& first)
      : cluster_judge<Removes>(posed),
        budget_(task.budget() / this->unit),
        penalty_(std::max(budget_, 1e-3) / (1 + static_cast<double>(first.pairs))) {}

  [[nodiscard]] answer answer_of(removal_order set) const {
    return with_pairs(task, std::move(set));
  }

  [[nodiscard]] rank rank_of(const answer& found) const {
    if (!within_budget(found.cost, task.budget())) return {infinite_cost, found.cost};
    return {static_cast<double>(found.pairs), found.pairs > 0 ? found.cost : 0};
  }

  void observe(const answer& best, cluster_situation& now) {
    now.cap_fit = 0.2;
    this->observe_near(best.largest, best, now);
  }

  void mix(attempt_type& attempt, const answer& other) const {
    if (other.set == attempt.current.set) return;
    attempt.consider(
        answer_of(cheaper_mix(task, attempt.current.set, other.set, penalty_ * this->unit)));
  }

  /// A start fills many clusters to its cap, so that is below the best answer's largest cluster,
  /// and now and then far below it.
  void begin(attempt_type& attempt, bool fresh) const {
    attempt.penalty = penalty_;
    double cap = attempt.best.largest;
    if (fresh) {
      cap *= attempt.happens(0.3) && uses("low caps")
                 ? attempt.random.log_uniform(0.02, 0.4)
                 : std::min(1.0, attempt.random.log_uniform(0.3, 1.3));
    } else {
      attempt.current = attempt.best;
    }
    attempt.lowest_cap = attempt.cap =
        std::max({cap_within(task, std::min(cap, this->mass - 1)), in_masses(task).lowest_cap, 1U});
  }

  void anneal(attempt_type& attempt, const open_elements& open, annealing_scope scope,
              double steps) const {
    // A mild heat changes only some parts of the network, so that mixing can keep each gain.
    const double mildest =
        std::min(0.15, 1.5 * freezing_point(attempt, costs_in(task, attempt.best.set).low));
    const double heat = scope == annealing_scope::elements
                            ? attempt.random.log_uniform(mildest, 0.35)
                            : attempt.random.log_uniform(0.07, 0.3);
    const answer holder = attempt.best;
    attempt.current = cool(attempt, attempt.current, open, heat, steps);
    if (!uses("pairs mix parts")) return;
    // Each part takes the set that is better at the penalty. A descent restores the budget.
    const answer mixed =
        answer_of(cheaper_mix(task, holder.set, attempt.current.set, attempt.penalty * this->unit));
    attempt.spent += 5 * sweep();
    if (mixed.pairs != holder.pairs && mixed.pairs != attempt.current.pairs) {
      cool(attempt, mixed, attempt.everything(), 0, 30 * sweep());
    }
  }

  /// A small excess is left to annealing, since a greedy pass may take back the one cut that keeps
  /// a giant from forming.
  void meet_budget(attempt_type& attempt, double steps) const {
    constexpr double small_excess = 1.3;
    answer affordable = admit(attempt, attempt.current.set);
    if (attempt.current.cost >= small_excess * task.budget()) {
      attempt.current = std::move(affordable);
    }
    anneal(attempt, attempt.everything(), annealing_scope::elements,
           steps * attempt.random.log_uniform(0.25, 1));
  }

  /// Moves that change nothing carry a surplus node to a cluster that lacks one, which any warmth
  /// would drown. That is a random walk, so a small network gets more than its share of steps.
  void finish(attempt_type& attempt, double steps) const {
    attempt.penalty = penalty_;
    cool(attempt, answer(attempt.best), attempt.everything(), 0,
         std::max(steps, std::min(30 * steps, 4e6)));
    // The penalty refuses a removal that parts few pairs for its cost, even if nothing better fits.
    admit(attempt, with_budget_spent(task, attempt.best));
  }

  void learn_from(const attempt_type& attempt) {
    if (attempt.penalty > 0) penalty_ = std::sqrt(penalty_ * attempt.penalty);
  }

 private:
  static constexpr double most_sweeps = 3000;  // Many short annealings find more than a few long.

  [[nodiscard]] double sweep() const { return sweep_work(this->whole().graph); }

  answer admit(attempt_type& attempt, removal_order set) const {
    attempt.spent += 5 * sweep();
    answer found = within_means(task, std::move(set), attempt.random.bits());
    attempt.record(found);
    return found;
  }

  // In units of `cheap` removals: where one node more in a typical cluster counts. In small
  // clusters that is far less than a removal.
  [[nodiscard]] double freezing_point(const attempt_type& attempt, double cheap) const {
    const double mean = mean_mass(task);
    const double node_penalty =
        attempt.penalty * mean * (mean + 2 * static_cast<double>(attempt.best.pairs) / this->mass);
    return 0.2 * std::clamp(node_penalty / cheap, 0.1, 0.7);
  }

  // `heat` is in typical costs of a removal. With 0 it only descends.
  answer cool(attempt_type& attempt, const answer& from, const open_elements& open, double heat,
              double steps) const {
    if (attempt.run.should_finish()) return attempt.best;

    const piece_graph pieces = shrink(task, this->whole(), open);
    const cost_range costs = costs_in(task, from.set);
    const double typical = this->typical_cost(from);
    const double cold = (heat > 0 ? attempt.random.log_uniform(0.25, 1) : 0.1) *
                        freezing_point(attempt, costs.low) * costs.low;
    const double hot = heat * (task.pays_remaining_edges() ? typical : costs.high);
    // A start beyond the budget has fewer pairs, and each is worth more.
    const double fewer =
        static_cast<double>(attempt.best.pairs + 1) / static_cast<double>(from.pairs + 1);
    // A giant needs a stiff hold on the cost, and small clusters a loose one to trade removals.
    pairs_penalty penalty(
        pieces.graph.size(), loosely(budget_),
        {attempt.penalty * std::sqrt(std::max(1.0, fewer)),
         attempt.random.log_uniform(2, 12) * std::sqrt(typical * (typical + budget_))});
    steps = std::min(steps, most_sweeps * sweep_work(pieces.graph));
    const ledger books =
        anneal_softly<Removes>(pieces, state_after(task, pieces, from.set), penalty,
                               {std::max(hot, cold), cold}, steps, attempt.fork());
    attempt.spent += steps + 3 * sweep();
    // Where the budget cannot be spent or kept, the penalty would drift without end.
    attempt.penalty = std::clamp(penalty.level(), 1e-30, 1e10);
    return admit(attempt,
                 set_of(task, pieces, penalty.best().empty() ? books.labels() : penalty.best()));
  }

  double budget_;   // Scaled.
  double penalty_;  // On a pair, as the last attempts left it.
};

}  // namespace geodismantle::detail
