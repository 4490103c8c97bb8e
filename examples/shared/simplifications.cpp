#include "simplifications.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <variant>

#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/measure/reach/evaluator.hpp"

namespace app {

namespace {

/// Empty if the sources reach all the load.
template <gd::element Removes>
std::string unreached_load(const gd::problem<Removes>& task, const gd::node_labels& labels) {
  const std::vector<std::uint8_t> reached = gd::detail::reached_after(task, {});
  std::vector<gd::node_id> nodes;
  double load = 0;
  for (gd::node_id v = 0; v < reached.size(); ++v) {
    if (reached[v] != 0 || task.size(v) == 0) continue;
    nodes.push_back(v);
    load += task.size(v);
  }
  if (nodes.empty()) return {};
  return fmt::format(
      "no source reaches a load of {:.9g} in {}, such as {}, even before any failure; the figures "
      "leave it out",
      load, gd::detail::counted(nodes.size(), "node"), gd::detail::shown(labels[nodes.front()]));
}

/// Empty if the limits let all the load be served.
template <gd::element Removes>
std::string unserved_load(const gd::problem<Removes>& task, const gd::node_labels& labels) {
  const std::vector<gd::short_area_on_ids> areas = gd::short_areas_after(task, {});
  if (areas.empty()) return {};
  return fmt::format(
      "a load of {:.9g} cannot be served even before any failure, most of all around {}; it does "
      "not "
      "count as lost",
      task.total_size() - gd::score(task, {}).remaining(),
      gd::detail::shown(labels[areas.front().nodes.front()]));
}

}  // namespace

std::vector<std::string> simplifications_of(const question& asked) {
  if (!asked.has_sources() && !asked.spread) return {};
  const gd::read_report& report = asked.network->report;
  std::vector<std::string> notes = report.simplifications;
  // Without its own flow, a grid's one remark is that connectivity knows no limits.
  const bool is_grid = report.format == gd::file_format::matpower && report.load_unit.empty();
  if (is_grid && (asked.spread || asked.counts_load)) notes.clear();
  if (asked.spread) {
    if (report.ignored_directions && notes.empty()) {
      notes.emplace_back(
          "an infection passes both ways here; --directed follows the file's directions");
    }
    if (report.dropped.repeats > 0 && !report.ignored_directions) {
      notes.push_back(fmt::format("{} no chance of infection here; --links gives each its own",
                                  gd::detail::counted(report.dropped.repeats, "repeated contact") +
                                      (report.dropped.repeats == 1 ? " adds" : " add")));
    }
    return notes;
  }
  if (asked.counts_load) {
    const std::string load = std::visit(
        [&](const auto& task) { return unserved_load(task, asked.network->labels); }, asked.task);
    if (!load.empty()) notes.push_back(load);
    return notes;
  }
  if (report.format != gd::file_format::matpower && report.format != gd::file_format::epanet) {
    return notes;
  }
  if (report.dropped.repeats > 0 && asked.cost_name == "bond") {
    notes.push_back(fmt::format(
        "parallel links count as one failure here, which hides {}; --count-parallel counts each",
        gd::detail::counted(report.dropped.repeats, "link")));
  }
  if (!asked.has_sizes()) return notes;
  const std::string load = std::visit(
      [&](const auto& task) { return unreached_load(task, asked.network->labels); }, asked.task);
  if (!load.empty()) notes.push_back(load);
  return notes;
}

}  // namespace app
