#include "load_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <vector>

#include "geodismantle/io/element_rows.hpp"
#include "report_page.hpp"
#include "summary_lines.hpp"

namespace app {

namespace {

/// A mean demand has more digits than anyone wants.
double rounded(double load) { return load < 1 ? load : std::round(100 * load) / 100; }

std::string failure_lines(const question& asked, const gd::score& plan,
                          const gd::removal_order& order) {
  constexpr std::size_t most_named = 10;
  const auto name = [&](gd::element_id id) {
    return asked.removes() == gd::element::node ? printable(asked.network->labels[id])
                                                : link_text(*asked.network, id);
  };
  std::string text =
      line("Failures", counted(order.size(), noun_for(asked)) + (order.empty() ? "" : ": ") +
                           first_of(order, name, most_named));
  if (plan.cost() == static_cast<double>(order.size())) return text;
  return text + line("Cost", fmt::format("{:.10g} ({} cost)", plan.cost(), asked.cost_name));
}

std::string area_lines(const question& asked, const gd::short_area_on_ids& area) {
  constexpr std::size_t most_named = 4;
  const gd::network& network = *asked.network;
  const auto node_name = [&](gd::node_id v) { return printable(network.labels[v]); };
  const auto link_name = [&](gd::edge_id e) { return link_text(network, e); };
  std::string text = line(
      "Falls short", fmt::format("by {:.10g} of {}, in {}: {}", rounded(area.shortfall),
                                 load_text(asked, area.demand), counted(area.nodes.size(), "node"),
                                 first_of(area.nodes, node_name, most_named)));
  if (area.supply > 0) text += line("", "its own sources give " + load_text(asked, area.supply));
  if (area.full_links.empty()) return text;
  const bool is_one = area.full_links.size() == 1;
  return text + line("", fmt::format("{} {} full with {}: {}",
                                     counted(area.full_links.size(), "link"), is_one ? "is" : "are",
                                     load_text(asked, area.demand - area.supply - area.shortfall),
                                     first_of(area.full_links, link_name, most_named)));
}

nlohmann::json area_json(const question& asked, const gd::short_area_on_ids& area) {
  constexpr std::size_t most_named = 100;
  const auto names = [&](gd::element kind, const std::vector<gd::element_id>& ids) {
    nlohmann::json list = nlohmann::json::array();
    for (const gd::element_id id : head_of(ids, most_named)) {
      list.push_back(
          gd::detail::element_text(*asked.network, kind, id, [](auto label) { return label; }));
    }
    return list;
  };
  return {{"shortfall", short_number(area.shortfall)},
          {"demand", short_number(area.demand)},
          {"supply", short_number(area.supply)},
          {"node_count", area.nodes.size()},
          {"nodes", names(gd::element::node, area.nodes)},
          {"full_link_count", area.full_links.size()},
          {"full_links", names(gd::element::edge, area.full_links)},
          {"failures", names(asked.removes(), area.failures)}};
}

}  // namespace

std::string load_text(const question& asked, double load) {
  const std::string& unit = asked.network->report.load_unit;
  return fmt::format("{:.10g}{}{}", asked.counts_load ? rounded(load) : load,
                     unit.empty() ? "" : " ", unit);
}

std::string link_text(const gd::network& network, gd::edge_id link) {
  std::string text = gd::detail::element_text(network, gd::element::edge, link, printable);
  if (network.link_names.size() == 0) return text;
  const auto [u, v] = network.graph.edges()[link];
  return fmt::format("{} ({} {} {})", text, printable(network.labels[u]),
                     network.graph.is_one_way(link) ? "->" : "--", printable(network.labels[v]));
}

std::string load_lines(const question& asked, const outcome& result) {
  constexpr std::size_t most_areas = 4;
  const gd::score& plan = result.plan;
  std::string text = failure_lines(asked, plan, result.plan.order());
  text += line("Load lost", fmt::format("{:.10g} of {} ({:.3g}%)", rounded(cut_off_by(plan)),
                                        load_text(asked, plan.remaining(0)),
                                        percentage(cut_off_by(plan), plan.remaining(0))));
  std::string served = load_text(asked, plan.remaining());
  if (asked.has_target()) {
    served += beside_target(plan);
  }
  text += line("Still served", served);
  const std::vector<gd::short_area_on_ids> areas = short_areas_of(asked, result);
  for (const gd::short_area_on_ids& area : head_of(areas, most_areas)) {
    text += area_lines(asked, area);
  }
  if (areas.size() <= most_areas) return text;
  return text + line("Also short", counted(areas.size() - most_areas, "smaller area"));
}

void add_load(nlohmann::json& object, const question& asked, const outcome& result) {
  constexpr std::size_t most_areas = 1000;
  const std::vector<gd::short_area_on_ids> areas = short_areas_of(asked, result);
  object["load_unit"] = asked.network->report.load_unit;
  object["short_area_count"] = areas.size();
  object["short_areas"] = nlohmann::json::array();
  for (const gd::short_area_on_ids& area : head_of(areas, most_areas)) {
    object["short_areas"].push_back(area_json(asked, area));
  }
}

}  // namespace app
