// The definitions for automatic.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/automatic/questions.hpp"
#include "geodismantle/measure/largest_component/giants.hpp"
#include "geodismantle/measure/reach/pockets_first.hpp"

namespace geodismantle {

namespace detail {

/// The search for one objective, which is a template parameter so that the others are not compiled.
/// So is whether the reach of sources takes the place of the largest component, for `cost`.
template <objective Aim, element Removes, bool Reach = false>
class automatic_search {
 public:
  /// `known` holds valid orders.
  automatic_search(const problem<Removes>& task, effort level, known_sets known)
      : task_(task), level_(level), known_(std::move(known)) {}

  /// More effort must not give a worse answer, so each goes on from the one before. Under a time
  /// limit `fast` goes first, unhurried: a search that is squeezed can end worse than one that
  /// fits.
  removal_order order(const context& run) {
    if (level_ == effort::endless && !run.can_finish()) {
      throw input_error("the endless effort needs a time limit or a stop token");
    }
    if constexpr (!Reach) {
      if (removal_order free = free_elements(task_); !free.empty()) {
        return free_first(std::move(free), run);
      }
    }
    const auto affordable = [&](element_id id) {
      return within_budget(task_.cost(id), task_.budget());
    };
    if (removable_where(task_, affordable).empty()) return {};
    const std::size_t given = known_.size();
    std::optional<removal_order> settled = giants_first(run);
    removal_order best = settled ? std::move(*settled) : searched_order(run);
    for (std::size_t i = 0; i < given; ++i) {
      best = better_of(std::move(best), completed_order(known_[i], run));
      // By rounded masses, an order that meets the target may seem to need more.
      if (!Reach && task_.has_sizes()) best = better_of(std::move(best), known_[i]);
    }
    return best;
  }

 private:
  static constexpr double search_time = 0.9;  // Of a time limit. The rest is for the sequence.

  removal_order searched_order(const context& run) {
    const context searching = run.with_time_share(Aim == objective::robustness ? 1 : search_time);
    if (level_ == effort::fast || !std::isinf(run.seconds_left())) {
      go_on(effort::fast, 1, level_ == effort::fast ? searching : run.unpaced());
    }
    if (level_ >= effort::normal) go_on(effort::normal, 1, searching);
    if (level_ == effort::thorough) go_on(effort::thorough, 1, searching.fork(1));
    if (level_ == effort::endless) go_on_endlessly(searching.fork(2));
    run.log(Aim == objective::robustness ? "the search for R has no operators to list"
                                         : log_.table());
    return Aim == objective::robustness ? known_.back() : in_sequence(known_.back(), run);
  }

  // R is that of the whole order, whatever the budget.
  [[nodiscard]] auto merit(const removal_order& order) const {
    return merit_of(score(Aim == objective::robustness ? task_.without_budget() : task_, order),
                    Aim);
  }

  [[nodiscard]] removal_order better_of(removal_order holder, removal_order challenger) const {
    return merit(challenger) < merit(holder) ? std::move(challenger) : std::move(holder);
  }

  [[nodiscard]] removal_order completed_order(const removal_order& order,
                                              const context& run) const {
    return Reach ? within_reach(task_, order) : hub_set(task_.without_budget(), run.seed(), order);
  }

  [[nodiscard]] std::vector<node_id> nodes_with_a_cost() const {
    std::vector<node_id> nodes;
    for (node_id v = 0; v < task_.graph().node_count(); ++v) {
      if (task_.cost(v) > 0) nodes.push_back(v);
    }
    return nodes;
  }

  // Whatever the question, some best answer starts with all that costs nothing.
  removal_order free_first(removal_order order, const context& run) const {
    // A node that is left alone still matters if it has a size.
    const subnetwork left =
        Removes == element::node && task_.has_sizes()
            ? copy_of(task_.graph(), nodes_with_a_cost())
            : copy_of(task_.graph(), residual_graph<Removes>(task_.graph(), order));
    const auto rest = with_cap(restricted_to(task_, left), cap_of(task_), task_.budget());
    order = followed_by(std::move(order), left, rest, run);
    if (Aim != objective::cost) return order;
    const std::uint32_t reached = measured(task_, order).largest;
    return without_needless(with_cap(task_, std::max(cap_of(task_), reached)), std::move(order),
                            run.seed());
  }

  // `order`, and then the answer to `rest`, which is the problem on what it has `left`.
  [[nodiscard]] removal_order followed_by(removal_order order, const subnetwork& left,
                                          const problem<Removes>& rest, const context& run) const {
    using measure = std::conditional_t<Aim == objective::pairs, pairs_measure<Removes>,
                                       component_measure<Removes>>;
    const auto search = [&](const measure& goal) {
      return automatic_search(goal.task, level_, split_among(task_, known_, {&left, 1})[0])
          .order(run);
    };
    for (const element_id id :
         counted_head(component_measure(rest), measure(rest).arranged(search, Aim))) {
      order.push_back(left.ids<Removes>()[id]);
    }
    return order;
  }

  // Under a budget, giants would set the scale of every penalty. So they are settled first, and the
  // rest gets masses of its own. Empty if there are none.
  std::optional<removal_order> giants_first(const context& run) {
    if (!task_.has_sizes() || task_.budget() == infinite_cost) return std::nullopt;
    if constexpr (Aim == objective::pairs) return giants_out_of_pairs(run);
    if constexpr (Aim == objective::cost && !Reach) {
      if (auto giants = giants_that_must_go(task_)) {
        giants->removed = all_in_sequence(giants->removed, run);
        return after(std::move(*giants), run);
      }
    }
    return std::nullopt;
  }

  // No rule says that a giant must be parted from all others, so a quick answer gets to refute it.
  std::optional<removal_order> giants_out_of_pairs(const context& run) {
    constexpr double quick_time = 0.2;
    const std::vector<size_gap> gaps = gaps_in(sizes_of(task_), giant_ratio);
    if (gaps.empty() || task_.graph().node_count() <= most_exact_nodes) return std::nullopt;
    const context briefly = run.fork(3).with_time_share(quick_time).quiet();
    removal_order quick = arrange(task_, search({effort::fast, 1, 1, &log_}, briefly).set, run);
    std::optional<settlement> giants = giants_parted(task_, quick, gaps.back().giant);
    if (giants) {
      removal_order parted = after(std::move(*giants), run);
      if (merit(parted) <= merit(quick)) return parted;
    }
    return better_of(std::move(quick), searched_order(run));
  }

  // By the blurred masses, some of `set` seem needless. Those go last.
  [[nodiscard]] removal_order all_in_sequence(const removal_order& set, const context& run) const {
    removal_order order = in_sequence(set, run);
    std::vector<bool> taken(task_.element_count(), false);
    for (const element_id id : order) taken[id] = true;
    std::copy_if(set.begin(), set.end(), std::back_inserter(order),
                 [&](element_id id) { return !taken[id]; });
    return order;
  }

  [[nodiscard]] removal_order after(settlement giants, const context& run) const {
    if (giants.rest.empty()) return std::move(giants.removed);
    const subnetwork left = copy_of(task_.graph(), std::move(giants.rest));
    const double budget = left_of(task_.budget(), measured(task_, giants.removed).cost);
    const auto rest = restricted_to(task_, left).with_target_size(task_.target_size(), budget);
    return followed_by(std::move(giants.removed), left, rest, run);
  }

  // Replaces the last answer, which is at the end of `known_`.
  void go_on(effort level, double share, const context& run) {
    if (optimal_ || (has_answer_ && run.should_finish())) return;
    found_set found = search({level, share, 1, &log_}, run);
    if (std::exchange(has_answer_, true)) known_.pop_back();
    known_.push_back(std::move(found.set));
    optimal_ = found.optimal;
  }

  found_set search(search_size size, const context& run) const {
    if constexpr (Reach) {
      return lowest_reach(task_, known_, size, run);
    } else if constexpr (Aim == objective::robustness) {
      std::optional<removal_order> start;
      for (const removal_order& order : known_) {
        start =
            start ? better_of(*start, completed_order(order, run)) : completed_order(order, run);
      }
      removal_order order = fastest_collapse(task_.without_budget(), size.level, start, run);
      const bool perfect = merit(order).second == 0;
      return {std::move(order), perfect};
    } else if constexpr (Aim == objective::pairs) {
      if (task_.graph().node_count() <= most_exact_nodes) {
        return {exact_solver(task_).fewest_pairs(), true};
      }
      return fewest_pairs(task_, known_, size, run);
    } else {
      return task_.budget() == infinite_cost ? cheapest_set(task_, known_, size, run)
                                             : smallest_affordable(task_, known_, size, run);
    }
  }

  // The rounds grow longer, since one slow search finds more than many quick ones. The progress
  // reports name the best figure so far.
  void go_on_endlessly(const context& run) {
    constexpr double growth = 1.6;
    constexpr double longest = 20;  // Times the thorough effort.
    double share = 0.1;
    for (std::uint64_t round = 0; !optimal_ && !run.should_finish(); ++round) {
      const context own = run.fork(round).titled(best_so_far());
      own.report("", 0);
      go_on(Aim == objective::robustness && share < 1 ? effort::normal : effort::thorough, share,
            own);
      share = std::min(longest, growth * share);
    }
  }

  [[nodiscard]] std::string best_so_far() const {
    const auto [left, figure] = merit(known_.back());
    if (Aim == objective::pairs) return fmt::format("best so far: {:.15g} pairs", left);
    if (left > 0) {
      return fmt::format("best so far: {:.10g}{} left", left, task_.has_sizes() ? "" : " nodes");
    }
    return fmt::format("best so far: {} {:.6g}", Aim == objective::cost ? "cost" : "R", figure);
  }

  // The sequence of a cheap set matters little, and polishing it would take many times as long as a
  // set that needed no search.
  [[nodiscard]] removal_order in_sequence(const removal_order& set, const context& run) const {
    if constexpr (Reach) return pockets_first(task_, set);
    constexpr double polish_share = 0.04;
    const std::uint32_t reached = Aim == objective::pairs ? 1 : measured(task_, set).largest;
    const problem<Removes> met = with_cap(task_, std::max(reached, cap_of(task_)));
    if (level_ == effort::fast || optimal_) return arrange(met, set, run);
    return polish_in_chains(
        met, best_greedy_sequence(met, set, run),
        polish_share * work_for(std::min(level_, effort::thorough), task_.graph()), run.fork(4));
  }

  problem<Removes> task_;
  effort level_;
  known_sets known_;  // What was given, and then the last answer.
  mutable search_log log_;
  bool has_answer_ = false;
  bool optimal_ = false;
};

/// For a low R, the cheapest set for the target is preceded by the best for ever smaller budgets,
/// where that gains. A budget only cuts the order off.
template <element Removes>
removal_order steepest_reach(const problem<Removes>& task, effort level, const known_sets& known,
                             const context& run) {
  using search = automatic_search<objective::cost, Removes, true>;
  constexpr std::size_t heads = 5;
  const problem<Removes> unlimited = task.without_budget();
  removal_order best = search(unlimited, level, known).order(run.with_time_share(0.5));
  double budget = score(unlimited, best).cost();
  const auto try_first = [&](removal_order head) {
    std::vector<bool> taken(task.element_count(), false);
    for (const element_id id : head) taken[id] = true;
    std::copy_if(best.begin(), best.end(), std::back_inserter(head),
                 [&](element_id id) { return !taken[id]; });
    head = within_reach(task, head);
    if (score(unlimited, head).robustness() < score(unlimited, best).robustness()) {
      best = std::move(head);
    }
  };
  for (std::size_t i = 0; i < heads && !run.should_finish(); ++i) {
    const problem<Removes> part = task.with_target_size(task.target_size(), budget /= 2);
    try_first(search(part, std::min(level, effort::normal), {best})
                  .order(run.fork(i).quiet().with_time_share(0.4)));
  }
  for (const removal_order& start : known) try_first(start);
  return best;
}

template <element Removes>
removal_order default_method::order(const problem<Removes>& task, const context& run) const {
  return automatic_search<objective::cost, Removes>(task, effort::normal, {}).order(run);
}

}  // namespace detail

template <element Removes>
removal_order automatic::order(const problem<Removes>& task, const context& run) const {
  using enum geodismantle::objective;
  detail::check_order(task, start);
  const detail::known_sets known(start.empty() ? 0 : 1, start);
  if (task.has_sources() && objective != pairs) {
    if (objective == robustness) return detail::steepest_reach(task, effort, known, run);
    return detail::automatic_search<cost, Removes, true>(task, effort, known).order(run);
  }
  if (objective == robustness) {
    return detail::automatic_search<robustness, Removes>(task, effort, known).order(run);
  }
  if (objective == pairs) {
    return detail::automatic_search<pairs, Removes>(detail::pairs_measure(task).task, effort, known)
        .order(run);
  }
  return detail::automatic_search<cost, Removes>(task, effort, known).order(run);
}

}  // namespace geodismantle
