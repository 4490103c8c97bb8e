// An approximate inverse of a graph Laplacian, by aggregation multigrid.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "geodismantle/graph/weighted_graph.hpp"
#include "geodismantle/support/dense.hpp"

namespace geodismantle::detail {

/// The sum of weight * x over a row. Two sums, so that an addition need not wait for the last.
inline double weighted_sum(std::span<const arc> row, const double* x) {
  double even = 0;
  double odd = 0;
  std::size_t i = 0;
  for (; i + 1 < row.size(); i += 2) {
    even += row[i].weight * x[row[i].to];
    odd += row[i + 1].weight * x[row[i + 1].to];
  }
  if (i < row.size()) even += row[i].weight * x[row[i].to];
  return even + odd;
}

/// Labels each node with an aggregate of two or more nodes, and returns how many there are.
/// A node whose strong neighbours are all free founds one with them (after Vanek, Mandel and
/// Brezina 1996); the others join the aggregate that they are most strongly tied to.
inline std::uint32_t aggregate(const weighted_graph& graph, std::vector<std::uint32_t>& label) {
  std::vector<float> strong(graph.size(), 0);
  for (node_id v = 0; v < graph.size(); ++v) {
    for (const arc a : graph.row(v)) strong[v] = std::max(strong[v], 0.5F * a.weight);
  }
  label.assign(graph.size(), none);
  std::uint32_t count = 0;
  for (node_id v = 0; v < graph.size(); ++v) {
    const auto row = graph.row(v);
    const auto taken = [&](arc a) { return a.weight >= strong[v] && label[a.to] != none; };
    if (label[v] != none || std::any_of(row.begin(), row.end(), taken)) continue;
    for (const arc a : row) {
      if (a.weight >= strong[v]) label[a.to] = count;
    }
    label[v] = count++;
  }
  std::vector<std::uint32_t> founded = label;
  for (node_id v = 0; v < graph.size(); ++v) {
    if (founded[v] != none) continue;
    float strongest = -1;
    for (const arc a : graph.row(v)) {
      if (founded[a.to] != none && a.weight > strongest) {
        strongest = a.weight;
        label[v] = founded[a.to];
      }
    }
  }
  return count;
}

/// For a connected graph with positive weights, which must outlive it. Each level has at most half
/// the nodes of the one before, so building it and one cycle take O((N + M) log N) at worst.
class multigrid {
 public:
  explicit multigrid(const weighted_graph& graph) {
    const weighted_graph* current = &graph;
    while (true) {
      level& fine = levels_.emplace_back(*current);
      const std::uint32_t count = aggregate(*current, fine.parent);
      if (count < 2) return;
      current = &coarse_graphs_.emplace_back(contract(*current, fine.parent, count));
    }
  }
  multigrid(const multigrid&) = delete;
  multigrid& operator=(const multigrid&) = delete;
  ~multigrid() = default;

  /// product = L x, from differences, which stay exact where x is nearly constant.
  void multiply(const dense_vector& x, dense_vector& product) const {
    const weighted_graph& graph = *levels_[0].graph;
    for (node_id v = 0; v < graph.size(); ++v) {
      double sum = 0;
      for (const auto [u, weight] : graph.row(v)) sum += weight * (x[v] - x[u]);
      product[v] = sum;
    }
  }

  /// Replaces `vector` by roughly L^-1 vector, with one symmetric V-cycle.
  void solve(dense_vector& vector) {
    levels_[0].load = vector;
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      level& fine = levels_[i];
      fine.x.assign(fine.x.size(), 0);
      for (node_id v = 0; v < fine.graph->size(); ++v) fine.relax(v);
      if (i + 1 < levels_.size()) restrict_residual(fine, levels_[i + 1]);
    }
    for (std::size_t i = levels_.size(); i-- > 0;) {
      level& fine = levels_[i];
      if (i + 1 < levels_.size()) add_correction(fine, levels_[i + 1]);
      for (node_id v = fine.graph->size(); v-- > 0;) fine.relax(v);
    }
    vector = levels_[0].x;
  }

 private:
  struct level {
    explicit level(const weighted_graph& of)
        : graph(&of), inverse_strength(of.size()), x(of.size()), load(of.size()) {
      for (node_id v = 0; v < of.size(); ++v) {
        double strength = 0;
        for (const arc a : of.row(v)) strength += a.weight;
        inverse_strength[v] = 1 / strength;
      }
    }

    // One Gauss-Seidel update.
    void relax(node_id v) {
      x[v] = (load[v] + weighted_sum(graph->row(v), x.data())) * inverse_strength[v];
    }

    const weighted_graph* graph;
    std::vector<std::uint32_t> parent;
    dense_vector inverse_strength;
    dense_vector x;
    dense_vector load;
  };

  static void restrict_residual(const level& fine, level& coarse) {
    coarse.load.assign(coarse.load.size(), 0);
    for (node_id v = 0; v < fine.graph->size(); ++v) {
      coarse.load[fine.parent[v]] += fine.load[v] +
                                     weighted_sum(fine.graph->row(v), fine.x.data()) -
                                     fine.x[v] / fine.inverse_strength[v];
    }
  }

  // Stepwise interpolation overstates the energy of a smooth vector, so the correction falls short.
  static void add_correction(level& fine, const level& coarse) {
    constexpr double stretch = 1.8;
    for (node_id v = 0; v < fine.graph->size(); ++v) {
      fine.x[v] += stretch * coarse.x[fine.parent[v]];
    }
  }

  std::deque<weighted_graph> coarse_graphs_;
  std::deque<level> levels_;
};

}  // namespace geodismantle::detail
