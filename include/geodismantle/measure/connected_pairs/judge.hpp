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

struct pairs_parameters {
  /// A factor on the work of the effort, since pairs need many more annealings than a cap.
  static constexpr double work = 3.1;
  /// A search under a cap gives no more than starts.
  static constexpr double cap_fit = 0.2;
  /// A start fills many clusters to its cap, so that is a factor on the best answer's largest
  /// cluster, and at most 1. Now and then it is far lower, which finds where a giant breaks up.
  static constexpr interval usual_cap{0.3, 1.3};
  static constexpr interval low_cap{0.02, 0.4};
  static constexpr double low_cap_chance = 0.3;
  /// The first temperature, in typical costs of a removal. A mild one changes only some parts of
  /// the network, so that mixing can keep each gain.
  static constexpr interval element_heat{0.15, 0.35};
  static constexpr interval piece_heat{0.07, 0.3};
  /// The freezing point is this times the penalty on a node, in cheap removals, within the limits.
  static constexpr double freezing = 0.2;
  static constexpr interval node_penalty{0.1, 0.7};
  /// In freezing points: the lowest first temperature, the last one, and that of a descent.
  static constexpr double mildest = 1.5;
  static constexpr interval cold{0.25, 1};
  static constexpr double descent = 0.1;
  /// A giant needs a stiff hold on the cost, and small clusters a loose one to trade removals.
  static constexpr interval stretch{2, 12};
  /// Many short annealings find more than a few long ones.
  static constexpr double most_sweeps = 3000;
  static constexpr interval length{0.25, 1};
  /// The descent that brings a mix of two sets back to the budget.
  static constexpr double mending_sweeps = 30;
  /// The last descent is a random walk, so it gets `descent_steps` even on a small network, but no
  /// more than `longest_descent` attempts take.
  static constexpr double descent_steps = 4e6;
  static constexpr double longest_descent = 30;
  /// A smaller excess over the budget is left to annealing, since a greedy pass may take back the
  /// one cut that keeps a giant from forming.
  static constexpr double small_excess = 1.3;
  /// Where the budget cannot be spent or kept, the penalty would drift without end.
  static constexpr interval penalty{1e-30, 1e10};
  /// A scaled budget below this would start the penalty at 0, from where no factor raises it.
  static constexpr double least_budget = 1e-3;
  /// It varies which of about equally good removals a greedy pass takes back.
  static constexpr float greedy_noise = 0.01F;
};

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
    set = head_of(task, put_back_greedily(task, std::move(set),
                                          {.noise = pairs_parameters::greedy_noise}, seed))
              .set;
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
        penalty_(std::max(budget_, tuned::least_budget) / (1 + static_cast<double>(first.pairs))) {}

  [[nodiscard]] answer answer_of(removal_order set) const {
    return with_pairs(task, std::move(set));
  }

  [[nodiscard]] rank rank_of(const answer& found) const {
    if (!within_budget(found.cost, task.budget())) return {infinite_cost, found.cost};
    return {static_cast<double>(found.pairs), found.pairs > 0 ? found.cost : 0};
  }

  void observe(const answer& best, cluster_situation& now) {
    now.cap_fit = tuned::cap_fit;
    this->observe_near(best.largest, best, now);
  }

  void mix(attempt_type& attempt, const answer& other) const {
    if (other.set == attempt.current.set) return;
    attempt.consider(
        answer_of(cheaper_mix(task, attempt.current.set, other.set, penalty_ * this->unit)));
  }

  void begin(attempt_type& attempt, bool fresh) const {
    attempt.penalty = penalty_;
    double cap = attempt.best.largest;
    if (fresh) {
      cap *= attempt.happens(tuned::low_cap_chance) && uses("low caps")
                 ? tuned::low_cap.draw_log(attempt.random)
                 : std::min(1.0, tuned::usual_cap.draw_log(attempt.random));
    } else {
      attempt.current = attempt.best;
    }
    attempt.lowest_cap = attempt.cap =
        std::max({cap_within(task, std::min(cap, this->mass - 1)), in_masses(task).lowest_cap, 1U});
  }

  void anneal(attempt_type& attempt, const open_elements& open, annealing_scope scope,
              double steps) const {
    const double mildest =
        std::min(tuned::element_heat.low,
                 tuned::mildest * freezing_point(attempt, costs_in(task, attempt.best.set).low));
    const interval heats = scope == annealing_scope::elements
                               ? interval{mildest, tuned::element_heat.high}
                               : tuned::piece_heat;
    const double heat = heats.draw_log(attempt.random);
    const answer holder = attempt.best;
    attempt.current = cool(attempt, attempt.current, open, heat, steps);
    if (!uses("pairs mix parts")) return;
    // Each part takes the set that is better at the penalty. A descent restores the budget.
    const answer mixed =
        answer_of(cheaper_mix(task, holder.set, attempt.current.set, attempt.penalty * this->unit));
    attempt.spent += 5 * sweep();
    if (mixed.pairs != holder.pairs && mixed.pairs != attempt.current.pairs) {
      cool(attempt, mixed, attempt.everything(), 0, tuned::mending_sweeps * sweep());
    }
  }

  void meet_budget(attempt_type& attempt, double steps) const {
    answer affordable = admit(attempt, attempt.current.set);
    if (attempt.current.cost >= tuned::small_excess * task.budget()) {
      attempt.current = std::move(affordable);
    }
    anneal(attempt, attempt.everything(), annealing_scope::elements,
           steps * tuned::length.draw_log(attempt.random));
  }

  /// A last descent. It evens out the clusters by moves that leave the pairs as they are. At any
  /// higher temperature, other moves would undo that.
  void finish(attempt_type& attempt, double steps) const {
    attempt.penalty = penalty_;
    cool(attempt, answer(attempt.best), attempt.everything(), 0,
         std::clamp(tuned::descent_steps, steps, tuned::longest_descent * steps));
    // The penalty refuses a removal that parts few pairs for its cost, even if nothing better fits.
    admit(attempt, with_budget_spent(task, attempt.best));
  }

  void learn_from(const attempt_type& attempt) {
    if (attempt.penalty > 0) penalty_ = std::sqrt(penalty_ * attempt.penalty);
  }

 private:
  using tuned = pairs_parameters;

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
    return tuned::freezing * tuned::node_penalty.clamp(node_penalty / cheap);
  }

  // `heat` is in typical costs of a removal. With 0 it only descends.
  answer cool(attempt_type& attempt, const answer& from, const open_elements& open, double heat,
              double steps) const {
    if (attempt.run.should_finish()) return attempt.best;

    const piece_graph pieces = shrink(task, this->whole(), open);
    const cost_range costs = costs_in(task, from.set);
    const double typical = this->typical_cost(from);
    const double cold = (heat > 0 ? tuned::cold.draw_log(attempt.random) : tuned::descent) *
                        freezing_point(attempt, costs.low) * costs.low;
    const double hot = heat * (task.pays_remaining_edges() ? typical : costs.high);
    // A start beyond the budget has fewer pairs, and each is worth more.
    const double fewer =
        static_cast<double>(attempt.best.pairs + 1) / static_cast<double>(from.pairs + 1);
    pairs_penalty penalty(
        pieces.graph.size(), loosely(budget_),
        {attempt.penalty * std::sqrt(std::max(1.0, fewer)),
         tuned::stretch.draw_log(attempt.random) * std::sqrt(typical * (typical + budget_))});
    steps = std::min(steps, tuned::most_sweeps * sweep_work(pieces.graph));
    const ledger books =
        anneal_softly<Removes>(pieces, state_after(task, pieces, from.set), penalty,
                               {std::max(hot, cold), cold}, steps, attempt.fork());
    attempt.spent += steps + 3 * sweep();
    attempt.penalty = tuned::penalty.clamp(penalty.level());
    return admit(attempt,
                 set_of(task, pieces, penalty.best().empty() ? books.labels() : penalty.best()));
  }

  double budget_;   // Scaled.
  double penalty_;  // On a pair, as the last attempts left it.
};

}  // namespace geodismantle::detail
