// The definitions for write_pieces.hpp.
#pragma once

#include <cstdint>
#include <vector>

#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/write_pieces.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

GEODISMANTLE_LINKAGE void write_pieces(std::ostream& out, const network& net,
                                       std::span<const piece<node_id>> found, bool with_sources) {
  std::vector<std::int64_t> places(net.graph.node_count(), -1);
  for (std::int64_t place = 0; place < std::ssize(found); ++place) {
    detail::require_elements(net, element::node, found[place].nodes);
    for (const node_id v : found[place].nodes) places[v] = place;
  }
  const piece<node_id> nothing;
  out << "node,piece,piece_nodes,piece_size" << (with_sources ? ",reached\n" : "\n");
  for (node_id v = 0; v < places.size(); ++v) {
    const piece<node_id>& own = places[v] < 0 ? nothing : found[places[v]];
    out << detail::format_text("{},{},{},{:.15g}", csv_field(net.labels[v]), places[v],
                               own.nodes.size(), own.size);
    if (with_sources) out << (own.has_source ? ",1" : ",0");
    out << '\n';
  }
}

}  // namespace geodismantle
