// The formats of the DIMACS challenges: "p TYPE NODES EDGES", then "e U V" or "a U V WEIGHT".
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Passes over the comments, which start with "c".
inline bool next_dimacs_line(row_reader& lines, row& line) {
  while (lines.next_data(line)) {
    if (line[0] != "c") return true;
  }
  return false;
}

inline bool is_dimacs_problem(const row& line) {
  return line.size() == 4 && line[0] == "p" && is_letter(line[1].empty() ? ' ' : line[1].front()) &&
         is_number(line[2]) && is_number(line[3]);
}

inline bool looks_like_dimacs(const input_text& file) {
  row_reader lines(file, blanks, file.bytes.data());
  row line;
  return next_dimacs_line(lines, line) && is_dimacs_problem(line) &&
         is_one_of(line[1], "edge edges col sp max min asn tw td");
}

inline void parse_dimacs(const input_text& file, network_builder& out) {
  row_reader lines(file, blanks, file.bytes.data());
  row line{.place = file.bytes.data()};
  if (!next_dimacs_line(lines, line) || !is_dimacs_problem(line)) {
    file.fail(line.place, "expected a line like 'p edge NODES EDGES'");
  }
  const std::uint64_t nodes = file.count(line.place, line[2], "the number of nodes");
  const std::uint64_t edges = file.count(line.place, line[3], "the number of edges");
  const char* const top = line.place;
  out.check_declared_nodes(top, nodes);
  // The format counts from 1, but many programs count from 0, which shows only when they use it.
  std::vector<edge> listed;
  std::optional<node_id> first;
  const auto take_node = [&](std::string_view word) {
    const std::uint64_t number = file.count(line.place, word, "a node number");
    if (!first && (number == 0 || number == nodes)) first = number == 0 ? 0 : 1;
    const node_id low = first.value_or(1);
    if (number < low || number - low >= nodes) {
      file.fail(line.place, format_text("node {} is outside {} to {}", number, low,
                                        std::max<std::uint64_t>(nodes + low, 1) - 1));
    }
    return static_cast<node_id>(number);
  };
  while (next_dimacs_line(lines, line)) {
    if (line[0] == "n") continue;
    if (line[0] == "a") out.report().ignored_directions = true;
    const std::size_t column = line[0] == "a" || line[0] == "e" ? 1 : 0;
    listed.push_back({take_node(line[column]), take_node(line[column + 1])});
    if (line[0] == "e") out.links().state_direction(listed.size() - 1, false);
    out.offer_value(listed.size() - 1, line.place, line[column + 2]);
    out.add_weight(line.place, line[column + 2]);
  }
  const node_id low = first.value_or(1);
  out.add_numbered_nodes(top, nodes, low);
  for (const auto [u, v] : listed) out.add_edge(u - low, v - low);
  if (low == 0) out.remark("counted the nodes from 0");
  if (out.edges().size() < edges) {
    file.fail(file.end(),
              format_text("the file ends after {} of {} edges", out.edges().size(), edges));
  }
}

}  // namespace geodismantle::detail
