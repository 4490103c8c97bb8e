// The curve, q_c, R and connected pairs of an order.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/replay/rebuild.hpp"
#include "geodismantle/replay/size_tally.hpp"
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

/// The score as a search sees it: in masses, and without sources.
template <element Removes>
score score_by_mass(const problem<Removes>& task, std::span<const element_id> order);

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
      : score(task, order, task.has_sizes() || task.has_sources()) {}

  /// The share of the total cost that was paid. It is q_c only if `reached_target()`.
  [[nodiscard]] double qc() const { return total_cost_ > 0 ? cost() / total_cost_ : 0; }

  /// R: the area under the curve of `remaining` against the cost, each as a share of the whole.
  [[nodiscard]] double robustness() const { return robustness_; }

  /// The pairs of nodes that are still connected at the end: the sum of s (s - 1) / 2.
  [[nodiscard]] std::uint64_t pairs() const { return pairs_; }

  /// The same, with each pair counted by the product of its sizes.
  [[nodiscard]] double weighted_pairs() const { return weighted_pairs_; }

  [[nodiscard]] std::size_t removed() const { return curve_.size() - 1; }
  [[nodiscard]] double cost() const { return curve_.back().cost; }
  [[nodiscard]] double total_cost() const { return total_cost_; }
  [[nodiscard]] std::uint32_t largest() const { return curve_.back().largest; }
  [[nodiscard]] std::uint32_t target() const { return target_; }
  [[nodiscard]] bool reached_target() const {
    return detail::within_budget(remaining(), target_size_);
  }

  /// `largest()` and `target()` count nodes. These are sizes, and the same where nodes have none.
  [[nodiscard]] double largest_size() const { return largest_size_; }
  [[nodiscard]] double target_size() const { return target_size_; }
  [[nodiscard]] double total_size() const { return total_size_; }

  /// What the target limits, after `step` removals: the size of the largest component or, with
  /// sources, their reach.
  [[nodiscard]] double remaining(std::size_t step) const {
    return remaining_.empty() ? curve_[step].largest : remaining_[step];
  }
  [[nodiscard]] double remaining() const { return remaining(removed()); }

  [[nodiscard]] bool has_sources() const { return has_sources_; }

  /// Point 0 is the whole network, and point t follows removal t.
  [[nodiscard]] const std::vector<curve_point>& curve() const& { return curve_; }

  /// By value, so that `for (auto point : evaluate(...).curve())` is safe.
  [[nodiscard]] std::vector<curve_point> curve() const&& { return curve_; }

 private:
  friend score detail::at_steps(score figures, std::span<const std::size_t> steps);

  template <element Removes>
  friend score detail::score_by_mass(const problem<Removes>& task,
                                     std::span<const element_id> order);

  template <element Removes>
  score(const problem<Removes>& task, std::span<const element_id> order, bool by_size)
      : curve_(order.size() + 1),
        total_cost_(task.total_cost()),
        total_size_(by_size ? task.total_size() : detail::in_masses(task).total),
        target_size_(by_size ? task.target_size() : detail::cap_of(task)),
        target_(by_size ? task.target() : detail::cap_of(task)),
        has_sources_(by_size && task.has_sources()) {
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
    if (by_size) follow_sizes(task, order);
    accumulate(task.budget());
    pairs_ = pairs[removed()];
    weighted_pairs_ = static_cast<double>(pairs_);
    largest_size_ = largest();
    if (by_size) measure_end(detail::size_tally(task, order.first(removed())));
  }

  template <element Removes>
  void follow_sizes(const problem<Removes>& task, std::span<const element_id> order) {
    detail::size_tally network(task, order);
    remaining_.resize(curve_.size());
    for (std::size_t step = curve_.size(); step-- > 0;) {
      curve_[step].largest = network.largest().nodes;
      remaining_[step] = network.remaining();
      if (step > 0) network.restore(order[step - 1]);
    }
  }

  template <element Removes>
  void measure_end(const detail::size_tally<Removes>& left) {
    remaining_.resize(curve_.size());
    pairs_ = left.pairs();
    weighted_pairs_ = left.weighted_pairs();
    largest_size_ = has_sources_ ? static_cast<double>(left.largest().size) : remaining();
  }

  // Turns the cost of each step into a running sum, and ends the curve where the order ends.
  void accumulate(double budget) {
    const auto exceeds = [&](std::size_t step) {
      return !detail::within_budget(remaining(step), target_size_);
    };
    std::size_t step = 0;
    double lost = 0;  // By the rounding of the running sum, which thousands of steps would add up.
    while (step + 1 < curve_.size() && exceeds(step) &&
           detail::within_budget(curve_[step].cost + curve_[step + 1].cost + lost, budget)) {
      curve_point& next = curve_[++step];
      if (exceeds(step) && next.cost > 0) {
        robustness_ += next.cost / total_cost_ * remaining(step) / total_size_;
      }
      const double owed = next.cost + lost;
      const double before = curve_[step - 1].cost;
      next.cost = before + owed;
      lost = std::isfinite(owed) ? owed - (next.cost - before) : 0;
    }
    curve_.resize(step + 1);
  }

  std::vector<curve_point> curve_{curve_point{}};
  std::vector<double> remaining_;  // Empty where the curve says the same.
  double total_cost_ = 0;
  double total_size_ = 0;
  double target_size_ = 0;
  double largest_size_ = 0;
  double robustness_ = 0;
  double weighted_pairs_ = 0;
  std::uint64_t pairs_ = 0;
  std::uint32_t target_ = 0;
  bool has_sources_ = false;
};

template <element Removes>
score detail::score_by_mass(const problem<Removes>& task, std::span<const element_id> order) {
  return {task, order, false};
}

inline score detail::at_steps(score figures, std::span<const std::size_t> steps) {
  const std::size_t count = figures.removed();
  if (count == 0 || steps[count - 1] == count) return figures;
  const auto stretch = [&]<class Point>(std::vector<Point>& points) {
    std::vector<Point> longer;
    for (std::size_t t = 0; t < count; ++t) longer.resize(steps[t], points[t]);
    longer.push_back(points.back());
    points = std::move(longer);
  };
  stretch(figures.curve_);
  if (!figures.remaining_.empty()) stretch(figures.remaining_);
  return figures;
}

}  // namespace geodismantle
