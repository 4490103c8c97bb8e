// The definitions for minsum.hpp.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "geodismantle/baselines/decycling_messages.hpp"
#include "geodismantle/baselines/decycling_starts.hpp"
#include "geodismantle/baselines/tree_breaking.hpp"
#include "geodismantle/greedy/degree_attack.hpp"
#include "geodismantle/greedy/residual_graph.hpp"
#include "geodismantle/strategy/minsum.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/sort_ids.hpp"

namespace geodismantle {

namespace detail {

inline void check_settings(const minsum& settings) {
  if (settings.depth < 1 || settings.depth > 1000) {
    throw input_error(
        format_text("the Min-Sum depth is {}; it must be from 1 to 1000", settings.depth));
  }
  if (!(settings.reinforcement >= 1e-6 && settings.reinforcement <= 1)) {
    throw input_error(format_text("the Min-Sum reinforcement is {}; it must be from 1e-6 to 1",
                                  settings.reinforcement));
  }
}

inline removal_order without_cycles(const node_problem& task, removal_order removed,
                                    const context& run) {
  const csr_graph& graph = task.graph();
  sort_ids(removed, [&](node_id v) { return -1.0 * graph.degree(v); });
  extend_by_degree<2>(task, removed, run);
  return removed;
}

// The fewest nodes that break the cycles need not be the best start for breaking the trees, so a
// cost is divided by the degree to the power `hub_discount`.
inline std::vector<float> relative_costs(const node_problem& task,
                                         const std::vector<node_id>& nodes, double hub_discount) {
  constexpr double dearest = 500;
  const double unit = cost_scale(task).median();
  std::vector<float> costs;
  costs.reserve(nodes.size());
  for (const node_id v : nodes) {
    const double discount = std::pow(task.graph().degree(v) / 3.0, hub_discount);
    costs.push_back(static_cast<float>(std::min(dearest, listed_cost(task, v) / unit / discount)));
  }
  return costs;
}

// A node that is clearly to be removed tells its neighbours nothing more, so it leaves the graph
// with all that then drops out of the 2-core. Hubs go early, and most edges with them.
template <class Real>
removal_order minsum_decycling(const minsum& settings, const node_problem& task,
                               double hub_discount, const context& run) {
  using core_view = two_core<element::node>;
  constexpr int sweeps_a_round = 8;
  constexpr float clear_gain = 8;
  constexpr double full_strength = 1.2;
  subnetwork core = copy_of(task.graph(), core_view(task.graph()));
  decycling_messages<Real> messages(core.graph, relative_costs(task, core.nodes, hub_discount),
                                    settings.depth, run.seed());
  removal_order removed;
  double strength = 0;
  for (bool last = false; !last && core.graph.edge_count() > 0;) {
    run.throw_if_stopped();
    run.report("Min-Sum", strength / full_strength);
    for (int sweep = 0; sweep < sweeps_a_round; ++sweep) {
      messages.sweep(core.graph, static_cast<float>(strength += settings.reinforcement));
    }
    last = strength > full_strength || run.should_finish();
    if (settings.plain && !last) continue;
    core_view rest(core.graph);
    for (node_id v = 0; v < core.nodes.size(); ++v) {
      if (!rest.contains(v) || task.is_protected(core.nodes[v])) continue;
      if (messages.removal_gain(v) <= (last ? 0 : clear_gain)) continue;
      rest.remove(v);
      removed.push_back(core.nodes[v]);
    }
    subnetwork smaller = copy_of(core.graph, rest);
    messages.restrict_to(smaller);
    core = within(core, std::move(smaller));
  }
  return removed;
}

}  // namespace detail

template <class Real>
removal_order minsum::order(const node_problem& task, const context& run) const {
  detail::check_settings(*this);
  constexpr std::array hub_discounts{0.0, 0.6, 1.0, 0.3};
  const auto attempt = [&](std::size_t i, const context& own) {
    const double discount = hub_discounts.at(i % hub_discounts.size());
    return detail::without_cycles(task, detail::minsum_decycling<Real>(*this, task, discount, own),
                                  own);
  };
  const std::size_t edges = task.graph().edge_count();
  if (plain || edges > 1'000'000) return detail::break_trees(task, attempt(0, run), run);
  const std::size_t runs = std::clamp<std::size_t>(400'000 / (edges + 1), 2, 8);
  return detail::most_promising(task, runs, run, attempt);
}

}  // namespace geodismantle
