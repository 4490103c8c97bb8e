#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "area_data.hpp"
#include "map_data.hpp"
#include "report.hpp"
#include "report_page.hpp"
#include "shown_labels.hpp"
#include "spread_checks.hpp"
#include "summary.hpp"
#include "yardsticks.hpp"

namespace app {

namespace {

using nlohmann::json;

// With the sample of edges, this keeps the page of a 60,000-node network under 10 MB.
constexpr std::size_t max_listed_removals = 50'000;

/// The steps on either side of each move to another cell of a `cells` by `cells` grid, and the last
/// two.
std::vector<std::size_t> steps_to_plot(const gd::score& figures, double cells) {
  const std::vector<gd::curve_point>& curve = figures.curve();
  const double width = curve.back().cost > 0 ? curve.back().cost : 1;
  const double height = figures.remaining(0) > 0 ? figures.remaining(0) : 1;
  const auto cell = [&](std::size_t step) {
    return std::array{std::floor(curve[step].cost / width * cells),
                      std::floor(figures.remaining(step) / height * cells)};
  };
  std::vector<std::size_t> steps{0};
  for (std::size_t step = 1; step < curve.size(); ++step) {
    if (step + 2 >= curve.size() || cell(step) != cell(step - 1) ||
        cell(step)[1] - cell(step + 1)[1] > 1) {
      steps.push_back(step);
    }
  }
  return steps;
}

json curve_data(const gd::score& figures) {
  json columns;
  for (const std::size_t step : steps_to_plot(figures, 1000)) {
    columns["step"].push_back(step);
    columns["cost"].push_back(figures.curve()[step].cost);
    columns["largest"].push_back(short_number(figures.remaining(step)));
  }
  return columns;
}

json removals_data(const gd::network& network, gd::element removes, const outcome& result,
                   shown_labels& labels) {
  json columns = empty_columns({"u", "v", "cost", "largest"});
  for (std::size_t i = 0; i < std::min(result.plan.removed(), max_listed_removals); ++i) {
    const gd::element_id id = result.plan.order()[i];
    if (removes == gd::element::node) {
      columns["u"].push_back(labels.number_of(id));
    } else {
      add_edge_row(columns, network, id, labels);
    }
    columns["cost"].push_back(result.plan.curve()[i + 1].cost);
    columns["largest"].push_back(short_number(result.plan.remaining(i + 1)));
  }
  return columns;
}

/// A row for the pieces that are alike, with the best-connected node of the first few. The last row
/// may stand for all smaller ones. `row_of` gets the row of each node.
json pieces_data(const question& asked, const outcome& result, shown_labels& labels,
                 std::vector<int>& row_of) {
  constexpr std::size_t most_named = 4;
  constexpr std::size_t most_rows = 2000;
  const gd::csr_graph& graph = asked.network->graph;
  std::vector<gd::piece<gd::node_id>> pieces = pieces_of(asked, result);
  std::stable_partition(pieces.begin(), pieces.end(),
                        [](const auto& piece) { return piece.has_source; });
  json rows = json::array();
  for (const gd::piece<gd::node_id>& piece : pieces) {
    const std::vector<gd::node_id>& nodes = piece.nodes;
    const auto is_alike = [&](const json& row) {
      return row["size"] == piece.size && row["nodes"] == nodes.size() &&
             row["reached"] == piece.has_source;
    };
    if (rows.empty() || (rows.size() <= most_rows && !is_alike(rows.back()))) {
      rows.push_back({{"size", piece.size},
                      {"nodes", nodes.size()},
                      {"reached", piece.has_source},
                      {"rest", rows.size() == most_rows},
                      {"count", 0},
                      {"total", 0},
                      {"hubs", json::array()}});
    }
    json& row = rows.back();
    row["count"] = row["count"].get<std::size_t>() + 1;
    row["total"] = row["total"].get<double>() + piece.size;
    const gd::node_id hub = *std::max_element(
        nodes.begin(), nodes.end(),
        [&](gd::node_id u, gd::node_id v) { return graph.degree(u) < graph.degree(v); });
    if (row["hubs"].size() < most_named) row["hubs"].push_back(labels.number_of(hub, false));
    for (const gd::node_id v : nodes) row_of[v] = static_cast<int>(rows.size() - 1);
  }
  return rows;
}

double size_of(const question& asked, gd::node_id v) {
  return std::visit([&](const auto& task) { return task.size(v); }, asked.task);
}

json cut_off_data(const question& asked, const outcome& result, shown_labels& labels) {
  constexpr std::size_t most_listed = 1000;
  const std::vector<gd::node_id> nodes = cut_off_nodes(asked, result);
  json columns = empty_columns({"node", "size"});
  columns["count"] = nodes.size();
  for (const gd::node_id v : std::span(nodes).first(std::min(nodes.size(), most_listed))) {
    columns["node"].push_back(labels.number_of(v, false));
    columns["size"].push_back(short_number(size_of(asked, v)));
  }
  return columns;
}

/// For each node, the last step at which a source reaches it; -1 if none ever does.
template <gd::element Removes>
std::vector<int> last_reached(const gd::problem<Removes>& task, const gd::removal_order& order) {
  std::vector<int> last(task.graph().node_count(), -1);
  gd::detail::reach_tally network(task, order);
  for (std::size_t step = order.size() + 1, done = 0; step-- > 0;) {
    for (; done < network.nodes().size(); ++done) {
      last[network.nodes()[done]] = static_cast<int>(step);
    }
    if (step > 0) network.restore(order[step - 1]);
  }
  return last;
}

json yardsticks_data(const question& asked, const report_details& details, const gd::context& run) {
  const random_failure chance = fail_at_random(asked, run);
  json data{{"random",
             {{"runs", chance.runs},
              {"costs", chance.costs},
              {"band", chance.largest},
              {"cost", chance.final_cost},
              {"largest", chance.final_largest},
              {"robustness", chance.robustness},
              {"pairs", chance.pairs}}}};
  if (const std::optional<gd::score> attack = obvious_attack(asked, run)) {
    data["degree"] = {{"curve", curve_data(*attack)},
                      {"cost", attack->cost()},
                      {"largest", attack->remaining()},
                      {"robustness", attack->robustness()},
                      {"pairs", attack->weighted_pairs()}};
  }
  for (const auto& [cost, largest] : details.frontier) {
    data["frontier"].push_back({{"cost", cost}, {"largest", largest}});
  }
  data["by_budget"] = details.frontier_by_budget;
  return data;
}

/// Adds the tables of what the answer leaves. Returns the row of each node's piece or short area,
/// or -1.
std::vector<int> add_remains(json& data, const question& asked, const outcome& result,
                             shown_labels& labels) {
  std::vector<int> row_of(asked.network->graph.node_count(), -1);
  if (!asked.counts_load) {
    data["pieces"] = pieces_data(asked, result, labels, row_of);
    if (asked.counts_reach()) data["cut_off_nodes"] = cut_off_data(asked, result, labels);
    return row_of;
  }
  const std::vector<gd::short_area_on_ids> areas = short_areas_of(asked, result);
  data["full_links"] = full_links_data(asked, areas, labels);
  for (std::size_t row = 0; row < areas.size(); ++row) {
    for (const gd::node_id v : areas[row].nodes) row_of[v] = static_cast<int>(row);
  }
  return row_of;
}

/// Adds to the map the sizes, the sources, and what those serve along the order.
void add_supply(json& map, const question& asked, const gd::removal_order& order,
                const gd::context& run) {
  for (gd::node_id v = 0; asked.has_sizes() && v < asked.network->graph.node_count(); ++v) {
    map["size"].push_back(short_number(size_of(asked, v)));
  }
  map["sources"] = std::vector(asked.sources().begin(), asked.sources().end());
  if (asked.counts_load) {
    map["shortages"] = shortages_data(asked, order, run);
  } else if (asked.has_sources()) {
    map["last_reached"] =
        std::visit([&](const auto& task) { return last_reached(task, order); }, asked.task);
  }
}

}  // namespace

std::string dismantling_report(const question& asked, const outcome& result,
                               const report_details& details, gd::options settings) {
  const gd::network& network = *asked.network;
  settings.on_note = {};  // Remarks on work that only draws the page would confuse.
  const gd::context run(settings);
  json data = json::parse(summary_json(asked, result));
  data.erase("sets");  // The page has its own form of these two.
  data.erase("criticality");
  data["network"] = details.network_name;
  data["options"] = details.options;
  data["seed"] = std::to_string(settings.seed);  // JavaScript would round a large number.
  data["removes"] = noun_for(asked);
  data["edge_noun"] = network.graph.has_links() ? "link" : "edge";
  data["has_target"] =
      asked.has_target() || (result.plan.reached_target() && !asked.ignores_target);
  data["by_pairs"] = asked.objective == gd::objective::pairs;
  data["sized"] = asked.has_sizes();
  data["total_size"] = result.plan.total_size();
  data["largest"] = result.plan.remaining();  // The page calls the reach and the cases so too.
  data["curve"] = curve_data(result.plan);
  data["yardsticks"] = yardsticks_data(asked.spread ? at_same_cost(asked, result) : asked, details,
                                       run.with_time_share(0.3));
  shown_labels labels(network.labels);
  const auto layouts = find_layouts(network, details.coordinates, result.coordinates.get(), run);
  if (layouts.empty()) {
    data["no_map"] = fmt::format("A map is drawn for 1 to {} nodes.", max_mapped_nodes);
  } else {
    for (gd::node_id v = 0; v < network.graph.node_count(); ++v) labels.number_of(v, false);
    data["map"] = map_data(network.graph, asked.removes(), result.plan.order(), layouts);
    add_supply(data["map"], asked, result.plan.order(), run);
  }
  data["removals"] = removals_data(network, asked.removes(), result, labels);
  const std::vector<int> row_of = add_remains(data, asked, result, labels);
  if (!layouts.empty()) data["map"]["row"] = row_of;
  data["labels"] = labels.texts();
  if (!details.decision.empty()) data.update(json::parse(details.decision));
  return page_with(std::move(data));
}

}  // namespace app
