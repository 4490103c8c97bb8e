// The values of a node attribute, as text and converted.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/network.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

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
        format_text("the nodes of the network have no attribute {}{}", shown(name), names));
  }
  std::vector<typename decltype(convert(name))::value_type> converted;
  for (const std::string_view text : values_of(net, *found)) {
    const auto value = convert(text);
    if (!value) {
      throw input_error(format_text("the attribute {} of node {} is {}, not {}", shown(found->name),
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

/// A number from 0 to infinity.
inline std::optional<double> parse_amount(std::string_view text) {
  const auto value = parse_plain_number(text);
  return value >= 0 ? value : std::nullopt;
}

inline std::optional<float> parse_position(std::string_view text) {
  const auto value = parse_plain_number(text);
  if (!value || !(std::abs(*value) <= std::numeric_limits<float>::max())) return std::nullopt;
  return static_cast<float>(*value);
}

}  // namespace geodismantle::detail
