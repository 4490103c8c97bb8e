// The definitions for write_edge_list.hpp.
#pragma once

#include <ostream>

#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/formats/edge_list.hpp"
#include "geodismantle/io/write_edge_list.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

GEODISMANTLE_LINKAGE void write_edge_list(std::ostream& out, const network& net) {
  const auto field = [&](node_id v) {
    const std::string_view label = net.labels[v];
    return detail::marks_missing_value(label) ? detail::in_quotes(label) : detail::tab_field(label);
  };
  detail::require_labels(net);
  const bool weighted = !net.edge_weights.empty();
  bool numbers = !weighted;
  for (node_id v = 0; numbers && v < net.labels.size(); ++v) {
    numbers = detail::parse_count(net.labels[v]).has_value();
  }
  // Without a header, the first edge must not look like a line of sizes.
  if (numbers && net.graph.edge_count() > 0) {
    numbers =
        detail::parse_count(net.labels[net.graph.edges()[0].v]) != net.graph.edge_count() - 1 ||
        net.labels[net.graph.edges()[0].u] == "0";
  }
  const char delimiter = numbers ? ' ' : '\t';
  if (!numbers) out << (weighted ? "source\ttarget\tweight\n" : "\"source\"\t\"target\"\n");
  for (edge_id e = 0; e < net.graph.edge_count(); ++e) {
    const auto [u, v] = net.graph.edges()[e];
    out << field(u) + delimiter + field(v) +
               (weighted ? detail::format_text("\t{}\n", net.edge_weights.at(e)) : "\n");
  }
  for (node_id v = 0; v < net.labels.size(); ++v) {
    if (net.graph.degree(v) > 0) continue;
    out << detail::isolated_node_mark << delimiter << field(v) << '\n';
  }
}

}  // namespace geodismantle
