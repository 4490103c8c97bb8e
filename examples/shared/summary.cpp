#include "summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

namespace app {

namespace {

constexpr std::size_t removals_named = 6;

std::string with_noun(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

double percentage(double part, double whole) { return whole > 0 ? 100 * part / whole : 0; }

// A control character in a label must not reach the terminal.
std::string printable(std::string_view label) {
  std::string text = shortened(label, 24);
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
  return text;
}

std::string first_removals(const question& asked, const outcome& result) {
  const gd::network& network = *asked.network;
  const gd::removal_order& order = result.plan.order();
  std::string text;
  for (std::size_t step = 0; step < std::min(order.size(), removals_named); ++step) {
    if (step > 0) text += ", ";
    if (asked.removes() == gd::element::node) {
      text += printable(network.labels[order[step]]);
    } else {
      const auto [u, v] = network.graph.edges()[order[step]];
      text += printable(network.labels[u]) + " -- " + printable(network.labels[v]);
    }
  }
  return order.size() > removals_named ? text + ", ..." : text;
}

std::uint64_t pairs_before(const gd::csr_graph& graph) {
  return gd::score(gd::node_problem(graph), {}).pairs();
}

// The share of the answer's figure that a better one could save at most.
double gap_of(const question& asked, const outcome& result) {
  const double figure = bounded_figure(result.plan, asked.is_budgeted());
  return gd::meets(*result.bound, figure) ? 0 : 1 - result.bound->value / figure;
}

std::string bound_text(const question& asked, const outcome& result) {
  const double gap = gap_of(asked, result);
  std::string verdict =
      gap == 0 ? "the answer is optimal" : fmt::format("a gap of {:.3g}%", 100 * gap);
  if (gap > 0 && asked.is_budgeted() && result.plan.reached_target()) {
    verdict = "the target ended the order first";
  }
  return fmt::format("{} is at least {:.10g}: {}",
                     asked.is_budgeted() ? "the largest component" : "the cost",
                     result.bound->value, verdict);
}

}  // namespace

std::string shortened(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return std::string(text);
  while (bytes > 0 && (static_cast<unsigned char>(text[bytes]) & 0xC0U) == 0x80U) --bytes;
  return std::string(text.substr(0, bytes)) + "...";
}

std::string summary_text(const question& asked, const outcome& result) {
  const gd::network& network = *asked.network;
  const auto& plan = result.plan;
  const bool nodes = asked.removes() == gd::element::node;
  const double all = nodes ? network.graph.node_count() : network.graph.edge_count();
  std::string text;
  const auto line = [&](std::string_view name, const std::string& value) {
    text += fmt::format("{:<19}{}\n", name, value);
  };
  if (!result.method.empty()) {
    line("Method", result.method + (result.interrupted ? ", interrupted: its best so far" : ""));
  }
  line("Removed",
       fmt::format("{} ({:.3g}% of all)", with_noun(plan.removed(), nodes ? "node" : "edge"),
                   percentage(static_cast<double>(plan.removed()), all)));
  const bool by_pairs = asked.objective == gd::objective::pairs;
  if (by_pairs) {
    line("Connected pairs", fmt::format("{} -> {}", pairs_before(network.graph), plan.pairs()));
  }
  const std::string goal = fmt::format(
      " ({} {})", plan.reached_target() ? "target" : "short of the target,", plan.target());
  line("Largest component",
       fmt::format("{} -> {}{}", plan.curve().front().largest, with_noun(plan.largest(), "node"),
                   by_pairs && plan.target() == 1 ? "" : goal));
  line("Cost", fmt::format("{:.10g} of {:.10g} ({} cost)", plan.cost(), plan.total_cost(),
                           asked.cost_name));
  if (result.bound) line("Lower bound", bound_text(asked, result));
  line(plan.reached_target() ? "q_c" : "q",
       fmt::format("{:<10.4g} the share of the total cost that was paid", plan.qc()));
  line("R", fmt::format("{:<10.4g} the area under the curve: lower is a faster collapse",
                        plan.robustness()));
  if (plan.removed() > 0) line("First to remove", first_removals(asked, result));
  line("Time", fmt::format("{:.2f} s", result.seconds));
  return text;
}

std::string summary_json(const question& asked, const outcome& result) {
  const gd::network& network = *asked.network;
  const auto& plan = result.plan;
  nlohmann::json object{{"nodes", network.graph.node_count()},
                        {"edges", network.graph.edge_count()},
                        {"components", gd::connected_components(network.graph).size.size()},
                        {"problem", asked.cost_name},
                        {"target", plan.target()},
                        {"reached_target", plan.reached_target()},
                        {"largest", plan.largest()},
                        {"removed", plan.removed()},
                        {"cost", plan.cost()},
                        {"total_cost", plan.total_cost()},
                        {"qc", plan.qc()},
                        {"robustness", plan.robustness()},
                        {"pairs", plan.pairs()},
                        {"seconds", result.seconds}};
  if (!result.method.empty()) {
    object["method"] = result.method;
    object["interrupted"] = result.interrupted;
    object["time_limit_reached"] = result.hurried;
  }
  if (result.bound) {
    object["lower_bound"] = result.bound->value;
    object["bound_on"] = asked.is_budgeted() ? "largest" : "cost";
    object["gap"] = gap_of(asked, result);
    object["optimal"] = gap_of(asked, result) == 0;
  }
  return object.dump() + '\n';
}

}  // namespace app
