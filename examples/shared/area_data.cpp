#include "area_data.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

#include "report_page.hpp"

namespace app {

namespace {

using nlohmann::json;

/// Evenly spread from 0 to `last`.
std::vector<std::size_t> steps_with_areas(const gd::csr_graph& graph, std::size_t last) {
  constexpr std::size_t most_work = 2'000'000;  // Nodes and links, summed over the steps.
  constexpr std::size_t fewest = 4;
  constexpr std::size_t most = 200;
  const std::size_t size = std::size_t{graph.node_count()} + graph.edge_count();
  const std::size_t count = std::min(std::clamp(most_work / size, fewest, most), last);
  std::vector<std::size_t> steps{0};
  for (std::size_t i = 1; i <= count; ++i) steps.push_back(i * last / count);
  return steps;
}

/// In rising order.
std::vector<gd::node_id> nodes_in(std::span<const gd::short_area_on_ids> areas) {
  std::vector<gd::node_id> nodes;
  for (const gd::short_area_on_ids& area : areas) {
    nodes.insert(nodes.end(), area.nodes.begin(), area.nodes.end());
  }
  std::sort(nodes.begin(), nodes.end());
  return nodes;
}

json ends_of_full_links(const gd::csr_graph& graph, std::span<const gd::short_area_on_ids> areas) {
  json ends = json::array();
  for (const gd::short_area_on_ids& area : areas) {
    for (const gd::edge_id e : area.full_links) {
      ends.push_back(json::array({graph.edges()[e].u, graph.edges()[e].v}));
    }
  }
  return ends;
}

}  // namespace

json full_links_data(const question& asked, std::span<const gd::short_area_on_ids> areas,
                     shown_labels& labels) {
  constexpr std::size_t most_listed = 1000;
  json columns = empty_columns({"u", "v", "capacity", "area"});
  std::size_t count = 0;
  for (std::size_t place = 0; place < areas.size(); ++place) {
    for (const gd::edge_id e : areas[place].full_links) {
      if (++count > most_listed) continue;
      add_edge_row(columns, *asked.network, e, labels);
      columns["capacity"].push_back(
          short_number(std::visit([&](const auto& task) { return task.capacity(e); }, asked.task)));
      columns["area"].push_back(place);
    }
  }
  columns["count"] = count;
  return columns;
}

json shortages_data(const question& asked, const gd::removal_order& order, const gd::context& run) {
  const gd::csr_graph& graph = asked.network->graph;
  json states = json::array();
  std::vector<gd::node_id> before;
  for (const std::size_t step : steps_with_areas(graph, order.size())) {
    if (step > 0 && step < order.size() && run.should_finish()) continue;
    const std::vector<gd::short_area_on_ids> areas = std::visit(
        [&](const auto& task) { return gd::short_areas_after(task, std::span(order).first(step)); },
        asked.task);
    std::vector<gd::node_id> now = nodes_in(areas);
    std::vector<gd::node_id> changed;
    std::set_symmetric_difference(before.begin(), before.end(), now.begin(), now.end(),
                                  std::back_inserter(changed));
    states.push_back(
        {{"step", step}, {"changed", changed}, {"full", ends_of_full_links(graph, areas)}});
    before = std::move(now);
  }
  return states;
}

}  // namespace app
