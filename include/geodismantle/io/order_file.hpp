// Orders and lists of protected elements: a node on each line, or the two ends of an edge.
#pragma once

#include <cstdint>
#include <filesystem>
#include <istream>
#include <ostream>
#include <span>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/io/network.hpp"

namespace geodismantle {

enum class order_format : std::uint8_t {
  plain,
  spreadsheet  ///< No label is split at a comma, or run as a formula.
};

/// Throws `input_error`, with the line, for an unknown or repeated element.
removal_order read_order(const std::filesystem::path& path, const network& net, element removes,
                         const read_options& settings = {});

removal_order read_order(std::istream& in, const network& net, element removes,
                         const read_options& settings = {});

/// All rows, or those with a yes in a column called "protected" or named by `weight_column`.
/// In rising order, each once. Throws `input_error`, with the line, for an unknown element.
std::vector<element_id> read_protected(const std::filesystem::path& path, const network& net,
                                       element removes, const read_options& settings = {});

std::vector<element_id> read_protected(std::istream& in, const network& net, element removes,
                                       const read_options& settings = {});

/// The same for nodes, with a column called "source". It also throws if there is none.
std::vector<node_id> read_sources(const std::filesystem::path& path, const network& net,
                                  const read_options& settings = {});
std::vector<node_id> read_sources(std::istream& in, const network& net,
                                  const read_options& settings = {});

/// For a spreadsheet if the name ends in .csv.
order_format order_format_for(const std::filesystem::path& path);

/// One label a line, or two with a tab between them, and no header. A link is its name, if it has
/// one; else a third field such as #2 tells a later one of parallel links. A label is put in double
/// quotes if it has white space or starts with a quote, '#' or '%'. `read_order` takes either
/// format.
void write_order(std::ostream& out, const network& net, element removes,
                 std::span<const element_id> order, order_format format = order_format::plain);

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/io/order_file.ipp"
#endif
