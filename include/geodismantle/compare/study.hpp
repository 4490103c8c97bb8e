// What a comparison runs: networks, methods, costs and seeds.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "geodismantle/compare/row.hpp"
#include "geodismantle/embed/concept.hpp"
#include "geodismantle/embed/given_coordinates.hpp"
#include "geodismantle/pipeline/any_strategy.hpp"
#include "geodismantle/refine/reinsert.hpp"
#include "geodismantle/strategy/geometric.hpp"

namespace geodismantle {

struct study_graph {
  csr_graph graph{};
  polar_coordinates true_coordinates{};  ///< Of a generated hyperbolic network; else empty.
  /// Your own costs by id, which take the place of 1 at the unit and the bond cost. At the degree
  /// cost, only the infinite ones of the nodes count.
  std::vector<double> node_costs{};
  std::vector<double> edge_costs{};
  std::string name{};  ///< That of its `study_network`. `compare` fills it in.
};

struct study_network {
  std::string name{};
  /// Called at most once: for a run or, outside a sweep, to check the size in earlier rows. What it
  /// throws fails only its own runs.
  std::function<study_graph()> load{};
  sweep_point point{};
};

/// A strategy behind one indirect call a run, so that a study can list several.
struct study_method {
  using prepared = any_strategy;  ///< What is ready to run on one network.

  std::string name{};
  bool removes_nodes = true;  ///< The costs that a method cannot take get no row.
  bool removes_edges = true;
  /// Does the work that all costs share. Called once for each network and seed. A cost that its
  /// result cannot take gets no row either.
  std::function<prepared(const study_graph&, const context&)> prepare{};
  std::optional<removal_order> order{};  ///< Takes the place of that; see `given_order`.
  /// The same by the name of the network; see `given_orders`.
  std::map<std::string, removal_order> orders{};
  /// Any text that tells it from another method of its name. A table holds only one of them.
  std::string settings{};
  std::optional<geodismantle::reinsert> reinsert{};  ///< Takes the place of the study's.
};

namespace detail {

template <class S>
S embedded_once(S strategy, const csr_graph& /*graph*/, const context& /*run*/) {
  return strategy;
}

template <NetworkEmbedding E, class B>
  requires(!ClusterEmbedding<E>)
auto embedded_once(geometric<E, B> strategy, const csr_graph& graph, const context& run) {
  auto [embedding, bisector, cuts] = std::move(strategy);
  return geometric{given_coordinates{to_rows(embedding.embed(graph, run))}, std::move(bisector),
                   cuts};
}

}  // namespace detail

/// `strategy` under a name. A `geometric` one embeds each network once for all costs.
template <Strategy S>
study_method named_method(std::string name, S strategy) {
  return {std::move(name), StrategyFor<S, element::node>, StrategyFor<S, element::edge>,
          [strategy = std::move(strategy)](const study_graph& network, const context& run) {
            return any_strategy::of(detail::embedded_once(strategy, network.graph, run));
          }};
}

/// An order from elsewhere as a method, for a study of one network. It is judged as it stands, like
/// those of `evaluate`, and fails if it stops short of the target.
inline study_method given_order(std::string name, element removes, removal_order order) {
  study_method method{std::move(name), removes == element::node, removes == element::edge};
  method.order = std::move(order);
  return method;
}

/// The same with an order for each of several networks, by their names. Any other gets no row.
/// Throws `input_error` if there is no order.
inline study_method given_orders(std::string name, element removes,
                                 std::map<std::string, removal_order> orders) {
  if (orders.empty()) throw input_error("'" + name + "' has an order for no network");
  study_method method{std::move(name), removes == element::node, removes == element::edge};
  method.orders = std::move(orders);
  return method;
}

struct study {
  std::vector<study_network> networks{};
  std::vector<study_method> methods{};
  std::vector<std::string> costs{"unit"};  ///< Of "unit", "degree" and "bond".
  std::uint32_t seeds = 1;                 ///< Counted up from the seed in the options.
  /// Does only part `shard` of `shards`, counted from 1. Every part must list the same networks,
  /// methods and seeds in the same sequence.
  std::uint32_t shard = 1;
  std::uint32_t shards = 1;
  /// Any text that tells these runs from those with other options. Rows with different settings are
  /// neither resumed nor merged.
  std::string settings{};
  geodismantle::reinsert reinsert{};  ///< Gives the reinserted figures.
  /// With `pairs` every method gets the budget of the options, and is judged by the pairs it
  /// leaves.
  geodismantle::objective objective = geodismantle::objective::cost;
};

}  // namespace geodismantle
