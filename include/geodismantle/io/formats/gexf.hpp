// Gephi's GEXF. A hierarchy is flattened, and time is ignored.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/formats/declared_nodes.hpp"
#include "geodismantle/io/formats/xml.hpp"

namespace geodismantle::detail {

class gexf_parser {
 public:
  gexf_parser(const input_text& file, network_builder& out)
      : file_(&file), out_(&out), nodes_(file, out) {}

  void parse() {
    out_->links().offer_default(file_->bytes.data(), "weight", "1");
    xml_walker(*file_, *this).walk();
    if (!has_graph_) file_->fail(file_->end(), "the GEXF has no graph");
    nodes_.finish();
  }

  void open(const xml_tag& tag) {
    place_ = tag.place;
    if (tag["defaultedgetype"] == "directed" || tag["type"] == "directed") {
      out_->report().ignored_directions = true;
    }
    if (tag.name == "graph") {
      has_graph_ = true;
      out_->links().state_usual_direction(tag["defaultedgetype"] == "directed");
    } else if (tag.name == "attributes") {
      declares_edge_attributes_ = tag["class"] == "edge";
    } else if (tag.name == "attribute") {
      declares_weight_ = declares_edge_attributes_ && out_->is_weight(tag["title"]);
      if (declares_weight_) weight_key_ = tag["id"];
      declared_title_ = tag["title"];
      auto& titles = declares_edge_attributes_ ? edge_titles_ : node_titles_;
      if (!declared_title_.empty()) titles[std::string(tag["id"])] = declared_title_;
    } else if (tag.name == "node") {
      open_nodes_.push_back(nodes_.declare(place_, tag["id"]));
      nodes_.set_name(place_, open_nodes_.back(), tag["label"]);
    } else if (tag.name == "edge") {
      nodes_.add_edge(place_, tag["source"], tag["target"]);
      in_edge_ = true;
      describe_edge(tag);
      weight_ = out_->is_weight("weight") ? tag["weight"] : "";
      if (weight_.empty()) weight_ = default_weight_;
      // The format's own weight is 1 unless it is given.
      if (weight_.empty() && out_->wants_weights() && out_->is_weight("weight")) weight_ = "1";
    } else if (!in_edge_ && !open_nodes_.empty()) {
      read_node_data(tag);
    } else if (tag.name == "attvalue") {
      if (!weight_key_.empty() && tag["for"] == weight_key_) weight_ = tag["value"];
      if (const std::string* title = title_of(tag, edge_titles_); title != nullptr && in_edge_) {
        out_->describe_edge(place_, *title, tag["value"]);
      }
    }
  }

  void close(std::string_view name, std::string_view text) {
    if (name == "default" && declares_weight_) default_weight_ = trimmed(text);
    if (name == "default" && declares_edge_attributes_) {
      out_->links().offer_default(place_, declared_title_, text);
    } else if (name == "default" && !declared_title_.empty()) {
      out_->set_default_attribute(declared_title_, text);
    }
    if (name == "node") open_nodes_.pop_back();
    if (name == "edge") {
      out_->add_weight(place_, weight_);
      in_edge_ = false;
    }
  }

 private:
  using title_map = std::map<std::string, std::string>;

  // Null for a value of an attribute that is not declared.
  static const std::string* title_of(const xml_tag& value, const title_map& titles) {
    const auto found = titles.find(std::string(value["for"].empty() ? value["id"] : value["for"]));
    return found == titles.end() ? nullptr : &found->second;
  }

  void describe_edge(const xml_tag& tag) {
    for (const char* const name : {"id", "label", "weight"}) {
      if (!tag[name].empty()) out_->describe_edge(place_, name, tag[name]);
    }
    if (tag["type"].empty()) return;
    out_->links().state_direction(out_->last_edge(), tag["type"] == "directed");
  }

  void read_node_data(const xml_tag& tag) {
    const node_id v = open_nodes_.back();
    if (tag.name == "position") {
      for (const char* const axis : {"x", "y"}) out_->set_attribute(v, axis, tag[axis]);
    } else if (tag.name == "attvalue") {
      if (const std::string* title = title_of(tag, node_titles_)) {
        out_->set_attribute(v, *title, tag["value"]);
      }
    }
  }

  const input_text* file_;
  network_builder* out_;
  declared_nodes nodes_;
  const char* place_ = nullptr;
  bool has_graph_ = false;
  bool declares_edge_attributes_ = false;
  bool declares_weight_ = false;
  bool in_edge_ = false;
  std::vector<node_id> open_nodes_;
  std::string declared_title_;  // Of the latest attribute.
  title_map node_titles_;
  title_map edge_titles_;
  std::string weight_key_;
  std::string default_weight_;
  std::string weight_;
};

}  // namespace geodismantle::detail
