// Reads text, and describes the result in a form that a test can spell out.
#pragma once

#include <algorithm>
#include <sstream>
#include <string>
#include <vector>

#include "geodismantle/io/io.hpp"

// A cross build has only Eigen and fmt, and skips the tests that are tagged [packages].
#ifndef WITHOUT_PACKAGES
#include "geodismantle/io/any_network.hpp"
#endif

namespace reading {

namespace gd = geodismantle;

inline gd::network read(const std::string& text, const gd::read_options& settings = {}) {
  std::istringstream in(text);
#ifdef WITHOUT_PACKAGES
  return gd::read_network(in, settings);
#else
  return gd::read_any_network(in, settings);
#endif
}

/// Sorted, as in "a-b b-c d", where d has no edge.
inline std::string sketch(const gd::network& net) {
  std::vector<std::string> items;
  for (const auto [u, v] : net.graph.edges()) {
    items.push_back(std::string(std::min(net.labels[u], net.labels[v])) + "-" +
                    std::string(std::max(net.labels[u], net.labels[v])));
  }
  for (gd::node_id v = 0; v < net.graph.node_count(); ++v) {
    if (net.graph.degree(v) == 0) items.emplace_back(net.labels[v]);
  }
  std::sort(items.begin(), items.end());
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : " ") + item;
  return text;
}

inline std::string sketch(const std::string& text, const gd::read_options& settings = {}) {
  return sketch(read(text, settings));
}

/// A path through labels that a careless writer or reader would damage.
inline gd::network awkward_path() {
  const std::vector<std::string> labels{"node",       "#hash",
                                        "two words",  "tab\there",
                                        "\"quoted\"", "a,b",
                                        "=1+1",       "'=1+1",
                                        " edge ",     "%x",
                                        "007",        "7",
                                        "東京",       "line\r\nbreak",
                                        "x;y",        "<&>",
                                        "source",     "target",
                                        "-5",         "a label of more than 11 bytes"};
  gd::network net;
  std::vector<gd::edge> edges;
  for (gd::node_id v = 0; v < labels.size(); ++v) {
    net.labels.push_back(labels[v]);
    if (v > 0) edges.push_back({v - 1, v});
  }
  net.graph = gd::csr_graph(labels.size(), edges);
  return net;
}

}  // namespace reading
