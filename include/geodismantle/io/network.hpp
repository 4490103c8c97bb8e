// A graph with the user's labels, and an account of the file that it came from.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "geodismantle/graph/components.hpp"
#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/io/labels.hpp"
#include "geodismantle/io/read_options.hpp"
#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

/// What a reader found, and what it left out.
struct read_report {
  std::optional<file_format> format{};  ///< Empty when the network is not from a file.
  dropped_edges dropped{};
  bool ignored_directions = false;
  bool ignored_weights = false;
  std::vector<std::string> remarks{};  ///< Each guess that the user may want to check.
  /// Each guess that may well be wrong, with the flag that settles it. Not part of the summary:
  /// show each on a line of its own.
  std::vector<std::string> warnings{};
  /// What the file says that the graph leaves out, and that would change the reach of sources, such
  /// as one-way links. Not part of the summary: show each on a line of its own, given sources.
  std::vector<std::string> simplifications{};
  /// Under `flow`: the unit of the loads, supplies and capacities, such as "MW" or "GPM".
  std::string load_unit{};
};

/// What a file says of its nodes under one name, as text.
struct node_attribute {
  std::string name{};
  std::vector<std::pair<node_id, std::string>> values{};
  std::string otherwise{};  ///< The value of the other nodes, if the file declares one.
};

struct network {
  csr_graph graph{};
  node_labels labels{};
  std::vector<double> edge_weights{};  ///< By edge id; empty unless a weight column was chosen.
  read_report report{};
  /// The nodes that `largest_component` left out. Files of costs and the like may still name them.
  node_labels omitted{};
  /// What the file calls the nodes in its edges, where it gives them other labels; else empty.
  node_labels ids{};
  std::vector<node_attribute> node_attributes{};  ///< See attributes.hpp.
  node_labels link_names{};       ///< By edge id; empty unless a column of names was chosen.
  node_labels omitted_links{};    ///< Of self-loops, closed links, and those of `omitted` nodes.
  std::vector<double> chances{};  ///< By edge id; empty unless a column of chances was chosen.
  /// By edge id, and infinite for no limit; empty without a column of capacities or `flow`.
  std::vector<double> capacities{};

  /// One line, such as "369 nodes, 430 edges (edge-list); dropped 1 self-loop; ignored weights".
  [[nodiscard]] std::string summary() const {
    using detail::counted;
    std::string line = counted(graph.node_count(), "node") + ", " +
                       counted(graph.edge_count(), graph.has_links() ? "link" : "edge");
    if (graph.is_directed()) {
      edge_id one_way = 0;
      for (edge_id e = 0; e < graph.edge_count(); ++e) one_way += graph.is_one_way(e) ? 1 : 0;
      line += one_way == graph.edge_count() ? ", all one-way"
                                            : detail::format_text(", {} one-way", one_way);
    }
    if (report.format) line += detail::format_text(" ({})", name_of(*report.format));
    const auto tell = [&](const char* verb, const std::string& one, const std::string& other) {
      if (one.empty() && other.empty()) return;
      line += detail::format_text("; {} {}{}{}", verb, one,
                                  one.empty() || other.empty() ? "" : " and ", other);
    };
    const auto [loops, repeats] = report.dropped;
    tell("dropped", loops > 0 ? counted(loops, "self-loop") : "",
         repeats > 0 ? counted(repeats, "repeated edge") : "");
    tell("ignored", report.ignored_directions ? "directions" : "",
         report.ignored_weights ? "weights" : "");
    for (const std::string& remark : report.remarks) line += "; " + remark;
    return line;
  }
};

/// Labels each node with its id. O(N).
inline network make_network(csr_graph graph) {
  network made{.graph = std::move(graph)};
  for (node_id v = 0; v < made.graph.node_count(); ++v) made.labels.push_back(std::to_string(v));
  made.report.dropped = made.graph.dropped();
  return made;
}

/// The first largest component, with all that is known of its nodes and edges. Nearly O(N + M).
inline network largest_component(const network& whole) {
  const std::vector<node_id> nodes = largest_component(whole.graph);
  network part{.graph = induced_subgraph(whole.graph, nodes),
               .report = whole.report,
               .omitted = whole.omitted,
               .omitted_links = whole.omitted_links};
  std::vector<bool> kept(whole.graph.node_count(), false);
  for (const node_id v : nodes) kept[v] = true;
  for (node_id v = 0; v < kept.size(); ++v) {
    (kept[v] ? part.labels : part.omitted).push_back(whole.labels[v]);
    if (kept[v] && v < whole.ids.size()) part.ids.push_back(whole.ids[v]);
  }
  for (const node_attribute& all : whole.node_attributes) {
    part.node_attributes.push_back({.name = all.name, .otherwise = all.otherwise});
    for (const auto& [v, text] : all.values) {
      if (!kept[v]) continue;
      const auto rank = std::lower_bound(nodes.begin(), nodes.end(), v) - nodes.begin();
      part.node_attributes.back().values.emplace_back(static_cast<node_id>(rank), text);
    }
  }
  // The nodes keep their order, so the edges do too.
  for (edge_id e = 0; e < whole.graph.edge_count(); ++e) {
    const bool stays = kept[whole.graph.edges()[e].u];
    if (stays && e < whole.edge_weights.size()) part.edge_weights.push_back(whole.edge_weights[e]);
    if (stays && e < whole.chances.size()) part.chances.push_back(whole.chances[e]);
    if (stays && e < whole.capacities.size()) part.capacities.push_back(whole.capacities[e]);
    if (e < whole.link_names.size()) {
      (stays ? part.link_names : part.omitted_links).push_back(whole.link_names[e]);
    }
  }
  if (nodes.size() < kept.size()) {
    part.report.remarks.push_back(
        detail::format_text("left out {} outside the largest component",
                            detail::counted(kept.size() - nodes.size(), "node")));
  }
  return part;
}

}  // namespace geodismantle
