#include "scoring.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <variant>
#include <vector>

#include "geodismantle/bound/certificate_file.hpp"
#include "geodismantle/io/io.hpp"
#include "terminal.hpp"
#include "usage_error.hpp"

namespace cli {

namespace {

// Returns whether a file goes to standard output.
bool check_request(const scoring_request& request, const std::string& order_input,
                   const std::string& order_output) {
  const bool has_costs = !request.costs_file.empty() || !request.cost_column.empty();
  if (request.cost == "bond" && request.costs_file.empty() && has_costs) {
    throw usage_error("--cost-column without --costs prices nodes; --weight-column prices edges");
  }
  if (request.cost == "degree" && has_costs) {
    throw usage_error("--costs replaces the degree cost; it goes with --cost unit or --cost bond");
  }
  if (!request.input.reading.weight_column.empty()) {
    if (has_costs) {
      throw usage_error(
          "give --costs or --weight-column, not both; --cost-column names a column of --costs");
    }
    if (!request.cost.empty() && request.cost != "bond") {
      throw usage_error("--weight-column prices edges, so it goes only with --cost bond");
    }
  }
  const std::vector<std::string> outputs{
      order_output,          request.curve_output,       request.graphml_output,
      request.report_output, request.certificate_output, request.json ? "-" : ""};
  check_distinct({request.network, order_input, request.costs_file, request.protect_file,
                  request.coordinates_file},
                 outputs);
  return !request.json && std::count(outputs.begin(), outputs.end(), "-") > 0;
}

}  // namespace

scoring::scoring(const scoring_request& request, const std::string& order_input,
                 const std::string& order_output)
    : request_(&request),
      summary_displaced_(check_request(request, order_input, order_output)),
      order_(order_output),
      curve_(request.curve_output),
      graphml_(request.graphml_output),
      report_(request.report_output),
      certificate_(request.certificate_output),
      network_(load_nonempty_network(request.network, request.input)),
      result_{.network_name = display_name(request.network),
              .objective = request.objective,
              .budgeted = request.options.budget && std::isfinite(request.options.budget->of(1))} {
  read_costs();
  read_protection();
  read_coordinates();
}

void scoring::read_costs() {
  const scoring_request& request = *request_;
  result_.problem = request.cost.empty() ? "unit" : request.cost;
  result_.removes = request.cost == "bond" ? gd::element::edge : gd::element::node;
  costs_.pays_remaining_edges = request.cost == "degree";
  if (!request.input.reading.weight_column.empty()) {
    result_.problem = "given";
    result_.removes = gd::element::edge;
    costs_.costs = std::move(network_.edge_weights);
  } else if (!request.costs_file.empty()) {
    const auto stated = request.cost.empty() ? std::nullopt : std::optional(removes());
    auto given = read_from(request.costs_file, {.weight_column = request.cost_column},
                           [&](auto&& source, const auto& options) {
                             return gd::read_costs(source, network_, stated, options);
                           });
    result_.problem = "given";
    result_.removes = given.removes;
    costs_.costs = std::move(given.costs);
  } else if (!request.cost_column.empty()) {
    result_.problem = "given";
    costs_.costs = gd::costs_from_attribute(network_, request.cost_column);
  }
}

void scoring::read_protection() {
  const scoring_request& request = *request_;
  std::vector<gd::element_id> kept;
  if (!request.protect_file.empty()) {
    kept = read_from(request.protect_file, {.weight_column = request.protect_column},
                     [&](auto&& source, const auto& options) {
                       return gd::read_protected(source, network_, removes(), options);
                     });
  } else if (request.protect_column.empty()) {
    return;
  } else if (removes() == gd::element::node) {
    kept = gd::protected_by_attribute(network_, request.protect_column);
  } else {
    throw usage_error("--protect-column without --protect protects nodes, but edges are removed");
  }
  const gd::csr_graph& graph = network_.graph;
  costs_.costs.resize(removes() == gd::element::node ? graph.node_count() : graph.edge_count(), 1);
  for (const gd::element_id id : kept) costs_.costs[id] = gd::infinite_cost;
}

void scoring::read_coordinates() {
  std::vector<std::string> columns = request_->coordinate_columns;
  if (!request_->coordinates_file.empty()) {
    if (!columns.empty()) columns.insert(columns.begin(), "");  // The labels are found.
    coordinates_ = read_from(request_->coordinates_file, {.columns = columns},
                             [&](auto&& source, const auto& options) {
                               return gd::read_coordinates(source, network_, options);
                             });
  } else if (!columns.empty()) {
    coordinates_ = gd::coordinates_from_attributes(network_, columns);
  }
}

std::optional<layout> scoring::find_layout(const gd::any_coordinates* embedded) const {
  if (network_.graph.node_count() > max_mapped_nodes) return std::nullopt;
  if (const auto positions = coordinates_ ? std::nullopt : gd::positions_of(network_)) {
    return layout_of(*positions);
  }
  const gd::any_coordinates* known = coordinates_ ? &*coordinates_ : embedded;
  if (const auto* polar = std::get_if<gd::polar_coordinates>(known)) return layout_of(*polar);
  const auto* flat = std::get_if<gd::euclidean_coordinates>(known);
  if (flat != nullptr && flat->dimension() == 2) return layout_of(*flat);
  if (result_.interrupted) return std::nullopt;
  terminal user;
  gd::options settings = user.connect({.seed = request_->options.seed});
  settings.threads = request_->options.threads;
  if (const auto limit = request_->options.time_limit) {
    settings.time_limit =
        std::chrono::duration<double>(std::max(0.0, limit->count() - result_.seconds));
  }
  settings.on_note = {};  // Remarks on an embedding that only draws the map would confuse.
  try {
    const auto disk = method_named("hyperbolic").embed(network_.graph, {}, gd::context(settings));
    return layout_of(std::get<gd::polar_coordinates>(disk));
  } catch (const gd::stopped&) {
    return std::nullopt;
  }
}

void scoring::publish(const gd::any_coordinates* embedded) {
  const gd::removal_order& order = result_.plan.order();
  order_.write([&](std::ostream& out) { gd::write_order(out, network_, removes(), order); });
  curve_.write(
      [&](std::ostream& out) { gd::write_curve(out, network_, removes(), order, result_.plan); });
  graphml_.write([&](std::ostream& out) { gd::write_graphml(out, network_, removes(), order); });
  certificate_.write([&](std::ostream& out) {
    gd::write_certificate(out, network_, removes(), result_.bound.value().proof);
  });
  if (report_.wanted()) {
    const std::string page = dismantling_report(network_, result_, find_layout(embedded));
    report_.write([&](std::ostream& out) { out << page; });
  }
  if (summary_displaced_) {
    say(summary_text(network_, result_));
  } else {
    print(request_->json ? summary_json(network_, result_) : summary_text(network_, result_));
  }
}

}  // namespace cli
