// Any cost and any limits, on nodes or edges, as the arcs of a directed cut.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/element.hpp"
#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/interval.hpp"

namespace geodismantle::detail {

/// A cut leaves each port reached or cut off, and pays for the arcs from the first kind to the
/// second. A node is removed when only its entry is reached; see `ports`.
///
/// The reach of a cut is the size of its reached ports. With limits, it also has the supply of the
/// others, and the capacity of each *bottleneck* that the cut crosses and does not pay for.
struct cut_graph {
  /// The `choice` of a bottleneck that no cut can pay for.
  static constexpr std::uint32_t no_choice = none - 1;

  struct link {
    link(node_id end, double there, double back, std::uint32_t place = none)
        : to(end), choice(place), out(there), in(back) {}

    node_id to;
    std::uint32_t choice;  ///< Of a bottleneck: its place in `choices`.
    double out;  ///< The cost of the arc to it. It is infinite for one that no cut may have,
    double in;   ///< and this is that of the arc back. A bottleneck has its capacities here.

    [[nodiscard]] bool is_bottleneck() const { return choice != none; }
    [[nodiscard]] bool has_choice() const { return choice < no_choice; }
  };

  /// A bottleneck that a cut may pay for or leave.
  struct removable {
    edge ends{};
    double out = 0;
    double in = 0;
    double cost = 0;
  };

  std::vector<std::size_t> offsets{0};
  std::vector<link> links{};
  std::vector<double> sizes{};
  std::vector<std::uint8_t> anchored{};  ///< The ports that every cut leaves reached.
  std::vector<double> supplies{};        ///< Empty without limits.
  std::vector<removable> choices{};
  interval prices{1, 1};  ///< Beyond these, the cost alone decides the best cut, or the reach.
  double mean_price = 1;  ///< All the costs over all the sizes.

  [[nodiscard]] node_id port_count() const { return static_cast<node_id>(sizes.size()); }
  [[nodiscard]] bool has_limits() const { return !supplies.empty(); }
  [[nodiscard]] double supply(node_id v) const { return has_limits() ? supplies[v] : 0; }
  [[nodiscard]] std::span<const link> row(node_id v) const {
    return {links.data() + offsets[v], links.data() + offsets[v + 1]};
  }

  /// The cost and `price` times the reach that the best cut across `a` has from it. `value` is its
  /// `out` or its `in`.
  [[nodiscard]] double priced(const link& a, double value, double price) const {
    if (!a.is_bottleneck()) return value;
    return a.has_choice() ? std::min(choices[a.choice].cost, price * value) : price * value;
  }

  void close_row(double size) {
    offsets.push_back(links.size());
    sizes.push_back(size);
    anchored.push_back(0);
  }

  void anchor(node_id port) {
    anchored[port] = 1;
    for (std::vector<node_id> open{port}; !open.empty();) {
      const node_id v = open.back();
      open.pop_back();
      for (const link& a : row(v)) {
        if (a.out == infinite_cost && std::exchange(anchored[a.to], 1) == 0) open.push_back(a.to);
      }
    }
  }
};

/// A flag for each port: whether it is cut off. Then one for each choice: whether it is paid for,
/// if the cut crosses it.
using port_sides = std::vector<std::uint8_t>;

}  // namespace geodismantle::detail
