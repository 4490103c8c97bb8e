#include "scoring.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <utility>
#include <vector>

#include "decision_summary.hpp"
#include "geodismantle/bound/certificate_file.hpp"
#include "geodismantle/io/io.hpp"
#include "load_pricing.hpp"
#include "report.hpp"
#include "simplifications.hpp"
#include "summary.hpp"
#include "terminal.hpp"
#include "usage_error.hpp"

namespace cli {

namespace {

// Returns whether a file goes to standard output.
bool check_request(const scoring_request& request, const scoring::own_files& files) {
  check_costs(request);
  check_target(request, request.options.target);
  std::vector<std::string> outputs{files.order_output,      request.curve_output,
                                   request.pieces_output,   request.graphml_output,
                                   request.report_output,   request.certificate_output,
                                   request.failures_output, request.json ? "-" : ""};
  outputs.insert(outputs.end(), files.outputs.begin(), files.outputs.end());
  std::vector<std::string> inputs = request.inputs();
  inputs.insert(inputs.end(), files.inputs.begin(), files.inputs.end());
  if (request.sum_rows && request.costs_file.empty() && request.sizes_file.empty() &&
      request.supplies_file.empty() && !request.given.contains("prices")) {
    say_note("--sum-rows has no effect here; it is for --costs, --sizes and --supplies");
  }
  if (!request.node_column.empty() &&
      std::count(inputs.begin(), inputs.end(), "") + 1 == std::ssize(inputs)) {
    say_note(
        "--node-column has no effect here; it is for tables of nodes, and --columns for the "
        "network");
  }
  if (!request.failures_output.empty() && (!request.has_sources() || request.transmission ||
                                           !request.input.reading.chance_column.empty())) {
    throw usage_error(
        "--failures is for the reach of sources or supplies; --curve is for any question");
  }
  check_distinct(inputs, outputs);
  return !request.json && std::count(outputs.begin(), outputs.end(), "-") > 0;
}

std::optional<gd::any_coordinates> given_coordinates(const scoring_request& request,
                                                     const gd::network& network) {
  std::vector<std::string> columns = request.coordinate_columns;
  if (request.coordinates_file.empty()) {
    if (columns.empty()) return std::nullopt;
    return gd::coordinates_from_attributes(network, columns);
  }
  if (!columns.empty()) columns.insert(columns.begin(), "");  // The labels are found.
  return read_from(request.coordinates_file,
                   {.columns = columns, .node_column = request.node_column},
                   [&](auto&& input, const auto& options) {
                     return gd::read_coordinates(input, network, options);
                   });
}

/// Without the outputs, and without the folders of the inputs, which are no one else's business.
std::string options_text(const given_options& given) {
  using gd::detail::is_one_of;
  std::string text;
  for (const auto& [name, value] : given) {
    if (is_one_of(name,
                  "order curve failures pieces graphml report certificate json output sets seed "
                  "verbose criticality build attack")) {
      continue;
    }
    const std::string shown =
        is_one_of(name, "costs protect sizes sources supplies coordinates start prices candidates")
            ? display_name(value)
            : value;
    text += fmt::format("{}--{}{}", text.empty() ? "" : " ", value == "false" ? "no-" : "", name);
    if (!value.empty() && value != "false") text += ' ' + shown;
  }
  return text;
}

gd::options stopped_by(const gd::stop_source& stop, gd::options settings) {
  settings.stop = stop.get_token();
  return settings;
}

}  // namespace

scoring::scoring(const scoring_request& request, const own_files& files)
    : request_(&request),
      summary_displaced_(check_request(request, files)),
      order_(files.order_output),
      order_format_(gd::order_format_for(files.order_output)),
      curve_(request.curve_output),
      failures_(request.failures_output),
      pieces_(request.pieces_output),
      graphml_(request.graphml_output),
      report_(request.report_output),
      certificate_(request.certificate_output),
      network_(load_nonempty_network(request.network, request.input)),
      asked_(network_, load_pricing(request, network_), stopped_by(stop_, request.options),
             request.objective),
      coordinates_(given_coordinates(request, network_)) {
  for (const std::string& text : simplifications_of(asked_)) say_note(text);
}

gd::options scoring::search_settings() const {
  constexpr double report_time = 0.15;
  constexpr std::chrono::duration<double> enough_for_a_report{30};
  gd::options settings = request_->options;
  if (auto& limit = settings.time_limit; limit && report_.wanted()) {
    *limit -= std::min(report_time * *limit, enough_for_a_report);
  }
  return settings;
}

gd::options scoring::report_settings(bool interrupted) const {
  constexpr std::chrono::duration<double> nothing{0};
  gd::options settings = request_->options;
  auto& limit = settings.time_limit;
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
  if (limit) limit = std::max(nothing, *limit - spent);
  if (interrupted) limit = nothing;
  return settings;
}

void scoring::write_report(const question& asked, const outcome& result, plans frontier,
                           std::string decision) {
  if (!report_.wanted()) return;
  report_details details{.network_name = display_name(request_->network),
                         .options = options_text(request_->given),
                         .coordinates = coordinates_ ? &*coordinates_ : nullptr,
                         .decision = std::move(decision)};
  details.frontier_by_budget = !frontier.empty() && frontier[0].budget() != gd::infinite_cost;
  for (const auto& plan : frontier) {
    details.frontier.emplace_back(details.frontier_by_budget ? plan.budget() : plan.cost(),
                                  plan.remaining());
  }
  terminal user;
  const std::string page =
      dismantling_report(asked, result, details, user.connect(report_settings(result.interrupted)));
  report_.write([&](std::ostream& out) { out << page; });
}

void scoring::write_tables(const question& asked, const outcome& result) {
  const gd::network& network = *asked.network;
  const gd::removal_order& order = result.plan.order();
  const gd::element removes = asked.removes();
  order_.write(
      [&](std::ostream& out) { gd::write_order(out, network, removes, order, order_format_); });
  curve_.write(
      [&](std::ostream& out) { gd::write_curve(out, network, removes, order, result.plan); });
  failures_.write(
      [&](std::ostream& out) { gd::write_failures(out, network, removes, order, result.plan); });
  pieces_.write([&](std::ostream& out) {
    gd::write_pieces(out, network, pieces_of(asked, result), asked.has_sources());
  });
  graphml_.write([&](std::ostream& out) { gd::write_graphml(out, network, removes, order); });
  certificate_.write([&](std::ostream& out) {
    gd::write_certificate(out, network, removes, result.bound.value().proof);
  });
}

void scoring::tell(const std::string& summary) const {
  if (summary_displaced_) {
    say(summary);
  } else {
    print(summary);
  }
}

void scoring::publish(const outcome& result, plans frontier) {
  write_tables(asked_, result);
  const bool shows_sets = result.ranking && report_.wanted();
  write_report(asked_, result, frontier, shows_sets ? ranking_page(asked_, *result.ranking) : "");
  tell(request_->json ? summary_json(asked_, result) : summary_text(asked_, result));
}

void scoring::publish(const defence_outcome& result) {
  write_tables(result.defended, result.attack);
  write_report(result.defended, result.attack, {},
               report_.wanted() ? defence_page(asked_, result) : "");
  tell(request_->json ? defence_json(asked_, result) : defence_text(asked_, result));
}

}  // namespace cli
