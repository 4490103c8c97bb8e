// The user's costs, prices, sizes and supplies: a node, or the two ends of an edge, and then a
// number.
#pragma once

#include <filesystem>
#include <istream>
#include <optional>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/io/network.hpp"

namespace geodismantle {

struct element_costs {
  element removes = element::node;
  std::vector<double> costs{};  ///< By element id; infinite for a protected element.
};

/// Finds from the rows whether they are nodes or edges, unless `removes` says. Each needs one
/// cost, unless the settings allow more or none; "inf" protects it. Throws `input_error` that names
/// the line, or the element without a cost.
element_costs read_costs(const std::filesystem::path& path, const network& net,
                         std::optional<element> removes = {}, const read_options& settings = {});

element_costs read_costs(std::istream& in, const network& net, std::optional<element> removes = {},
                         const read_options& settings = {});

/// What it takes to harden each node or edge, in the same way; "inf" rules that out.
std::vector<double> read_prices(const std::filesystem::path& path, const network& net, element kind,
                                const read_options& settings = {});
std::vector<double> read_prices(std::istream& in, const network& net, element kind,
                                const read_options& settings = {});

/// By node. Each needs a finite number from 0, in the same way. Throws `input_error` that names the
/// node.
std::vector<double> read_sizes(const std::filesystem::path& path, const network& net,
                               const read_options& settings = {});
std::vector<double> read_sizes(std::istream& in, const network& net,
                               const read_options& settings = {});

/// By node: a number from 0, or "inf" for no limit. A node without a row has 0, and is no source,
/// whatever the `default_value`. Throws `input_error` that names the line, or if no supply is above
/// 0.
std::vector<double> read_supplies(const std::filesystem::path& path, const network& net,
                                  const read_options& settings = {});
std::vector<double> read_supplies(std::istream& in, const network& net,
                                  const read_options& settings = {});

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/io/cost_file.ipp"
#endif
