// The areas that an order leaves short of supply.
#pragma once

#include <span>
#include <vector>

#include "geodismantle/evaluate/evaluate.hpp"
#include "geodismantle/replay/short_areas.hpp"

namespace geodismantle {

/// `short_areas` on ids.
template <element Removes>
std::vector<short_area_on_ids> short_areas_after(const problem<Removes>& task,
                                                 std::span<const element_id> order) {
  if (!task.has_sources()) throw input_error("without sources, no area falls short");
  detail::check_order(task, order);
  return detail::area_finder(task, order).areas();
}

/// The areas that fall short after the whole of `order`, by falling shortfall. One without
/// `failures` was short before. It takes its arguments as `evaluate` does, and throws as that does,
/// and for a measure without sources.
template <class G, class Order, Measure M, CostPolicy Cost = unit_cost>
  requires detail::can_evaluate_by<G, Order, M, Cost>
auto short_areas(const G& graph, const Order& order, const M& measure, const Cost& cost = {}) {
  const auto& copy = detail::copy_for_run(graph, detail::own_edges::indexed);
  const problem<Cost::removes> task = detail::pose(copy, measure, cost, {}).task;
  detail::order_reader reader(copy, task);
  for (const auto& own : order) reader.read(own);
  std::vector<short_area<vertex_t<G>, edge_t<G>, detail::own_element_t<G, Cost::removes>>> found;
  for (const short_area_on_ids& area : short_areas_after(task, reader.ids())) {
    found.push_back({detail::own_elements<element::node>(copy, area.nodes), area.demand,
                     area.supply, area.shortfall,
                     detail::own_elements<element::edge>(copy, area.full_links),
                     detail::own_elements<Cost::removes>(copy, area.failures)});
  }
  return found;
}

}  // namespace geodismantle
