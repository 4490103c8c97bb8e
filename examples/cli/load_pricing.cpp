#include "load_pricing.hpp"

#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/io/io.hpp"
#include "usage_error.hpp"

namespace cli {

namespace {

pricing read_costs(const scoring_request& request, gd::network& network) {
  const char* const usual =
      request.input.reading.flow && request.cost_column.empty() ? "bond" : "unit";
  const std::string cost = request.cost.empty() ? usual : request.cost;
  const auto removes = cost == "bond" ? gd::element::edge : gd::element::node;
  if (!request.input.reading.weight_column.empty()) {
    return {"given", gd::element::edge, {std::move(network.edge_weights)}};
  }
  if (request.input.reading.count_parallel) {
    return {"circuit", gd::element::edge, {std::move(network.edge_weights)}};
  }
  if (!request.costs_file.empty()) {
    const auto stated = request.cost.empty() ? std::nullopt : std::optional(removes);
    auto given = read_from(request.costs_file,
                           request.table_options(request.cost_column, request.default_cost),
                           [&](auto&& input, const auto& options) {
                             return gd::read_costs(input, network, stated, options);
                           });
    return {"given", given.removes, {std::move(given.costs)}};
  }
  if (!request.cost_column.empty()) {
    return {"given", removes, {gd::costs_from_attribute(network, request.cost_column)}};
  }
  return {cost, removes, {.pays_remaining_edges = cost == "degree"}};
}

pricing with_protection(pricing prices, const scoring_request& request,
                        const gd::network& network) {
  const bool nodes = prices.removes == gd::element::node;
  std::vector<gd::element_id> kept;
  const bool names_links = prices.removes == gd::element::edge && network.link_names.size() > 0;
  if (names_links && !request.protect_file.empty() &&
      request.protect_file == request.sources_file) {
    throw usage_error(
        "--protect lists links here, and --sources nodes; no source is removed anyway");
  }
  if (!request.protect_file.empty()) {
    kept = read_from(request.protect_file, request.table_options(request.protect_column),
                     [&](auto&& input, const auto& options) {
                       return gd::read_protected(input, network, prices.removes, options);
                     });
  } else if (request.protect_column.empty()) {
    return prices;
  } else if (nodes) {
    kept = gd::protected_by_attribute(network, request.protect_column);
  } else {
    throw usage_error("--protect-column without --protect protects nodes, but edges are removed");
  }
  prices.table.costs.resize(nodes ? network.graph.node_count() : network.graph.edge_count(), 1);
  for (const gd::element_id id : kept) prices.table.costs[id] = gd::infinite_cost;
  return prices;
}

std::vector<double> sizes_of(const scoring_request& request, const gd::network& network) {
  if (request.sizes_file.empty()) {
    return gd::sizes_from_attribute(network,
                                    request.size_column.empty() ? "load" : request.size_column);
  }
  return read_from(
      request.sizes_file, request.table_options(request.size_column, request.default_size),
      [&](auto&& input, const auto& options) { return gd::read_sizes(input, network, options); });
}

std::vector<gd::node_id> sources_of(const scoring_request& request, const gd::network& network) {
  if (request.sources_file.empty()) {
    return gd::sources_by_attribute(
        network, request.source_column.empty() ? "source" : request.source_column);
  }
  return read_from(
      request.sources_file, request.table_options(request.source_column),
      [&](auto&& input, const auto& options) { return gd::read_sources(input, network, options); });
}

std::vector<double> supplies_of(const scoring_request& request, const gd::network& network) {
  if (request.supplies_file.empty()) {
    return gd::supplies_from_attribute(
        network, request.supply_column.empty() ? "supply" : request.supply_column);
  }
  return read_from(request.supplies_file, request.table_options(request.supply_column),
                   [&](auto&& input, const auto& options) {
                     return gd::read_supplies(input, network, options);
                   });
}

}  // namespace

bool has_own_costs(const scoring_request& request) {
  return request.cost == "degree" || !request.costs_file.empty() || !request.cost_column.empty() ||
         !request.input.reading.weight_column.empty();
}

void check_costs(const scoring_request& request) {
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
  if (request.input.reading.count_parallel && !request.cost.empty() && request.cost != "bond") {
    throw usage_error("--count-parallel prices edges, so it goes only with --cost bond");
  }
}

void refuse_target(std::string_view text) {
  throw usage_error(
      fmt::format("--target takes a number of nodes from 1, or a share such as 1%, but not '{}'; "
                  "with sizes, sources or a spread, any size from 0",
                  text));
}

void check_target(const scoring_request& request, const std::optional<gd::amount>& target) {
  if (!target || request.has_sizes() || request.has_sources() || request.may_spread()) return;
  const double value = target->of(100);
  if (value == 0 || (!target->is_percentage() && value != std::floor(value))) {
    refuse_target(fmt::format("{}{}", value, target->is_percentage() ? "%" : ""));
  }
}

pricing load_pricing(const scoring_request& request, gd::network& network) {
  pricing prices = with_protection(read_costs(request, network), request, network);
  if (request.has_sizes()) prices.table.sizes = sizes_of(request, network);
  if (request.has_supplies()) {
    prices.table.supplies = supplies_of(request, network);
  } else if (request.has_sources()) {
    prices.table.sources = sources_of(request, network);
  } else if (request.counts_load()) {
    throw usage_error("--capacity-column needs --supplies or --sources");
  }
  prices.table.capacities = network.capacities;
  const gd::read_options& reading = request.input.reading;
  if (!reading.chance_column.empty()) {
    prices.chances = network.chances;
  } else if (request.transmission || (request.may_spread() && !request.has_sources())) {
    prices.chances.emplace(network.graph.edge_count(), request.transmission.value_or(1));
  }
  return prices;
}

}  // namespace cli
