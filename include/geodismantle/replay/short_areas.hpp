// Where the supply falls short once a set is gone.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "geodismantle/graph/union_find.hpp"
#include "geodismantle/replay/reach_tally.hpp"

namespace geodismantle {

/// Connected nodes that together get less than their sizes. Which of them goes without is for the
/// operator to choose. A removed node is part of one, and supplies nothing.
template <class Vertex, class Edge, class Element>
struct short_area {
  std::vector<Vertex> nodes{};  ///< The largest first.
  double demand = 0;            ///< Their sizes.
  double supply = 0;            ///< Of their own sources, which give all that they have.
  /// The demand, less the supply and the capacities of `full_links`.
  double shortfall = 0;
  std::vector<Edge> full_links{};   ///< Those that still lead into the area, the widest first.
  std::vector<Element> failures{};  ///< The removals in it and on its border.
};

using short_area_on_ids = short_area<node_id, edge_id, element_id>;

namespace detail {

/// A flag for each node: whether it gets its size for certain once `set` is gone.
template <element Removes>
std::vector<std::uint8_t> served_after(const problem<Removes>& task,
                                       std::span<const element_id> set) {
  if (!task.has_limits()) return reached_after(task, set);
  supply_flow flow = intact_flow(task);
  flow.remove(set);
  const std::vector<std::uint8_t> starved = flow.starved();
  const std::vector<double> demands = demands_of(task);
  std::vector<std::uint8_t> served(demands.size());
  for (node_id v = 0; v < served.size(); ++v) {
    const bool gets_nothing = demands[v] == 0 && task.size(v) > 0;
    served[v] = starved[ports<Removes>::exit_of(v)] != 0 || gets_nothing ? 0 : 1;
  }
  for (const element_id id : set) {
    if (Removes == element::node) served[id] = 0;
  }
  return served;
}

template <element Removes>
class area_finder {
 public:
  /// `task` must outlive this.
  area_finder(const problem<Removes>& task, std::span<const element_id> set)
      : task_(task),
        served_(served_after(task, set)),
        gone_(task.element_count(), false),
        place_(served_.size(), none) {
    for (const element_id id : set) gone_[id] = true;
    add_nodes();
    for (edge_id e = 0; e < task.graph().edge_count(); ++e) add_if_full(e);
    for (const element_id id : set) {
      const auto [u, v] = Removes == element::node ? edge{id, id} : task.graph().edges()[id];
      const std::uint32_t place = std::min(place_[u], place_[v]);
      if (place != none) areas_[place].failures.push_back(id);
    }
  }

  std::vector<short_area_on_ids> areas() && {
    constexpr double rounding = 1e-12;
    const auto by = [](auto key) { return [key](auto&& a, auto&& b) { return key(a) > key(b); }; };
    std::erase_if(areas_, [](const short_area_on_ids& area) {
      return area.shortfall <= rounding * area.demand;
    });
    for (short_area_on_ids& area : areas_) {
      std::stable_sort(area.nodes.begin(), area.nodes.end(),
                       by([&](node_id v) { return task_.size(v); }));
      std::stable_sort(area.full_links.begin(), area.full_links.end(),
                       by([&](edge_id e) { return task_.capacity(e); }));
    }
    std::stable_sort(areas_.begin(), areas_.end(),
                     by([](const short_area_on_ids& area) { return area.shortfall; }));
    return std::move(areas_);
  }

 private:
  [[nodiscard]] bool is_present(node_id v) const { return Removes == element::edge || !gone_[v]; }

  void add_nodes() {
    union_find joined(task_.graph().node_count());
    for (const auto [u, v] : task_.graph().edges()) {
      if (served_[u] == 0 && served_[v] == 0) joined.unite(u, v);
    }
    for (node_id v = 0; v < served_.size(); ++v) {
      if (served_[v] != 0) continue;
      std::uint32_t& place = place_[joined.find(v)];
      if (place == none) {
        place = static_cast<std::uint32_t>(areas_.size());
        areas_.emplace_back();
      }
      short_area_on_ids& area = areas_[place_[v] = place];
      const double supply = is_present(v) ? task_.supply(v) : 0;
      area.nodes.push_back(v);
      area.demand += task_.size(v);
      area.supply += supply;
      area.shortfall += task_.size(v) - supply;
    }
  }

  void add_if_full(edge_id e) {
    const auto [u, v] = task_.graph().edges()[e];
    const node_id inside = served_[u] == 0 ? u : v;
    if (served_[u] == served_[v] || !task_.graph().leads_from(e, inside == u ? v : u)) return;
    if (gone_[Removes == element::edge ? e : inside] || task_.capacity(e) == 0) return;
    areas_[place_[inside]].full_links.push_back(e);
    areas_[place_[inside]].shortfall -= task_.capacity(e);
  }

  const problem<Removes>& task_;
  std::vector<std::uint8_t> served_;
  std::vector<bool> gone_;
  std::vector<std::uint32_t> place_;  // Of each node's area.
  std::vector<short_area_on_ids> areas_;
};

}  // namespace detail

}  // namespace geodismantle
