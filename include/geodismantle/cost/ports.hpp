// How the nodes of a network become the vertices of a flow.
#pragma once

#include <cstdint>

#include "geodismantle/cost/element.hpp"
#include "geodismantle/graph/csr_graph.hpp"

namespace geodismantle::detail {

/// Where edges are removed, each node is a *port*. Where nodes are, it has two: links and its
/// supply arrive at its entry, links and its load leave from its exit, and its removal parts the
/// two.
template <element Removes>
struct ports {
  static constexpr node_id per_node = Removes == element::node ? 2 : 1;

  static constexpr node_id exit_of(node_id v) { return per_node * v; }
  static constexpr node_id entry_of(node_id v) { return per_node * v + per_node - 1; }
  static constexpr node_id node_of(node_id port) { return port / per_node; }
  static constexpr bool is_exit(node_id port) { return port % per_node == 0; }

  /// Throws `input_error` if they, a source and a sink cannot all have an id.
  static node_id count_in(const csr_graph& graph) {
    require_indexable(std::uint64_t{per_node} * graph.node_count() + 2,
                      "entries and exits of nodes");
    return per_node * graph.node_count();
  }
};

}  // namespace geodismantle::detail
