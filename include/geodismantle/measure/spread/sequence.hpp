// Putting elements in sequence by what they save.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>

#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/measure/spread/sampler.hpp"
#include "geodismantle/measure/spread/soft_choice.hpp"

namespace geodismantle::detail {

/// `set`, with what saves most for its cost first. It is built from the end, in about `steps`: each
/// round puts back a part of what is left, whose savings have grown with each part before.
template <element Removes>
removal_order most_saved_first(const problem<Removes>& posed, const contact_network& contacts,
                               removal_order set, double steps, const context& run) {
  constexpr double kept = 0.7;
  const problem<Removes> task = posed.without_budget();
  const double rounds = 1 + std::log(static_cast<double>(set.size()) + 1) / -std::log(kept);
  saving_sampler sampler(task, contacts, steps / rounds, run);
  soft_choice choice(task);
  choice.add(set);
  for (std::span left(set); left.size() > 1 && !run.should_finish();) {
    choice.learn(sampler.sample(choice.set(), steps / rounds), 1);
    choice.sort(left);
    const auto count = static_cast<std::size_t>(kept * static_cast<double>(left.size()));
    for (const element_id id : left.subspan(count)) choice.put_back(id);
    left = left.first(count);
  }
  return set;
}

/// `order`, and then all else that may be removed, by what it saves beside that. About `steps`.
template <element Removes>
removal_order with_next_best(const problem<Removes>& task, const contact_network& contacts,
                             removal_order order, double steps, const context& run) {
  soft_choice choice(task);
  choice.add(order);
  removal_order others =
      removable_where(task, [&](element_id id) { return choice.set()[id] == 0; });
  choice.learn(saving_sampler(task, contacts, steps, run).sample(choice.set(), steps), 1);
  choice.sort(others);
  order.insert(order.end(), others.begin(), others.end());
  return order;
}

}  // namespace geodismantle::detail
