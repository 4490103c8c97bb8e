// What every measure gives the automatic method.
#pragma once

#include <algorithm>
#include <iterator>
#include <optional>
#include <vector>

#include "geodismantle/measure/basic_measure.hpp"
#include "geodismantle/search/portfolio/driver.hpp"
#include "geodismantle/search/portfolio/ladder.hpp"

namespace geodismantle::detail {

/// The specialisation of `search_for` derives from this, and adds the static functions:
/// - `find_set(measure, known_sets, search_size, context)`, which gives the `found_set` that
/// answers
///   a `set_question`, exactly or from the `driver`;
/// - `in_sequence(measure, set, effort, context)`, which makes an order of that.
///
/// It may replace any member below.
template <class Measure>
struct basic_search {
  /// An order for the target at the fast effort, whose heads also serve higher targets.
  static removal_order quick_order(const Measure& measure, const context& run) {
    using own = search_for<Measure>;
    return own::in_sequence(measure, own::find_set(measure, {}, {effort::fast}, run).set,
                            effort::fast, run);
  }

  /// The answer of `ladder`, if a part of the question is better settled before the search.
  static std::optional<removal_order> shortcut(auto& /*ladder*/, const context& /*run*/) {
    return std::nullopt;
  }
};

/// `head`, and then what else `rest` has.
template <element Removes>
removal_order followed_by(const problem<Removes>& task, removal_order head,
                          const removal_order& rest) {
  std::vector<bool> taken(task.element_count(), false);
  for (const element_id id : head) taken[id] = true;
  std::copy_if(rest.begin(), rest.end(), std::back_inserter(head),
               [&](element_id id) { return !taken[id]; });
  return head;
}

}  // namespace geodismantle::detail
