// The definitions for write_frontier.hpp.
#pragma once

#include <ostream>
#include <span>
#include <string_view>

#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/write_frontier.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

GEODISMANTLE_LINKAGE void write_frontier(std::ostream& out,
                                         std::span<const plan<element_id>> plans) {
  const std::string_view name =
      plans.empty() ? score().remaining_name() : plans[0].remaining_name();
  out << detail::format_text("target,{},removed,cost,qc\n",
                             name == "largest_component" ? "largest" : name);
  for (const plan<element_id>& each : plans) {
    out << detail::format_text("{:.15g},{:.15g},{},{},{}\n", each.target_size(), each.remaining(),
                               each.removed(), each.cost(), each.qc());
  }
}

GEODISMANTLE_LINKAGE void write_frontier_sets(std::ostream& out, const network& net,
                                              element removes,
                                              std::span<const plan<element_id>> plans) {
  for (const plan<element_id>& each : plans) detail::require_elements(net, removes, each.order());
  const bool is_named = detail::has_names(net, removes);
  out << (removes == element::node ? "target,node\n"
          : is_named               ? "target,link\n"
          : net.graph.has_links()  ? "target,from,to,copy\n"
                                   : "target,from,to\n");
  for (const plan<element_id>& each : plans) {
    for (const element_id id : each.order()) {
      out << detail::format_text("{:.15g},", each.target_size());
      if (removes == element::node || is_named) {
        out << csv_field(detail::names_of(net, removes)[id]) << '\n';
      } else {
        const auto [u, v] = net.graph.edges()[id];
        out << csv_field(net.labels[u]) << ',' << csv_field(net.labels[v]);
        out << (net.graph.has_links()
                    ? detail::format_text(",#{}\n", detail::copy_number_of(net.graph, id))
                    : "\n");
      }
    }
  }
}

}  // namespace geodismantle
