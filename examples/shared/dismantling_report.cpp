#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "geodismantle/evaluate/rebuild.hpp"
#include "map_data.hpp"
#include "report.hpp"
#include "report_page.hpp"
#include "summary.hpp"
#include "yardsticks.hpp"

namespace app {

namespace {

using nlohmann::json;

// With the sample of edges, these keep the page of a 60,000-node network under 10 MB.
constexpr std::size_t max_listed_removals = 50'000;
constexpr std::size_t max_shown_label = 48;

/// The steps on either side of each move to another cell of a `cells` by `cells` grid, and the last
/// two.
std::vector<std::size_t> steps_to_plot(const std::vector<gd::curve_point>& curve, double cells) {
  const double width = curve.back().cost > 0 ? curve.back().cost : 1;
  const double height = std::max(curve.front().largest, 1U);
  const auto cell = [&](std::size_t step) {
    return std::array{std::floor(curve[step].cost / width * cells),
                      std::floor(curve[step].largest / height * cells)};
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

  /// A long label is cut short, unless it is ever asked for `whole`.
  std::size_t number_of(gd::node_id v, bool whole = true) {
    if (!number_[v]) {
      number_[v] = static_cast<gd::node_id>(texts_.size());
      texts_.push_back(shortened((*all_)[v], max_shown_label));
    }
    if (whole) texts_[*number_[v]] = (*all_)[v];
    return *number_[v];
  }

  [[nodiscard]] const std::vector<std::string>& texts() const { return texts_; }

 private:
  const gd::node_labels* all_;
  std::vector<std::optional<gd::node_id>> number_;
  std::vector<std::string> texts_;
};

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

/// The best-connected node of each piece that is left, by the size of the piece.
template <gd::element Removes>
auto hubs_by_size(const gd::problem<Removes>& task, const gd::removal_order& order) {
  const gd::csr_graph& graph = task.graph();
  gd::detail::rebuild left(task, order);
  std::vector<bool> gone(graph.node_count(), false);
  if constexpr (Removes == gd::element::node) {
    for (const gd::node_id v : order) gone[v] = true;
  }
  std::vector<gd::node_id> hub_of_root(graph.node_count(), gd::detail::none);
  for (gd::node_id v = 0; v < graph.node_count(); ++v) {
    gd::node_id& hub = hub_of_root[left.sets().find(v)];
    if (!gone[v] && (hub == gd::detail::none || graph.degree(v) > graph.degree(hub))) hub = v;
  }
  std::map<std::uint32_t, std::vector<gd::node_id>, std::greater<>> hubs;
  for (gd::node_id root = 0; root < graph.node_count(); ++root) {
    if (hub_of_root[root] != gd::detail::none) {
      hubs[left.sets().root_size(root)].push_back(hub_of_root[root]);
    }
  }
  return hubs;
}

json pieces_data(const question& asked, const outcome& result, shown_labels& labels) {
  constexpr std::size_t most_named = 4;
  json pieces = json::array();
  const auto find = [&](const auto& task) { return hubs_by_size(task, result.plan.order()); };
  for (const auto& [size, hubs] : std::visit(find, asked.task)) {
    json named = json::array();
    for (std::size_t i = 0; i < std::min(hubs.size(), most_named); ++i) {
      named.push_back(labels.number_of(hubs[i], false));
    }
    pieces.push_back({{"size", size}, {"count", hubs.size()}, {"hubs", named}});
  }
  return pieces;
}

json yardsticks_data(const question& asked, std::span<const gd::curve_point> frontier,
                     const gd::context& run) {
  const random_failure chance = fail_at_random(asked, run);
  json data{{"random",
             {{"runs", chance.runs},
              {"costs", chance.costs},
              {"band", chance.largest},
              {"cost", chance.final_cost},
              {"largest", chance.final_largest},
              {"robustness", chance.robustness},
              {"pairs", chance.pairs}}}};
  if (const gd::score attack = degree_attack(asked, run.seed()); attack.target() > 0) {
    data["degree"] = {{"curve", curve_data(attack)},
                      {"cost", attack.cost()},
                      {"largest", attack.largest()},
                      {"robustness", attack.robustness()},
                      {"pairs", attack.pairs()}};
  }
  for (const auto [cost, largest] : frontier) {
    data["frontier"].push_back({{"cost", cost}, {"largest", largest}});
  }
  return data;
}

}  // namespace

std::string dismantling_report(const question& asked, const outcome& result,
                               const report_details& details, gd::options settings) {
  const gd::network& network = *asked.network;
  settings.on_note = {};  // Remarks on work that only draws the page would confuse.
  const gd::context run(settings);
  json data = json::parse(summary_json(asked, result));
  data["network"] = details.network_name;
  data["options"] = details.options;
  data["seed"] = std::to_string(settings.seed);  // JavaScript would round a large number.
  data["removes"] = asked.removes() == gd::element::node ? "node" : "edge";
  data["by_pairs"] = asked.objective == gd::objective::pairs;
  data["curve"] = curve_data(result.plan);
  data["yardsticks"] = yardsticks_data(asked, details.frontier, run.with_time_share(0.3));
  shown_labels labels(network.labels);
  const auto layouts = find_layouts(network, details.coordinates, result.coordinates.get(), run);
  if (layouts.empty()) {
    data["no_map"] = fmt::format("A map is drawn for 1 to {} nodes.", max_mapped_nodes);
  } else {
    for (gd::node_id v = 0; v < network.graph.node_count(); ++v) labels.number_of(v, false);
    data["map"] = map_data(network.graph, asked.removes(), result.plan.order(), layouts);
  }
  data["removals"] = removals_data(network.graph, asked.removes(), result, labels);
  data["pieces"] = pieces_data(asked, result, labels);
  data["labels"] = labels.texts();
  return page_with(std::move(data));
}

}  // namespace app
