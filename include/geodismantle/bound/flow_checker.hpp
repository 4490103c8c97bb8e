// The checks of a certificate on the reach of sources. This shares no code with the search for one.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/bound/certificate.hpp"
#include "geodismantle/bound/exact_sums.hpp"

namespace geodismantle::detail::checking {

/// A set costs at least the flow that ends in what it cuts off. So cost + price × reach is at least
/// the sum over the nodes of the lesser of the two: the flow that ends there, or price × size.
/// With limits, a link that stays across the cut counts for price × capacity, so its flow is no
/// more than that either; and a source that is cut off counts for price × supply.
template <element Removes>
class flow_checker {
 public:
  /// O(N + M + flows × log flows).
  flow_checker(const problem<Removes>& task, const certificate::one_case& proof, double size_unit)
      : task_(task),
        scale_(proof.scale),
        price_(proof.price),
        size_unit_(size_unit),
        sizes_(demands_of(task)),
        ample_(ample_limit(task)),
        whole_(has_whole_prices()) {
    require(scale_ >= -900 && scale_ <= 900, "a scale is out of range");
    require(proof.trees.empty() && proof.ties.empty(), "it is not about sources");
    require(price_ >= 0, "a price is negative");
    std::vector<std::int64_t> ending = ends_of(proof.flows);
    std::vector<fate> fates = fates_in(proof);
    add_sources(ending, fates);
    for (std::size_t port = 0; port < ending.size(); ++port) {
      std::int64_t if_reached = 0;
      if (port % 2 == 0) add(if_reached, price_, units_in(sizes_[port / 2], size_unit));
      const std::int64_t fixed = fates[port] == fate::reached ? if_reached : ending[port];
      add(total_, fates[port] == fate::open ? std::min(if_reached, ending[port]) : fixed);
    }
  }

  /// What the sets of the case cost at least, if they leave a reach of `target` units at most.
  [[nodiscard]] double least_cost(std::uint32_t target) const {
    if (price_ > 0 && total_ / price_ < target) return 0;
    return as_cost(total_ - price_ * target, scale_, whole_);
  }

 private:
  enum class fate : std::uint8_t { open, reached, cut_off };

  static std::size_t port_of(node_id v, bool entry) { return std::size_t{2} * v + (entry ? 1 : 0); }

  [[nodiscard]] bool has_whole_prices() const {
    const auto is_whole = [](double cost) { return cost == std::floor(cost); };
    bool whole = std::all_of(task_.edge_weights().begin(), task_.edge_weights().end(), is_whole);
    for (element_id id = 0; id < task_.element_count(); ++id) {
      whole = whole && is_whole(task_.cost(id));
    }
    return whole;
  }

  [[nodiscard]] std::int64_t units(double cost) const {
    return std::isinf(cost) ? too_large : in_units(cost, scale_);
  }

  // What a supply or a capacity counts for in the reach.
  [[nodiscard]] std::int64_t priced(double limit) const {
    if (std::isinf(limit)) return too_large;
    const std::int64_t count = units_in(limit, size_unit_);
    return count > 0 && price_ > too_large / count ? too_large : price_ * count;
  }

  // At degree cost, half of an edge is paid inside a removed end, and half between the two ends.
  [[nodiscard]] std::int64_t half_of(edge_id e) const {
    return units((task_.edge_weights().empty() ? 1 : task_.edge_weights()[e]) / 2);
  }

  [[nodiscard]] std::int64_t capacity_through(node_id v) const {
    if (task_.is_protected(v) || !task_.pays_remaining_edges()) return units(task_.cost(v));
    std::int64_t sum = 0;
    for (const edge_id e : task_.graph().incident_edges(v)) {
      sum = std::min(sum + half_of(e), too_large);
    }
    return sum;
  }

  [[nodiscard]] std::int64_t capacity_of(const certificate::flow& flow) const {
    const auto [u, v] = flow.ends;
    require(std::max(u, v) < task_.graph().node_count(), "a node is unknown");
    require(Removes == element::node || !(flow.from_entry || flow.to_entry),
            "a flow is through a node, but edges are removed");
    require(
        !task_.graph().edges_between(u, v).empty() || (u == v && flow.from_entry != flow.to_entry),
        "an edge is not in the network");
    if (u == v) return flow.to_entry ? too_large : capacity_through(u);
    std::int64_t sum = 0;
    for (const edge_id e : task_.graph().edges_between(u, v)) {
      if (task_.graph().leads_from(e, u)) sum = std::min(sum + capacity_along(e, flow), too_large);
    }
    return sum;
  }

  [[nodiscard]] std::int64_t capacity_along(edge_id e, const certificate::flow& flow) const {
    const double capacity = task_.capacity(e) < ample_ ? task_.capacity(e) : infinite_cost;
    if (Removes == element::edge) return std::min(units(task_.cost(e)), priced(capacity));
    if (flow.from_entry != flow.to_entry) return flow.to_entry ? priced(capacity) : 0;
    // The ends of a link with a limit may be on two sides without any removal.
    return task_.pays_remaining_edges() && std::isinf(capacity) ? half_of(e) : 0;
  }

  // What arrives at each port, less what leaves. A flow counts only up to its capacity.
  [[nodiscard]] std::vector<std::int64_t> ends_of(
      const std::vector<certificate::flow>& flows) const {
    std::vector<std::int64_t> ending(port_of(task_.graph().node_count(), false), 0);
    std::vector<std::pair<std::size_t, std::size_t>> arcs;
    for (const certificate::flow& flow : flows) {
      require(flow.amount >= 0, "a flow is negative");
      const std::int64_t amount = std::min(flow.amount, capacity_of(flow));
      const auto [from, to] = arcs.emplace_back(port_of(flow.ends.u, flow.from_entry),
                                                port_of(flow.ends.v, flow.to_entry));
      add(ending[from], -amount);
      add(ending[to], amount);
    }
    std::sort(arcs.begin(), arcs.end());
    require(std::adjacent_find(arcs.begin(), arcs.end()) == arcs.end(), "a flow is repeated");
    return ending;
  }

  [[nodiscard]] std::vector<fate> fates_in(const certificate::one_case& proof) const {
    std::vector<fate> fates(port_of(task_.graph().node_count(), false), fate::open);
    for (const auto [v, cut_off] : proof.choices) {
      require(v < task_.graph().node_count(), "a case is about an unknown node");
      fates[port_of(v, false)] = cut_off ? fate::cut_off : fate::reached;
    }
    return fates;
  }

  void add_sources(std::vector<std::int64_t>& ending, std::vector<fate>& fates) const {
    for (const node_id v : task_.sources()) {
      const std::size_t port = port_of(v, Removes == element::node);
      if (task_.supply(v) < ample_) {
        add(ending[port], priced(task_.supply(v)));
      } else {
        fates[port] = fate::reached;
      }
    }
  }

  const problem<Removes>& task_;
  int scale_;
  std::int64_t price_;
  double size_unit_;
  std::vector<double> sizes_;
  double ample_;
  bool whole_;
  std::int64_t total_ = 0;
};

}  // namespace geodismantle::detail::checking
