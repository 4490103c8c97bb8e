// The definitions for attributes.hpp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/cost/node_sizes.hpp"
#include "geodismantle/io/attribute_values.hpp"
#include "geodismantle/io/attributes.hpp"
#include "geodismantle/io/look_alikes.hpp"
#include "geodismantle/io/table/position_names.hpp"
#include "geodismantle/io/table/profile.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

GEODISMANTLE_LINKAGE std::vector<double> costs_from_attribute(const network& net,
                                                              std::string_view name) {
  return detail::convert_attribute(net, name, "a cost from 0", detail::parse_amount);
}

GEODISMANTLE_LINKAGE std::vector<node_id> protected_by_attribute(const network& net,
                                                                 std::string_view name) {
  const std::vector<bool> flags =
      detail::convert_attribute(net, name, "yes or no", detail::parse_flag);
  std::vector<node_id> nodes;
  for (node_id v = 0; v < flags.size(); ++v) {
    if (flags[v]) nodes.push_back(v);
  }
  return nodes;
}

GEODISMANTLE_LINKAGE std::vector<double> sizes_from_attribute(const network& net,
                                                              std::string_view name) {
  std::vector<double> sizes =
      detail::convert_attribute(net, name, "a size from 0", detail::parse_plain_number);
  const bool has_load =
      net.report.format == file_format::matpower || net.report.format == file_format::epanet;
  for (node_id v = 0; v < sizes.size(); ++v) {
    detail::checked_size(
        sizes[v], [&] { return detail::shown(net.labels[v]); },
        has_load ? ", as the attribute 'load' does" : "");
  }
  return sizes;
}

GEODISMANTLE_LINKAGE std::vector<double> supplies_from_attribute(const network& net,
                                                                 std::string_view name) {
  std::vector<double> supplies =
      detail::convert_attribute(net, name, "a supply from 0", [](std::string_view text) {
        return detail::parse_amount(text.empty() || detail::marks_missing_value(text) ? "0" : text);
      });
  if (std::none_of(supplies.begin(), supplies.end(), [](double supply) { return supply > 0; })) {
    throw input_error(detail::format_text(
        "the attribute {} gives no node a supply above 0; list the sources with --supplies",
        detail::shown(name)));
  }
  return supplies;
}

GEODISMANTLE_LINKAGE std::vector<node_id> sources_by_attribute(const network& net,
                                                               std::string_view name) {
  std::vector<node_id> nodes = protected_by_attribute(net, name);
  if (nodes.empty()) {
    throw input_error(detail::format_text(
        "the attribute {} makes no node a source; list them with --sources", detail::shown(name)));
  }
  return nodes;
}

GEODISMANTLE_LINKAGE euclidean_coordinates
coordinates_from_attributes(const network& net, const std::vector<std::string>& names) {
  euclidean_coordinates points(net.labels.size(), names.size());
  for (std::size_t axis = 0; axis < names.size(); ++axis) {
    const auto values =
        detail::convert_attribute(net, names[axis], "a coordinate", detail::parse_position);
    for (node_id v = 0; v < values.size(); ++v) points[v][axis] = values[v];
  }
  return points;
}

GEODISMANTLE_LINKAGE std::optional<euclidean_coordinates> positions_of(const network& net) {
  detail::row names;
  for (const node_attribute& attribute : net.node_attributes) {
    const auto covers =
        attribute.values.size() >= net.labels.size() || !attribute.otherwise.empty();
    names.fields.emplace_back(covers ? std::string_view(attribute.name) : "");
  }
  const auto axes = detail::named_plane(names);
  if (!axes) return std::nullopt;
  euclidean_coordinates points(net.labels.size(), 2);
  bool spread = false;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const auto values = detail::values_of(net, net.node_attributes[axes->at(axis)]);
    for (node_id v = 0; v < values.size(); ++v) {
      const auto value = detail::parse_position(values[v]);
      if (!value) return std::nullopt;
      points[v][axis] = *value;
      spread = spread || *value != points[0][axis];
    }
  }
  return spread ? std::optional(std::move(points)) : std::nullopt;
}

}  // namespace geodismantle
