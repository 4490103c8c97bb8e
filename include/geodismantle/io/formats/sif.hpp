// Cytoscape's Simple Interaction Format: a source, a relation and its targets, or a node alone.
#pragma once

#include <cstddef>

#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/rows.hpp"

namespace geodismantle::detail {

/// If the file has a tab anywhere, tabs separate the fields, and names may have spaces.
inline void parse_sif(const input_text& file, const read_options& settings, network_builder& out) {
  if (out.wants_weights()) file.fail("a SIF file has no weights");
  const char delimiter = settings.delimiter.value_or(contains(file.text(), '\t') ? '\t' : blanks);
  row_reader rows(file, delimiter, stated_dialect(file, settings).start);
  row found;
  if (settings.header == true) rows.next_data(found);
  while (rows.next_data(found)) {
    if (found.size() == 2) file.fail(found.place, "the relation has no target");
    const node_id v = out.add_node(found.place, found[0]);
    for (std::size_t i = 2; i < found.size(); ++i) {
      if (!found[i].empty()) out.add_edge(v, out.add_node(found.place, found[i]));
    }
  }
}

}  // namespace geodismantle::detail
