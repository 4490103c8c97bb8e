// The definitions for write_graphml.hpp.
#pragma once

#include <cstdint>
#include <ostream>
#include <span>
#include <vector>

#include "geodismantle/graph/union_find.hpp"
#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/write_graphml.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

namespace detail {

/// When each node and edge goes, counted from 1; 0 for those that stay.
struct removal_steps {
  std::vector<std::uint32_t> of_node;
  std::vector<std::uint32_t> of_edge;
};

inline removal_steps find_steps(const csr_graph& graph, element removes,
                                std::span<const element_id> order) {
  removal_steps steps{std::vector<std::uint32_t>(graph.node_count(), 0),
                      std::vector<std::uint32_t>(graph.edge_count(), 0)};
  // Backwards, so that the earlier of an edge's two ends has the last word.
  for (auto step = static_cast<std::uint32_t>(order.size()); step > 0; --step) {
    const element_id id = order[step - 1];
    if (removes == element::edge) {
      steps.of_edge[id] = step;
    } else {
      steps.of_node[id] = step;
      for (const edge_id e : graph.incident_edges(id)) steps.of_edge[e] = step;
    }
  }
  return steps;
}

inline bool has_both_kinds(const csr_graph& graph) {
  for (edge_id e = 0; graph.is_directed() && e < graph.edge_count(); ++e) {
    if (!graph.is_one_way(e)) return true;
  }
  return false;
}

}  // namespace detail

GEODISMANTLE_LINKAGE void write_graphml(std::ostream& out, const network& net, element removes,
                                        std::span<const element_id> order) {
  detail::require_elements(net, removes, order);
  const csr_graph& graph = net.graph;
  const detail::removal_steps steps = detail::find_steps(graph, removes, order);
  detail::union_find parts(graph.node_count());
  for (edge_id e = 0; e < graph.edge_count(); ++e) {
    if (steps.of_edge[e] == 0) parts.unite(graph.edges()[e].u, graph.edges()[e].v);
  }

  out << R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="step" for="node" attr.name="removal_step" attr.type="long"/>
<key id="component" for="node" attr.name="component" attr.type="long"/>
<key id="cut" for="edge" attr.name="removal_step" attr.type="long"/>
<key id="weight" for="edge" attr.name="weight" attr.type="double"/>
)";
  // Many readers refuse a mixture, so a key tells the one-way links of such a network.
  const bool is_mixed = detail::has_both_kinds(graph);
  if (is_mixed) {
    out << R"(<key id="one_way" for="edge" attr.name="one_way" attr.type="boolean"/>)" << '\n';
  }
  out << detail::format_text("<graph edgedefault=\"{}\">\n",
                             graph.is_directed() ? "directed" : "undirected");
  std::vector<std::int64_t> component_of_root(graph.node_count(), -1);
  std::int64_t found = 0;
  for (node_id v = 0; v < graph.node_count(); ++v) {
    std::int64_t& component = component_of_root[parts.find(v)];
    if (component < 0 && steps.of_node[v] == 0) component = found++;
    out << detail::format_text(
        R"(<node id="{0}"><data key="label">{0}</data><data key="step">{1}</data>)"
        "<data key=\"component\">{2}</data></node>\n",
        xml_text(net.labels[v]), steps.of_node[v], component);
  }
  for (edge_id e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.edges()[e];
    out << detail::format_text(R"(<edge {}source="{}" target="{}"><data key="cut">{}</data>)",
                               e < net.link_names.size()
                                   ? detail::format_text("id=\"{}\" ", xml_text(net.link_names[e]))
                                   : "",
                               xml_text(net.labels[u]), xml_text(net.labels[v]), steps.of_edge[e]);
    if (is_mixed) {
      out << detail::format_text(R"(<data key="one_way">{}</data>)", graph.is_one_way(e));
    }
    if (!net.edge_weights.empty()) {
      out << detail::format_text(R"(<data key="weight">{}</data>)", net.edge_weights.at(e));
    }
    out << "</edge>\n";
  }
  out << "</graph>\n</graphml>\n";
}

}  // namespace geodismantle
