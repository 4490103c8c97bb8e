// The maximum flow that finds the best cut at a price.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/graph/balanced_flow.hpp"
#include "geodismantle/measure/reach/cut_state.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

/// Within a *zone* of ports. The others stay on the sides that they have in a cut.
class zone_flow {
 public:
  /// `state` must outlive this.
  explicit zone_flow(const cut_state& state)
      : state_(state), local_(state.graph().port_count(), none) {}

  /// The next flow is in another zone, or beside another cut.
  void forget() { flow_.reset(); }

  /// A port takes its size times `price`, and gives as much for its supply. Sizes are gathered
  /// into sinks of more than `lump`, and no arc carries more than `most`. It goes on from the last
  /// flow. False if it gave up, since `may_go_on(work())` was.
  template <class MayGoOn>
  bool solve(std::span<const node_id> zone, double price, double lump, double most,
             MayGoOn may_go_on) {
    price_ = price > 0 ? price : 1;
    std::vector<double> balances = balances_in(zone, lump, price > 0);
    const auto sink = static_cast<node_id>(zone.size() + 1);
    links_.clear();
    for_each_link(zone, [&](node_id from, node_id to, node_id /*port*/, const cut_graph::link& a) {
      const auto capacity = [&](double value) {
        return std::min(state_.graph().priced(a, value, price), most) / price_;
      };
      const link& added = links_.emplace_back(link{{from, to}, capacity(a.out), capacity(a.in)});
      if (to == sink) balances[sink] -= added.out;
    });
    balances[sink] = std::max(balances[sink], -most / price_);
    lay_out(balances);
    return flow_->settle([&] { return may_go_on(work()); });
  }

  /// Of the last flow, in steps.
  [[nodiscard]] double work() const {
    // These are fitted to measured times.
    constexpr double setting_up = 400;
    constexpr double per_link = 16;
    constexpr double per_look = 1.25;
    return setting_up + per_link * static_cast<double>(links_.size()) + per_look * flow_->work;
  }

  /// The ports that the last flow's cut takes, in the sequence of its `zone`.
  [[nodiscard]] std::vector<node_id> beyond_the_cut(std::span<const node_id> zone) const {
    const std::vector<std::uint8_t> starved = flow_->starved();
    std::vector<node_id> part;
    for (std::size_t i = 0; i < zone.size(); ++i) {
      if (starved[i] != 0) part.push_back(zone[i]);
    }
    return part;
  }

  /// Calls `visit(from, to, amount)` for each arc that the last flow uses.
  template <class Visit>
  void for_each_flow(std::span<const node_id> zone, Visit visit) {
    std::size_t id = 0;
    for_each_link(zone, [&](node_id /*from*/, node_id /*to*/, node_id port,
                            const cut_graph::link& a) {
      const double flow = price_ * std::ldexp(static_cast<double>(flow_->flow_on(id++)), -scale_);
      if (flow != 0) visit(flow > 0 ? port : a.to, flow > 0 ? a.to : port, std::abs(flow));
    });
  }

 private:
  struct link {
    edge ends;
    double out;
    double in;
  };

  // The last two are of all the reached ports outside the zone, and of all the others.
  [[nodiscard]] std::vector<double> balances_in(std::span<const node_id> zone, double lump,
                                                bool counts) const {
    const cut_graph& graph = state_.graph();
    std::vector<double> balances(zone.size() + 2, 0);
    double unplaced = 0;
    for (std::size_t i = 0; counts && i < zone.size(); ++i) {
      const double lacking = graph.sizes[zone[i]] - graph.supply(zone[i]);
      unplaced += std::max(0.0, lacking);
      balances[i] = -(unplaced > lump ? std::exchange(unplaced, 0) : std::min(0.0, lacking));
    }
    balances[zone.size()] = infinite_cost;
    return balances;
  }

  // Calls `visit(from, to, port, its link)`, with the first two in the ids of the flow.
  template <class Visit>
  void for_each_link(std::span<const node_id> zone, Visit visit) {
    const auto count = static_cast<node_id>(zone.size());
    for (node_id i = 0; i < count; ++i) local_[zone[i]] = i;
    for (node_id i = 0; i < count; ++i) {
      for (const cut_graph::link& a : state_.graph().row(zone[i])) {
        if (local_[a.to] != none) {
          if (i < local_[a.to]) visit(i, local_[a.to], zone[i], a);
        } else if (state_.is_off(a.to) ? a.out > 0 : a.in > 0) {
          visit(i, state_.is_off(a.to) ? count + 1 : count, zone[i], a);
        }
      }
    }
    for (const node_id v : zone) local_[v] = none;
  }

  // All shortfalls together get about `usual_bits`. The last flow fits only at its own scale, so
  // that stays while it is near. Any amount above them all is cut down to 2^59.
  void lay_out(std::span<const double> balances) {
    constexpr int usual_bits = 53;
    constexpr int leeway = 4;
    constexpr interval scalable{1e-280, 1e280};
    double lacking = 0;
    for (const double balance : balances) lacking -= std::min(0.0, balance);
    const int scale = usual_bits - std::ilogb(scalable.clamp(lacking));
    if (!flow_ || std::abs(scale - scale_) > leeway) {
      scale_ = scale;
      flow_.reset();
    }
    const double factor = std::ldexp(1.0, scale_);
    const auto units = [&](double value) {
      return static_cast<balanced_flow::amount>(std::clamp(value * factor, -0x1p59, 0x1p59));
    };
    std::vector<balanced_flow::amount> whole(balances.size());
    std::transform(balances.begin(), balances.end(), whole.begin(), units);
    const std::size_t source = balances.size() - 2;
    arcs_.clear();
    for (const auto& [ends, out, in] : links_) {
      arcs_.push_back(
          {ends.u, ends.v, ends.v == source ? 0 : units(out), ends.v > source ? 0 : units(in)});
    }
    balanced_flow next(std::move(whole), arcs_);
    if (flow_ && uses("warm flows")) next.start_from(*flow_);
    flow_ = std::move(next);
  }

  const cut_state& state_;
  std::vector<node_id> local_;
  std::vector<link> links_;
  std::vector<balanced_flow::arc> arcs_;
  double price_ = 1;  // Amounts are in sizes, so that most of a flow fits at another price.
  int scale_ = 0;     // A size of 1 is 2 to this power.
  std::optional<balanced_flow> flow_;
};

}  // namespace geodismantle::detail
