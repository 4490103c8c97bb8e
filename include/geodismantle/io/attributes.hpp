// Costs, protection and positions from what a network's own file says of its nodes.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/coordinate_file.hpp"
#include "geodismantle/io/network.hpp"
#include "geodismantle/io/table/profile.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

namespace detail {

/// By node, and empty where a node has none.
inline std::vector<std::string_view> values_of(const network& net,
                                               const node_attribute& attribute) {
  std::vector<std::string_view> values(net.labels.size(), attribute.otherwise);
  for (const auto& [v, text] : attribute.values) values.at(v) = text;
  return values;
}

/// `convert(text)` for each node. Throws, saying that it should be `expected`, where that is empty.
template <class Convert>
auto convert_attribute(const network& net, std::string_view name, std::string_view expected,
                       Convert convert) {
  const auto& all = net.node_attributes;
  const auto found = std::find_if(all.begin(), all.end(), [&](const node_attribute& attribute) {
    return lowered(attribute.name) == lowered(trimmed(name));
  });
  if (found == all.end()) {
    std::string names;
    for (std::size_t i = 0; i < std::min<std::size_t>(all.size(), 20); ++i) {
      names += (i == 0 ? "; they have " : ", ") + shown(all[i].name);
    }
    throw input_error(
        fmt::format("the nodes of the network have no attribute {}{}", shown(name), names));
  }
  std::vector<typename decltype(convert(name))::value_type> converted;
  for (const std::string_view text : values_of(net, *found)) {
    const auto value = convert(text);
    if (!value) {
      throw input_error(fmt::format("the attribute {} of node {} is {}, not {}", shown(found->name),
                                    shown(net.labels[static_cast<node_id>(converted.size())]),
                                    text.empty() ? "missing" : shown(text), expected));
    }
    converted.push_back(*value);
  }
  return converted;
}

inline std::optional<double> parse_plain_number(std::string_view text) {
  return may_group_thousands(text) ? std::nullopt : parse_number(text);
}

inline std::optional<float> parse_position(std::string_view text) {
  const auto value = parse_plain_number(text);
  if (!value || !(std::abs(*value) <= std::numeric_limits<float>::max())) return std::nullopt;
  return static_cast<float>(*value);
}

}  // namespace detail

/// By node; "inf" protects one. Names are matched in any letter case. Throws `input_error` for an
/// unknown attribute, and for a node without a number from 0.
inline std::vector<double> costs_from_attribute(const network& net, std::string_view name) {
  return detail::convert_attribute(net, name, "a cost from 0", [](std::string_view text) {
    const auto cost = detail::parse_plain_number(text);
    return cost >= 0 ? cost : std::nullopt;
  });
}

/// The nodes whose attribute is true, yes or 1, in rising order. One without it is not protected.
/// Throws `input_error` for an unknown attribute, and for a value that is neither yes nor no.
inline std::vector<node_id> protected_by_attribute(const network& net, std::string_view name) {
  const std::vector<bool> flags =
      detail::convert_attribute(net, name, "yes or no", detail::parse_flag);
  std::vector<node_id> nodes;
  for (node_id v = 0; v < flags.size(); ++v) {
    if (flags[v]) nodes.push_back(v);
  }
  return nodes;
}

/// One axis for each name. Throws `input_error` for an unknown attribute or a missing number.
inline euclidean_coordinates coordinates_from_attributes(const network& net,
                                                         const std::vector<std::string>& names) {
  euclidean_coordinates points(net.labels.size(), names.size());
  for (std::size_t axis = 0; axis < names.size(); ++axis) {
    const auto values =
        detail::convert_attribute(net, names[axis], "a coordinate", detail::parse_position);
    for (node_id v = 0; v < values.size(); ++v) points[v][axis] = values[v];
  }
  return points;
}

/// The longitude and latitude of the nodes, or their x and y. Empty unless every node has them, and
/// not all at one point.
inline std::optional<euclidean_coordinates> positions_of(const network& net) {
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
