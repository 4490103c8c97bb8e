// A strategy that is chosen at run time.
#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "geodismantle/evaluate/objective.hpp"
#include "geodismantle/pipeline/concept.hpp"
#include "geodismantle/support/error.hpp"

namespace geodismantle {

/// Any strategy behind one indirect call a run. A function is empty where the strategy does not
/// apply, and `order` then throws `input_error`. The strategy learns of no measure but the one that
/// its problem and its objective imply.
struct any_strategy {
  std::function<removal_order(const node_problem&, const context&)> on_nodes{};
  std::function<removal_order(const edge_problem&, const context&)> on_edges{};
  geodismantle::objective objective = geodismantle::objective::cost;  ///< That of the strategy.

  static constexpr bool takes_sources = true;

  template <Strategy S>
  static any_strategy of(S strategy) {
    any_strategy any{.objective = detail::objective_of(strategy)};
    const auto order = [shared = std::make_shared<const S>(std::move(strategy))](
                           const auto& task, const context& run) {
      return detail::with_implied_measure(task, [&](const auto& measure) {
        return detail::order_on_problem(*shared, measure, run);
      });
    };
    if constexpr (StrategyFor<S, element::node>) any.on_nodes = order;
    if constexpr (StrategyFor<S, element::edge>) any.on_edges = order;
    return any;
  }

  [[nodiscard]] removal_order order(const node_problem& task, const context& run) const {
    if (!on_nodes) throw input_error("this method does not remove nodes");
    return on_nodes(task, run);
  }

  [[nodiscard]] removal_order order(const edge_problem& task, const context& run) const {
    if (!on_edges) throw input_error("this method does not remove edges");
    return on_edges(task, run);
  }
};

}  // namespace geodismantle
