// What every measure gives the automatic method.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/measure/area_judge.hpp"

namespace geodismantle::detail {

/// The specialisation of `search_for` derives from this, and adds the static functions:
/// - `find_set(measure, known_sets, search_size, context)`, which answers a `set_question`,
///   exactly or through the `driver`;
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

  /// The order that answers an `area_question`.
  static found_set find_order(const Measure& measure, const known_sets& known, search_size size,
                              const context& run) {
    area_judge judge(measure, size);
    const removal_order quick = search_for<Measure>::quick_order(measure, run);
    std::vector first{judge.answer_of({}, quick)};
    for (const removal_order& order : known) first.push_back(judge.answer_of(order, quick));
    // The searches within do the work, and keep the log. This one only takes turns.
    area_answer best =
        driver(judge, operator_list<best_head>(), {size.level}, run).search(std::move(first));
    return {std::move(best.order), judge.heads > 0 && judge.exact_heads == judge.heads};
  }

  /// The answer of `ladder`, if a part of the question is better settled before the search.
  static std::optional<removal_order> shortcut(auto& /*ladder*/, const context& /*run*/) {
    return std::nullopt;
  }
};

}  // namespace geodismantle::detail
