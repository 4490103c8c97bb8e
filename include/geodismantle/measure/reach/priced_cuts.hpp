// The trade-off between cost and reach, by minimum cuts.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/graph/max_flow.hpp"
#include "geodismantle/measure/reach/cut_graph.hpp"
#include "geodismantle/support/context.hpp"

namespace geodismantle::detail {

/// With a price on each unit of reach, the best cut is a minimum cut, and the cuts for rising
/// prices are nested (Hayrapetyan, Kempe, Pál and Svitkina 2005). So a search among them shrinks a
/// *zone*: the ports between a cut that stops short of the goal, which is `state`, and one that
/// passes it.
class priced_cuts {
 public:
  /// `state` must outlive this.
  priced_cuts(cut_state& state, context run)
      : state_(state), run_(std::move(run)), local_(state.graph().port_count(), none) {}

  /// Flows end at a sample of this many ports. That is quicker, and a very few also give the cheap
  /// cuts that no price does.
  double most_sinks = infinite_cost;
  /// A flow gives up once the work of the state has passed this.
  double most_work = infinite_cost;

  [[nodiscard]] const std::vector<node_id>& zone() const { return zone_; }
  /// Of the cut that has the whole zone cut off too.
  [[nodiscard]] cut_state::figures outer() const { return outer_; }

  /// Makes `ports` the zone, with all that is tied to them. They must be reached in `state`.
  void open(std::span<const node_id> ports) {
    const cut_state::mark inner = state_.here();
    state_.put(ports, true);
    zone_.assign(state_.changed_since(inner).begin(), state_.changed_since(inner).end());
    outer_ = state_.now();
    state_.roll_back(inner);
  }

  /// Without what is tied to them, which serves only for a flow.
  void open_as_it_is(std::vector<node_id> ports) { zone_ = std::move(ports); }

  /// Newton's method, until no cut in the zone is below the line between its two ends. Calls
  /// `visit(ports)` with what each cut takes of the zone. Returns the slope of that line;
  /// nothing if no cut pays at `highest_price`, or a flow did not finish.
  template <class Visit>
  std::optional<double> narrow(const figure_goal& goal, double highest_price, Visit visit) {
    constexpr double rounding = 1e-10;
    while (state_.now().reach > outer_.reach) {
      const cut_state::mark inner = state_.here();
      const double slope =
          std::max(0.0, outer_.cost - inner.then.cost) / (inner.then.reach - outer_.reach);
      const double price = std::min(slope, highest_price);
      if (run_.should_finish() || !flow_at(price)) return std::nullopt;
      std::vector<node_id> part = beyond_the_cut();
      visit(part);
      state_.put(part, true);
      const cut_state::figures found = state_.now();
      const double gain = inner.then.cost - found.cost + price * (inner.then.reach - found.reach);
      if (part.empty() || part.size() == zone_.size() ||
          gain <= rounding * (std::abs(found.cost) + price * inner.then.reach)) {
        state_.roll_back(inner);
        return price < slope ? std::nullopt : std::optional(slope);
      }
      if (passes(found, goal)) {
        state_.roll_back(inner);
        outer_ = found;
        zone_ = std::move(part);
      } else {
        std::erase_if(zone_, [&](node_id v) { return state_.is_off(v); });
      }
    }
    return 0;
  }

  /// A maximum flow from the reached ports outside the zone, of which a port takes up to its size
  /// times `price`. No arc carries more than `most`. False if it gave up, or the run must finish.
  bool flow_at(double price, double most = infinite_cost) {
    constexpr double steps_between_looks = 1e7;
    lay_out(price, most);
    bool finished = false;
    const auto may_go_on = [&] {
      return !run_.should_finish() && state_.work + network_.work() < most_work;
    };
    for (bool first = true; !finished && (first || may_go_on()); first = false) {
      finished = network_.push(std::array{network_.source()}, flow_network::sources, infinite_cost,
                               network_.work() + steps_between_looks) != infinite_cost;
    }
    state_.work += 200 + network_.work();
    return finished;
  }

  /// Calls `visit(from, to, amount)` for each arc that the last flow uses, if its `most` was
  /// finite.
  template <class Visit>
  void for_each_flow(double price, double most, Visit visit) {
    std::vector<std::uint32_t> arcs_at(zone_.size() + 2, 0);
    const auto link = [&](node_id from, node_id to, node_id port, const cut_graph::link& a) {
      const bool inwards = from == network_.source();
      const double amount =
          std::min(inwards ? a.in : a.out, most) - network_.room(from, arcs_at[from]++);
      ++arcs_at[to];
      const bool leaves = (amount > 0) != inwards;
      if (amount != 0) visit(leaves ? port : a.to, leaves ? a.to : port, std::abs(amount));
    };
    for_each_arc(price, link, [&](node_id from, double /*capacity*/) { ++arcs_at[from]; });
  }

 private:
  // Calls `link(from, to, port, its link)` and `sink(from, capacity)` in the ids of the flow.
  template <class Link, class Sink>
  void for_each_arc(double price, Link link, Sink sink) {
    const cut_graph& graph = state_.graph();
    for (node_id i = 0; i < zone_.size(); ++i) local_[zone_[i]] = i;
    const double sample = (state_.now().reach - outer_.reach) / most_sinks;
    double unplaced = 0;
    for (node_id i = 0; i < zone_.size(); ++i) {
      const node_id v = zone_[i];
      for (const cut_graph::link& a : graph.row(v)) {
        if (local_[a.to] != none) {
          if (i < local_[a.to]) link(i, local_[a.to], v, a);
        } else if (state_.is_off(a.to) ? a.out > 0 : a.in > 0) {
          link(state_.is_off(a.to) ? i : network_.source(),
               state_.is_off(a.to) ? network_.sink() : i, v, a);
        }
      }
      unplaced += graph.sizes[v];
      if (unplaced > sample) sink(i, price * std::exchange(unplaced, 0));
    }
    for (const node_id v : zone_) local_[v] = none;
  }

  void lay_out(double price, double most) {
    network_.reset(static_cast<node_id>(zone_.size()));
    const auto link = [&](node_id from, node_id to, node_id /*port*/, const cut_graph::link& a) {
      const bool inwards = from == network_.source();
      network_.add_arc(from, to, std::min(inwards ? a.in : a.out, most),
                       std::min(inwards ? a.out : a.in, most));
    };
    for_each_arc(price, link, [&](node_id from, double capacity) {
      network_.add_arc(from, network_.sink(), capacity);
    });
  }

  [[nodiscard]] std::vector<node_id> beyond_the_cut() const {
    std::vector<node_id> part = zone_;
    for (const node_id i : network_.reached()) {
      if (i < part.size()) part[i] = none;
    }
    std::erase(part, none);
    return part;
  }

  cut_state& state_;
  context run_;
  std::vector<node_id> zone_;
  cut_state::figures outer_;
  std::vector<node_id> local_;
  flow_network network_;
};

}  // namespace geodismantle::detail
