// The best priced cuts among those that make some choices.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/measure/reach/priced_cuts.hpp"

namespace geodismantle::detail {

/// Ports, each with whether it is cut off.
using port_choices = std::vector<std::pair<node_id, bool>>;

/// No cut of a case is below the line between its two best cuts on either side of the goal. Two
/// narrower cases lift that line: they split on a port in which those two differ.
template <element Removes>
class cut_case {
 public:
  static constexpr node_id ports_per_node = Removes == element::node ? 2 : 1;

  /// `cuts` must outlive this.
  cut_case(const cut_graph& cuts, const port_choices& choices, const figure_goal& goal,
           std::optional<double> likely_price, const context& run, double most_work = infinite_cost)
      : goal_(goal), state_(cuts), search_(state_, run) {
    const cut_state::mark nothing = state_.here();
    search_.open(open_ports(choices));
    search_.also_priced = state_.changed_since(nothing);
    search_.likely_price = likely_price;
    search_.most_work = most_work;
    price_ = search_.bracket(goal, infinite_cost, [](auto&& /*part*/) {});
  }
  cut_case(const cut_case&) = delete;
  cut_case& operator=(const cut_case&) = delete;
  ~cut_case() = default;

  /// The slope of the line, or the price at which the search for one ended. There is none if the
  /// run had to finish, or `most_work` was spent.
  [[nodiscard]] std::optional<double> price() const { return price_; }

  /// The cut that stops short of the goal, if there is one, and where the other differs from it.
  [[nodiscard]] const cut_state& inner() const { return state_; }
  [[nodiscard]] const std::vector<node_id>& difference() const { return search_.zone(); }

  /// Whether a price jumps over the goal. Else the cost alone decides the case, or the reach.
  [[nodiscard]] bool jumps() const {
    return passes(search_.outer(), goal_) && !passes(state_.now(), goal_);
  }

  /// No cut has a lower reach within the budget or, without one, a lower cost, but for rounding.
  [[nodiscard]] double least() const {
    const auto [cost, reach] = state_.now();
    return goal_.budget != infinite_cost ? reach - (goal_.budget - cost) / price_.value()
                                         : cost + price_.value() * (reach - goal_.target);
  }

  /// The largest port of the difference, which it can least do without; of equals, the deepest.
  /// There is none unless the case jumps, nor if its cuts differ only in what they pay for.
  [[nodiscard]] node_id heart() const {
    if (!jumps()) return none;
    const cut_graph& cuts = state_.graph();
    std::vector<std::uint32_t> depth(cuts.port_count(), 0);
    for (const node_id v : difference()) depth[v] = none;
    std::vector<node_id> queue;
    for (const node_id v : difference()) {
      const auto is_outside = [&](const cut_graph::link& a) {
        return depth[a.to] == 0 && state_.is_off(a.to) == state_.is_off(v);
      };
      if (std::any_of(cuts.row(v).begin(), cuts.row(v).end(), is_outside)) {
        depth[queue.emplace_back(v)] = 1;
      }
    }
    for (std::size_t head = 0; head < queue.size(); ++head) {
      for (const cut_graph::link& a : cuts.row(queue[head])) {
        if (depth[a.to] == none) depth[queue.emplace_back(a.to)] = depth[queue[head]] + 1;
      }
    }
    std::pair<double, node_id> best{0, none};
    for (const node_id v : difference()) {
      if (const double weight = weight_of(v); weight > 0) {
        best = std::max(best, {weight * (depth[v] == none ? 1 : depth[v]), v});
      }
    }
    return best.second;
  }

 private:
  // The ports that the choices leave open. The state gets those that they cut off.
  std::vector<node_id> open_ports(const port_choices& choices) {
    std::vector<node_id> ports(state_.graph().port_count());
    std::iota(ports.begin(), ports.end(), 0U);
    const cut_state::mark nothing = state_.here();
    state_.put(ports, true);
    for (const auto& [v, cut_off] : choices) state_.put(v, cut_off);
    std::erase_if(ports, [&](node_id v) { return !state_.is_off(v); });
    state_.roll_back(nothing);
    for (const auto& [v, cut_off] : choices) state_.put(v, cut_off);
    return ports;
  }

  // With limits, two cuts may differ in a plant, in nothing but a junction, or at last only in the
  // entries of the nodes that they remove.
  [[nodiscard]] double weight_of(node_id port) const {
    constexpr double of_a_junction = 1e-100;
    constexpr double of_an_entry = 1e-200;
    const cut_graph& cuts = state_.graph();
    if (!cuts.has_limits()) return cuts.sizes[port];
    if (port % ports_per_node != 0) return of_an_entry;
    return of_a_junction + std::abs(cuts.sizes[port] - cuts.supplies[port + ports_per_node - 1]);
  }

  figure_goal goal_;
  cut_state state_;
  priced_cuts search_;
  std::optional<double> price_;
};

}  // namespace geodismantle::detail
