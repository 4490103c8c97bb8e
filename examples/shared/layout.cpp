#include "layout.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numbers>
#include <numeric>
#include <set>

#include "geodismantle/io/attributes.hpp"
#include "stress_layout.hpp"

namespace app {

namespace {

/// Above this, a layout that is not shown first is not worth its time and its bytes.
constexpr gd::node_id max_nodes_for_a_choice = 50'000;

using cell = std::array<std::int32_t, 2>;

/// Into the square from -1 to 1, keeping the proportions.
void fit(std::vector<point>& points) {
  double reach = std::numeric_limits<double>::min();
  for (const std::size_t axis : {0U, 1U}) {
    const auto [low, high] = std::minmax_element(
        points.begin(), points.end(), [&](point a, point b) { return a[axis] < b[axis]; });
    const double centre = std::midpoint((*low)[axis], (*high)[axis]);
    reach = std::max(reach, (*high)[axis] - centre);
    for (point& p : points) p[axis] -= centre;
  }
  for (point& p : points) p = {p[0] / reach, p[1] / reach};
}

/// The room for a node that is drawn clear of the next.
double node_room(std::size_t nodes) {
  return std::min(0.05, 0.6 / std::sqrt(static_cast<double>(nodes)));
}

/// The nodes that fall in one square of side `room` are laid out from its first, like the seeds of
/// a sunflower, `step` apart. O(N log N).
void spread_out(std::vector<point>& points, double room, double step) {
  constexpr double golden_angle = std::numbers::pi * (3 - 2.2360679774997897);
  std::map<std::pair<double, double>, std::pair<point, double>> crowds;
  for (point& p : points) {
    auto& [first, count] =
        crowds.try_emplace({std::floor(p[0] / room), std::floor(p[1] / room)}, p, 0).first->second;
    const double radius = step * std::sqrt(count);
    p = {first[0] + radius * std::cos(count * golden_angle),
         first[1] + radius * std::sin(count * golden_angle)};
    ++count;
  }
}

layout on_grid(std::string name, bool disk, const std::vector<point>& points) {
  layout map{std::move(name), disk};
  std::set<cell> taken;
  for (const point& p : points) {
    cell place{static_cast<std::int32_t>(std::lround(p[0] * map_reach)),
               static_cast<std::int32_t>(std::lround(p[1] * map_reach))};
    while (!taken.insert(place).second) ++place[0];
    map.points.push_back(place);
  }
  return map;
}

layout disk_layout(const gd::polar_coordinates& disk) {
  double rim = std::numeric_limits<double>::min();
  for (const gd::polar_point& p : disk) rim = std::max(rim, std::abs(p.radius));
  std::vector<point> points;
  for (const auto [angle, radius] : disk) {
    points.push_back({radius / rim * std::cos(angle), radius / rim * std::sin(angle)});
  }
  const double room = node_room(points.size()) / 2;
  spread_out(points, room, room / 2);
  return on_grid("Hyperbolic disk", true, points);
}

/// Only nodes at the very same position are moved.
layout plane_layout(const gd::euclidean_coordinates& positions) {
  std::vector<point> points(positions.size());
  for (std::size_t v = 0; v < points.size(); ++v) points[v] = {positions[v][0], positions[v][1]};
  fit(points);
  spread_out(points, 1 / map_reach, node_room(points.size()) / 2);
  fit(points);
  return on_grid("Positions", false, points);
}

layout structure_layout(const gd::csr_graph& graph, const gd::context& run) {
  std::vector<point> points = stress_layout(graph, run);
  fit(points);
  const double room = node_room(points.size());
  spread_out(points, room, 0.7 * room);
  fit(points);
  return on_grid("Structure", false, points);
}

/// The disk puts hubs in its middle. Without them, or with few nodes, it shows only a ring.
bool suits_disk(const gd::csr_graph& graph) {
  double squares = 0;
  for (gd::node_id v = 0; v < graph.node_count(); ++v) squares += std::pow(graph.degree(v), 2);
  const double spread = squares * graph.node_count() / std::pow(2.0 * graph.edge_count(), 2);
  return graph.node_count() >= 500 && spread >= 2 && graph.edge_count() > 1.2 * graph.node_count();
}

}  // namespace

std::vector<layout> find_layouts(const gd::network& network, const gd::any_coordinates* given,
                                 const gd::any_coordinates* embedded, const gd::context& run) {
  const gd::csr_graph graph = gd::detail::simple_graph_of(network.graph);
  std::vector<layout> layouts;
  if (graph.node_count() == 0 || graph.node_count() > max_mapped_nodes) return layouts;
  const auto wants_more = [&] {
    return layouts.empty() || graph.node_count() <= max_nodes_for_a_choice;
  };
  const auto* given_disk = std::get_if<gd::polar_coordinates>(given);
  if (given_disk != nullptr) layouts.push_back(disk_layout(*given_disk));
  if (const auto* flat = std::get_if<gd::euclidean_coordinates>(given);
      flat != nullptr && flat->dimension() == 2) {
    layouts.push_back(plane_layout(*flat));
  } else if (const auto positions = gd::positions_of(network)) {
    layouts.push_back(plane_layout(*positions));
  }
  const auto add_disk = [&] {
    if (given_disk != nullptr || !wants_more()) return;
    if (const auto* known = std::get_if<gd::polar_coordinates>(embedded)) {
      return layouts.push_back(disk_layout(*known));
    }
    try {
      if (!run.should_finish()) layouts.push_back(disk_layout(gd::mercator{}.embed(graph, run)));
    } catch (const gd::stopped&) {
      return;  // The structure can be drawn even so.
    }
  };
  const bool disk_first = suits_disk(graph);
  if (disk_first) add_disk();
  if (wants_more()) layouts.push_back(structure_layout(graph, run));
  if (!disk_first) add_disk();
  return layouts;
}

}  // namespace app
