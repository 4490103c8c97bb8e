// The fewest connected pairs within a budget.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/measure/connected_pairs/pairs_penalty.hpp"
#include "geodismantle/measure/largest_component/judge.hpp"
#include "geodismantle/search/moves/recombine.hpp"

namespace geodismantle::detail {

/// What the budget pays for of `set`, chosen greedily, without removals that part nothing.
/// Near-linear.
template <element Removes>
answer within_means(const problem<Removes>& task, removal_order set, std::uint64_t seed) {
  if (!within_budget(measured(task, set).cost, task.budget())) {
    set = head_of(task, put_back_greedily(task, std::move(set), {.noise = 0.01F}, seed)).set;
  }
  rebuild network(task, set);
  std::erase_if(set, [&](element_id id) {
    if (network.size_with(id) == network.size_around(id)) network.restore(id);
    return !network.is_gone(id);
  });
  return measured(task, std::move(set));
}

/// The set of `found`, and what the rest of the budget pays for: the elements with the largest
/// cluster for their cost. O(N log N + M) for nodes, and O(N + M log M) for edges.
template <element Removes>
removal_order with_budget_spent(const problem<Removes>& task, answer found) {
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
class pairs_judge final : public measure<Removes> {
 public:
  /// The target of `task` is 1, and `first` is within its budget.
  pairs_judge(const search_input<Removes>& input, const answer& first)
      : input_(input),
        budget_(input.task.budget() / input.unit),
        penalty_(std::max(budget_, 1e-3) / (1 + static_cast<double>(first.pairs))) {}

  [[nodiscard]] std::pair<double, double> rank_of(const answer& found) const override {
    if (!within_budget(found.cost, input_.task.budget())) return {infinite_cost, found.cost};
    return {static_cast<double>(found.pairs), found.pairs > 0 ? found.cost : 0};
  }

  std::uint32_t describe(const answer& best, situation& now) const override {
    now.hard_cap = 0.2;
    return best.largest;
  }

  /// A start fills many clusters to its cap, so that is below the best answer's largest cluster,
  /// and now and then far below it.
  void begin(attempt<Removes>& work, bool fresh) const override {
    constexpr double worth_following = 1.1;  // Times the best.
    work.penalty = penalty_;
    double cap = work.best.largest;
    if (fresh) {
      cap *= work.happens(0.3) ? work.random.log_uniform(0.02, 0.4)
                               : std::min(1.0, work.random.log_uniform(0.3, 1.3));
    } else {
      const answer& other = work.known.any(work.random);
      const bool follows =
          work.happens(0.2) && rank_of(other).first <= worth_following * rank_of(work.best).first;
      work.current = follows ? other : work.best;
      cap = work.current.largest;
    }
    work.lowest_cap = work.cap = std::max({cap_within(input_.task, std::min(cap, input_.mass - 1)),
                                           in_masses(input_.task).lowest_cap, 1U});
  }

  void anneal(attempt<Removes>& work, const open_elements& open, annealing_scope scope,
              double steps) const override {
    // A mild heat changes only some parts of the network, so that mixing can keep each gain.
    const double mildest =
        std::min(0.15, 1.5 * freezing_point(work, costs_in(input_.task, work.best.set).low));
    const double heat = scope == annealing_scope::elements ? work.random.log_uniform(mildest, 0.35)
                                                           : work.random.log_uniform(0.07, 0.3);
    const answer holder = work.best;
    work.current = cool(work, work.current, open, heat, steps);
    // Each part takes the set that is better at the penalty. A descent restores the budget.
    const answer mixed = measured(
        input_.task,
        cheaper_mix(input_.task, holder.set, work.current.set, work.penalty * input_.unit));
    work.spent += 5 * sweep();
    if (mixed.pairs != holder.pairs && mixed.pairs != work.current.pairs) {
      cool(work, mixed, work.everything(), 0, 30 * sweep());
    }
  }

  /// A small excess is left to annealing, since a greedy pass may take back the one cut that keeps
  /// a giant from forming.
  void meet_budget(attempt<Removes>& work, double steps) const override {
    constexpr double small_excess = 1.3;
    answer affordable = admit(work, work.current.set);
    if (work.current.cost >= small_excess * input_.task.budget()) {
      work.current = std::move(affordable);
    }
    anneal(work, work.everything(), annealing_scope::elements,
           steps * work.random.log_uniform(0.25, 1));
  }

  /// Moves that change nothing carry a surplus node to a cluster that lacks one, which any warmth
  /// would drown. That is a random walk, so a small network gets more than its share of steps.
  void finish(attempt<Removes>& work, double steps) const override {
    work.penalty = penalty_;
    cool(work, answer(work.best), work.everything(), 0, std::max(steps, std::min(30 * steps, 4e6)));
    // The penalty refuses a removal that parts few pairs for its cost, even if nothing better fits.
    admit(work, with_budget_spent(input_.task, work.best));
  }

  void learn(const answer& /*found*/, double penalty) override {
    if (penalty > 0) penalty_ = std::sqrt(penalty_ * penalty);
  }

  [[nodiscard]] double pair_penalty() const override { return penalty_ * input_.unit; }

 private:
  static constexpr double most_sweeps = 3000;  // Many short annealings find more than a few long.

  [[nodiscard]] double sweep() const { return sweep_work(input_.whole().graph); }

  answer admit(attempt<Removes>& work, removal_order set) const {
    work.spent += 5 * sweep();
    answer found = within_means(input_.task, std::move(set), work.random.bits());
    work.record(found);
    return found;
  }

  // In units of `cheap` removals: where one node more in a typical cluster counts. In small
  // clusters that is far less than a removal.
  [[nodiscard]] double freezing_point(const attempt<Removes>& work, double cheap) const {
    const double mean = mean_mass(input_.task);
    const double node_penalty =
        work.penalty * mean * (mean + 2 * static_cast<double>(work.best.pairs) / input_.mass);
    return 0.2 * std::clamp(node_penalty / cheap, 0.1, 0.7);
  }

  // `heat` is in typical costs of a removal. With 0 it only descends.
  answer cool(attempt<Removes>& work, const answer& from, const open_elements& open, double heat,
              double steps) const {
    if (work.run.should_finish()) return work.best;
    const problem<Removes>& task = input_.task;
    const piece_graph pieces = shrink(task, input_.whole(), open);
    const cost_range costs = costs_in(task, from.set);
    const double typical = input_.typical_cost(from);
    const double cold = (heat > 0 ? work.random.log_uniform(0.25, 1) : 0.1) *
                        freezing_point(work, costs.low) * costs.low;
    const double hot = heat * (task.pays_remaining_edges() ? typical : costs.high);
    // A start beyond the budget has fewer pairs, and each is worth more.
    const double fewer =
        static_cast<double>(work.best.pairs + 1) / static_cast<double>(from.pairs + 1);
    // A giant needs a stiff hold on the cost, and small clusters a loose one to trade removals.
    pairs_penalty penalty(
        pieces.graph.size(), loosely(budget_),
        {work.penalty * std::sqrt(std::max(1.0, fewer)),
         work.random.log_uniform(2, 12) * std::sqrt(typical * (typical + budget_))});
    steps = std::min(steps, most_sweeps * sweep_work(pieces.graph));
    const ledger books =
        anneal_softly<Removes>(pieces, state_after(task, pieces, from.set), penalty,
                               {std::max(hot, cold), cold}, steps, work.fork());
    work.spent += steps + 3 * sweep();
    // Where the budget cannot be spent or kept, the penalty would drift without end.
    work.penalty = std::clamp(penalty.level(), 1e-30, 1e10);
    return admit(work,
                 set_of(task, pieces, penalty.best().empty() ? books.labels() : penalty.best()));
  }

  const search_input<Removes>& input_;
  double budget_;   // Scaled.
  double penalty_;  // On a pair, as the last tasks left it.
};

}  // namespace geodismantle::detail
