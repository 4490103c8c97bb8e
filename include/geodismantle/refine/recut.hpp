// The refiner for R that changes the set.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "geodismantle/refine/recombine.hpp"
#include "geodismantle/refine/reorder.hpp"
#include "geodismantle/strategy/multilevel.hpp"
#include "geodismantle/strategy/subnetwork.hpp"

namespace geodismantle {

namespace detail {

/// `task` on a part of its network, which must outlive the result.
template <element Removes>
problem<Removes> restricted_to(const problem<Removes>& task, const subnetwork& part) {
  cost_table table{.pays_remaining_edges = task.pays_remaining_edges()};
  for (const element_id id : part.ids<Removes>()) table.costs.push_back(task.cost(id));
  return problem<Removes>(part.graph, std::move(table)).with_target(task.target());
}

/// Keeps the order down to components of `size`, cuts the rest anew in each chain, and takes the
/// better tail for each component. Returns the work that a chain did.
template <element Removes>
double recut_tail(const problem<Removes>& task, removal_order& order, std::uint32_t size,
                  double steps_per_edge, const context& run) {
  constexpr double polish_share = 0.7;  // Of the work that the cuts took.
  const removal_order head = largest_first(task.with_target(size), order);
  const subnetwork left =
      copy_of(task.graph(), residual_graph<Removes>(task.graph(), head), task.target());
  const problem<Removes> rest = restricted_to(task, left);
  std::array<removal_order, chain_count> found;
  std::array<double, chain_count> work{};
  run.parallel_for(found.size(), [&](std::size_t chain) {
    const context own = run.fork(chain).quiet();
    random_engine random(own.seed());
    // Cuts that may be very uneven take many rounds, which only a large allowance pays for.
    const double lowest_drop = std::clamp(200 / steps_per_edge, 0.05, 0.3);
    const double min_drop = lowest_drop * std::pow(0.35 / lowest_drop, random.uniform());
    multilevel_cutter cutter(std::clamp(steps_per_edge / 1000, 1.0, 8.0), size, min_drop);
    const removal_order cuts = cutter.order(rest, own);
    found[chain] = head;
    for (const element_id id : polish(rest, cuts, polish_share * cutter.work(), own)) {
      found[chain].push_back(left.ids<Removes>()[id]);
    }
    work[chain] = (1 + polish_share) * cutter.work();
  });
  regions<Removes> parts(task, head);
  for (const removal_order& fresh : found) {
    const auto area = [](double cost, std::uint32_t component) { return cost * component; };
    order = lower_area(task, order, largest_first(task, parts.choose(order, fresh, area)));
  }
  return *std::max_element(work.begin(), work.end()) +
         60 * (static_cast<double>(task.graph().node_count()) + task.graph().edge_count());
}

}  // namespace detail

/// Again and again, keeps the order down to some component size and dismantles what is left anew,
/// with multilevel cuts and reordering. The sizes fall from the whole network to the target.
/// R never rises, but q_c may. Linear in the network's size, times its logarithm.
struct recut {
  geodismantle::effort effort = geodismantle::effort::normal;

  template <element Removes>
  [[nodiscard]] removal_order refine(const problem<Removes>& task, removal_order order,
                                     const context& run) const {
    const double work = 0.8 * detail::work_for(effort, task.graph());
    const detail::pace clock(work, run);
    const double whole = score(task, {}).largest();
    const double steps_per_edge =
        work / (static_cast<double>(task.graph().node_count()) + task.graph().edge_count());
    double spent = 0;
    double last = 0;  // A round starts only if half of one like the last still fits.
    for (std::uint64_t round = 0; !order.empty() && clock.done(spent + last / 2) < 1; ++round) {
      const double done = clock.done(spent);
      run.report("cutting again", done);
      // Most rounds keep little of the order, since its head weighs most in R.
      const double size = whole * std::pow(task.target() / whole, 0.8 * std::pow(done, 2.5));
      spent += last = detail::recut_tail(task, order, static_cast<std::uint32_t>(size),
                                         steps_per_edge, run.fork(round));
    }
    return order;
  }
};

}  // namespace geodismantle
