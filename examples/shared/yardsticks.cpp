#include "yardsticks.hpp"
#include "geodismantle/cost/weights.hpp"
#include "geodismantle/evaluate/score.hpp"
#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/measure/reach/worst_failure.hpp"

#include <algorithm>
#include <cmath>

namespace app {

namespace {

constexpr std::size_t fewest_runs = 3;
constexpr std::size_t most_runs = 100;
constexpr std::size_t most_slow_runs = 5;    // Of simulations, or of a long order of flows.
constexpr std::size_t small_size = 300'000;  // Nodes and edges. Beyond it there are fewer runs.
constexpr std::size_t sampled_costs = 400;

percentiles percentiles_of(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  const auto at = [&](double share) {
    return values[static_cast<std::size_t>(
        std::lround(share * static_cast<double>(values.size() - 1)))];
  };
  return {at(0.05), at(0.5), at(0.95)};
}

double largest_after(const gd::score& figures, double cost) {
  const auto& curve = figures.curve();
  const auto is_paid = [&](const gd::curve_point& p) {
    return gd::detail::within_budget(p.cost, cost);
  };
  return figures.remaining(static_cast<std::size_t>(
      std::partition_point(curve.begin(), curve.end(), is_paid) - curve.begin() - 1));
}

/// The squares crowd near 0, where a good answer lies. Whole costs stay whole, and so exact.
template <gd::element Removes>
std::vector<double> costs_to_sample(const gd::problem<Removes>& task) {
  const double most = std::min(task.total_cost(), task.budget());
  const bool whole = gd::detail::has_whole_costs(task);
  std::vector<double> costs;
  for (std::size_t i = 0; i <= sampled_costs; ++i) {
    const double cost = most * std::pow(static_cast<double>(i) / sampled_costs, 2);
    costs.push_back(whole ? std::floor(cost) : cost);
  }
  costs.erase(std::unique(costs.begin(), costs.end()), costs.end());
  return costs;
}

template <gd::element Removes>
random_failure random_runs(const question& asked, const gd::problem<Removes>& task,
                           const gd::context& run) {
  gd::removal_order order = gd::detail::removable_elements(task);
  const std::size_t size = std::size_t{task.graph().node_count()} + task.graph().edge_count() + 1;
  const std::size_t most =
      asked.spread || (task.has_limits() && !asked.is_budgeted()) ? most_slow_runs : most_runs;
  const std::size_t wanted = std::clamp(most * small_size / size, fewest_runs, most);
  random_failure chance{.costs = costs_to_sample(task)};
  std::vector<std::vector<double>> largest(chance.costs.size());
  std::array<std::vector<double>, 4> ends;
  gd::detail::random_engine random(run.seed());
  for (; chance.runs < wanted && (chance.runs < fewest_runs || !run.should_finish());
       ++chance.runs) {
    random.shuffle(order);
    const gd::score figures = score_of(asked, order);
    for (std::size_t i = 0; i < largest.size(); ++i) {
      largest[i].push_back(largest_after(figures, chance.costs[i]));
    }
    ends[0].push_back(figures.cost());
    ends[1].push_back(figures.remaining());
    ends[2].push_back(figures.robustness());
    ends[3].push_back(figures.weighted_pairs());
  }
  for (const std::vector<double>& values : largest) {
    chance.largest.push_back(percentiles_of(values));
  }
  chance.final_cost = percentiles_of(ends[0]);
  chance.final_largest = percentiles_of(ends[1]);
  chance.robustness = percentiles_of(ends[2]);
  chance.pairs = percentiles_of(ends[3]);
  return chance;
}

}  // namespace

random_failure fail_at_random(const question& asked, const gd::context& run) {
  question rough = asked;
  if (rough.spread) std::visit([](auto& measure) { measure = measure.rougher(); }, *rough.spread);
  return std::visit([&](const auto& task) { return random_runs(rough, task, run); }, asked.task);
}

std::optional<gd::score> obvious_attack(const question& asked, const gd::context& run) {
  constexpr double most_steps = 3e8;
  if (asked.counts_reach()) {
    return std::visit(
        [&](const auto& task) {
          return gd::score(task, gd::detail::worst_failures(task, most_steps, run));
        },
        asked.task);
  }
  try {
    return dismantle(asked, {&method_named("degree")}, gd::context({.seed = run.seed()})).plan;
  } catch (const gd::unreachable_target&) {
    return std::nullopt;  // An order that the user gave can be scored all the same.
  }
}

}  // namespace app
