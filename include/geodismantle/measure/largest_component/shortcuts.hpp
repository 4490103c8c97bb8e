// What is settled before a search for components or pairs: removals that are free, and giants.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/greedy/subnetwork.hpp"
#include "geodismantle/measure/largest_component/answer.hpp"
#include "geodismantle/measure/largest_component/evaluator.hpp"
#include "geodismantle/search/portfolio/ladder.hpp"
#include "geodismantle/support/sort_ids.hpp"

namespace geodismantle::detail {

/// `order`, and then what `ladder` answers for `rest`, which is the problem on what is `left`. It
/// is optimal among the answers that begin so.
template <class Ladder, element Removes>
found_set with_the_rest(const Ladder& ladder, removal_order order, const subnetwork& left,
                        const problem<Removes>& rest, const context& run) {
  const auto measure = moved_to(ladder.measure, rest);
  bool optimal = true;
  const auto search = [&](const auto& goal) {
    Ladder own(goal, ladder.level, split_among(ladder.measure.task, ladder.known, {&left, 1})[0],
               ladder.first_share);
    removal_order found = own.order(run);
    optimal = optimal && own.optimal;
    return found;
  };
  for (const element_id id :
       counted_head(measure, measure.arranged(search, Ladder::question::aim))) {
    order.push_back(left.ids<Removes>()[id]);
  }
  return {std::move(order), optimal};
}

/// Whatever the question, some best answer starts with all that costs nothing, and that parts
/// something or has a size. Empty if there is no such element.
template <class Ladder>
std::optional<removal_order> free_first(Ladder& ladder, const context& run) {
  const auto& task = ladder.measure.task;
  constexpr element removes = decltype(ladder.measure)::removes;
  const csr_graph& graph = task.graph();
  removal_order free = removable_where(task, [&](element_id id) {
    return task.cost(id) == 0 &&
           (removes == element::edge || graph.degree(id) > 0 || task.has_sizes());
  });
  if (free.empty()) return std::nullopt;
  // A node that is left alone still matters if it has a size.
  std::vector<node_id> sized;
  for (node_id v = 0; removes == element::node && task.has_sizes() && v < graph.node_count(); ++v) {
    if (task.cost(v) > 0) sized.push_back(v);
  }
  const subnetwork left = sized.empty() ? copy_of(graph, residual_graph<removes>(graph, free))
                                        : copy_of(graph, std::move(sized));
  found_set found =
      with_the_rest(ladder, std::move(free), left,
                    with_cap(restricted_to(task, left), cap_of(task), task.budget()), run);
  ladder.optimal = found.optimal;
  return std::move(found.set);
}

/// A giant is this many times all smaller nodes together, whose own pairs are then the lesser part.
inline constexpr double giant_ratio = 2;

/// Some removals, and the nodes that they leave to be dealt with.
struct settlement {
  removal_order removed;
  std::vector<node_id> rest;
};

/// Under a budget, giants would set the scale of every penalty. So they are settled first, and the
/// rest gets masses of its own. This is where they have that effect.
template <element Removes>
std::vector<size_gap> gaps_below_giants(const problem<Removes>& task) {
  if (!task.has_sizes() || task.budget() == infinite_cost) return {};
  return gaps_in(sizes_of(task), giant_ratio);
}

/// The removals of `giants`, and then what `ladder` answers for the rest.
template <class Ladder>
removal_order after_giants(const Ladder& ladder, settlement giants, const context& run) {
  if (giants.rest.empty()) return std::move(giants.removed);
  const auto& task = ladder.measure.task;
  const subnetwork left = copy_of(task.graph(), std::move(giants.rest));
  const double budget = left_of(task.budget(), measured(task, giants.removed).cost);
  return with_the_rest(ladder, std::move(giants.removed), left,
                       restricted_to(task, left).with_target_size(task.target_size(), budget), run)
      .set;
}

/// The giants that every best answer for the largest component removes: those above the target and
/// above what the budget leaves when the largest nodes go first. Empty if there are none.
/// O(N log N + M).
template <element Removes>
std::optional<settlement> giants_that_must_go(const problem<Removes>& task) {
  if (Removes == element::edge) return std::nullopt;
  const std::vector<size_gap> gaps = gaps_below_giants(task);
  if (gaps.empty()) return std::nullopt;
  removal_order by_size = removable_elements(task);
  sort_ids(by_size, [&](node_id v) { return -task.size(v); });
  const double limit =
      std::max(task.target_size(), curve_of(component_measure(task), by_size).remaining());
  settlement giants;
  for (node_id v = 0; v < task.graph().node_count(); ++v) {
    const bool stays = task.is_protected(v) || task.size(v) < gaps.front().giant ||
                       within_budget(task.size(v), limit);
    (stays ? giants.rest : giants.removed).push_back(v);
  }
  if (giants.removed.empty()) return std::nullopt;
  return giants;
}

}  // namespace geodismantle::detail
