// GraphML. Nested graphs are flattened.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/formats/declared_nodes.hpp"
#include "geodismantle/io/formats/xml.hpp"

namespace geodismantle::detail {

/// A node is labelled by its data called "label" or "name", or its yEd label, or else its id.
class graphml_parser {
 public:
  graphml_parser(const input_text& file, network_builder& out)
      : file_(&file), out_(&out), nodes_(file, out) {}

  void parse() {
    xml_walker(*file_, *this).walk();
    if (graphs_ == 0) file_->fail(file_->end(), "the XML is not GraphML or GEXF with a graph");
    if (graphs_ > 1) out_->remark("read only the first graph");
    nodes_.finish();
  }

  void open(const xml_tag& tag) {
    place_ = tag.place;
    if (tag.name == "graph" && open_nodes_.empty() && !in_edge_) ++graphs_;
    if (graphs_ > 1) return;
    if (tag["edgedefault"] == "directed" || tag["directed"] == "true") {
      out_->report().ignored_directions = true;
    }
    if (tag.name == "graph") {
      are_directed_.push_back(tag["edgedefault"] != "undirected");
    } else if (tag.name == "key") {
      read_key(tag);
    } else if (tag.name == "data") {
      key_ = tag["key"];
    } else if (tag.name == "node") {
      open_nodes_.push_back(nodes_.declare(place_, tag["id"]));
    } else if (tag.name == "edge") {
      if (in_edge_) file_->fail(place_, "an edge lies inside another");
      nodes_.add_edge(place_, tag["source"], tag["target"]);
      in_edge_ = true;
      describe_edge(tag);
      weight_ = default_weight_;
    } else if (tag.name == "Geometry" && in_node()) {
      for (const char* const axis : {"x", "y"}) {
        out_->set_attribute(open_nodes_.back(), axis, tag[axis]);
      }
    } else if (tag.name == "hyperedge") {
      file_->fail(place_, "hyperedges are not read");
    }
  }

  void close(std::string_view name, std::string_view text) {
    if (graphs_ > 1) return;
    const bool is_weight = weight_keys_.contains(key_);
    const bool is_label = name == "NodeLabel" || (name == "data" && key_ == label_key_);
    if (const auto key = node_keys_.find(key_); key != node_keys_.end() && !is_label) {
      if (name == "default") out_->set_default_attribute(key->second, text);
      if (name == "data" && in_node()) out_->set_attribute(open_nodes_.back(), key->second, text);
    }
    if (const auto key = edge_keys_.find(key_); key != edge_keys_.end()) {
      if (name == "default") out_->links().offer_default(place_, key->second, text);
      if (name == "data" && in_edge_) out_->describe_edge(place_, key->second, text);
    }
    if (name == "graph") {
      are_directed_.pop_back();
    } else if (name == "node") {
      open_nodes_.pop_back();
    } else if (name == "edge") {
      out_->add_weight(place_, weight_);
      in_edge_ = false;
    } else if (name == "default" && is_weight) {
      default_weight_ = trimmed(text);
    } else if (name == "data" && in_edge_ && is_weight) {
      weight_ = trimmed(text);
    } else if (is_label && in_node() && !trimmed(text).empty()) {
      nodes_.set_name(place_, open_nodes_.back(), text);
    }
  }

 private:
  [[nodiscard]] bool in_node() const { return !in_edge_ && !open_nodes_.empty(); }

  void describe_edge(const xml_tag& tag) {
    if (!tag["id"].empty()) out_->describe_edge(place_, "id", tag["id"]);
    const bool is_usual = are_directed_.empty() || are_directed_.back();
    out_->links().state_direction(out_->last_edge(), tag["directed"].empty()
                                                         ? is_usual
                                                         : is_one_of(tag["directed"], "true 1"));
  }

  void read_key(const xml_tag& tag) {
    key_ = tag["id"];
    const std::string name = lowered(tag["attr.name"].empty() ? key_ : tag["attr.name"]);
    const bool for_all = tag["for"].empty() || tag["for"] == "all";
    if ((for_all || tag["for"] == "edge") && out_->is_weight(name)) weight_keys_.insert(key_);
    if ((for_all || tag["for"] == "edge") && out_->links().wants(name)) edge_keys_[key_] = name;
    if (!for_all && tag["for"] != "node") return;
    node_keys_[key_] = tag["attr.name"].empty() ? key_ : tag["attr.name"];
    if (name == "label" || (name == "name" && label_key_.empty())) label_key_ = key_;
  }

  const input_text* file_;
  network_builder* out_;
  declared_nodes nodes_;
  const char* place_ = nullptr;
  int graphs_ = 0;
  std::vector<node_id> open_nodes_;
  bool in_edge_ = false;
  std::string key_;  // Of the latest key or data element.
  std::string label_key_;
  std::map<std::string, std::string> node_keys_;  // The name of each.
  std::map<std::string, std::string> edge_keys_;
  std::vector<bool> are_directed_;     // The edges of each open graph.
  std::set<std::string> weight_keys_;  // NetworkX declares one for each type of value.
  std::string default_weight_;
  std::string weight_;
};

}  // namespace geodismantle::detail
