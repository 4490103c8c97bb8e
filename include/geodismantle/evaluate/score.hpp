// The curve, q_c, R and connected pairs of an order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/measure/implied.hpp"
#include "geodismantle/support/objective.hpp"

namespace geodismantle {

class score;

namespace detail {

/// The score by what `measure` counts. Throws as `check_order` does.
template <class Measure>
score score_by(const Measure& measure, std::span<const element_id> order);

/// `scored` with removal t as step `steps[t]` of a longer order, whose other steps change nothing.
inline score at_steps(score scored, std::span<const std::size_t> steps);

inline std::pair<double, double> merit_of(const score& scored, objective aim);

}  // namespace detail

/// How well an order dismantles a network.
class score {
 public:
  score() = default;

  /// Scores `order` up to the removal that reaches the target, or the last that the budget pays
  /// for. Nearly O(N + M). Throws `input_error` for an unknown, repeated or protected element.
  template <element Removes>
  score(const problem<Removes>& task, std::span<const element_id> order)
      : score(detail::with_implied_measure(
            task, [&](const auto& measure) { return detail::score_by(measure, order); })) {}

  /// The share of the total cost that was paid. It is q_c only if `reached_target()`.
  [[nodiscard]] double qc() const { return total_cost() > 0 ? cost() / total_cost() : 0; }

  /// R: the area under the curve of `remaining` against the cost, each as a share of the whole.
  [[nodiscard]] double robustness() const { return curve_.area; }

  /// The pairs of nodes that are still connected at the end: the sum of s (s - 1) / 2.
  [[nodiscard]] std::uint64_t pairs() const { return curve_.pairs; }

  /// The same, with each pair counted by the product of its sizes.
  [[nodiscard]] double weighted_pairs() const { return weighted_pairs_; }

  [[nodiscard]] std::size_t removed() const { return curve_.removed(); }
  [[nodiscard]] double cost() const { return curve_.cost(); }
  [[nodiscard]] double total_cost() const { return curve_.total_cost; }
  [[nodiscard]] double budget() const { return budget_; }  ///< Infinite when there is none.
  [[nodiscard]] std::uint32_t largest() const { return curve_.largest(); }
  [[nodiscard]] std::uint32_t target() const { return target_; }
  [[nodiscard]] bool reached_target() const { return curve_.reached_target(); }

  /// `largest()` and `target()` count nodes. These are sizes, and the same where nodes have none.
  [[nodiscard]] double largest_size() const { return largest_size_; }
  [[nodiscard]] double target_size() const { return curve_.counted.target; }
  [[nodiscard]] double total_size() const { return total_size_; }

  /// What the measure counts and the target limits, after `step` removals.
  [[nodiscard]] double remaining(std::size_t step) const { return curve_.remaining(step); }
  [[nodiscard]] double remaining() const { return remaining(removed()); }

  /// Of `remaining()`, where that comes from simulations; else 0.
  [[nodiscard]] double standard_error() const { return curve_.counted.error; }

  /// What is counted: "largest_component", "pairs", "reach" or "cases".
  [[nodiscard]] std::string_view remaining_name() const { return remaining_name_; }

  [[nodiscard]] bool has_sources() const { return has_sources_; }

  /// Point 0 is the whole network, and point t follows removal t.
  [[nodiscard]] const std::vector<curve_point>& curve() const& { return curve_.points; }

  /// By value, so that `for (auto point : evaluate(...).curve())` is safe.
  [[nodiscard]] std::vector<curve_point> curve() const&& { return curve_.points; }

 private:
  friend score detail::at_steps(score scored, std::span<const std::size_t> steps);
  friend std::pair<double, double> detail::merit_of(const score& scored, objective aim);

  template <class Measure>
  friend score detail::score_by(const Measure& measure, std::span<const element_id> order);

  template <element Removes>
  score(const problem<Removes>& task, std::span<const element_id> order, detail::curve counted,
        std::string_view column)
      : curve_(std::move(counted)),
        remaining_name_(column),
        budget_(task.budget()),
        total_size_(task.total_size()),
        largest_size_(largest()),
        weighted_pairs_(static_cast<double>(pairs())),
        target_(task.target()),
        has_sources_(task.has_sources()) {
    if (task.has_sizes()) count_nodes(task, order.first(removed()));
  }

  // Replaces the masses of the curve by numbers of nodes, and takes the true sizes at its end.
  template <element Removes>
  void count_nodes(const problem<Removes>& task, std::span<const element_id> order) {
    detail::size_tally left(task, order);
    largest_size_ = static_cast<double>(left.largest().size);
    weighted_pairs_ = left.weighted_pairs();
    curve_.pairs = left.pairs();
    for (std::size_t step = order.size() + 1; step-- > 0;) {
      curve_.points[step].largest = left.largest().nodes;
      if (step > 0) left.restore(order[step - 1]);
    }
  }

  detail::curve curve_;
  std::string_view remaining_name_ = detail::component_measure<element::node>::column;
  double budget_ = infinite_cost;
  double total_size_ = 0;
  double largest_size_ = 0;
  double weighted_pairs_ = 0;
  std::uint32_t target_ = 0;
  bool has_sources_ = false;
};

template <class Measure>
score detail::score_by(const Measure& measure, std::span<const element_id> order) {
  return {measure.task, order, curve_of(measure, order), Measure::column};
}

namespace detail {

/// What a table of several answers calls the figure.
inline std::string_view figure_name(const score& scored) {
  return scored.remaining_name() == "largest_component" ? "largest" : scored.remaining_name();
}

}  // namespace detail

inline score detail::at_steps(score scored, std::span<const std::size_t> steps) {
  const std::size_t count = scored.removed();
  if (count == 0 || steps[count - 1] == count) return scored;
  const auto stretch = [&]<class Point>(std::vector<Point>& points) {
    std::vector<Point> longer;
    for (std::size_t t = 0; t < count; ++t) longer.resize(steps[t], points[t]);
    longer.push_back(points.back());
    points = std::move(longer);
  };
  stretch(scored.curve_.points);
  if (!scored.curve_.counted.remaining.empty()) stretch(scored.curve_.counted.remaining);
  return scored;
}

}  // namespace geodismantle
