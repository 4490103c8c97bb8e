#include "spread_checks.hpp"

#include <algorithm>
#include <utility>
#include <variant>
#include <vector>

namespace app {

namespace {

double cases_at(double factor, const question& asked, const gd::removal_order& order) {
  const auto simulate = [&](const auto& measure) {
    const auto given = measure.contacts().chances();
    std::vector<double> chances(given.begin(), given.end());
    for (double& chance : chances) chance = std::min(1.0, factor * chance);
    return measure.with_chances(std::move(chances)).rougher().figure_after(order);
  };
  return std::visit(simulate, asked.spread.value());
}

}  // namespace

question at_same_cost(const question& asked, const outcome& result) {
  question other = asked;
  const auto limit = [&](auto& measure) {
    const bool is_spent = asked.is_budgeted() && !result.plan.reached_target();
    measure =
        gd::detail::aimed_at(measure, 0, is_spent ? measure.task.budget() : result.plan.cost());
    other.task = measure.task;
  };
  std::visit(limit, other.spread.value());
  return other;
}

spread_checks check_spread(const question& asked, const outcome& result) {
  const question limited = at_same_cost(asked, result);
  const gd::context run({.seed = asked.seed, .threads = 1});
  return {obvious_attack(limited, run).value().remaining(),
          fail_at_random(limited, run).final_largest[1], cases_at(0.5, asked, result.plan.order()),
          cases_at(2, asked, result.plan.order())};
}

}  // namespace app
