// What the reach gives the automatic method.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/measure/basic_search.hpp"
#include "geodismantle/measure/reach/operators.hpp"
#include "geodismantle/measure/reach/pockets_first.hpp"
#include "geodismantle/measure/reach/stand_ins.hpp"
#include "geodismantle/measure/reach/worst_failure.hpp"
#include "geodismantle/search/moves/subsets.hpp"
#include "geodismantle/support/ablation.hpp"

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

struct reach_parameters {
  /// The factor on the effort's work is this over the edges, since small networks have quick steps.
  static constexpr double usual_edges = 1e5;
  static constexpr interval work{0.8, 1.8};
  /// Of that work, for taking the worst failures one at a time.
  static constexpr double greedy_share = 0.1;
};

/// The first answers are a fence around all sources, and the worst single failures.
template <element Removes>
removal_order search_for_reach(const problem<Removes>& task, const known_sets& known,
                               search_size size, const context& run) {
  using tuned = reach_parameters;
  reach_judge judge(task);
  size.share *= tuned::work.clamp(tuned::usual_edges / task.graph().edge_count());
  size.bonus_share = plateau_bonus(task.graph().edge_count());
  std::vector<reach_answer> first;
  const double greedy_work =
      tuned::greedy_share * work_for(std::min(size.level, effort::normal), task.graph());
  first.push_back(judge.answer_of(removable_elements(task)));
  first.push_back(judge.answer_of(uses("worst failures") ? worst_failures(task, greedy_work, run)
                                                         : removal_order{}));
  for (const removal_order& set : known) {
    first.push_back(judge.answer_of(set));
    first.push_back(judge.answer_of(counted_head(reach_measure(task), set)));
  }
  return driver(judge, reach_operators(), size, run).search(std::move(first)).set;
}

template <element Removes>
struct search_for<reach_measure<Removes>> : basic_search<reach_measure<Removes>> {
  using measure = reach_measure<Removes>;

  static found_set find_set(const measure& asked, const known_sets& known, search_size size,
                            const context& run) {
    if (is_tiny(asked.task.graph())) return {best_of_all(asked), true};
    return {search_for_reach(with_stand_ins(asked.task), known, size, run)};
  }

  static removal_order in_sequence(const measure& asked, const removal_order& set, effort /*level*/,
                                   const context& /*run*/) {
    return pockets_first(asked.task, set);
  }
};

}  // namespace geodismantle::detail
