#include "layout.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "geodismantle/io/attributes.hpp"

namespace app {

namespace {

layout layout_of(const gd::polar_coordinates& points) {
  double rim = std::numeric_limits<double>::min();
  for (const auto& point : points) rim = std::max(rim, std::abs(point.radius));
  layout map{.points = {}, .disk = true};
  for (const auto [angle, radius] : points) {
    map.points.push_back({radius / rim * std::cos(angle), radius / rim * std::sin(angle)});
  }
  return map;
}

layout layout_of(const gd::euclidean_coordinates& points) {
  layout map{.points = std::vector<std::array<double, 2>>(points.size())};
  if (points.size() == 0) return map;
  double reach = std::numeric_limits<double>::min();
  for (const std::size_t axis : {0U, 1U}) {
    double low = points[0][axis];
    double high = low;
    for (std::size_t v = 0; v < points.size(); ++v) {
      low = std::min<double>(low, points[v][axis]);
      high = std::max<double>(high, points[v][axis]);
    }
    for (std::size_t v = 0; v < points.size(); ++v) {
      map.points[v][axis] = points[v][axis] - (low + high) / 2;
    }
    reach = std::max(reach, (high - low) / 2);
  }
  for (auto& point : map.points) point = {point[0] / reach, point[1] / reach};
  return map;
}

}  // namespace

std::optional<layout> find_layout(const gd::network& network, const gd::any_coordinates* given,
                                  const gd::any_coordinates* embedded, gd::options settings) {
  if (network.graph.node_count() > max_mapped_nodes) return std::nullopt;
  if (const auto positions = given != nullptr ? std::nullopt : gd::positions_of(network)) {
    return layout_of(*positions);
  }
  const gd::any_coordinates* known = given != nullptr ? given : embedded;
  if (const auto* polar = std::get_if<gd::polar_coordinates>(known)) return layout_of(*polar);
  const auto* flat = std::get_if<gd::euclidean_coordinates>(known);
  if (flat != nullptr && flat->dimension() == 2) return layout_of(*flat);
  settings.on_note = {};  // Remarks on an embedding that only draws the map would confuse.
  try {
    return layout_of(gd::mercator{}.embed(network.graph, gd::context(settings)));
  } catch (const gd::stopped&) {
    return std::nullopt;
  }
}

}  // namespace app
