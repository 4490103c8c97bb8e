// Removal by a centrality that is computed for each component.
#pragma once

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/greedy/degree_attack.hpp"
#include "geodismantle/greedy/subnetwork.hpp"

namespace geodismantle::detail {

/// How often an attack computes its scores.
struct recounting {
  bool adaptive = false;  ///< Again after each round, in the components that it leaves.
  double share = 0;       ///< Of a component's elements, that a round removes besides its first.
};

/// The elements of `part` that a round removes, by falling score and in the ids of `part`.
template <element Removes>
removal_order most_central(const problem<Removes>& task, const subnetwork& part,
                           const std::vector<double>& scores, recounting rounds,
                           const context& run) {
  const auto score = [&](element_id id) {
    return per_cost(task, part.ids<Removes>()[id], scores[id]);
  };
  falling_queue queue(run.seed());
  for (element_id id = 0; id < scores.size(); ++id) queue.push(id, score(id));
  const double besides = rounds.share * static_cast<double>(scores.size());
  removal_order chosen;
  for (element_id id = queue.pop(score); id != none; id = queue.pop(score)) {
    chosen.push_back(id);
    if (rounds.adaptive && static_cast<double>(chosen.size()) > besides) break;
  }
  return chosen;
}

/// `centrality(connected graph, context)` gives a score for each element. The user's costs divide
/// it, ties are random, and adaptive degree finishes what scores 0.
template <element Removes, class Centrality>
removal_order attack_by(const problem<Removes>& task, std::string_view name, recounting rounds,
                        const context& run, Centrality centrality) {
  removal_order removed;
  const csr_graph& whole = task.graph();
  // Components do not affect each other, so the sequence in which they are taken is free.
  std::vector<subnetwork> open =
      components_of(whole, residual_graph<Removes>(whole), task.target());
  for (std::size_t edges_left = whole.edge_count(); !open.empty() && !run.is_out_of_time();) {
    const subnetwork part = std::move(open.back());
    open.pop_back();
    const context own = run.fork(removed.size());
    const removal_order chosen =
        most_central(task, part, centrality(part.graph, own), rounds, own.fork(1));
    for (const element_id id : chosen) removed.push_back(part.ids<Removes>()[id]);
    edges_left -= part.graph.edge_count();
    if (!rounds.adaptive || chosen.empty()) continue;
    const residual_graph<Removes> rest(part.graph, chosen);
    for (subnetwork& piece : components_of(part.graph, rest, task.target())) {
      edges_left += piece.graph.edge_count();
      open.push_back(within(part, std::move(piece)));
    }
    run.report(name, 1 - static_cast<double>(edges_left) / whole.edge_count());
  }
  extend_by_degree(task, removed, run);
  return removed;
}

}  // namespace geodismantle::detail
