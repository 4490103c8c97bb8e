// What GML, GraphML, GEXF and JSON share: nodes are declared with an id, and edges refer to it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// An edge may come before its nodes.
class declared_nodes {
 public:
  declared_nodes(const input_text& file, network_builder& out) : file_(&file), out_(&out) {}

  node_id declare(const char* place, std::string_view id) {
    if (id.empty()) file_->fail(place, "a node has no id");
    const node_id v = mention(place, id);
    if (std::exchange(first_mention_[v], nullptr) == nullptr) {
      file_->fail(place, format_text("two nodes have the id {}", shown(id)));
    }
    return v;
  }

  void set_name(const char* place, node_id v, std::string_view name) {
    if (name.empty()) return;
    out_->check_label(place, name);
    if (names_.size() <= v) names_.resize(v + std::size_t{1});
    names_[v] = name;
  }

  /// The node at an end of an edge.
  node_id mention(const char* place, std::string_view id) {
    const node_id v = out_->add_node(place, id);
    if (v == first_mention_.size()) first_mention_.push_back(place);
    return v;
  }

  void add_edge(const char* place, std::string_view from, std::string_view to) {
    if (from.empty() || to.empty()) file_->fail(place, "an edge needs a source and a target");
    const node_id u = mention(place, from);
    out_->add_edge(u, mention(place, to));
  }

  /// Throws for an edge to a node that was never declared, unless the file declares none at all.
  void finish() {
    const auto undeclared = [](const char* place) { return place != nullptr; };
    const auto stray = std::find_if(first_mention_.begin(), first_mention_.end(), undeclared);
    if (stray != first_mention_.end() &&
        !std::all_of(first_mention_.begin(), first_mention_.end(), undeclared)) {
      const auto v = static_cast<node_id>(stray - first_mention_.begin());
      file_->fail(*stray, format_text("an edge names the node {}, which is not declared",
                                      shown(out_->labels()[v])));
    }
    if (!names_.empty()) out_->rename(names_);
  }

 private:
  const input_text* file_;
  network_builder* out_;
  std::vector<const char*> first_mention_;  // Null once the node is declared.
  std::vector<std::string> names_;
};

}  // namespace geodismantle::detail
