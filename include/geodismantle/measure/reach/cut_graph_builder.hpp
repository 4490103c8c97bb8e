// The cut graph of a problem.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/cost/size_units.hpp"
#include "geodismantle/cost/weights.hpp"
#include "geodismantle/measure/reach/cut_graph.hpp"
#include "geodismantle/replay/reach_tally.hpp"

namespace geodismantle::detail {

/// At degree cost, no cut costs exactly what a one-way link or a bottleneck does. A search must not
/// think a set cheaper than it is, and a proof not dearer.
enum class erring : std::uint8_t { high, low };

/// At degree cost, an edge pays half of its weight inside each removed end, and half between the
/// entries or the exits of its ends if those differ. That makes once in all. A one-way link or a
/// bottleneck that errs high pays all inside each end. A bottleneck that errs low pays only the
/// halves.
template <element Removes>
class cut_graph_builder {
 public:
  /// `task` must outlive this.
  cut_graph_builder(const problem<Removes>& task, erring side)
      : task_(task),
        side_(side),
        mean_cost_(cost_scale(task).mean()),
        reached_(reached_after(task, {})),
        sizes_(demands_of(task)),
        ample_(ample_limit(task)) {}

  /// With `scaled(amount)` for each size, supply and capacity. O(N + M).
  template <class Scale>
  cut_graph build(Scale scaled) && {
    for (node_id port = 0, count = layout::count_in(task_.graph()); port < count; ++port) {
      add_links(port);
      add_bottlenecks(port, scaled);
      cuts_.close_row(layout::is_exit(port) ? scaled(sizes_[layout::node_of(port)]) : 0);
    }
    if (task_.has_limits()) cuts_.supplies.assign(cuts_.port_count(), 0);
    for (const node_id v : task_.sources()) {
      const node_id entry = layout::entry_of(v);
      if (task_.supply(v) < ample_) {
        cuts_.supplies[entry] = scaled(task_.supply(v));
      } else {
        cuts_.anchor(entry);
      }
    }
    find_prices();
    return std::move(cuts_);
  }

 private:
  using layout = ports<Removes>;

  // The links between two nodes, together.
  struct ways {
    double out = 0;  // What is paid for those that lead there,
    double in = 0;   // and back.
    bool leads_out = false;
    bool leads_in = false;
  };

  // The margin is for the differences between sums, which can be far below any term.
  void find_prices() {
    constexpr double margin = 1e9;
    std::vector<double> costs;
    costs.reserve(cuts_.choices.size());
    std::vector<double> amounts = cuts_.sizes;
    amounts.insert(amounts.end(), cuts_.supplies.begin(), cuts_.supplies.end());
    for (const cut_graph::removable& each : cuts_.choices) costs.push_back(each.cost);
    for (const cut_graph::link& a : cuts_.links) {
      if (a.out > 0 && a.out != infinite_cost) {
        (a.is_bottleneck() ? amounts : costs).push_back(a.out);
      }
    }
    const double size = total_of(cuts_.sizes);
    const double cost = total_of(costs);
    if (size == 0 || cost == 0) return;
    const auto sane = [](double price) { return std::clamp(price, 1e-140, 1e140); };
    cuts_.prices = {sane(least_size(costs) / size / margin),
                    sane(cost / least_size(amounts) * margin)};
    cuts_.mean_price = sane(cost / size);
  }

  // Sums with huge costs would lose the others.
  [[nodiscard]] double capped(double cost) const {
    return cost == infinite_cost ? cost : std::min(cost, highest_weight * mean_cost_);
  }

  [[nodiscard]] bool is_bottleneck(edge_id e) const { return task_.capacity(e) < ample_; }

  [[nodiscard]] bool is_paid_inside(edge_id e) const {
    return Removes == element::node && side_ == erring::high &&
           (task_.graph().is_one_way(e) || is_bottleneck(e));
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
      const auto leads_from = [&](node_id end) {
        return !is_bottleneck(e) && graph.leads_from(e, end);
      };
      if (leads_from(v)) to = {to.out + price, to.in, true, to.leads_in};
      if (leads_from(row[i])) to = {to.out, to.in + price, to.leads_out, true};
      if (i + 1 < row.size() && row[i + 1] == row[i]) continue;
      if (reached_[v] == reached_[row[i]] && (to.leads_out || to.leads_in)) visit(row[i], to);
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

  void add_links(node_id port) {
    if constexpr (Removes == element::edge) {
      return for_each_neighbour(port, [&](node_id u, const ways& to) {
        cuts_.links.emplace_back(u, capped(to.out), capped(to.in));
      });
    }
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
      cuts_.links.emplace_back(same, capped(to.out / 2), capped(to.in / 2));
    });
  }

  // Where edges are removed, each has the choice with its own id.
  template <class Scale>
  void add_bottlenecks(node_id port, Scale scaled) {
    if (!task_.has_limits()) return;
    const csr_graph& graph = task_.graph();
    const node_id v = layout::node_of(port);
    if (Removes == element::edge) cuts_.choices.resize(graph.edge_count());
    for (std::uint32_t i = 0; i < graph.degree(v); ++i) {
      const node_id u = graph.neighbours(v)[i];
      const edge_id e = graph.incident_edges(v)[i];
      if (!is_bottleneck(e)) continue;
      const double out = graph.leads_from(e, v) ? scaled(task_.capacity(e)) : 0;
      const double in = graph.leads_from(e, u) ? scaled(task_.capacity(e)) : 0;
      if (Removes == element::node) {
        const bool is_entry = port % 2 == 1;
        cuts_.links.emplace_back(2 * u + (is_entry ? 0 : 1), is_entry ? 0 : out, is_entry ? in : 0,
                                 cut_graph::no_choice);
      } else if (task_.is_protected(e)) {
        cuts_.links.emplace_back(u, out, in, cut_graph::no_choice);
      } else {
        cuts_.links.emplace_back(u, out, in, e);
        cuts_.choices[e] = {{v, u}, out, in, capped(task_.cost(e))};
      }
    }
  }

  const problem<Removes>& task_;
  erring side_;
  double mean_cost_;
  std::vector<std::uint8_t> reached_;
  std::vector<double> sizes_;
  double ample_;
  cut_graph cuts_;
};

}  // namespace geodismantle::detail
