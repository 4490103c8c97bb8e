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
#include "geodismantle/replay/reach_tally.hpp"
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

/// At degree cost, no cut costs exactly what a one-way link does. A search must not think a set
/// cheaper than it is, and a proof not dearer.
enum class erring : std::uint8_t { high, low };

/// At degree cost, an edge pays half of its weight inside each removed end, and half between the
/// entries or the exits of its ends if those differ. That makes once in all. A one-way link that
/// errs high pays all inside each end.
template <element Removes>
class cut_graph_builder {
 public:
  /// `task` must outlive this.
  cut_graph_builder(const problem<Removes>& task, erring side)
      : task_(task),
        side_(side),
        dearest_(highest_weight * cost_scale(task).mean()),
        reached_(reached_after(task, {})) {}

  /// With `size_of(node)` on the exits. O(N + M).
  template <class Size>
  cut_graph build(Size size_of) && {
    const node_id nodes = task_.graph().node_count();
    require_indexable(std::size_t{2} * nodes + 2, "entries and exits of nodes");
    for (node_id v = 0; v < nodes; ++v) {
      if constexpr (Removes == element::node) {
        add_port(2 * v);
        cuts_.close_row(size_of(v));
        add_port(2 * v + 1);
        cuts_.close_row(0);
      } else {
        for_each_neighbour(v, [&](node_id u, const ways& to) {
          cuts_.links.push_back({u, capped(to.out), capped(to.in)});
        });
        cuts_.close_row(size_of(v));
      }
    }
    for (const node_id v : task_.sources()) cuts_.anchor(Removes == element::node ? 2 * v + 1 : v);
    return std::move(cuts_);
  }

 private:
  // The links between two nodes, together.
  struct ways {
    double out = 0;  // What is paid for those that lead there,
    double in = 0;   // and back.
    bool leads_out = false;
    bool leads_in = false;
  };

  // Sums with huge costs would lose the others.
  [[nodiscard]] double capped(double cost) const {
    return cost == infinite_cost ? cost : std::min(cost, dearest_);
  }

  [[nodiscard]] bool is_paid_inside(edge_id e) const {
    return Removes == element::node && side_ == erring::high && task_.graph().is_one_way(e);
  }

  // What no source ever reaches is left alone, or it would join the pockets beside it into one.
  template <class Visit>
  void for_each_neighbour(node_id v, Visit visit) const {
    const csr_graph& graph = task_.graph();
    const auto row = graph.neighbours(v);
    ways to;
    for (std::uint32_t i = 0; i < row.size(); ++i) {
      const edge_id e = graph.incident_edges(v)[i];
      const double price = is_paid_inside(e) ? 0 : edge_price(task_, e);
      if (graph.leads_from(e, v)) to = {to.out + price, to.in, true, to.leads_in};
      if (graph.leads_from(e, row[i])) to = {to.out, to.in + price, to.leads_out, true};
      if (i + 1 < row.size() && row[i + 1] == row[i]) continue;
      if (reached_[v] == reached_[row[i]]) visit(row[i], to);
      to = {};
    }
  }

  [[nodiscard]] double cost_inside(node_id v) const {
    if (!task_.pays_remaining_edges()) return task_.cost(v);
    double cost = task_.cost(v) / 2;
    for (const edge_id e : task_.graph().incident_edges(v)) {
      if (is_paid_inside(e)) cost += edge_price(task_, e) / 2;
    }
    return cost;
  }

  void add_port(node_id port) {
    const bool is_entry = port % 2 == 1;
    const auto add = [&](node_id to, double inwards) {
      cuts_.links.push_back(is_entry ? cut_graph::link{to, inwards, infinite_cost}
                                     : cut_graph::link{to, infinite_cost, inwards});
    };
    add(port ^ 1U, capped(cost_inside(port / 2)));
    for_each_neighbour(port / 2, [&](node_id u, const ways& to) {
      const node_id same = 2 * u + port % 2;
      if (is_entry ? to.leads_in : to.leads_out) add(same ^ 1U, 0);
      if (!task_.pays_remaining_edges()) return;
      cuts_.links.push_back({same, capped(to.out / 2), capped(to.in / 2)});
    });
  }

  const problem<Removes>& task_;
  erring side_;
  double dearest_;
  std::vector<std::uint8_t> reached_;
  cut_graph cuts_;
};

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
