// The reach under limits: the maximum flow from the supplies to the sizes.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/element.hpp"
#include "geodismantle/graph/balanced_flow.hpp"

namespace geodismantle::detail {

/// The sizes of the problem `task`, but none far above what could ever arrive at its node. The flow
/// is the same, and a huge size that stands for "all there is" does not drown the others. O(N + M).
template <class Problem>
std::vector<double> demands_of(const Problem& task) {
  const csr_graph& graph = task.graph();
  double supplied = 0;
  for (const node_id v : task.sources()) supplied += task.supply(v);
  std::vector<double> demands(graph.node_count());
  for (node_id v = 0; v < demands.size(); ++v) {
    double arriving = task.supply(v);
    for (const edge_id e : graph.incident_edges(v)) arriving += task.capacity(e);
    demands[v] = std::min(task.size(v), 2 * std::min(arriving, supplied));
  }
  return demands;
}

/// The flow of a problem, while its elements fail and come back. A copy takes O(N + M).
/// Where edges are removed, each node is a port. Where nodes are, node v has the exit 2v and the
/// entry 2v + 1. Either way, the arc of an element has its id.
class supply_flow {
 public:
  template <class Problem>
  explicit supply_flow(const Problem& task) : supply_flow(task, demands_of(task)) {}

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
    explicit decimal_units(std::span<const double> demands) {
      constexpr double most_units = 1e15;
      for (const double demand : demands) total += demand;
      while (total * per_size > most_units) per_size /= 10;
      while (total * per_size * 10 <= most_units && per_size < 1e300) per_size *= 10;
    }

    amount operator()(double size) const {
      return size > 2 * total ? balanced_flow::unlimited : std::llround(size * per_size);
    }

    double total = 0;
    double per_size = 1;
  };

  template <class Problem>
  supply_flow(const Problem& task, const std::vector<double>& demands)
      : units_(demands), flow_(lay_out(task, demands)) {
    flow_.settle();
  }

  template <class Problem>
  balanced_flow lay_out(const Problem& task, const std::vector<double>& demands) {
    constexpr node_id ports = Problem::removes == element::node ? 2 : 1;
    const csr_graph& graph = task.graph();
    require_indexable(std::size_t{ports} * graph.node_count() + 2, "entries and exits of nodes");
    const auto entry_of = [](node_id v) { return ports * v + ports - 1; };
    std::vector<amount> balances(std::size_t{ports} * graph.node_count(), 0);
    std::vector<balanced_flow::arc> arcs;
    for (node_id v = 0; v < graph.node_count(); ++v) {
      demand_ += units_(demands[v]);
      balances[std::size_t{ports} * v] -= units_(demands[v]);
      balances[entry_of(v)] += units_(task.supply(v));
      if (ports == 2) arcs.push_back({entry_of(v), ports * v, balanced_flow::unlimited, 0});
    }
    for (edge_id e = 0; e < graph.edge_count(); ++e) {
      const auto [u, v] = graph.edges()[e];
      const amount there = units_(task.capacity(e));
      const amount back = graph.is_one_way(e) ? 0 : there;
      arcs.push_back({ports * u, entry_of(v), there, ports == 1 ? back : 0});
      if (ports == 2 && back > 0) arcs.push_back({ports * v, entry_of(u), back, 0});
    }
    return {std::move(balances), arcs};
  }

  decimal_units units_;
  amount demand_ = 0;
  balanced_flow flow_;
};

}  // namespace geodismantle::detail
