// The definitions for defend.hpp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/decide/defence_game.hpp"
#include "geodismantle/decide/defend.hpp"
#include "geodismantle/pipeline/solve.hpp"

namespace geodismantle::detail {

/// By remedy. Throws `input_error` for a bad price, or too few or many.
template <element Removes>
std::vector<double> remedy_prices(const problem<Removes>& task, const defence_means_on_ids& means) {
  std::vector<double> prices = means.prices;
  if (prices.empty()) prices.assign(task.element_count(), 1);
  if (prices.size() != task.element_count()) {
    throw input_error(format_text("there are {} prices for {} {}s", prices.size(),
                                  task.element_count(),
                                  Removes == element::node ? "node" : "edge"));
  }
  for (element_id id = 0; id < prices.size(); ++id) {
    checked_limit(prices[id], "price of element", [&] { return id; });
    if (task.is_protected(id)) prices[id] = infinite_cost;
  }
  for (const candidate_link<node_id>& link : means.candidates) prices.push_back(link.price);
  return prices;
}

/// The multiples of the lowest price up to `budget`, or of a step that makes fewer. An infinite
/// budget is the sum of all prices.
inline std::vector<double> defence_budgets(std::span<const double> prices, amount budget) {
  constexpr double most_budgets = 20;
  double least = infinite_cost;
  double total = 0;
  for (const double price : prices) {
    if (price > 0) least = std::min(least, price);
    if (price != infinite_cost) total += price;
  }
  if (total == infinite_cost) throw input_error("the prices are too large to add up");
  const double most = checked_limit(budget.of(total), "budget of", [] { return "the defence"; });
  std::vector<double> budgets = budgets_up_to(std::min(most, total), least, most_budgets);
  if (most != infinite_cost) budgets.back() = most;
  return budgets;
}

template <class Measure>
defence<element_id> told(const building_site<Measure>& site, const tested_defence& tested,
                         double budget, double ceiling, const context& run) {
  const reinforced_network<Measure> there = site.with(site.links_of(tested.chosen));
  const Measure& measure = there.enemy.measure;
  removal_order order = automatic_search<Measure>::in_sequence(
      measure, site.in_ids(tested.worst.set, there.built), run);
  const auto is_old = [&](element_id id) { return id < site.first_link(); };
  std::stable_partition(order.begin(), order.end(), is_old);
  const plan<element_id> scored = solver<Measure>::plan_of(measure, std::move(order));
  const remedies removed = site.in_remedies(scored.order(), there.built);
  const auto first_new = std::find_if_not(removed.begin(), removed.end(), is_old);
  const auto places_of = [&](const remedies& links) {
    std::vector<std::size_t> places(links.begin(), links.end());
    for (std::size_t& place : places) place -= site.first_link();
    return places;
  };
  return {budget,
          tested.price,
          site.hardened_by(tested.chosen),
          places_of(there.built),
          {{removed.begin(), first_new}, scored},
          places_of({first_new, removed.end()}),
          tested.worst.is_worst,
          std::max(ceiling, scored.remaining())};
}

template <class Measure>
defence_plan<element_id> defence_for(const Measure& measure, const defence_means_on_ids& means,
                                     const context& run) {
  if (measure.task.budget() == infinite_cost) {
    throw input_error("a defence needs a budget for the attack");
  }
  require_an_end(means.effort, run);
  const building_site site(without_target(measure, measure.task.budget()), means.candidates);
  std::vector<double> prices = remedy_prices(measure.task, means);
  const std::vector<double> budgets = defence_budgets(prices, means.budget);
  defence_game game(defender(site, std::move(prices)), budgets, means.effort, run);
  game.play();
  const std::size_t last = budgets.size() - 1;
  const auto tell = [&](const tested_defence& tested, std::size_t step) {
    return told(site, tested, budgets[step], game.ceiling(step), run.quiet());
  };
  defence_plan<element_id> found{tell(game.best(last), last), tell(game.undefended(), 0),
                                 tell(game.yardstick(), last)};
  found.undefended.budget = 0;
  for (std::size_t step = 0; step < last; ++step) {
    found.smaller.push_back(tell(game.best(step), step));
  }
  return found;
}

}  // namespace geodismantle::detail
