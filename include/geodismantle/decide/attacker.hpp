// The worst set for one measure, asked again and again under some choices.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/cost/affordable.hpp"
#include "geodismantle/cost/id_sets.hpp"
#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/measure/set_figures.hpp"
#include "geodismantle/search/portfolio/work.hpp"

namespace geodismantle::detail {

struct attacker_parameters {
  /// The steps for which every set is tried: in place of even the shortest search, and after one
  /// that proves nothing. At the normal effort that is a second or two.
  static constexpr double quick_table = 1e7;
  static double proving_table(effort level) { return for_effort(level, 0.0, 1e9, 1e10); }
  static constexpr double most_sets = 5e5;  ///< Keeps their table to about 50 MB.
  /// A search takes this many figures of whole sets besides its own work.
  static constexpr double figures_a_search = 3;
  /// Of its work. One that proves its answer mostly ends about that early.
  static constexpr double proving_share = 0.25;
  /// Even the search of a tiny network takes so many steps to set up,
  static constexpr double least_work = 5e4;
  /// and an allowance counts it as no shorter than this.
  static constexpr double least_unit = 3e7;
};

/// The sets that have none of `kept`, and all of `forced`.
struct narrowing {
  removal_order kept{};
  removal_order forced{};
};

struct attack {
  removal_order set{};
  double figure = infinite_cost;  ///< No lower than the target. Infinite if there is no such set.
  double cost = 0;
  bool is_worst = false;  ///< Proved, among the sets that it was chosen from.
};

/// The problem in which the kept elements are protected, and the forced ones paid for, and so free.
/// A search need not be told to take those, since no figure rises with a removal. O(N + M).
template <element Removes>
problem<Removes> narrowed(const problem<Removes>& task, const narrowing& choices) {
  if (choices.kept.empty() && choices.forced.empty()) return task;
  cost_table table = table_of(task);
  for (const element_id id : choices.kept) table.costs[id] = infinite_cost;
  for (const element_id id : choices.forced) {
    table.costs[id] = 0;
    if (!task.pays_remaining_edges()) continue;
    table.edge_weights.resize(task.graph().edge_count(), 1);
    for (const edge_id e : task.graph().incident_edges(id)) table.edge_weights[e] = 0;
  }
  const double budget = task.budget() == infinite_cost || choices.forced.empty()
                            ? task.budget()
                            : left_of(task.budget(), cost_of_set(task, choices.forced));
  return problem<Removes>(task.graph(), std::move(table))
      .with_target_size(task.target_size(), budget);
}

/// Where the sets are few it tries them all, and else it asks the automatic method.
template <class Measure>
class attacker {
 public:
  /// Among the sets that meet the target of `asked`, the cost counts only if `seeks_cheapest`.
  attacker(Measure asked, bool seeks_cheapest)
      : measure(std::move(asked)), seeks_cheapest_(seeks_cheapest) {}

  Measure measure;
  double work = 0;  ///< In steps, as far as they can be foreseen. It only rises.

  /// The steps of one search at the normal effort. Allowances are multiples of it.
  [[nodiscard]] double unit_of_work() const {
    return std::max(search_work(effort::normal, 1), tuned::least_unit);
  }

  /// Lower is worse for the network.
  [[nodiscard]] std::pair<double, double> rank_of(const attack& found) const {
    return {found.figure, seeks_cheapest_ && found.figure == measure.target() ? found.cost : 0};
  }

  /// `set` is valid. It has no figure if the budget does not pay for it.
  [[nodiscard]] attack judged(removal_order set) const {
    const double cost = cost_of_set(measure.task, set);
    if (!within_budget(cost, measure.task.budget())) return {};
    const double figure = figure_after(measure, set);
    return {std::move(set), within_budget(figure, measure.target()) ? measure.target() : figure,
            cost};
  }

  /// `set`, and then the worst single removal that the budget pays for, again and again, but none
  /// of `kept`. It ends when that gains nothing, or would take `work` past `end`.
  attack filled(removal_order set, const removal_order& kept, double end) {
    const auto& task = measure.task;
    attack found = judged(set);
    work += measure.figure_work();
    std::vector<bool> gone(task.element_count(), false);
    for (const element_id id : set) gone[id] = true;
    while (found.figure != infinite_cost) {
      const removal_order others =
          without(removable_where(task,
                                  [&](element_id id) {
                                    return !gone[id] &&
                                           within_budget(found.cost + cost_beside(task, id, gone),
                                                         task.budget());
                                  }),
                  kept);
      const double step = work_with_each(measure, others.size()) + measure.figure_work();
      if (others.empty() || work + step > end) break;
      work += step;
      const std::vector<double> figures = figures_with_each(measure, set, others);
      const auto place = std::min_element(figures.begin(), figures.end()) - figures.begin();
      gone[set.emplace_back(others[static_cast<std::size_t>(place)])] = true;
      attack more = judged(set);
      if (within_budget(found.figure, more.figure)) break;
      found = std::move(more);
    }
    return found;
  }

  /// Tries all sets at once, if that is quicker than so many fast searches.
  void prepare_for(double searches, const context& run) {
    tabulate({}, searches * search_work(effort::fast, tuned::proving_share), run);
  }

  /// With `share` of the work of `level`, and from `starts`, which keep to the `choices`.
  attack worst(const narrowing& choices, const std::vector<removal_order>& starts, effort level,
               double share, const context& run) {
    work += tuned::least_work;
    if (std::optional<attack> listed = from_table(choices)) return std::move(*listed);
    const Measure own = moved_to(measure, narrowed(measure.task, choices));
    if (own.task.budget() == infinite_cost && !within_budget(own.lowest(), own.target())) {
      return {.is_worst = true};
    }
    const double before_search = std::max(tuned::quick_table, search_work(level, share));
    if (tabulate(choices, before_search, run)) return from_table(choices).value_or(attack{});
    const auto [order, optimal] =
        automatic_search<Measure>::going_on(own, level, share, starts, run);
    attack found = judged(joined(without(order, choices.forced), choices.forced));
    found.is_worst =
        optimal && found.figure != infinite_cost && has_exact_figure(measure, found.set);
    work += search_work(level, found.is_worst ? tuned::proving_share * share : share);
    if (found.is_worst || !tabulate(choices, share * tuned::proving_table(level), run)) {
      return found;
    }
    return from_table(choices).value_or(found);
  }

 private:
  using tuned = attacker_parameters;

  // All the sets under some choices, the worst first.
  struct set_table {
    narrowing choices;
    std::vector<attack> sets;
  };

  [[nodiscard]] double search_work(effort level, double share) const {
    return share * chain_count * work_for(level, measure.task.graph()) +
           tuned::figures_a_search * measure.figure_work();
  }

  // Empty unless the table has all the sets that keep to `choices`.
  [[nodiscard]] std::optional<attack> from_table(const narrowing& choices) const {
    if (!table_ || !without(table_->choices.kept, choices.kept).empty() ||
        !without(table_->choices.forced, choices.forced).empty()) {
      return std::nullopt;
    }
    std::vector<bool> is_kept(measure.task.element_count(), false);
    for (const element_id id : choices.kept) is_kept[id] = true;
    for (const attack& each : table_->sets) {
      if (std::none_of(each.set.begin(), each.set.end(),
                       [&](element_id id) { return is_kept[id]; }) &&
          std::all_of(choices.forced.begin(), choices.forced.end(),
                      [&](element_id id) { return holds(each.set, id); })) {
        return each;
      }
    }
    return attack{.is_worst = true};
  }

  // False if that would take more than `most_work`, or the run must finish.
  bool tabulate(const narrowing& choices, double most_work, const context& run) {
    const double most = std::min(most_work / (measure.figure_work() + 1), tuned::most_sets);
    const auto all = sets_within(narrowed(measure.task, {choices.kept}), measure.task.budget(),
                                 static_cast<std::size_t>(most), choices.forced);
    if (!all) return false;
    std::vector<attack> sets(all->size());
    std::atomic<bool> is_exact = true;
    std::atomic<bool> is_whole = true;
    run.parallel_for(sets.size(), [&](std::size_t i) {
      if (i > 0 && run.should_finish()) is_whole = false;
      if (!is_whole) return;
      sets[i] = judged((*all)[i].set);
      if (!has_exact_figure(measure, sets[i].set)) is_exact = false;
    });
    if (!is_whole) return false;
    work += std::min(static_cast<double>(sets.size()) * measure.figure_work(), unit_of_work());
    for (attack& each : sets) each.is_worst = is_exact;
    std::stable_sort(sets.begin(), sets.end(),
                     [&](const attack& a, const attack& b) { return rank_of(a) < rank_of(b); });
    table_ = set_table{choices, std::move(sets)};
    return true;
  }

  bool seeks_cheapest_;
  std::optional<set_table> table_;
};

}  // namespace geodismantle::detail
