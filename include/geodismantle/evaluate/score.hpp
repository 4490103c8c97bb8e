// The curve, q_c, R and connected pairs of an order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/evaluate/rebuild.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

class score;

/// The state after a removal.
struct curve_point {
  double cost = 0;            ///< Paid so far.
  std::uint32_t largest = 0;  ///< Nodes in the largest component.
  friend bool operator==(const curve_point&, const curve_point&) = default;
};

namespace detail {

/// Why `id` cannot be removed after those that are `gone`; null when it can.
template <element Removes>
const char* removal_fault(const problem<Removes>& task, element_id id,
                          const std::vector<bool>& gone) {
  if (id >= gone.size()) return "is not in the graph";
  if (gone[id]) return "was removed before";
  return task.is_protected(id) ? "is protected" : nullptr;
}

template <element Removes>
[[noreturn]] void refuse_removal(std::size_t step, std::string_view fault, std::string_view name) {
  throw input_error(fmt::format("removal {} of the order names {} that {}{}{}", step,
                                Removes == element::node ? "a node" : "an edge", fault,
                                name.empty() ? "" : ": ", name));
}

/// Throws `input_error` for an unknown, repeated or protected element.
template <element Removes>
void check_order(const problem<Removes>& task, std::span<const element_id> order) {
  std::vector<bool> gone(task.element_count(), false);
  for (std::size_t step = 0; step < order.size(); ++step) {
    const char* fault = removal_fault(task, order[step], gone);
    if (fault != nullptr) refuse_removal<Removes>(step + 1, fault, "");
    gone[order[step]] = true;
  }
}

/// Whether `cost` fits `budget`, allowing for the rounding of a sum such as 0.1 + 0.2.
inline bool within_budget(double cost, double budget) { return cost <= budget * (1 + 1e-12); }

/// `figures` with removal t as step `steps[t]` of a longer order, whose other steps change nothing.
inline score at_steps(score figures, std::span<const std::size_t> steps);

}  // namespace detail

/// How well an order dismantles a network.
class score {
 public:
  score() = default;

  /// Scores `order` up to the removal that reaches the target, or the last that the budget pays
  /// for. Nearly O(N + M). Throws `input_error` for an unknown, repeated or protected element.
  template <element Removes>
  score(const problem<Removes>& task, std::span<const element_id> order)
      : curve_(order.size() + 1), total_cost_(task.total_cost()), target_(task.target()) {
    detail::check_order(task, order);
    detail::rebuild network(task, order);
    std::vector<std::uint64_t> pairs(curve_.size());
    for (std::size_t step = order.size(); step > 0; --step) {
      pairs[step] = network.pairs();
      curve_[step].largest = network.largest();
      curve_[step].cost = network.restore_last(order.first(step));
    }
    curve_[0].largest = network.largest();
    pairs[0] = network.pairs();
    accumulate(task.graph().node_count(), task.budget());
    pairs_ = pairs[removed()];
  }

  /// The share of the total cost that was paid. It is q_c only if `reached_target()`.
  [[nodiscard]] double qc() const { return total_cost_ > 0 ? cost() / total_cost_ : 0; }

  /// R: the area under the curve of the largest component's share against the cost's share.
  [[nodiscard]] double robustness() const { return robustness_; }

  /// The pairs of nodes that are still connected at the end: the sum of s (s - 1) / 2.
  [[nodiscard]] std::uint64_t pairs() const { return pairs_; }

  [[nodiscard]] std::size_t removed() const { return curve_.size() - 1; }
  [[nodiscard]] double cost() const { return curve_.back().cost; }
  [[nodiscard]] double total_cost() const { return total_cost_; }
  [[nodiscard]] std::uint32_t largest() const { return curve_.back().largest; }
  [[nodiscard]] std::uint32_t target() const { return target_; }
  [[nodiscard]] bool reached_target() const { return largest() <= target_; }

  /// Point 0 is the whole network, and point t follows removal t.
  [[nodiscard]] const std::vector<curve_point>& curve() const& { return curve_; }

  /// By value, so that `for (auto point : evaluate(...).curve())` is safe.
  [[nodiscard]] std::vector<curve_point> curve() const&& { return curve_; }

 private:
  friend score detail::at_steps(score figures, std::span<const std::size_t> steps);

  // Turns the cost of each step into a running sum, and ends the curve where the order ends.
  void accumulate(node_id nodes, double budget) {
    std::size_t step = 0;
    while (step + 1 < curve_.size() && curve_[step].largest > target_ &&
           detail::within_budget(curve_[step].cost + curve_[step + 1].cost, budget)) {
      curve_point& next = curve_[++step];
      if (next.largest > target_ && next.cost > 0) {
        robustness_ += next.cost / total_cost_ * next.largest / nodes;
      }
      next.cost += curve_[step - 1].cost;
    }
    curve_.resize(step + 1);
  }

  std::vector<curve_point> curve_{curve_point{}};
  double total_cost_ = 0;
  double robustness_ = 0;
  std::uint64_t pairs_ = 0;
  std::uint32_t target_ = 0;
};

inline score detail::at_steps(score figures, std::span<const std::size_t> steps) {
  const std::size_t count = figures.removed();
  if (count == 0 || steps[count - 1] == count) return figures;
  std::vector<curve_point> longer;
  for (std::size_t t = 0; t < count; ++t) longer.resize(steps[t], figures.curve_[t]);
  longer.push_back(figures.curve_.back());
  figures.curve_ = std::move(longer);
  return figures;
}

}  // namespace geodismantle
