// The definitions for check_certificate.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "geodismantle/bound/check_certificate.hpp"
#include "geodismantle/bound/checker.hpp"
#include "geodismantle/bound/flow_checker.hpp"
#include "geodismantle/evaluate/score.hpp"

namespace geodismantle {

namespace detail {

/// `check_certificate` on the form of the problem that its proofs are about.
template <element Removes>
double check_on_form(const problem<Removes>& task, const certificate& proof) {
  checking::require(proof.size_unit > 0 && std::isfinite(proof.size_unit), "its unit is no size");
  checking::require(proof.target >= 1 || task.has_sizes() || task.has_sources(), "its target is 0");
  checking::require(proof.forest.empty() || !task.has_sources(), "it is not about sources");
  checking::require(checking::is_complete(proof.cases), "its cases leave some sets out");
  checking::checker<Removes> checker(task, proof.target, proof.size_unit);
  double in_forest = 0;
  for (const node_id root : proof.forest) {
    in_forest = checking::sum_rounded_down(in_forest, checker.solve_tree(root));
  }
  double elsewhere = infinite_cost;
  for (const certificate::one_case& each : proof.cases) {
    elsewhere =
        std::min(elsewhere,
                 task.has_sources()
                     ? checking::flow_checker(task, each, proof.size_unit).least_cost(proof.target)
                     : checker.least_in(each));
  }
  const double proved = checking::sum_rounded_down(in_forest, elsewhere);
  checking::require(proved >= proof.cost,
                    format_text("it claims {}, but proves only {}", proof.cost, proved));
  return proved;
}

}  // namespace detail

template <element Removes>
double check_certificate(const problem<Removes>& task, const certificate& proof) {
  const auto form = detail::implied_form(task);
  if (!form.joins_links()) return detail::check_on_form(form.task(), proof);
  certificate on_pairs = proof;
  for (certificate::one_case& each : on_pairs.cases) {
    for (certificate::choice& choice : each.choices) choice.id = form.pair_of(choice.id);
  }
  return detail::check_on_form(form.task(), on_pairs);
}

template <element Removes>
double check_remaining(const problem<Removes>& task, const certificate& proof) {
  const double cost = check_certificate(task, proof);
  if (!detail::within_budget(cost, task.budget())) {
    return detail::checking::least_remaining(task, proof);
  }
  if (proof.cost == 0) return detail::surely_held(task);
  throw input_error(detail::format_text(
      "the certificate shows a cost of {} for a target of {:.15g}, which a budget of {} pays", cost,
      proof.target_size(), task.budget()));
}

}  // namespace geodismantle
