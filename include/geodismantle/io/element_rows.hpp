// What the files of nodes and edges share.
#pragma once

#include <algorithm>
#include <cstddef>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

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
  if (net.link_names.size() > 0 && net.link_names.size() != net.graph.edge_count()) {
    throw input_error(format_text("the network has {} names for {} links", net.link_names.size(),
                                  net.graph.edge_count()));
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

inline bool has_names(const network& net, element kind) {
  return kind == element::edge && net.link_names.size() > 0;
}

/// The texts of which a row for such an element is made.
inline const node_labels& names_of(const network& net, element kind) {
  return has_names(net, kind) ? net.link_names : net.labels;
}

/// Those that lead from `u` to `v`, in rising order.
inline std::vector<edge_id> links_from(const csr_graph& graph, node_id u, node_id v) {
  std::vector<edge_id> links;
  for (const edge_id e : graph.edges_between(u, v)) {
    if (graph.leads_from(e, u)) links.push_back(e);
  }
  return links;
}

/// The number of `e` from 1, among the parallel links that its ends could stand for.
inline std::size_t copy_number_of(const csr_graph& graph, edge_id e) {
  if (!graph.has_links()) return 1;
  const std::vector<edge_id> links = links_from(graph, graph.edges()[e].u, graph.edges()[e].v);
  return static_cast<std::size_t>(std::find(links.begin(), links.end(), e) - links.begin()) + 1;
}

/// An element for a person to read: "a", "a -- b", "a -> b #2", or the name of a link.
/// `shown(text)` stands for each label.
template <class Shown>
std::string element_text(const network& net, element kind, element_id id, Shown shown) {
  if (kind == element::node || has_names(net, kind)) {
    return std::string(shown(names_of(net, kind)[id]));
  }
  const auto [u, v] = net.graph.edges()[id];
  const std::size_t copy = copy_number_of(net.graph, id);
  return format_text("{} {} {}{}", shown(net.labels[u]), net.graph.is_one_way(id) ? "->" : "--",
                     shown(net.labels[v]), copy > 1 ? format_text(" #{}", copy) : "");
}

/// The heads of the columns that name an element in a CSV file.
inline std::string_view element_heads(const network& net, element kind) {
  if (kind == element::node) return "node";
  if (has_names(net, kind)) return "link";
  return net.graph.has_links() ? "from,to,copy" : "from,to";
}

/// The fields under those.
inline std::string element_fields(const network& net, element kind, element_id id) {
  if (kind == element::node || has_names(net, kind)) return csv_field(names_of(net, kind)[id]);
  const auto [u, v] = net.graph.edges()[id];
  const std::string ends = csv_field(net.labels[u]) + ',' + csv_field(net.labels[v]);
  return net.graph.has_links() ? format_text("{},#{}", ends, copy_number_of(net.graph, id)) : ends;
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
    if (removes == element::node || has_names(net, removes)) {
      const std::string text = field(names_of(net, removes)[id]);
      // The name "1,2" could be read as two ends.
      const bool splits = removes == element::edge && text.find_first_of(",;|") != nowhere;
      out << (splits && !text.starts_with('"') ? in_quotes(text) : text) << '\n';
    } else {
      const auto [u, v] = net.graph.edges()[id];
      out << field(net.labels[u]) << '\t' << field(net.labels[v]);
      const std::size_t copy = copy_number_of(net.graph, id);
      out << (copy > 1 ? format_text("\t#{}\n", copy) : "\n");
    }
  }
}

}  // namespace geodismantle::detail
