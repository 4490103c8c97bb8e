// Costs on the scale that the heuristics work at, whatever unit the user counts in.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/graph/weighted_graph.hpp"

namespace geodismantle::detail {

/// Marks a protected element, since no other has this weight. It is finite so that sums stay
/// numbers, but a move must test for it: enough dear removals would outweigh it.
inline constexpr float protected_weight = 1e10F;

/// The weight of the dearest element that may be removed.
inline constexpr float highest_weight = 1e9F;

/// Some hundreds of the listed costs that are neither 0 nor infinite, in rising order: at degree
/// cost, those of the edges. It is a single 1 when there are none.
template <element Removes>
std::vector<double> sample_of_costs(const problem<Removes>& task) {
  constexpr std::size_t enough = 1000;
  const bool of_edges = task.pays_remaining_edges();
  const std::size_t count = of_edges ? task.edge_weights().size() : task.element_count();
  std::vector<double> sample;
  const std::size_t stride = count / enough + 1;
  for (std::size_t first = 0; first < stride && sample.size() < enough / 2; ++first) {
    for (std::size_t id = first; id < count; id += stride) {
      const double cost =
          of_edges ? task.edge_weights()[id] : task.cost(static_cast<element_id>(id));
      if (cost > 0 && cost != infinite_cost) sample.push_back(cost);
    }
  }
  if (sample.empty()) return {1};
  std::sort(sample.begin(), sample.end());
  return sample;
}

/// Whether every set costs a whole number.
template <element Removes>
bool has_whole_costs(const problem<Removes>& task) {
  const auto is_whole = [](double cost) { return cost == std::floor(cost); };
  for (element_id id = 0; id < task.element_count(); ++id) {
    if (!is_whole(task.cost(id))) return false;
  }
  return std::all_of(task.edge_weights().begin(), task.edge_weights().end(), is_whole);
}

/// What is paid for the edge `e` itself: its cost, or at degree cost its weight. Else it is 1.
template <element Removes>
double edge_price(const problem<Removes>& task, edge_id e) {
  if (Removes == element::edge) return task.cost(e);
  return task.edge_weights().empty() ? 1 : task.edge_weights()[e];
}

/// At degree cost, what `v` pays for its edges to the nodes `u` for which `present(u)`. O(degree).
template <element Removes, class Present>
double weight_towards(const problem<Removes>& task, node_id v, Present present) {
  double sum = 0;
  const auto row = task.graph().neighbours(v);
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (present(row[i])) sum += edge_price(task, task.graph().incident_edges(v)[i]);
  }
  return sum;
}

/// Maps costs to positive floats with a mean near 1. Unit, degree and bond costs stay as they are.
class cost_scale {
 public:
  /// Outliers are capped in the mean: a few huge costs that stand in for protection would otherwise
  /// make all the others look free.
  template <element Removes>
  explicit cost_scale(const problem<Removes>& task) {
    const std::vector<double> sample = sample_of_costs(task);
    median_ = sample[sample.size() / 2];
    for (const double cost : sample) mean_ += std::min(cost, 100 * median_);
    mean_ /= static_cast<double>(sample.size());
  }

  /// In the user's unit.
  [[nodiscard]] double median() const { return median_; }
  [[nodiscard]] double mean() const { return mean_; }

  float operator()(double cost) const {
    if (cost == infinite_cost) return protected_weight;
    return static_cast<float>(std::clamp(cost / mean_, 1e-6, double{highest_weight}));
  }

 private:
  double median_;
  double mean_ = 0;
};

/// The graph of `task`, with its masses, and with what it costs to break each edge, scaled: its own
/// cost where that is what is paid, and else that of its cheaper end.
template <element Removes>
weighted_graph weigh_edges(const problem<Removes>& task) {
  const cost_scale scale(task);
  weighted_graph graph = with_weights(task.graph(), [&](edge_id e) {
    if (Removes == element::edge || task.pays_remaining_edges()) return scale(edge_price(task, e));
    const auto [u, v] = task.graph().edges()[e];
    return task.has_listed_costs() ? scale(std::min(task.cost(u), task.cost(v))) : 1.0F;
  });
  std::copy(in_masses(task).masses.begin(), in_masses(task).masses.end(), graph.mass.begin());
  return graph;
}

}  // namespace geodismantle::detail
