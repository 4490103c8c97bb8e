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

#include "geodismantle/cost/ports.hpp"
#include "geodismantle/measure/reach/priced_cuts.hpp"

namespace geodismantle::detail {

/// Places in `port_sides`, each with its flag: whether a port is cut off, or a bottleneck paid for.
using port_choices = std::vector<std::pair<node_id, bool>>;

/// No cut of a case is below the line between its two best cuts on either side of the goal. Two
/// narrower cases lift that line: they split on a port or a bottleneck in which those two differ.
template <element Removes>
class cut_case {
 public:
  /// `cuts` must outlive this.
  cut_case(const cut_graph& cuts, const port_choices& choices, const figure_goal& goal,
           std::optional<double> likely_price, const context& run, double most_work = infinite_cost)
      : goal_(goal), state_(with_choices(cuts, choices)), search_(state_, run) {
    const cut_state::mark nothing = state_.here();
    search_.open(open_ports(choices));
    search_.also_priced = state_.changed_since(nothing);
    search_.likely_price = likely_price;
    search_.most_work = most_work;
    price_ = search_.bracket(goal_, infinite_cost, [](auto&& /*part*/) {});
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
    return goal_.budget != infinite_cost
               ? reach - (goal_.budget - cost) / price_.value()
               : prepaid_ + cost + price_.value() * (reach - goal_.target);
  }

  /// The largest port of the difference, which it can least do without; of equals, the deepest.
  /// Without one, it is the place of the next bottleneck to pay for. There is none unless it jumps.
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
    return best.second != none ? best.second : next_bottleneck();
  }

 private:
  // A bottleneck that must be left costs too much, and one that is paid for costs no more.
  const cut_graph& with_choices(const cut_graph& cuts, const port_choices& choices) {
    for (const auto& [place, is_paid] : choices) {
      if (place < cuts.port_count()) continue;
      if (!own_cuts_) own_cuts_ = cuts;
      double& cost = own_cuts_->choices[place - cuts.port_count()].cost;
      prepaid_ += is_paid ? cost : 0;
      cost = is_paid ? 0 : infinite_cost;
    }
    goal_.budget -= prepaid_;
    return own_cuts_ ? *own_cuts_ : cuts;
  }

  // Of those that the inner cut leaves, the widest for its cost.
  [[nodiscard]] node_id next_bottleneck() const {
    const cut_graph& cuts = state_.graph();
    std::pair<double, node_id> best{0, none};
    for (std::uint32_t i = 0; i < cuts.choices.size(); ++i) {
      const auto& [ends, out, in, cost] = cuts.choices[i];
      const node_id place = cuts.port_count() + i;
      if (state_.is_off(ends.u) == state_.is_off(ends.v) || state_.sides()[place] != 0) continue;
      const double worth = (state_.is_off(ends.u) ? in : out) / cost;
      if (worth > 0) best = std::max(best, {worth, place});
    }
    return best.second;
  }

  // The ports that the choices leave open. The state gets those that they cut off.
  std::vector<node_id> open_ports(const port_choices& choices) {
    std::vector<node_id> open(state_.graph().port_count());
    std::iota(open.begin(), open.end(), 0U);
    const auto choose = [&] {
      for (const auto& [place, cut_off] : choices) {
        if (place < state_.graph().port_count()) state_.put(place, cut_off);
      }
    };
    const cut_state::mark nothing = state_.here();
    state_.put(open, true);
    choose();
    std::erase_if(open, [&](node_id v) { return !state_.is_off(v); });
    state_.roll_back(nothing);
    choose();
    return open;
  }

  // With limits, two cuts may differ in a plant, in nothing but a junction, or at last only in the
  // entries of the nodes that they remove.
  [[nodiscard]] double weight_of(node_id port) const {
    constexpr double of_a_junction = 1e-100;
    constexpr double of_an_entry = 1e-200;
    const cut_graph& cuts = state_.graph();
    if (!cuts.has_limits()) return cuts.sizes[port];
    if (!ports<Removes>::is_exit(port)) return of_an_entry;
    return of_a_junction +
           std::abs(cuts.sizes[port] -
                    cuts.supplies[ports<Removes>::entry_of(ports<Removes>::node_of(port))]);
  }

  figure_goal goal_;
  double prepaid_ = 0;
  std::optional<cut_graph> own_cuts_;
  cut_state state_;
  priced_cuts search_;
  std::optional<double> price_;
};

}  // namespace geodismantle::detail
