#include "report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>
#include <set>

#include "comparison.hpp"
#include "geodismantle/graph/union_find.hpp"
#include "geodismantle/support/random.hpp"
#include "layout.hpp"
#include "report_page.hpp"
#include "summary.hpp"

namespace app {

namespace {

using nlohmann::json;

// Together these keep the page of a 60,000-node network under 10 MB, however dense it is.
constexpr std::size_t max_listed_removals = 50'000;
constexpr std::size_t max_drawn_edges = 25'000;
constexpr std::size_t max_shown_label = 48;
constexpr double map_reach = 50'000;

std::string page_with(const json& data) {
  std::string safe;
  // No label may close the script element that holds the data.
  for (const char c : data.dump(-1, ' ', false, json::error_handler_t::replace)) {
    safe += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
  }
  const std::string_view slot = "{{data}}";
  return std::string(report_page).replace(report_page.find(slot), slot.size(), safe);
}

/// The steps on either side of each move to another cell of a `cells` by `cells` grid.
std::vector<std::size_t> steps_to_plot(const std::vector<gd::curve_point>& curve, double cells) {
  const double width = curve.back().cost > 0 ? curve.back().cost : 1;
  const double height = std::max(curve.front().largest, 1U);
  const auto cell = [&](std::size_t step) {
    return std::array{std::floor(curve[step].cost / width * cells),
                      std::floor(curve[step].largest / height * cells)};
  };
  std::vector<std::size_t> steps{0};
  for (std::size_t step = 1; step < curve.size(); ++step) {
    if (step + 1 == curve.size() || cell(step) != cell(step - 1) ||
        cell(step)[1] - cell(step + 1)[1] > 1) {
      steps.push_back(step);
    }
  }
  return steps;
}

json curve_data(const gd::score& figures) {
  json columns;
  for (const std::size_t step : steps_to_plot(figures.curve(), 1000)) {
    columns["step"].push_back(step);
    columns["cost"].push_back(figures.curve()[step].cost);
    columns["largest"].push_back(figures.curve()[step].largest);
  }
  return columns;
}

/// The labels that the page shows, numbered as they are first asked for.
class shown_labels {
 public:
  explicit shown_labels(const gd::node_labels& all) : all_(&all), number_(all.size()) {}

  std::size_t number_of(gd::node_id v) {
    if (!number_[v]) {
      number_[v] = static_cast<gd::node_id>(texts_.size());
      texts_.push_back(shortened((*all_)[v], max_shown_label));
    }
    return *number_[v];
  }

  [[nodiscard]] const std::vector<std::string>& texts() const { return texts_; }

 private:
  const gd::node_labels* all_;
  std::vector<std::optional<gd::node_id>> number_;
  std::vector<std::string> texts_;
};

json empty_columns(std::initializer_list<const char*> names) {
  json columns;
  for (const char* name : names) columns[name] = json::array();
  return columns;
}

json removals_data(const gd::csr_graph& graph, gd::element removes, const outcome& result,
                   shown_labels& labels) {
  json columns = empty_columns({"u", "v", "cost", "largest"});
  for (std::size_t i = 0; i < std::min(result.plan.removed(), max_listed_removals); ++i) {
    const gd::element_id id = result.plan.order()[i];
    if (removes == gd::element::node) {
      columns["u"].push_back(labels.number_of(id));
    } else {
      columns["u"].push_back(labels.number_of(graph.edges()[id].u));
      columns["v"].push_back(labels.number_of(graph.edges()[id].v));
    }
    columns["cost"].push_back(result.plan.curve()[i + 1].cost);
    columns["largest"].push_back(result.plan.curve()[i + 1].largest);
  }
  return columns;
}

/// The step at which each node and edge goes. An edge goes with the first of its ends.
struct lifetimes {
  static constexpr std::uint32_t never = std::numeric_limits<std::uint32_t>::max();

  lifetimes(const gd::csr_graph& graph, gd::element removes, const outcome& result)
      : of_node(graph.node_count(), never), of_edge(graph.edge_count(), never) {
    std::uint32_t step = 0;
    auto& removed = removes == gd::element::node ? of_node : of_edge;
    for (const gd::element_id id : result.plan.order()) removed[id] = ++step;
    for (gd::edge_id e = 0; e < of_edge.size(); ++e) {
      const auto [u, v] = graph.edges()[e];
      of_edge[e] = std::min({of_edge[e], of_node[u], of_node[v]});
    }
  }

  /// The page writes "never" as 0, which is shorter.
  static std::uint32_t written(std::uint32_t step) { return step == never ? 0 : step; }

  std::vector<std::uint32_t> of_node;
  std::vector<std::uint32_t> of_edge;
};

json edges_data(const gd::csr_graph& graph, std::span<const gd::edge_id> edges,
                const lifetimes& life) {
  json columns = empty_columns({"u", "v", "step"});
  for (const gd::edge_id e : edges) {
    columns["u"].push_back(graph.edges()[e].u);
    columns["v"].push_back(graph.edges()[e].v);
    columns["step"].push_back(lifetimes::written(life.of_edge[e]));
  }
  return columns;
}

/// A spanning forest of the longest-lived edges has the network's components at every step.
std::vector<gd::edge_id> lasting_forest(const gd::csr_graph& graph, std::vector<gd::edge_id> edges,
                                        const lifetimes& life) {
  std::stable_sort(edges.begin(), edges.end(),
                   [&](gd::edge_id a, gd::edge_id b) { return life.of_edge[a] > life.of_edge[b]; });
  gd::detail::union_find joined(graph.node_count());
  std::vector<gd::edge_id> forest;
  for (const gd::edge_id e : edges) {
    const auto [u, v] = graph.edges()[e];
    if (joined.find(u) == joined.find(v)) continue;
    joined.unite(u, v);
    forest.push_back(e);
  }
  return forest;
}

json map_data(const gd::csr_graph& graph, gd::element removes, const outcome& result,
              const layout& map) {
  const lifetimes life(graph, removes, result);
  json data = empty_columns({"x", "y", "degree", "step"});
  data["disk"] = map.disk;
  data["reach"] = map_reach;
  for (gd::node_id v = 0; v < graph.node_count(); ++v) {
    data["x"].push_back(std::lround(map.points[v][0] * map_reach));
    data["y"].push_back(std::lround(map.points[v][1] * map_reach));
    data["degree"].push_back(graph.degree(v));
    data["step"].push_back(lifetimes::written(life.of_node[v]));
  }
  std::vector<gd::edge_id> edges(graph.edge_count());
  std::iota(edges.begin(), edges.end(), 0U);
  data["forest"] = edges_data(graph, lasting_forest(graph, edges, life), life);
  gd::detail::random_engine(1).shuffle(edges);
  edges.resize(std::min(edges.size(), max_drawn_edges));
  data["edges"] = edges_data(graph, edges, life);
  return data;
}

}  // namespace

std::string dismantling_report(const question& asked, const outcome& result,
                               const report_details& details, const gd::options& settings) {
  const gd::network& network = *asked.network;
  const gd::element removes = asked.removes();
  const auto map = find_layout(network, details.coordinates, result.coordinates.get(), settings);
  const gd::csr_graph& graph = network.graph;
  json data = json::parse(summary_json(asked, result));
  data["network"] = details.network_name;
  data["removes"] = removes == gd::element::node ? "node" : "edge";
  data["by_pairs"] = asked.objective == gd::objective::pairs;
  data["curve"] = curve_data(result.plan);
  shown_labels labels(network.labels);
  if (map) {
    for (gd::node_id v = 0; v < graph.node_count(); ++v) labels.number_of(v);
    data["map"] = map_data(graph, removes, result, *map);
  } else {
    data["no_map"] = graph.node_count() > max_mapped_nodes
                         ? fmt::format("A map is drawn for up to {} nodes.", max_mapped_nodes)
                         : "The embedding for the map was interrupted.";
  }
  data["removals"] = removals_data(graph, removes, result, labels);
  data["labels"] = labels.texts();
  return page_with(data);
}

std::string comparison_report(std::span<const gd::comparison_row> rows) {
  json runs = json::array();
  std::set<std::array<std::string_view, 3>> drawn;
  for (const gd::comparison_row& row : rows) {
    if (!row.failure.empty()) continue;
    const bool draws =
        !row.curve.empty() && drawn.insert({row.network, row.method, row.cost}).second;
    const bool by_pairs = is_by_pairs(row);  // Its q_c is only the budget.
    runs.push_back({{"network", row.network},
                    {"method", row.method},
                    {"cost", row.cost},
                    {"pairs", by_pairs ? json(*row.pairs) : json()},
                    {"qc", by_pairs ? json() : json(row.qc)},
                    {"robustness", row.robustness},
                    {"reinserted_qc", row.reinserted_qc},
                    {"reinserted_robustness", row.reinserted_robustness},
                    {"seconds", row.embedding_seconds + row.seconds + row.reinsertion_seconds},
                    {"curve", draws ? json(row.curve) : json::array()},
                    {"series", row.point.series},
                    {"parameter", row.point.parameter},
                    {"value", row.point.value}});
  }
  return page_with({{"runs", std::move(runs)}});
}

}  // namespace app
