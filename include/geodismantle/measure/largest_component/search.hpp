// What the largest component gives the automatic method.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "geodismantle/measure/basic_search.hpp"
#include "geodismantle/measure/largest_component/area/moves.hpp"
#include "geodismantle/measure/largest_component/area/starts.hpp"
#include "geodismantle/measure/largest_component/sets.hpp"
#include "geodismantle/measure/largest_component/shortcuts.hpp"

namespace geodismantle::detail {

template <element Removes>
struct search_for<component_measure<Removes>> : basic_search<component_measure<Removes>> {
  using measure = component_measure<Removes>;

  static found_set find_set(const measure& asked, const known_sets& known, search_size size,
                            const context& run) {
    return asked.task.budget() == infinite_cost ? cheapest_set(asked.task, known, size, run)
                                                : smallest_affordable(asked.task, known, size, run);
  }

  static removal_order quick_order(const measure& asked, const context& run) {
    return steep_order(asked.task, run);
  }

  static removal_order in_sequence(const measure& asked, const removal_order& set, effort level,
                                   const context& run) {
    return sequence_of(met_by(asked.task, set), set, level, run);
  }

  static found_set find_order(const measure& asked, const known_sets& known, search_size size,
                              const context& run) {
    using cuts = collapse_start<cuts_collapse>;
    using hubs = collapse_start<hubs_collapse>;
    const problem<Removes>& task = asked.task;
    known_sets first = known.empty() ? known_sets(1) : known;
    for (removal_order& order : first) order = hub_set(task, run.seed(), std::move(order));
    if (size.level == effort::fast) {
      return {search_for_collapse(task, operator_list<cuts, hubs>(), first, size, run)};
    }
    const double hubs_trait = dear_hubs(situation_of(task));
    const double work = work_for(effort_for_new(size.level), task.graph());
    run.parallel_for(known.size(), [&](std::size_t i) {
      first[i] = settled(task, first[i], hubs_trait, work, run.fork(8).fork(i)).order;
    });
    const operator_list<collapse_start<embedded_collapse>, cuts, collapse_start<even_collapse>,
                        hubs, cutting_again, order_crossing, cut_annealing>
        all;
    return {polish_in_chains(task, search_for_collapse(task, all, first, size, run),
                             last_polish * size.share * work_for(size.level, task.graph()),
                             run.fork(7))};
  }

  template <class Ladder>
  static std::optional<removal_order> shortcut(Ladder& ladder, const context& run) {
    const problem<Removes>& task = ladder.measure.task;
    if (std::optional<removal_order> order = free_first(ladder, run)) {
      if (Ladder::question::aim == objective::robustness) return order;
      return without_needless(met_by(task, *order), *order, run.seed());
    }
    std::optional<settlement> giants = giants_that_must_go(task);
    if (!giants) return std::nullopt;
    // By the blurred masses, some of them seem needless. Those go last.
    giants->removed = followed_by(
        task, in_sequence(ladder.measure, giants->removed, ladder.level, run), giants->removed);
    return after_giants(ladder, std::move(*giants), run);
  }

 private:
  // `task` at the cap that `set` meets, if that is higher.
  static problem<Removes> met_by(const problem<Removes>& task, const removal_order& set) {
    return with_cap(task, std::max(cap_of(task), measured(task, set).largest));
  }
};

}  // namespace geodismantle::detail
