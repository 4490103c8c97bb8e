// Mercator's second step: an order round the circle, and the gaps within it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/embed/eigen_solver.hpp"
#include "geodismantle/embed/mercator/link_law.hpp"
#include "geodismantle/graph/components.hpp"
#include "geodismantle/graph/weighted_graph.hpp"
#include "geodismantle/support/context.hpp"

namespace geodismantle::detail {

/// Lays out a graph without isolated nodes, one component after the other.
class initial_layout {
 public:
  /// `log_reach` holds each node's share of the log reach of a pair.
  initial_layout(const csr_graph& graph, const link_law& law, std::span<const double> log_reach)
      : graph_(graph), law_(law), log_reach_(log_reach), local_(graph.node_count(), none) {}

  /// The angle of each node, in turns. Near O(N log N + M).
  std::vector<double> angles(const context& run) {
    const components parts = connected_components(graph_);
    const buckets members(parts.label, parts.size.size());
    std::vector<node_id> circle;
    for (std::size_t part = 0; part < parts.size.size(); ++part) {
      run.throw_if_stopped();
      std::vector<node_id> core;
      for (const node_id v : members[part]) {
        if (graph_.degree(v) > 1) core.push_back(v);
      }
      if (core.empty()) circle.insert(circle.end(), members[part].begin(), members[part].end());
      if (core.size() > 3) sort_by_eigenmap(core, run.fork(part));
      for (const node_id v : core) append_with_leaves(v, circle);
    }
    return spread(circle, run);
  }

 private:
  // A heat kernel on the chord that the model expects between two linked nodes.
  weighted_graph weigh_links(std::span<const node_id> core) {
    for (node_id i = 0; i < core.size(); ++i) local_[core[i]] = i;
    weighted_graph links;
    double total = 0;
    for (const node_id v : core) {
      for (const node_id u : graph_.neighbours(v)) {
        if (local_[u] == none) continue;
        const double length = law_.mean_link_length(log_reach_[u] + log_reach_[v]);
        const double chord = std::sin(length * std::numbers::pi / 2);
        links.arcs.push_back({local_[u], static_cast<float>(chord * chord)});
        total += chord * chord;
      }
      links.close_row();
    }
    const double mean = total / static_cast<double>(links.arcs.size());
    for (arc& link : links.arcs) {
      // The floor keeps a hub from coming loose and taking a mode for itself.
      link.weight = static_cast<float>(std::max(std::exp(-link.weight / mean), 1e-4));
    }
    return links;
  }

  // Laplacian eigenmaps (Belkin and Niyogi 2003): the angle in the plane of the two lowest modes.
  void sort_by_eigenmap(std::vector<node_id>& core, const context& run) {
    const weighted_graph links = weigh_links(core);
    std::vector<double> strength(core.size(), 0);
    for (node_id i = 0; i < core.size(); ++i) {
      for (const arc& link : links.row(i)) strength[i] += link.weight;
    }
    const auto modes = lowest_modes(
        links, strength, 2,
        {.tolerance = 1e-2, .max_iterations = 50, .is_late = [&] { return run.is_out_of_time(); }},
        run.seed());
    std::vector<std::pair<double, node_id>> keyed;
    for (node_id i = 0; i < core.size(); ++i) {
      keyed.emplace_back(std::atan2(modes[1][i], modes[0][i]), core[i]);
    }
    std::sort(keyed.begin(), keyed.end());
    for (node_id i = 0; i < core.size(); ++i) core[i] = keyed[i].second;
  }

  // Half of the leaves go on either side.
  void append_with_leaves(node_id v, std::vector<node_id>& circle) const {
    const auto first = std::ssize(circle);
    for (const node_id u : graph_.neighbours(v)) {
      if (graph_.degree(u) == 1) circle.push_back(u);
    }
    circle.insert(circle.begin() + (first + std::ssize(circle)) / 2, v);
  }

  // The mean gap between successive nodes, given whether they are linked, in units of the mean
  // gap. Its prior is exponential, and is integrated at evenly spaced quantiles.
  [[nodiscard]] double expected_gap(node_id u, node_id v) const {
    constexpr int quantiles = 12;
    constexpr double floor = 1e-9;  // Falls back on the prior where the model sees no chance.
    const bool linked = graph_.find_edge(u, v).has_value();
    const double log_unit = std::log(2.0 / graph_.node_count()) - log_reach_[u] - log_reach_[v];
    double weight = 0;
    double moment = 0;
    for (int i = 0; i < quantiles; ++i) {
      const double gap = -std::log((i + 0.5) / quantiles);
      const double chance = law_.probability(std::log(gap) + log_unit);
      const double likelihood = (linked ? chance : 1 - chance) + floor;
      weight += likelihood;
      moment += likelihood * gap;
    }
    return moment / weight;
  }

  [[nodiscard]] std::vector<double> spread(std::span<const node_id> circle,
                                           const context& run) const {
    std::vector<double> turns(circle.size());
    double total = 0;
    for (std::size_t i = 0; i < circle.size(); ++i) {
      run.throw_if_stopped();
      turns[circle[i]] = total;
      total += expected_gap(circle[i], circle[(i + 1) % circle.size()]);
    }
    for (double& turn : turns) turn /= total;
    return turns;
  }

  const csr_graph& graph_;
  const link_law& law_;
  std::span<const double> log_reach_;
  std::vector<node_id> local_;  // Each node's place in the core of its component.
};

}  // namespace geodismantle::detail
