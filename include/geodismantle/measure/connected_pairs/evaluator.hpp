// The connected pairs, along an order and as a goal.
#pragma once

#include <cstddef>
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

  explicit pairs_measure(const problem<Removes>& posed)
      : basic_measure<Removes>{
            posed.has_default_target()
                ? posed.with_target_size(posed.has_sizes() ? 0 : 1, posed.budget())
                : posed} {}

  [[nodiscard]] std::string_view unit() const { return " pairs"; }
  [[nodiscard]] double target() const { return 0; }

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

  void check_goal(const node_namer& /*name_of*/ = {}) const {
    throw input_error("the pairs objective needs a budget");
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
  // The pairs of all nodes, connected or not.
  [[nodiscard]] double whole() const {
    long double pairs = 0;
    long double before = 0;
    for (node_id v = 0; v < task.graph().node_count(); ++v) {
      pairs += before * task.size(v);
      before += task.size(v);
    }
    return static_cast<double>(pairs);
  }
};

}  // namespace geodismantle::detail
