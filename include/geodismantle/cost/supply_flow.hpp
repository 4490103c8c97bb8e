// The reach under limits: the maximum flow from the supplies to the sizes.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/ports.hpp"
#include "geodismantle/cost/size_units.hpp"
#include "geodismantle/graph/balanced_flow.hpp"

namespace geodismantle::detail {

/// The flow of a problem, while its elements fail and come back. A copy takes O(N + M). Its
/// vertices are `ports`, and the arc of an element has its id.
class supply_flow {
 public:
  /// Before any removal. A huge size that stands for "all there is" would drown the other amounts.
  /// So while little of the sizes is served, they are cut down to above the flow, which keeps it.
  template <class Problem>
  static supply_flow of(const Problem& task) {
    constexpr double least_served = 1e-3;
    std::vector<double> demands = sizes_within_reach(task);
    const double finest = least_amount(task);
    const double amounts = 2.0 * task.graph().node_count() + task.graph().edge_count();
    for (;;) {
      supply_flow flow(task, demands);
      const double ceiling = 2 * std::max(finest, flow.reach() + amounts / flow.units_.per_size);
      if (total_of(demands, ceiling) >= least_served * flow.units_.total) return flow;
      for (double& demand : demands) demand = std::min(demand, ceiling);
    }
  }

  /// The sizes as it counts them. None is higher than the true one, and no set has another flow.
  [[nodiscard]] const std::vector<double>& demands() const { return *demands_; }

  /// The most by which `reach` can be too high, beyond its last digit. Decimals make it 0.
  [[nodiscard]] double rounded_up() const { return units_.rounded_up; }

  /// `id` is present. It takes effect with the next call of `reach`.
  void remove(element_id id) { flow_.close(id); }

  void remove(std::span<const element_id> set) {
    for (const element_id id : set) remove(id);
  }

  /// `id` has been removed.
  void restore(element_id id) { flow_.reopen(id); }

  double reach() {
    flow_.settle();
    return static_cast<double>(demand_ - flow_.shortfall()) / units_.per_size;
  }

  /// After `reach`, for an element that is present. No set lowers the reach by more than its
  /// elements carry.
  [[nodiscard]] double carried(element_id id) const {
    return static_cast<double>(std::abs(flow_.flow_on(id))) / units_.per_size;
  }

  /// A flag for each port: whether it is in an area that falls short.
  std::vector<std::uint8_t> starved() {
    flow_.settle();
    return flow_.starved();
  }

  /// In steps, each about one look at a link. It only rises.
  [[nodiscard]] double work() const { return flow_.work; }

 private:
  using amount = balanced_flow::amount;

  // A power of ten to a size of 1, so that decimals of up to 15 digits in all add up exactly.
  struct decimal_units {
    explicit decimal_units(double sizes) : total(sizes) {
      constexpr double most_units = 1e15;
      while (total * per_size > most_units) per_size /= 10;
      while (total * per_size * 10 <= most_units && per_size < 1e300) per_size *= 10;
    }

    amount count(double size) {
      constexpr double last_digit = 1e-15;
      if (size > 2 * total) return balanced_flow::unlimited;
      const double units = std::round(size * per_size);
      if (units / per_size > size * (1 + last_digit)) rounded_up += units / per_size - size;
      return static_cast<amount>(units);
    }

    double total;
    double per_size = 1;
    double rounded_up = 0;
  };

  template <class Problem>
  supply_flow(const Problem& task, const std::vector<double>& demands)
      : demands_(std::make_shared<const std::vector<double>>(demands)),
        units_(total_of(demands)),
        flow_(lay_out(task)) {}

  // Each is at most twice what could arrive at its node, so that one that is cut down still lacks.
  template <class Problem>
  static std::vector<double> sizes_within_reach(const Problem& task) {
    std::vector<double> sizes(task.graph().node_count());
    for (node_id v = 0; v < sizes.size(); ++v) {
      double arriving = task.supply(v);
      for (const edge_id e : task.graph().incident_edges(v)) arriving += task.capacity(e);
      sizes[v] = std::min(task.size(v), 2 * arriving);
    }
    return sizes;
  }

  // No flow but 0 is lower.
  template <class Problem>
  static double least_amount(const Problem& task) {
    double least = infinite_cost;
    const auto take = [&](double value) { least = value > 0 ? std::min(least, value) : least; };
    for (node_id v = 0; v < task.graph().node_count(); ++v) take(task.size(v));
    for (const node_id v : task.sources()) take(task.supply(v));
    for (edge_id e = 0; e < task.graph().edge_count(); ++e) take(task.capacity(e));
    return least;
  }

  template <class Problem>
  balanced_flow lay_out(const Problem& task) {
    using port = ports<Problem::removes>;
    constexpr bool splits_nodes = Problem::removes == element::node;
    const csr_graph& graph = task.graph();
    std::vector<amount> balances(port::count_in(graph), 0);
    std::vector<balanced_flow::arc> arcs;
    for (node_id v = 0; v < graph.node_count(); ++v) {
      const amount demand = units_.count(demands()[v]);
      demand_ += demand;
      balances[port::exit_of(v)] -= demand;
      balances[port::entry_of(v)] += units_.count(task.supply(v));
      if (splits_nodes) {
        arcs.push_back({port::entry_of(v), port::exit_of(v), balanced_flow::unlimited, 0});
      }
    }
    for (edge_id e = 0; e < graph.edge_count(); ++e) {
      const auto [u, v] = graph.edges()[e];
      const amount there = units_.count(task.capacity(e));
      const amount back = graph.is_one_way(e) ? 0 : there;
      arcs.push_back({port::exit_of(u), port::entry_of(v), there, splits_nodes ? 0 : back});
      if (splits_nodes && back > 0) arcs.push_back({port::exit_of(v), port::entry_of(u), back, 0});
    }
    return {std::move(balances), arcs};
  }

  std::shared_ptr<const std::vector<double>> demands_;
  decimal_units units_;
  amount demand_ = 0;
  balanced_flow flow_;
};

}  // namespace geodismantle::detail
