// Annealing of all the cuts of an order at once.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/measure/largest_component/area/component_tree.hpp"
#include "geodismantle/search/moves/annealing.hpp"

namespace geodismantle::detail {

/// The energy is R, as Σ over the splits of (cost removed there) × (size of the component).
/// The tree stays, and a move takes one node to another place in it. An edge is cut at the common
/// ancestor of its ends. Where nodes are removed, those at a split are, and a neighbour that would
/// lie in another branch is lifted to the common ancestor. A move is priced by the sizes and costs
/// of a few sweeps ago, in O(degree × log places). No cluster grows beyond the cap.
template <element Removes>
class tree_annealer {
 public:
  /// `tree` is that of an order for `task`, and must outlive this.
  tree_annealer(const problem<Removes>& task, const component_tree& tree, std::uint64_t seed)
      : task_(task),
        graph_(task.graph()),
        tree_(tree),
        per_unit_(1 / cost_scale(task).mean()),
        noise_(seed),
        places_(tree_.first_places()),
        nodes_(graph_.node_count()),
        held_(tree_.size(), 0),
        prices_(tree_.size()) {
    gather_dead_ends();
    for (node_id v = 0; v < graph_.node_count(); ++v) {
      if (places_[v] != none) held_[places_[v]] += nodes_[v].mass;
      if (places_[v] != none && is_on_a_cut(v)) list(v);
    }
  }

  /// The order that it ends with, which may be worse. Temperatures are in scaled costs, times the
  /// size that a move puts at stake.
  removal_order cool(cooling schedule, double work, const context& run) {
    cool_down(schedule, work, run, [&](float temperature, double /*done*/) {
      update_prices();
      const double end =
          work_ + std::min(work / fewest_prices, most_passes_per_price * pass_work(task_));
      for (int i = 0; i < sweeps_per_price && work_ < end; ++i) sweep(temperature, end);
      if constexpr (is_checked) check_state();
      return work_;
    });
    return order();
  }

 private:
  using place = component_tree::place;

  static constexpr int sweeps_per_price = 4;
  // Sweeps end early in a short cooling, so that it still cools. They also do where many moves
  // would each lift the same hub, which is quadratic in its degree.
  static constexpr double fewest_prices = 2;
  static constexpr double most_passes_per_price = 80;
  // In sweeps. A hub is dear to try, and seldom moves.
  static constexpr double sleep_per_edge = 0.3;

  // A node, together with the neighbours of degree 1 that follow it.
  struct node_state {
    double own_cost = 0;  // Of its removal, but for its edges to other such nodes.
    std::uint32_t mass = 0;
    std::uint8_t sleep = 0;
    bool listed = false;
  };

  struct price {
    double size = 0;        // What a unit of cost pays here: 0 in a leaf.
    double cost_above = 0;  // What a unit of mass pays: the cost of all splits down to here.
  };

  [[nodiscard]] bool charges_edges() const {
    return Removes == element::edge || task_.pays_remaining_edges();
  }

  [[nodiscard]] double edge_cost(edge_id e) const { return edge_price(task_, e) * per_unit_; }

  // Of an edge between two places. Where nodes are removed, one of them lies above the other. That
  // fails only in the middle of a move, and the lifts that follow undo what is then charged.
  [[nodiscard]] place where_cut(place a, place b) const {
    return Removes == element::node ? std::max(a, b) : tree_.common_ancestor(a, b);
  }

  template <class Visit>
  void for_each_edge(node_id v, Visit visit) const {
    const auto row = graph_.neighbours(v);
    const auto edges = graph_.incident_edges(v);
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (places_[row[i]] != none) visit(row[i], edges[i]);
    }
  }

  // A node of degree 1 that the order leaves with its neighbour is counted as part of that, and has
  // no place. Else no single move would see what the early removal of a hub cuts off.
  void gather_dead_ends() {
    for (node_id v = 0; v < graph_.node_count(); ++v) {
      nodes_[v].mass = mass_of(task_, v);
      if (Removes == element::node && (!charges_edges() || task_.is_protected(v))) {
        nodes_[v].own_cost = task_.cost(v) * per_unit_;
      }
    }
    for (node_id v = 0; v < graph_.node_count(); ++v) {
      if (graph_.degree(v) != 1 || tree_.is_split(places_[v])) continue;
      const node_id anchor = graph_.neighbours(v)[0];
      if (graph_.degree(anchor) == 1) continue;
      if (Removes == element::edge && places_[anchor] != places_[v]) continue;
      places_[v] = none;
      nodes_[anchor].mass += nodes_[v].mass;
      if (task_.pays_remaining_edges()) {
        nodes_[anchor].own_cost += edge_cost(graph_.incident_edges(v)[0]);
      }
    }
  }

  [[nodiscard]] bool is_on_a_cut(node_id v) const {
    if (tree_.is_split(places_[v])) return true;
    if (Removes == element::node) return false;
    const auto row = graph_.neighbours(v);
    return std::any_of(row.begin(), row.end(),
                       [&](node_id u) { return places_[u] != places_[v] && places_[u] != none; });
  }

  void list(node_id v) {
    nodes_[v].sleep = 0;
    if (!std::exchange(nodes_[v].listed, true)) listed_.push_back(v);
  }

  template <class Visit>
  void for_each_cut_edge(Visit visit) {
    for (const node_id v : listed_) {
      work_ += 4 + graph_.degree(v);
      for_each_edge(v, [&](node_id u, edge_id e) {
        if (nodes_[u].listed && u < v) return;
        const place split = where_cut(places_[u], places_[v]);
        if (tree_.is_split(split)) visit(e, split);
      });
    }
  }

  void update_prices() {
    work_ += 4.0 * tree_.size();
    std::erase_if(listed_, [&](node_id v) { return !(nodes_[v].listed = is_on_a_cut(v)); });
    for (place p = 0; p < tree_.size(); ++p) prices_[p] = {1.0 * held_[p], 0};
    for (const node_id v : listed_) {
      if (tree_.is_split(places_[v])) prices_[places_[v]].cost_above += nodes_[v].own_cost;
    }
    if (charges_edges()) {
      for_each_cut_edge([&](edge_id e, place split) { prices_[split].cost_above += edge_cost(e); });
    }
    for (place p = 0; p < tree_.size(); ++p) {
      if (tree_.parent(p) != none) prices_[tree_.parent(p)].size += prices_[p].size;
      if (Removes == element::node) prices_[p].size -= held_[p];  // R counts after a removal.
      prices_[p].size = tree_.is_split(p) ? std::max(1.0, prices_[p].size) : 0;
    }
    for (place p = tree_.size(); p-- > 0;) {
      if (tree_.parent(p) != none) prices_[p].cost_above += prices_[tree_.parent(p)].cost_above;
    }
  }

  // It goes on from where the last one ended.
  void sweep(double temperature, double end) {
    work_ += sweep_overhead + static_cast<double>(listed_.size());
    for (std::size_t i = 0, count = listed_.size(); i < count && work_ < end; ++i) {
      if (next_ >= count) next_ = 0;
      const node_id v = listed_[next_++];
      if (sits_out(nodes_[v].sleep)) continue;
      if (Removes == element::edge || tree_.is_split(places_[v])) try_move(v, temperature);
    }
  }

  place near_place(node_id v) {
    const auto row = graph_.neighbours(v);
    const place p = row.empty() ? none : places_[row[noise_.engine().below(row.size())]];
    return p == none ? places_[v] : p;
  }

  // A neighbour's place, or the common ancestor of two neighbours' places, or a new cluster below
  // either. In place of a full cluster it gives the split above it.
  place draw_place(node_id v) {
    constexpr double between_two = 0.4;
    constexpr double new_cluster = 0.8;
    place to = near_place(v);
    if (noise_.engine().uniform() < between_two) to = tree_.common_ancestor(to, near_place(v));
    if (tree_.is_split(to) && noise_.engine().uniform() < new_cluster) {
      to = component_tree::spare_leaf(to);
    }
    const bool fits = tree_.is_split(to) || held_[to] + nodes_[v].mass <= cap_of(task_);
    return fits || to == places_[v] ? to : tree_.parent(to);
  }

  // Returns the change of the energy, which is infinite if a protected element would go.
  double shift(node_id v, place to) {
    const place from = std::exchange(places_[v], to);
    shifted_.emplace_back(v, from);
    const auto charge = [&](double cost, place before, place after) {
      return before == after ? 0 : cost * (prices_[after].size - prices_[before].size);
    };
    double change = charge(nodes_[v].own_cost, from, to) +
                    nodes_[v].mass * (prices_[to].cost_above - prices_[from].cost_above);
    work_ += 4;
    if (!charges_edges() || change == infinite_cost) return change;
    work_ += 2 * graph_.degree(v);
    for_each_edge(v, [&](node_id u, edge_id e) {
      change += charge(edge_cost(e), where_cut(places_[u], from), where_cut(places_[u], to));
    });
    return change;
  }

  void try_move(node_id v, double temperature) {
    work_ += 10;
    const place from = places_[v];
    const place to = draw_place(v);
    if (to == from) return;
    temperature *= prices_[tree_.common_ancestor(from, to)].size -
                   std::min(prices_[from].size, prices_[to].size);
    const double allowed = temperature * noise_.exponential();
    shifted_.clear();
    if (change_by_moving(v, to, allowed) <= allowed) return keep_shifts();
    for (const auto& [u, earlier] : shifted_) places_[u] = earlier;
    nodes_[v].sleep = sweeps_asleep(sleep_per_edge * graph_.degree(v));
  }

  // Gives up as soon as the change is above `allowed`.
  double change_by_moving(node_id v, place to, double allowed) {
    double change = shift(v, to);
    if constexpr (Removes == element::node) {
      for (const node_id u : graph_.neighbours(v)) {
        if (change > allowed) break;
        work_ += 2;
        if (places_[u] == none) continue;
        const place split = tree_.common_ancestor(places_[u], to);
        if (split != to && split != places_[u]) change += shift(u, split);
      }
    }
    return change;
  }

  void keep_shifts() {
    for (const auto& [v, earlier] : shifted_) {
      held_[earlier] -= nodes_[v].mass;
      held_[places_[v]] += nodes_[v].mass;
      list(v);
      if (Removes == element::edge) for_each_edge(v, [&](node_id u, edge_id /*e*/) { list(u); });
    }
  }

  void check_state() const {
    std::vector<std::uint32_t> held(tree_.size(), 0);
    for (node_id v = 0; v < graph_.node_count(); ++v) {
      if (places_[v] == none) continue;
      held[places_[v]] += nodes_[v].mass;
      expect(nodes_[v].listed || !is_on_a_cut(v), "the list has the nodes on a cut");
      for_each_edge(v, [&](node_id u, edge_id /*e*/) {
        const place above = tree_.common_ancestor(places_[u], places_[v]);
        expect(Removes == element::edge || above == std::max(places_[u], places_[v]),
               "no edge joins two branches");
      });
    }
    expect(held == held_, "a place holds the mass of its nodes");
  }

  removal_order order() {
    std::vector<std::uint64_t> keys;
    const auto add = [&](element_id id, place split) {
      keys.push_back((std::uint64_t{~split} << 32U) | id);
    };
    if constexpr (Removes == element::edge) {
      for_each_cut_edge(add);
    } else {
      for (const node_id v : listed_) {
        if (tree_.is_split(places_[v])) add(v, places_[v]);
      }
    }
    std::sort(keys.begin(), keys.end());
    removal_order found;
    for (const std::uint64_t key : keys) found.push_back(static_cast<element_id>(key));
    return found;
  }

  problem<Removes> task_;
  const csr_graph& graph_;
  const component_tree& tree_;

  double per_unit_;  // Scales a cost.
  annealing_noise noise_;
  std::vector<place> places_;
  std::vector<node_state> nodes_;
  std::vector<std::uint32_t> held_;  // By place: the mass of the nodes right there.
  std::vector<price> prices_;
  std::vector<node_id> listed_;  // All nodes on a cut, and some that were.
  std::size_t next_ = 0;         // The place in that list of the next node to try.
  std::vector<std::pair<node_id, place>> shifted_;  // In this move, with their earlier places.
  double work_ = 0;
};

}  // namespace geodismantle::detail
