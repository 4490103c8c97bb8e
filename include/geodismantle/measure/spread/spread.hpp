// The measure of an outbreak in which a contact infects only by chance.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/measure/concept.hpp"
#include "geodismantle/measure/spread/evaluator.hpp"

namespace geodismantle {

namespace detail {

/// Stands for a first case that is drawn from the whole network.
struct any_node {};

}  // namespace detail

/// The expected size of all who are infected after the first cases, when each link passes an
/// infection with its `chance`, and only along its direction. That is a number, or a table as for
/// `edge_costs`. The first cases are the vertices in the range `sources` or, without any, one that
/// is drawn in proportion to the `sizes`. It has no default target.
template <class Chance = double, class Sources = detail::any_node, class Sizes = detail::unit_sizes>
struct spread {
  Chance chance = 1;
  Sources sources{};
  Sizes sizes{};
};

template <class Chance, class... Rest>
spread(Chance, Rest...) -> spread<Chance, Rest...>;

template <class Chance, class Sources, class Sizes>
spread(spread<Chance, Sources, Sizes>) -> spread<Chance, Sources, Sizes>;

/// For the `sources` of a spread that has sizes, but no known first cases.
inline constexpr detail::any_node any_first_case{};

namespace detail {

/// Throws `input_error` unless the chance of the link that `name()` gives is from 0 to 1.
template <class Name>
double checked_chance(double chance, Name name) {
  if (chance >= 0 && chance <= 1) return chance;
  throw input_error(format_text("the chance of {} is {}; it must be from 0 to 1", name(), chance));
}

/// By edge id. Parallel edges of a simple graph would add up, so a table needs them as links.
template <class G, class Chance>
std::vector<double> chances_on(const graph_copy<G>& graph, const Chance& given) {
  if constexpr (std::is_arithmetic_v<Chance>) {
    const double chance = checked_chance(given, [] { return "an infection"; });
    return std::vector(graph.csr().edge_count(), chance);
  } else {
    if (graph.dropped().repeats > 0) {
      throw input_error(
          "parallel edges have chances of their own, so pass as_links(graph) or directed(graph)");
    }
    std::vector<double> chances = edge_values_on(graph, given, "chances");
    for (edge_id e = 0; e < chances.size(); ++e) {
      checked_chance(chances[e], [&] { return "edge " + graph.edge_name(e); });
    }
    return chances;
  }
}

}  // namespace detail

template <class Chance, class Sources, class Sizes>
struct detail::measure_traits<spread<Chance, Sources, Sizes>> {
  static constexpr bool takes_refiners = false;
  static constexpr bool has_bound = false;
  using edge_table = policy_for_edges<Chance>;

  template <class G>
  static constexpr reason fault() {
    if (!CostPolicyFor<edge_table, G>) {
      return "a chance is a number, or a table of the graph's edges as for edge_costs";
    }
    if (!std::same_as<Sources, any_node> && !lists_sources<G, Sources>()) {
      return "spread needs a list of the graph's vertices as its sources, or any_first_case";
    }
    return sizes_fault<G, Sizes>();
  }

  template <element Removes, class G>
  static auto pose(const spread<Chance, Sources, Sizes>& measure, const graph_copy<G>& graph,
                   cost_table table, const options& settings) {
    table.sizes = sizes_on(graph, measure.sizes);
    if constexpr (!std::same_as<Sources, any_node>) {
      table.sources = sources_on(graph, measure.sources);
    }
    return spread_measure(
        problem<Removes>(graph.csr(), std::move(table), {.budget = settings.budget}),
        chances_on(graph, measure.chance), settings);
  }
};

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/measure/spread/spread.ipp"
#endif
