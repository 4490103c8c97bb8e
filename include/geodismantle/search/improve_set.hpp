// Dividing the work on a set between annealing and exploring.
#pragma once

#include <cmath>
#include <utility>

#include "geodismantle/search/cheapen.hpp"
#include "geodismantle/search/explore.hpp"
#include "geodismantle/search/regional.hpp"

namespace geodismantle::detail {

/// Whether the answer is many clusters at equal costs, so that annealing may be all that it needs.
/// A fast run can afford to explore only among a few clusters, whatever the costs.
template <element Removes>
bool has_many_clusters(const problem<Removes>& task, effort level) {
  const double many = level == effort::fast ? 16 : 32;
  const double nodes = task.graph().node_count();
  return (level == effort::fast || has_equal_costs(task)) &&
         (nodes > many * task.target() || task.target() <= std::sqrt(nodes));
}

/// A set that costs no more than `order`, for `share` of the work of `level`. Small clusters are
/// laid out best by annealing, and so is a thick set among many. Large ones need their cuts moved.
template <element Removes>
removal_order improve_set(const problem<Removes>& task, removal_order order, effort level,
                          double share, const context& run) {
  constexpr double small_cluster = 2;  // Times the usual target.
  constexpr double several_clusters = 6;
  const double nodes = task.graph().node_count();
  const bool thin = is_thin(task, order);
  const double annealing = share * annealing_work(level, task.graph());
  const bool many = has_many_clusters(task, level);
  if (many &&
      (level == effort::fast || !thin || task.target() <= small_cluster * std::sqrt(nodes))) {
    return cheapen(task, std::move(order), annealing, run);
  }
  // Exploring also does the work of the usual starts, and its steps on a thin set are quicker.
  double exploring =
      (thin && !many && has_equal_costs(task) ? 1.6 : 1.25) * share * work_for(level, task.graph());
  if (many || (!thin && nodes > several_clusters * task.target())) {
    const double part = has_equal_costs(task) ? 0.5 : 0.15;
    order = cheapen(task, std::move(order), part * exploring, run.fork(1).with_time_share(part));
    exploring *= 1 - part;
  }
  return explore(task, order, exploring, run).set;
}

/// The same for a set that has been searched before, with `share` of the normal effort's work. What
/// is left to gain among many clusters is in the neighbourhoods of a thin set, and in a slower
/// cooling of a thick one.
template <element Removes>
removal_order deepen(const problem<Removes>& task, removal_order set, double share,
                     const context& run) {
  if (!has_many_clusters(task, effort::normal)) {
    return improve_set(task, std::move(set), effort::normal, share, run);
  }
  const double work = share * work_for(effort::normal, task.graph());
  const auto local_part = [&](double part) {
    return improve_regions_locally(task, std::move(set), part * chain_count * work, run.fork(3));
  };
  if (may_divide(task) && divides_well(task, set, run)) {
    set = search_by_regions(task, std::move(set), 0.5 * chain_count * work,
                            run.fork(1).with_time_share(0.5));
    return local_part(0.5);
  }
  const bool thin = is_thin(task, set);
  const double cooled = thin ? 0.25 : 0.65;
  const double explored = thin ? 0.15 : 0.25;
  set = cheapen(task, std::move(set), cooled * work, run.fork(1).with_time_share(cooled));
  set =
      explore(task, set, explored * work, run.fork(2).with_time_share(explored / (1 - cooled))).set;
  return local_part(1 - cooled - explored);
}

}  // namespace geodismantle::detail
