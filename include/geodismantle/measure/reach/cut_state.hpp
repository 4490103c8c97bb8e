// A cut that a search changes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/size_units.hpp"
#include "geodismantle/measure/basic_measure.hpp"
#include "geodismantle/measure/reach/cut_graph.hpp"
#include "geodismantle/support/checked.hpp"

namespace geodismantle::detail {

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
      : cut_state(graph, port_sides(graph.port_count() + graph.choices.size(), 0)) {}

  /// In steps, each about one look at a link.
  double work = 0;
  /// A bottleneck that the cut comes to cross is paid for if that is worth it at this price.
  double price = 0;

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

  /// Pays for the bottleneck `choice`, or leaves it, whichever the cut does not. False, and nothing
  /// changes, if the cut does not cross it.
  bool toggle(std::uint32_t choice) {
    const auto& [ends, out, in, cost] = graph_->choices[choice];
    const double capacity = is_off(ends.u) ? in : out;
    if (is_off(ends.u) == is_off(ends.v) || capacity == 0) return false;
    count(choice, capacity, -1);
    set_paid(choice, !is_paid(choice));
    count(choice, capacity, 1);
    return true;
  }

  /// Decides anew on each bottleneck at `ports` that the cut crosses.
  void reprice(std::span<const node_id> ports) {
    for (const node_id v : ports) {
      work += static_cast<double>(graph_->row(v).size());
      for (const cut_graph::link& a : graph_->row(v)) {
        if (!a.has_choice() || is_off(v) == is_off(a.to)) continue;
        if (is_paid(a.choice) != pays(a.choice, is_off(v) ? a.in : a.out)) toggle(a.choice);
      }
    }
  }

  struct mark {
    std::size_t changes;
    figures then;
  };

  [[nodiscard]] mark here() const { return {changes_.size(), now_}; }

  /// The ports that have changed sides.
  [[nodiscard]] std::vector<node_id> changed_since(mark earlier) const {
    std::vector ports(changes_.begin() + static_cast<std::ptrdiff_t>(earlier.changes),
                      changes_.end());
    std::erase_if(ports, [&](node_id flag) { return flag >= graph_->port_count(); });
    return ports;
  }

  void roll_back(mark earlier) {
    for (const node_id flag : std::span(changes_).subspan(earlier.changes)) off_[flag] ^= 1U;
    changes_.resize(earlier.changes);
    now_ = earlier.then;
  }

  /// No earlier mark holds after this.
  void commit() { changes_.clear(); }

  void check_state() const {
    const figures truth = recounted();
    double dearest = 0;
    for (const cut_graph::link& a : graph_->links) dearest = std::max(dearest, finite(a.out));
    for (const cut_graph::removable& each : graph_->choices) dearest = std::max(dearest, each.cost);
    expect(is_about(now_.cost, truth.cost, dearest), "the cost is that of the cut");
    expect(is_about(now_.reach, truth.reach, total_of(graph_->sizes)),
           "the reach is that of the cut");
  }

 private:
  static double finite(double cost) { return cost == infinite_cost ? 0 : cost; }

  [[nodiscard]] bool is_paid(std::uint32_t choice) const {
    return choice != cut_graph::no_choice && off_[graph_->port_count() + choice] != 0;
  }

  [[nodiscard]] bool pays(std::uint32_t choice, double capacity) const {
    return graph_->choices[choice].cost < price * capacity;
  }

  void set_paid(std::uint32_t choice, bool paid) {
    if (is_paid(choice) != paid) off_[changes_.emplace_back(graph_->port_count() + choice)] ^= 1U;
  }

  // What a bottleneck that the cut crosses adds to it.
  [[nodiscard]] figures share_of(std::uint32_t choice, double capacity) const {
    if (capacity > 0 && is_paid(choice)) return {graph_->choices[choice].cost, 0};
    return {0, capacity};
  }

  void count(std::uint32_t choice, double capacity, double sign) {
    const figures share = share_of(choice, capacity);
    now_ = {now_.cost + sign * share.cost, now_.reach + sign * share.reach};
  }

  [[nodiscard]] figures recounted() const {
    figures sum;
    for (node_id v = 0; v < graph_->port_count(); ++v) {
      sum.reach += is_off(v) ? graph_->supply(v) : graph_->sizes[v];
      if (is_off(v)) continue;
      for (const cut_graph::link& a : graph_->row(v)) {
        if (!is_off(a.to)) continue;
        const figures share = a.is_bottleneck() ? share_of(a.choice, a.out) : figures{a.out, 0};
        sum = {sum.cost + share.cost, sum.reach + share.reach};
      }
    }
    return sum;
  }

  void flip(node_id v, bool off) {
    double change = 0;
    for (const cut_graph::link& a : graph_->row(v)) {
      const bool is_cut_after = is_off(a.to) != off;
      const double cost = is_off(a.to) ? a.out : a.in;
      if (a.is_bottleneck()) {
        if (is_cut_after && a.has_choice()) set_paid(a.choice, pays(a.choice, cost));
        count(a.choice, cost, is_cut_after ? 1 : -1);
      } else if (cost != infinite_cost) {
        change += is_cut_after ? cost : -cost;
      } else if (is_cut_after) {
        open_.push_back(a.to);
      }
    }
    now_.cost += change;
    const double lacking = graph_->sizes[v] - graph_->supply(v);
    now_.reach += off ? -lacking : lacking;
    off_[v] ^= 1U;
    changes_.push_back(v);
    work += 4 + static_cast<double>(graph_->row(v).size());
  }

  const cut_graph* graph_;
  port_sides off_;
  figures now_;
  std::vector<node_id> changes_;  // Places in `off_`.
  std::vector<node_id> open_;
};

/// Whether a search for `goal` should look among the cuts that cut off less than `cut`.
inline bool passes(cut_state::figures cut, figure_goal goal) {
  return goal.budget == infinite_cost ? within_budget(cut.reach, goal.target)
                                      : !within_budget(cut.cost, goal.budget);
}

}  // namespace geodismantle::detail
