#include "summary.hpp"
#include "report_page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>
#include <vector>

#include "decision_summary.hpp"
#include "geodismantle/bound/exact_sums.hpp"
#include "geodismantle/io/element_rows.hpp"
#include "load_summary.hpp"
#include "spread_checks.hpp"
#include "summary_lines.hpp"

namespace app {

namespace {

std::string first_removals(const question& asked, const outcome& result) {
  return first_of(result.plan.order(), [&](gd::element_id id) {
    return gd::detail::element_text(*asked.network, asked.removes(), id, printable);
  });
}

double pairs_before(const question& asked) {
  return std::visit([](const auto& task) { return gd::score(task, {}).weighted_pairs(); },
                    asked.task);
}

std::size_t source_count(const question& asked) {
  return std::visit([](const auto& task) { return task.sources().size(); }, asked.task);
}

// The share of the answer's figure that a better one could save at most. Most of a reach may stay
// whatever is done, so there it is the share of what could be cut off that the answer may miss.
double gap_of(const question& asked, const outcome& result) {
  const double figure = bounded_figure(result.plan, asked.is_budgeted());
  if (gd::meets(*result.bound, figure)) return 0;
  if (!asked.is_budgeted() || !asked.has_sources()) return 1 - result.bound->value / figure;
  return 1 - cut_off_by(result.plan) / (result.plan.remaining(0) - result.bound->value);
}

// A proof counts in whole units. What they leave out of the sizes, and as much again of the limits,
// it can never show.
bool is_only_rounding(const question& asked, const outcome& result) {
  if (!asked.is_budgeted() || !asked.has_sources()) return false;
  const double unit = result.bound->proof.size_unit;
  double left_out = 0;
  for (const double size :
       std::visit([](const auto& task) { return gd::detail::demands_of(task); }, asked.task)) {
    left_out += std::max(0.0, size - unit * gd::detail::checking::units_in(size, unit));
  }
  constexpr double most_gap = 1e-3;
  return gap_of(asked, result) < most_gap &&
         result.plan.remaining() - result.bound->value <= 2 * left_out;
}

std::string claim_text(const question& asked, const outcome& result) {
  const double value = result.bound->value;
  const bool costs_count = gd::detail::is_one_of(asked.cost_name, "unit bond circuit");
  if (!asked.is_budgeted() && asked.counts_load && costs_count) {
    return "the target takes at least " +
           counted(static_cast<std::size_t>(std::ceil(value)), "failure");
  }
  if (!asked.is_budgeted()) return fmt::format("the cost is at least {:.10g}", value);
  if (!asked.has_sources()) return fmt::format("the largest component is at least {:.10g}", value);
  const double budget =
      std::floor(std::visit([](const auto& task) { return task.budget(); }, asked.task));
  const bool counts = costs_count && budget > 1;
  return fmt::format(
      "no {} more than {}",
      counts ? fmt::format("{:.15g} failures {}", budget, asked.counts_load ? "shed" : "cut off")
             : fmt::format("set within the budget {}", asked.counts_load ? "sheds" : "cuts off"),
      load_text(asked, gap_of(asked, result) == 0 ? cut_off_by(result.plan)
                                                  : result.plan.remaining(0) - value));
}

/// From the start to the end, beside the target if there is one.
std::string fall_text(const question& asked, const gd::score& plan) {
  std::string text = fmt::format("{:.10g} -> {:.10g}", plan.remaining(0), plan.remaining());
  if (!asked.has_sizes()) {
    text += plan.remaining() == 1 ? " node" : " nodes";
  } else if (!asked.has_sources()) {
    text += ", in " + counted(plan.largest(), "node");
  }
  const bool by_pairs = asked.objective == gd::objective::pairs;
  if (!asked.has_target() || (by_pairs && plan.target_size() == (asked.has_sizes() ? 0 : 1))) {
    return text;
  }
  return text + beside_target(plan);
}

std::string reach_lines(const question& asked, const outcome& result) {
  const std::vector<gd::node_id> nodes = cut_off_nodes(asked, result);
  const double whole = result.plan.remaining(0);
  std::string text = line("Sources", counted(source_count(asked), "node"));
  text += line(
      "Cut off",
      fmt::format("{:.10g} of {:.10g}{} ({:.3g}%){}", cut_off_by(result.plan), whole,
                  asked.has_sizes() ? "" : " nodes", percentage(cut_off_by(result.plan), whole),
                  asked.has_sizes() ? ", in " + counted(nodes.size(), "node") : ""));
  if (!nodes.empty()) {
    text +=
        line(asked.has_sizes() ? "Largest of those" : "Among those",
             first_of(nodes, [&](gd::node_id v) { return printable(asked.network->labels[v]); }));
  }
  return text + line("Still reached", fall_text(asked, result.plan));
}

/// The lowest and the highest.
std::pair<double, double> chances_of(const question& asked) {
  const auto all = std::visit([](const auto& measure) { return measure.contacts().chances(); },
                              asked.spread.value());
  if (all.empty()) return {0, 0};
  const auto [lowest, highest] = std::minmax_element(all.begin(), all.end());
  return {*lowest, *highest};
}

std::string spread_lines(const question& asked, const outcome& result) {
  const gd::score& plan = result.plan;
  const spread_checks checks = check_spread(asked, result);
  const auto [lowest, highest] = chances_of(asked);
  std::string fall = cases_text(plan.remaining(0)) + " -> " + cases_text(plan.remaining());
  if (plan.standard_error() > 0) fall += fmt::format(" +- {:.2g}", plan.standard_error());
  if (asked.has_target()) {
    fall += beside_target(plan);
  }
  return line("First cases", asked.has_sources() ? counted(source_count(asked), "source")
                                                 : "one, anywhere in the network") +
         line("Chance", (lowest < highest ? fmt::format("{:.4g} to {:.4g}", lowest, highest)
                                          : fmt::format("{:.4g}", lowest)) +
                            " for each link") +
         line("Further cases", fall) +
         line("At the same cost",
              fmt::format("{} by highest degree, {} by random choice", cases_text(checks.by_degree),
                          cases_text(checks.at_random))) +
         line("At other chances",
              fmt::format("{} at half the chance, {} at twice", cases_text(checks.at_half_chance),
                          cases_text(checks.at_twice_chance)));
}

void add_spread(nlohmann::json& object, const question& asked, const outcome& result) {
  const spread_checks checks = check_spread(asked, result);
  const auto [lowest, highest] = chances_of(asked);
  object.update({{"cases", result.plan.remaining()},
                 {"cases_error", result.plan.standard_error()},
                 {"cases_before", result.plan.remaining(0)},
                 {"cases_by_degree", checks.by_degree},
                 {"cases_at_random", checks.at_random},
                 {"cases_at_half_chance", checks.at_half_chance},
                 {"cases_at_twice_chance", checks.at_twice_chance},
                 {"lowest_chance", lowest},
                 {"highest_chance", highest}});
}

}  // namespace

std::string_view noun_for(const question& asked) {
  if (asked.removes() == gd::element::node) return "node";
  return asked.network->graph.has_links() ? "link" : "edge";
}

std::string shortened(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return std::string(text);
  while (bytes > 0 && (static_cast<unsigned char>(text[bytes]) & 0xC0U) == 0x80U) --bytes;
  return std::string(text.substr(0, bytes)) + "...";
}

std::string bound_text(const question& asked, const outcome& result) {
  const double gap = gap_of(asked, result);
  std::string verdict =
      gap == 0 ? "the answer is optimal" : fmt::format("a gap of {:.3g}%", 100 * gap);
  if (gap > 0 && is_only_rounding(asked, result)) {
    verdict = "the answer is optimal, but for rounding";
  }
  if (gap > 0 && asked.is_budgeted() && result.plan.reached_target()) {
    verdict = "the target ended the order first";
  }
  return fmt::format("{}: {}", claim_text(asked, result), verdict);
}

std::string summary_text(const question& asked, const outcome& result) {
  const gd::network& network = *asked.network;
  const auto& plan = result.plan;
  const bool nodes = asked.removes() == gd::element::node;
  const double all = nodes ? network.graph.node_count() : network.graph.edge_count();
  std::string text;
  if (!result.method.empty()) {
    text += line("Method",
                 result.method + (result.interrupted ? ", interrupted: its best so far" : ""));
  }
  const std::string ending = (result.ranking ? ranking_lines(asked, *result.ranking) : "") +
                             model_line(asked) +
                             line("Time", fmt::format("{:.2f} s", result.seconds));
  if (asked.counts_load) {
    return text + load_lines(asked, result) +
           (result.bound ? line("Proved", bound_text(asked, result)) : "") + ending;
  }
  text +=
      line("Removed", fmt::format("{} ({:.3g}% of all)", counted(plan.removed(), noun_for(asked)),
                                  percentage(static_cast<double>(plan.removed()), all)));
  if (asked.objective == gd::objective::pairs) {
    text += line("Connected pairs",
                 fmt::format("{:.15g} -> {:.15g}", pairs_before(asked), plan.weighted_pairs()));
  }
  text += asked.spread          ? spread_lines(asked, result)
          : asked.has_sources() ? reach_lines(asked, result)
                                : line("Largest component", fall_text(asked, plan));
  text += line("Cost", fmt::format("{:.10g} of {:.10g} ({} cost)", plan.cost(), plan.total_cost(),
                                   asked.cost_name));
  if (result.bound) text += line("Lower bound", bound_text(asked, result));
  text += line(plan.reached_target() ? "q_c" : "q",
               fmt::format("{:<10.4g} the share of the total cost that was paid", plan.qc()));
  text += line("R", fmt::format("{:<10.4g} the area under the curve: lower is a faster collapse",
                                plan.robustness()));
  if (plan.removed() > 0) text += line("First to remove", first_removals(asked, result));
  return text + ending;
}

std::string summary_json(const question& asked, const outcome& result) {
  const gd::network& network = *asked.network;
  const auto& plan = result.plan;
  nlohmann::json object{{"nodes", network.graph.node_count()},
                        {"edges", network.graph.edge_count()},
                        {"components", gd::connected_components(network.graph).size.size()},
                        {"problem", asked.cost_name},
                        {"target", short_number(plan.target_size())},
                        {"reached_target", plan.reached_target()},
                        {"largest", short_number(plan.largest_size())},
                        {"removed", plan.removed()},
                        {"cost", plan.cost()},
                        {"total_cost", plan.total_cost()},
                        {"qc", plan.qc()},
                        {"robustness", plan.robustness()},
                        {"pairs", plan.pairs()},
                        {"seconds", result.seconds}};
  if (asked.has_sizes()) {
    object["pairs"] = short_number(plan.weighted_pairs());
    object["largest_nodes"] = plan.largest();
    object["total_size"] = short_number(plan.total_size());
  }
  if (asked.has_sources()) object["sources"] = source_count(asked);
  if (asked.spread) add_spread(object, asked, result);
  if (asked.counts_reach()) {
    object["reach"] = short_number(plan.remaining());
    object["cut_off"] = short_number(cut_off_by(plan));
  }
  if (asked.counts_load) add_load(object, asked, result);
  if (!result.method.empty()) {
    object["method"] = result.method;
    object["interrupted"] = result.interrupted;
    object["time_limit_reached"] = result.hurried;
  }
  if (result.ranking) add_ranking(object, asked, *result.ranking);
  if (result.bound) {
    object["lower_bound"] = result.bound->value;
    object["bound_on"] = asked.bounded();
    object["gap"] = gap_of(asked, result);
    object["optimal"] = gap_of(asked, result) == 0;
  }
  return one_line(object) + '\n';
}

std::string embedding_json(const gd::network& network, const method& chosen,
                           const embedding& found) {
  const auto* const vectors = std::get_if<gd::euclidean_coordinates>(&found.points);
  nlohmann::json object{{"method", chosen.name},
                        {"nodes", network.graph.node_count()},
                        {"dimension", vectors != nullptr ? vectors->dimension() : 2}};
  if (found.map) {
    object["beta"] = found.map->beta;
    object["mu"] = found.map->mu;
    for (gd::node_id v = 0; v < network.graph.node_count(); ++v) {
      object["kappa"][std::string(network.labels[v])] = found.map->kappa[v];
    }
  }
  return one_line(object) + '\n';
}

}  // namespace app
