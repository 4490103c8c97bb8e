// What the files of nodes and edges share.
#pragma once

#include <ostream>
#include <span>
#include <string>
#include <string_view>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/network.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

inline std::size_t count_of(element kind, const csr_graph& graph) {
  return kind == element::node ? graph.node_count() : graph.edge_count();
}

inline void require_labels(const network& net) {
  if (net.labels.size() != net.graph.node_count()) {
    throw input_error(format_text("the network has {} labels for {} nodes", net.labels.size(),
                                  net.graph.node_count()));
  }
}

inline void require_elements(const network& net, element removes,
                             std::span<const element_id> order) {
  require_labels(net);
  for (const element_id id : order) {
    if (id >= count_of(removes, net.graph)) {
      throw input_error(format_text("element {} of the order is not in the network", id));
    }
  }
}

/// A formula gets apostrophes in front until it is no other node's label. So a reader may try each
/// field as it stands first, and needs no sign of which format it has.
class spreadsheet_fields {
 public:
  explicit spreadsheet_fields(const node_labels& labels) {
    for (node_id v = 0; v < labels.size(); ++v) {
      if (labels[v].starts_with('\'')) taken_.insert(labels[v]);
    }
  }

  std::string operator()(std::string_view label) const {
    std::string field(label);
    if (!label.starts_with('\'') && looks_like_formula(label)) {
      field.insert(0, 1, '\'');
      while (taken_.find(field)) field.insert(0, 1, '\'');
    }
    return quoted_for_csv(field);
  }

 private:
  label_index taken_;
};

template <class Field>
void write_rows(std::ostream& out, const network& net, element removes,
                std::span<const element_id> order, const Field& field) {
  for (const element_id id : order) {
    if (removes == element::node) {
      out << field(net.labels[id]) << '\n';
    } else {
      const auto [u, v] = net.graph.edges()[id];
      out << field(net.labels[u]) << '\t' << field(net.labels[v]) << '\n';
    }
  }
}

}  // namespace geodismantle::detail
