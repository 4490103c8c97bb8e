// Any cost, on nodes or edges, as the arcs of a directed cut.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/weights.hpp"
#include "geodismantle/measure/basic_measure.hpp"
#include "geodismantle/support/checked.hpp"

namespace geodismantle::detail {

/// A cut leaves each port reached or cut off, and pays for the arcs from the first kind to the
/// second. Where edges are removed, each node is a port. Where nodes are, node v has the exit 2v
/// and the entry 2v + 1, and is removed when only its entry is reached.
struct cut_graph {
  struct link {
    node_id to;
    double out;  ///< The cost of the arc to it. It is infinite for one that no cut may have,
    double in;   ///< and this is that of the arc back.
  };

  std::vector<std::size_t> offsets{0};
  std::vector<link> links{};
  std::vector<double> sizes{};
  std::vector<std::uint8_t> anchored{};  ///< The ports that every cut leaves reached.

  [[nodiscard]] node_id port_count() const { return static_cast<node_id>(sizes.size()); }
  [[nodiscard]] std::span<const link> row(node_id v) const {
    return {links.data() + offsets[v], links.data() + offsets[v + 1]};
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

/// A flag for each port: whether it is cut off.
using port_sides = std::vector<std::uint8_t>;

/// At degree cost, an edge pays half of its weight inside each removed end, and half between the
/// entries or the exits of its ends if those differ. That makes once in all.
template <class Price>
void add_port(cut_graph& cuts, const node_problem& task, node_id port, Price price) {
  const node_id v = port / 2;
  const bool is_entry = port % 2 == 1;
  const auto add = [&](node_id to, double inwards) {
    cuts.links.push_back(is_entry ? cut_graph::link{to, inwards, infinite_cost}
                                  : cut_graph::link{to, infinite_cost, inwards});
  };
  add(port ^ 1U, price(task.cost(v) / (task.pays_remaining_edges() ? 2 : 1)));
  for (std::uint32_t i = 0; i < task.graph().degree(v); ++i) {
    const node_id same = 2 * task.graph().neighbours(v)[i] + port % 2;
    add(same ^ 1U, 0);
    if (!task.pays_remaining_edges()) continue;
    const double half = price(edge_price(task, task.graph().incident_edges(v)[i]) / 2);
    cuts.links.push_back({same, half, half});
  }
}

/// With `size_of(node)` on the exits. Huge costs are capped, or sums with them would lose the
/// others. O(N + M).
template <element Removes, class Size>
cut_graph cut_graph_of(const problem<Removes>& task, Size size_of) {
  const csr_graph& graph = task.graph();
  require_indexable(std::size_t{2} * graph.node_count() + 2, "entries and exits of nodes");
  const double dearest = highest_weight * cost_scale(task).mean();
  const auto price = [&](double cost) {
    return cost == infinite_cost ? cost : std::min(cost, dearest);
  };
  cut_graph cuts;
  for (node_id v = 0; v < graph.node_count(); ++v) {
    if constexpr (Removes == element::node) {
      add_port(cuts, task, 2 * v, price);
      cuts.close_row(size_of(v));
      add_port(cuts, task, 2 * v + 1, price);
      cuts.close_row(0);
    } else {
      for (std::uint32_t i = 0; i < graph.degree(v); ++i) {
        const double cost = price(task.cost(graph.incident_edges(v)[i]));
        cuts.links.push_back({graph.neighbours(v)[i], cost, cost});
      }
      cuts.close_row(size_of(v));
    }
  }
  for (const node_id v : task.sources()) cuts.anchor(Removes == element::node ? 2 * v + 1 : v);
  return cuts;
}

/// A cut with its cost and its reach, which can be changed and rolled back.
class cut_state {
 public:
  struct figures {
    double cost = 0;
    double reach = 0;
  };

  /// `graph` must outlive this. `sides` has no infinite arc.
  cut_state(const cut_graph& graph, port_sides sides)
      : graph_(&graph), off_(std::move(sides)), now_(recounted()) {}

  /// With nothing cut off.
  explicit cut_state(const cut_graph& graph)
      : cut_state(graph, port_sides(graph.port_count(), 0)) {}

  /// In steps, each about one look at a link.
  double work = 0;

  [[nodiscard]] const cut_graph& graph() const { return *graph_; }
  [[nodiscard]] const port_sides& sides() const { return off_; }
  [[nodiscard]] bool is_off(node_id v) const { return off_[v] != 0; }
  [[nodiscard]] figures now() const { return now_; }

  /// Puts `port` on a side, with all that infinite arcs tie to it. An anchored one stays.
  void put(node_id port, bool off) {
    if (is_off(port) == off || graph_->anchored[port] != 0) return;
    for (open_.assign(1, port); !open_.empty();) {
      const node_id v = open_.back();
      open_.pop_back();
      if (is_off(v) != off) flip(v, off);
    }
  }

  void put(std::span<const node_id> ports, bool off) {
    work += static_cast<double>(ports.size());
    for (const node_id v : ports) put(v, off);
  }

  struct mark {
    std::size_t changes;
    figures then;
  };

  [[nodiscard]] mark here() const { return {changes_.size(), now_}; }
  [[nodiscard]] std::span<const node_id> changed_since(mark earlier) const {
    return std::span(changes_).subspan(earlier.changes);
  }

  void roll_back(mark earlier) {
    for (const node_id v : changed_since(earlier)) off_[v] ^= 1U;
    changes_.resize(earlier.changes);
    now_ = earlier.then;
  }

  /// No earlier mark holds after this.
  void commit() { changes_.clear(); }

  void check_state() const {
    const figures truth = recounted();
    double dearest = 0;
    for (const cut_graph::link& a : graph_->links) dearest = std::max(dearest, finite(a.out));
    expect(is_about(now_.cost, truth.cost, dearest), "the cost is that of the cut");
    expect(is_about(now_.reach, truth.reach,
                    *std::max_element(graph_->sizes.begin(), graph_->sizes.end())),
           "the reach is the size of the reached ports");
  }

 private:
  static double finite(double cost) { return cost == infinite_cost ? 0 : cost; }

  [[nodiscard]] figures recounted() const {
    figures sum;
    for (node_id v = 0; v < off_.size(); ++v) {
      if (is_off(v)) continue;
      sum.reach += graph_->sizes[v];
      for (const cut_graph::link& a : graph_->row(v)) sum.cost += is_off(a.to) ? a.out : 0;
    }
    return sum;
  }

  void flip(node_id v, bool off) {
    double change = 0;
    for (const cut_graph::link& a : graph_->row(v)) {
      const bool is_cut_after = is_off(a.to) != off;
      const double cost = is_off(a.to) ? a.out : a.in;
      if (cost != infinite_cost) {
        change += is_cut_after ? cost : -cost;
      } else if (is_cut_after) {
        open_.push_back(a.to);
      }
    }
    now_.cost += change;
    now_.reach += off ? -graph_->sizes[v] : graph_->sizes[v];
    off_[v] ^= 1U;
    changes_.push_back(v);
    work += 4 + static_cast<double>(graph_->row(v).size());
  }

  const cut_graph* graph_;
  port_sides off_;
  figures now_;
  std::vector<node_id> changes_;
  std::vector<node_id> open_;
};

/// Whether a search for `goal` should look among the cuts that cut off less than `cut`.
inline bool passes(cut_state::figures cut, figure_goal goal) {
  return goal.budget == infinite_cost ? within_budget(cut.reach, goal.target)
                                      : !within_budget(cut.cost, goal.budget);
}

}  // namespace geodismantle::detail
