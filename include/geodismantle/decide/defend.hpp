// What to harden or build, so that the worst attack does least.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/evaluate/defence.hpp"
#include "geodismantle/evaluate/evaluate.hpp"

namespace geodismantle {

namespace detail {

/// `solve_defence` for one measure.
template <class Measure>
defence_plan<element_id> defence_for(const Measure& measure, const defence_means_on_ids& means,
                                     const context& run);

/// By element id. Throws `input_error` for a price that is missing or below 0.
template <element Removes, class G, class Prices>
std::vector<double> hardening_prices_on(const graph_copy<G>& graph, const Prices& given) {
  if constexpr (std::is_arithmetic_v<Prices>) {
    const csr_graph& csr = graph.csr();
    return std::vector(Removes == element::node ? csr.node_count() : csr.edge_count(),
                       checked_limit(given, "price of", [] { return "hardening"; }));
  } else if constexpr (Removes == element::edge) {
    return edge_values_on(graph, given, "prices");
  } else {
    return node_values_on(graph, given, "price", "prices", [&](double price, node_id id) {
      return checked_limit(price, "price of node", [&] { return graph.vertices().name(id); });
    });
  }
}

/// Throws `input_error` for an end that is not in the graph.
template <class G, class Candidates>
std::vector<candidate_link<node_id>> candidates_on(const graph_copy<G>& graph,
                                                   const Candidates& given) {
  std::vector<candidate_link<node_id>> links;
  if constexpr (!std::same_as<Candidates, no_candidates>) {
    const auto id_of = [&](const auto& end) {
      if (const node_id id = graph.vertices().find(end); id != none) return id;
      throw input_error(format_text("candidate {} leads to {}, which is not in the graph",
                                    links.size() + 1, in_words(end, "a node")));
    };
    for (const auto& own : unwrapped(given)) {
      links.push_back({id_of(own.from), id_of(own.to), own.price, own.capacity, own.one_way,
                       own.can_fail, own.cost, own.chance});
    }
  }
  return links;
}

template <element Removes, class G>
defence<own_element_t<G, Removes>> in_own_terms(const graph_copy<G>& graph,
                                                const defence<element_id>& found) {
  std::vector<std::size_t> steps;
  auto order = own_elements<Removes>(graph, found.attack.order(), &steps);
  for (std::size_t i = 1; i <= found.failed.size(); ++i) steps.push_back(order.size() + i);
  return {found.budget,
          found.price,
          own_elements<Removes>(graph, found.hardened),
          found.built,
          {std::move(order), at_steps(found.attack, steps)},
          found.failed,
          found.attack_is_worst,
          found.ceiling};
}

template <class G, class M, class Means, class Cost>
auto defend_by(const G& graph, const M& measure, const Means& means, const Cost& cost,
               const options& settings) {
  constexpr element removes = Cost::removes;
  const context run(settings);
  const auto& copy = copy_for<M, Cost>(graph);
  const defence_plan<element_id> found =
      defence_for(pose(copy, measure, cost, settings),
                  {means.budget, hardening_prices_on<removes>(copy, means.prices),
                   candidates_on(copy, means.candidates), means.effort},
                  run);
  const auto own = [&](const defence<element_id>& each) {
    return in_own_terms<removes>(copy, each);
  };
  defence_plan<own_element_t<G, removes>> all{own(found), own(found.undefended),
                                              own(found.yardstick)};
  for (const defence<element_id>& each : found.smaller) all.smaller.push_back(own(each));
  return all;
}

}  // namespace detail

/// `defend` on ids.
template <element Removes>
defence_plan<element_id> solve_defence(const problem<Removes>& task,
                                       const defence_means_on_ids& means, const context& run = {}) {
  return detail::with_implied_measure(
      task, [&](const auto& measure) { return detail::defence_for(measure, means, run); });
}

/// What to harden and to build within the budget of `means`, so that the worst attack within the
/// budget of `settings` leaves the highest figure. A target plays no part. It takes up to about a
/// hundred times as long as `dismantle`, and after a time limit or a stop request it has the best
/// defence so far. Throws as `dismantle` does, and `input_error` without a budget for the attack,
/// and for a bad price or candidate.
template <Graph G, class Prices = double, class Candidates = detail::no_candidates,
          CostPolicyFor<G> Cost>
auto defend(const G& graph, const defence_means<Prices, Candidates>& means, const Cost& cost,
            const options& settings) {
  return detail::defend_by(graph, detail::measure_in(cost), means, cost, settings);
}

/// The same by a measure.
template <Graph G, class Prices = double, class Candidates = detail::no_candidates,
          CostPolicyFor<G> Cost, MeasureFor<G, Cost> M>
auto defend(const G& graph, const M& measure, const defence_means<Prices, Candidates>& means,
            const Cost& cost, const options& settings) {
  return detail::defend_by(graph, measure, means, cost, settings);
}

/// The same at unit cost.
template <Graph G, class Prices = double, class Candidates = detail::no_candidates>
auto defend(const G& graph, const defence_means<Prices, Candidates>& means,
            const options& settings) {
  return defend(graph, means, unit_cost{}, settings);
}

template <Graph G, MeasureFor<G, unit_cost> M, class Prices = double,
          class Candidates = detail::no_candidates>
auto defend(const G& graph, const M& measure, const defence_means<Prices, Candidates>& means,
            const options& settings) {
  return defend(graph, measure, means, unit_cost{}, settings);
}

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/decide/defend.ipp"
#endif
