// The connected pairs, along an order and as a goal.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/measure/largest_component/evaluator.hpp"

namespace geodismantle::detail {

/// The target of the problem is still a component's size, and also ends an order. It is the lowest
/// there is, except where `objective::pairs` comes with one.
template <element Removes>
struct pairs_measure : basic_measure<Removes> {
  using basic_measure<Removes>::task;

  static constexpr std::string_view name = "count";
  static constexpr std::string_view column = "pairs";

  explicit pairs_measure(const problem<Removes>& posed)
      : basic_measure<Removes>{
            without_directions(posed, "connected pairs").has_default_target()
                ? posed.with_target_size(posed.has_sizes() ? 0 : 1, posed.budget())
                : posed} {}

  [[nodiscard]] std::string_view unit() const { return " pairs"; }
  [[nodiscard]] double target() const { return target_.value_or(0); }
  [[nodiscard]] bool has_target() const { return target_.has_value(); }

  /// All four take nearly O(N + M).
  [[nodiscard]] double lowest() const { return figure_after(removable_elements(task)); }

  [[nodiscard]] double figure_after(std::span<const element_id> set) const {
    return size_tally(task, set).weighted_pairs();
  }

  [[nodiscard]] std::vector<double> figures_without_each(std::span<const element_id> set,
                                                         double limit) const {
    size_tally left(task, set);
    return each_of(set, [&](element_id id) {
      const double pairs = left.weighted_pairs() + static_cast<double>(left.if_restored(id).pairs);
      if (within_budget(pairs, limit)) left.restore(id);
      return pairs;
    });
  }

  [[nodiscard]] std::vector<double> figures_with_each(std::span<const element_id> set,
                                                      std::span<const element_id> others) const {
    const single_removals each(task, set);
    return each_of(others, [&](element_id id) { return each.pairs_after(id); });
  }

  /// A percentage is of the pairs of all nodes, connected or not.
  [[nodiscard]] double figure_for(amount target) const {
    const double pairs = target.of(whole());
    if (!(pairs >= 0)) {
      throw input_error(format_text("the target is {}; it must be 0 or more", pairs));
    }
    return pairs;
  }

  void aim_at(double target, double budget) {
    target_ = target;
    task = task.with_target_size(task.target_size(), budget);
  }

  [[nodiscard]] figures figures_of(std::span<const element_id> order) const {
    bool is_met = true;
    std::size_t needed = order.size();
    std::vector<double> pairs =
        tallied(task, order, [&, step = order.size()](const auto& left) mutable {
          is_met =
              is_met && within_budget(static_cast<double>(left.largest().size), task.target_size());
          needed = is_met ? step-- : needed;
          return left.weighted_pairs();
        });
    pairs.resize(needed + 1);
    return {std::move(pairs), whole(), target()};
  }

  /// Throws `input_error` without a target, and `unreachable_target` for one below `lowest()`.
  void check_goal(const node_namer& /*name_of*/ = {}) const {
    if (!target_) {
      throw input_error(
          "for connected pairs, give a budget, or a target for the pairs that may remain");
    }
    if (const double held = lowest(); !within_budget(held, target())) {
      this->refuse_target(target(),
                          format_text("protected elements hold {:.15g} pairs together", held));
    }
  }

  template <class Strategy>
  [[nodiscard]] bool is_known_to(const Strategy& strategy) const {
    return objective_of(strategy) == objective::pairs && task.budget() != infinite_cost;
  }

  /// Pairs are worth parting also in components below the one that protection holds together.
  [[nodiscard]] removal_order arranged(const order_function<pairs_measure>& find,
                                       objective /*aim*/) const {
    const removal_order order = has_nothing_to_part(task) ? removal_order() : find(*this);
    check_order(task, order);
    return largest_first(task, order);
  }

 private:
  [[nodiscard]] double whole() const {
    long double pairs = 0;
    long double before = 0;
    for (node_id v = 0; v < task.graph().node_count(); ++v) {
      pairs += before * task.size(v);
      before += task.size(v);
    }
    return static_cast<double>(pairs);
  }

  std::optional<double> target_;
};

}  // namespace geodismantle::detail
