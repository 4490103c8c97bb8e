// The definitions for write_failures.hpp.
#pragma once

#include <cstddef>
#include <ostream>
#include <span>
#include <string_view>

#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/write_failures.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

GEODISMANTLE_LINKAGE void write_failures(std::ostream& out, const network& net, element removes,
                                         std::span<const element_id> order, const score& result) {
  detail::require_elements(net, removes, order);
  if (result.removed() > order.size()) throw input_error("the curve is longer than the order");
  out << (removes == element::node ? "node,lost\n" : "link,from,to,lost\n");
  for (std::size_t step = 1; step <= result.removed(); ++step) {
    const element_id id = order[step - 1];
    out << csv_field(
        detail::element_text(net, removes, id, [](std::string_view text) { return text; }));
    if (removes == element::edge) {
      const auto [u, v] = net.graph.edges()[id];
      out << ',' << csv_field(net.labels[u]) << ',' << csv_field(net.labels[v]);
    }
    out << detail::format_text(",{:.12g}\n", result.remaining(0) - result.remaining(step));
  }
}

}  // namespace geodismantle
