// The attack on hubs, with degrees counted again after each removal (Holme et al. 2002).
#pragma once

#include <cstdint>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/strategy/high_degree.hpp"
#include "geodismantle/strategy/ranking.hpp"
#include "geodismantle/strategy/residual_graph.hpp"
#include "geodismantle/support/context.hpp"

namespace geodismantle {

namespace detail {

/// Extends `removed` by adaptive degree until only protected elements are left of the `Core`-core.
template <std::uint32_t Core = 1, element Removes>
void extend_by_degree(const problem<Removes>& task, removal_order& removed, const context& run,
                      bool exact = Removes == element::node) {
  constexpr unsigned coarse_precision = 5;
  residual_graph<Removes, Core> rest(task.graph(), removed);
  falling_queue queue(run.seed(), exact ? falling_queue::full_precision : coarse_precision);
  const auto score = [&](element_id id) {
    rest.prefetch(queue.upcoming(24), queue.upcoming(12));
    return degree_score(task, rest, id);
  };
  for (element_id id = 0; id < task.element_count(); ++id) queue.push(id, score(id));
  for (element_id id = queue.pop(score); id != none; id = queue.pop(score)) {
    heartbeat(run, "adaptive degree", removed.size(), task.element_count());
    rest.remove(id);
    removed.push_back(id);
  }
}

}  // namespace detail

/// HDA: `high_degree` on the network that is left. The user's costs divide the score, and ties are
/// random. O(N + M) for nodes, and O(M log max degree) for edges.
struct adaptive_degree {
  /// Edge scores within about 3% count as tied, unless this is set. A removal changes the score of
  /// every edge at its ends, so the exact form can take the sum of the squared degrees.
  bool exact = false;

  template <element Removes>
  [[nodiscard]] removal_order order(const problem<Removes>& task, const context& run) const {
    removal_order removed;
    detail::extend_by_degree(task, removed, run, exact || Removes == element::node);
    return removed;
  }
};

}  // namespace geodismantle
