// Costs, sizes, supplies, protection, sources and positions from a network's node attributes.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/embed/coordinates.hpp"
#include "geodismantle/io/network.hpp"

namespace geodismantle {

/// By node; "inf" protects one. Names are matched in any letter case. Throws `input_error` for an
/// unknown attribute, and for a node without a number from 0.
std::vector<double> costs_from_attribute(const network& net, std::string_view name);

/// The nodes whose attribute is true, yes or 1, in rising order. One without it is not protected.
/// Throws `input_error` for an unknown attribute, and for a value that is neither yes nor no.
std::vector<node_id> protected_by_attribute(const network& net, std::string_view name);

/// By node. Throws `input_error` for an unknown attribute, and for a node without a finite number
/// from 0.
std::vector<double> sizes_from_attribute(const network& net, std::string_view name);

/// By node; "inf" is no limit, and a missing value is 0. Throws `input_error` for an unknown
/// attribute, for any other value than a number from 0, and if no supply is above 0.
std::vector<double> supplies_from_attribute(const network& net, std::string_view name);

/// As `protected_by_attribute`, but it also throws if there is none.
std::vector<node_id> sources_by_attribute(const network& net, std::string_view name);

/// One axis for each name. Throws `input_error` for an unknown attribute or a missing number.
euclidean_coordinates coordinates_from_attributes(const network& net,
                                                  const std::vector<std::string>& names);

/// The longitude and latitude of the nodes, or their x and y. Empty unless every node has them, and
/// not all at one point.
std::optional<euclidean_coordinates> positions_of(const network& net);

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/io/attributes.ipp"
#endif
