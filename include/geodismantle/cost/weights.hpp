// Costs on the scale that the heuristics work at, whatever unit the user counts in.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/graph/weighted_graph.hpp"

namespace geodismantle::detail {

/// The weight of a protected element: above every other, yet finite, so that sums stay numbers.
inline constexpr float protected_weight = 1e10F;

/// Some hundreds of the costs that are neither 0 nor infinite, in rising order. It is a single 1
/// when there are none, and at degree cost, where no cost is listed.
template <element Removes>
std::vector<double> sample_of_costs(const problem<Removes>& task) {
  if (task.pays_remaining_edges()) return {1};
  constexpr std::size_t enough = 1000;
  std::vector<double> sample;
  const std::size_t stride = task.element_count() / enough + 1;
  for (std::size_t first = 0; first < stride && sample.size() < enough / 2; ++first) {
    for (std::size_t id = first; id < task.element_count(); id += stride) {
      const double cost = task.cost(static_cast<element_id>(id));
      if (cost > 0 && cost != infinite_cost) sample.push_back(cost);
    }
  }
  if (sample.empty()) return {1};
  std::sort(sample.begin(), sample.end());
  return sample;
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

  float operator()(double cost) const {
    if (cost == infinite_cost) return protected_weight;
    return static_cast<float>(std::clamp(cost / mean_, 1e-6, 1e9));
  }

 private:
  double median_;
  double mean_ = 0;
};

/// The graph of `task`, with scaled costs on its edges if those are what is removed, and else 1.
template <element Removes>
weighted_graph weigh_edges(const problem<Removes>& task) {
  const cost_scale scale(task);
  return with_weights(task.graph(), [&](edge_id e) {
    return Removes == element::edge ? scale(task.cost(e)) : 1.0F;
  });
}

}  // namespace geodismantle::detail
