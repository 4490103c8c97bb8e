// The trade-off between cost and reach, by minimum cuts.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/measure/reach/zone_flow.hpp"
#include "geodismantle/support/context.hpp"

namespace geodismantle::detail {

/// With a price on each unit of reach, the best cut is a minimum cut, and the cuts for rising
/// prices are nested (Hayrapetyan, Kempe, Pál and Svitkina 2005). So a search among them shrinks a
/// *zone*: the ports between a cut that stops short of the goal, which is `state`, and one that
/// passes it. With limits the cuts are not nested, since a plant may be cut from its loads, so the
/// zone stays as it is until the search ends (Royset and Wood 2007).
class priced_cuts {
 public:
  /// `state` must outlive this.
  priced_cuts(cut_state& state, context run) : state_(state), run_(std::move(run)), flow_(state) {}

  /// Flows end at a sample of this many ports. That is quicker, and a very few also give the cheap
  /// cuts that no price does. With limits all are sinks, since a sample would overload its links.
  double most_sinks = infinite_cost;
  /// A flow gives up once the work of the state has passed this.
  double most_work = infinite_cost;
  /// For `bracket`: the price to start from,
  std::optional<double> likely_price{};
  /// and ports outside the zone at which the price also decides what is paid for.
  std::vector<node_id> also_priced{};

  [[nodiscard]] const std::vector<node_id>& zone() const { return zone_; }
  /// Of the cut that has the whole zone on the other side.
  [[nodiscard]] cut_state::figures outer() const { return outer_; }

  /// Makes `ports` the zone, with all that is tied to them. They must be reached in `state`.
  void open(std::span<const node_id> ports) {
    const cut_state::mark inner = state_.here();
    state_.put(ports, true);
    zone_ = state_.changed_since(inner);
    outer_ = state_.now();
    flow_.forget();
    state_.roll_back(inner);
  }

  /// Newton's method, until no cut in the zone is below the line between its two ends. Calls
  /// `visit(ports)` with what each cut takes of the zone. Returns the slope of that line;
  /// nothing if no cut pays at `highest_price`, or a flow did not finish.
  template <class Visit>
  std::optional<double> narrow(const figure_goal& goal, double highest_price, Visit visit) {
    if (state_.graph().has_limits()) return bracket(goal, highest_price, visit);
    while (state_.now().reach > outer_.reach) {
      const cut_state::mark inner = state_.here();
      const double slope = slope_between(inner.then, outer_);
      const double price = std::min(slope, highest_price);
      std::optional<std::vector<node_id>> taken = part_at(price);
      if (!taken) return std::nullopt;
      flow_.forget();
      std::vector<node_id>& part = *taken;
      visit(part);
      state_.put(part, true);
      const cut_state::figures found = state_.now();
      if (part.empty() || part.size() == zone_.size() || !gains(inner.then, found, price)) {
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

  /// The same without shrinking the zone, so that `state` is the best cut at the price that it
  /// returns, whatever the limits and the sizes. Until it has a cut on either side of the goal, the
  /// price moves by ever larger factors. The zone that it leaves has the ports in which they
  /// differ.
  template <class Visit>
  std::optional<double> bracket(const figure_goal& goal, double highest_price, Visit visit) {
    constexpr double first_factor = 1.3;
    constexpr double growth = 1.5;
    const double mean = state_.graph().mean_price;
    const double highest = std::min(highest_price, state_.graph().prices.high);
    const double lowest = std::min(highest, state_.graph().prices.low);
    std::optional<priced_cut> inner;
    std::optional<priced_cut> outer;
    double price = std::clamp(
        likely_price.value_or(highest_price == infinite_cost ? mean : highest), lowest, highest);
    for (double factor = first_factor;; factor *= growth) {
      std::optional<priced_cut> found = cut_at(price, visit);
      if (!found) return std::nullopt;
      const bool is_outer = passes(found->figures, goal);
      if (inner && outer) {
        // Each step must narrow the gap, or rounding errors could go round for ever.
        const bool narrows = is_outer ? found->figures.cost < outer->figures.cost
                                      : found->figures.reach < inner->figures.reach;
        if (!narrows || !gains(inner->figures, found->figures, price)) break;
      }
      (is_outer ? outer : inner) = std::move(found);
      if (inner && outer) {
        if (inner->figures.reach <= outer->figures.reach) break;
        price = slope_between(inner->figures, outer->figures);
      } else if (inner ? price >= highest : price <= lowest) {
        break;
      } else {
        price = std::clamp(inner ? price * factor : price / factor, lowest, highest);
      }
    }
    keep_between(inner ? *inner : outer.value(), outer ? *outer : *inner);
    return price;
  }

 private:
  // What a cut at a price takes of the zone.
  struct priced_cut {
    std::vector<node_id> part;
    double price;
    cut_state::figures figures;
  };

  static double slope_between(cut_state::figures inner, cut_state::figures outer) {
    return std::max(0.0, outer.cost - inner.cost) / (inner.reach - outer.reach);
  }

  static bool gains(cut_state::figures before, cut_state::figures found, double price) {
    constexpr double rounding = 1e-10;
    return before.cost - found.cost + price * (before.reach - found.reach) >
           rounding * (std::abs(found.cost) + price * before.reach);
  }

  void take(const priced_cut& cut) {
    state_.price = cut.price;
    state_.put(cut.part, true);
    state_.reprice(zone_);
    state_.reprice(also_priced);
  }

  template <class Visit>
  std::optional<priced_cut> cut_at(double price, Visit visit) {
    std::optional<std::vector<node_id>> part = part_at(price);
    if (!part) return std::nullopt;
    priced_cut found{std::move(*part), price, {}};
    visit(found.part);
    const cut_state::mark before = state_.here();
    take(found);
    found.figures = state_.now();
    state_.roll_back(before);
    return found;
  }

  // Both parts are in the sequence of the zone.
  void keep_between(const priced_cut& inner, const priced_cut& outer) {
    take(inner);
    outer_ = outer.figures;
    std::size_t next = 0;
    std::erase_if(zone_, [&](node_id v) {
      const bool is_outer = next < outer.part.size() && outer.part[next] == v;
      next += is_outer ? 1 : 0;
      return is_outer == state_.is_off(v);
    });
  }

  // What the best cut at `price` takes of the zone. Nothing if the flow gave up.
  std::optional<std::vector<node_id>> part_at(double price) {
    const double lump =
        state_.graph().has_limits() ? 0 : (state_.now().reach - outer_.reach) / most_sinks;
    if (run_.should_finish()) return std::nullopt;
    const bool finished = flow_.solve(zone_, price, lump, infinite_cost, [&](double work) {
      return !run_.should_finish() && state_.work + work < most_work;
    });
    state_.work += flow_.work();
    return finished ? std::optional(flow_.beyond_the_cut(zone_)) : std::nullopt;
  }

  cut_state& state_;
  context run_;
  std::vector<node_id> zone_;
  cut_state::figures outer_;
  zone_flow flow_;
};

}  // namespace geodismantle::detail
