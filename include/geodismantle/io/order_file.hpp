// Orders and lists of protected elements: a node on each line, or the two ends of an edge.
#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <istream>
#include <ostream>
#include <span>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/io/element_table.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/network.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

namespace detail {

inline removal_order parse_order(const source& file, const network& net, element removes,
                                 const read_options& settings) {
  element_table table(file, net, settings, 0);
  table.lay_out(removes);
  if (removes == element::node) table.require_one_node_a_row();
  element_checklist seen(file, table, count_of(removes, net.graph));
  removal_order order;
  table.for_each(false, [&](const row& r, element_id id) {
    seen.tick(r, id);
    order.push_back(id);
  });
  return order;
}

inline std::vector<element_id> parse_protected(const source& file, const network& net,
                                               element removes, const read_options& settings) {
  element_table table(file, net, settings, 0);
  table.lay_out(removes);
  if (removes == element::node) table.require_one_node_a_row();
  std::vector<element_id> ids;
  table.for_each(true, [&](const row&, element_id id) { ids.push_back(id); });
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

inline void require_labels(const network& net) {
  if (net.labels.size() != net.graph.node_count()) {
    throw input_error(fmt::format("the network has {} labels for {} nodes", net.labels.size(),
                                  net.graph.node_count()));
  }
}

inline void require_elements(const network& net, element removes,
                             std::span<const element_id> order) {
  require_labels(net);
  for (const element_id id : order) {
    if (id >= count_of(removes, net.graph)) {
      throw input_error(fmt::format("element {} of the order is not in the network", id));
    }
  }
}

}  // namespace detail

/// Throws `input_error`, with the line, for an unknown or repeated element.
inline removal_order read_order(const std::filesystem::path& path, const network& net,
                                element removes, const read_options& settings = {}) {
  return detail::parse_order(detail::load_text(path, settings), net, removes, settings);
}

inline removal_order read_order(std::istream& in, const network& net, element removes,
                                const read_options& settings = {}) {
  return detail::parse_order(detail::load_text(in, settings), net, removes, settings);
}

/// In rising order, each once. Throws `input_error`, with the line, for an unknown element.
inline std::vector<element_id> read_protected(const std::filesystem::path& path, const network& net,
                                              element removes, const read_options& settings = {}) {
  return detail::parse_protected(detail::load_text(path, settings), net, removes, settings);
}

inline std::vector<element_id> read_protected(std::istream& in, const network& net, element removes,
                                              const read_options& settings = {}) {
  return detail::parse_protected(detail::load_text(in, settings), net, removes, settings);
}

/// One label a line, or two with a tab between them, and no header. A label is put in double
/// quotes if it has white space or starts with a quote, '#' or '%'.
inline void write_order(std::ostream& out, const network& net, element removes,
                        std::span<const element_id> order) {
  using detail::tab_field;
  detail::require_elements(net, removes, order);
  for (const element_id id : order) {
    if (removes == element::node) {
      out << tab_field(net.labels[id]) << '\n';
    } else {
      const auto [u, v] = net.graph.edges()[id];
      out << tab_field(net.labels[u]) << '\t' << tab_field(net.labels[v]) << '\n';
    }
  }
}

}  // namespace geodismantle
