// Keeping a search to its steps and to the clock.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/graph/weighted_graph.hpp"
#include "geodismantle/search/portfolio/presets.hpp"
#include "geodismantle/support/context.hpp"

namespace geodismantle::detail {

/// Searches run this many independent chains, however many threads there are.
inline constexpr std::size_t chain_count = 2;

/// Throws `input_error` if nothing could end a search at `level`.
inline void require_an_end(effort level, const context& run) {
  if (level == effort::endless && !run.can_finish()) {
    throw input_error("the endless effort needs a time limit or a stop token");
  }
}

/// The steps of one look at every node and edge.
template <element Removes>
double pass_work(const problem<Removes>& task) {
  return task.graph().node_count() + 2.0 * task.graph().edge_count();
}

/// The steps of one sweep of an annealing over `graph`.
inline double sweep_work(const weighted_graph& graph) {
  return static_cast<double>(graph.arcs.size()) + 8.0 * graph.size();
}

/// How far a search has come: by its steps, or by the clock if a time limit would end it sooner. An
/// annealer that follows this is cold when the time is up.
class pace {
 public:
  pace(double steps, context run)
      : steps_(steps), seconds_(run.seconds_left()), run_(std::move(run)) {}

  [[nodiscard]] double done(double steps) const {
    if (run_.should_finish()) return 1;
    const double by_clock =
        std::isinf(seconds_) || !run_.is_paced() ? 0 : 1 - run_.seconds_left() / seconds_;
    return std::max(steps / steps_, by_clock);
  }

 private:
  double steps_;
  double seconds_;
  context run_;
};

/// The context of one of several chains. The first reports progress, and where there are too few
/// threads for all, each gets its share of the time.
inline context chain_context(const context& run, std::size_t chain,
                             std::size_t chains = chain_count) {
  const double turns_left = std::ceil(static_cast<double>(chains - chain) / run.threads());
  const context own = run.fork(chain).with_time_share(1 / turns_left);
  return chain == 0 ? own : own.quiet();
}

}  // namespace geodismantle::detail
