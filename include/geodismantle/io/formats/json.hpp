// Node-link JSON as NetworkX, D3 and Cytoscape write it, through nlohmann/json.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <istream>
#include <nlohmann/json.hpp>
#include <streambuf>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/formats/declared_nodes.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Takes the items of the arrays "nodes" and "links" or "edges" as they are parsed, with no tree in
/// memory. An edge is an object with a source and a target, or a pair.
class json_parser : private std::streambuf {
 public:
  json_parser(const source& file, network_builder& out)
      : file_(&file), out_(&out), nodes_(file, out) {}

  void parse() {
    std::istream in(this);
    nlohmann::json::sax_parse(in, this, nlohmann::json::input_format_t::json, true, true);
    if (!has_edges_) file_->fail(file_->end(), "the JSON has no array called 'links' or 'edges'");
    // D3 may refer to a node by its position, though the node has a name.
    for (std::size_t i = 0; i < listed_.size(); ++i) {
      const item& node = listed_[i];
      const bool by_position = node.first.empty() && (numeric_ends_ || node.second.empty());
      std::string id = node.first.empty() ? node.second : node.first;
      if (by_position) id = std::to_string(i);
      nodes_.set_name(node.place, nodes_.declare(node.place, id),
                      node.first.empty() ? node.second : "");
    }
    for (const item& link : links_) nodes_.add_edge(link.place, link.first, link.second);
    nodes_.finish();
  }

  // The events of nlohmann::json_sax.
  bool null() { return take("", false); }
  bool boolean(bool value) {
    if (value && path_.size() == 1 && key_ == "directed") out_->report().ignored_directions = true;
    return take(value ? "true" : "false", false);
  }
  bool number_integer(std::int64_t value) { return take(std::to_string(value), true); }
  bool number_unsigned(std::uint64_t value) { return take(std::to_string(value), true); }
  bool number_float(double /*value*/, const std::string& text) { return take(text, true); }
  bool string(const std::string& text) { return take(text, false); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return true; }
  bool key(const std::string& name) {
    key_ = lowered(name);
    return true;
  }
  bool start_object(std::size_t /*size*/) { return open(false); }
  bool start_array(std::size_t /*size*/) { return open(true); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }
  bool parse_error(std::size_t /*at*/, const std::string& token, const std::exception& /*cause*/) {
    file_->fail(place(), fmt::format("the JSON is malformed or cut short at {}", shown(token)));
  }

 private:
  /// The id and name of a node, or the source and target of an edge.
  struct item {
    const char* place = nullptr;
    std::string first{};
    std::string second{};
  };

  // The text is handed over a character at a time, so that an event knows its place.
  int_type underflow() override {
    if (position_ == file_->bytes.size()) return traits_type::eof();
    current_ = file_->bytes[position_++];
    setg(&current_, &current_, &current_ + 1);
    return traits_type::to_int_type(current_);
  }

  [[nodiscard]] const char* place() const {
    return file_->bytes.data() + std::max<std::size_t>(position_, 1) - 1;
  }

  bool open(bool array) {
    if (path_.size() == max_nesting) {
      file_->fail(place(), fmt::format("values nest deeper than the limit of {}", max_nesting));
    }
    if (list_depth_ > 0 && path_.size() == list_depth_) {
      item_ = {place()};
      weight_.clear();
      is_pair_ = array;
    }
    path_.push_back(std::exchange(key_, {}));
    const bool near_top =
        path_.size() <= 2 || (path_.size() == 3 && is_one_of(path_[1], "elements graph"));
    if (array && list_depth_ == 0 && near_top &&
        (path_.size() == 1 || is_one_of(path_.back(), "nodes links edges"))) {
      list_depth_ = path_.size();
      in_nodes_ = path_.back() == "nodes";
      has_edges_ = has_edges_ || !in_nodes_;
    }
    return true;
  }

  bool close() {
    if (path_.size() == list_depth_) list_depth_ = 0;
    path_.pop_back();
    key_.clear();
    if (list_depth_ == 0 || path_.size() != list_depth_) return true;
    if (!in_nodes_) out_->add_weight(item_.place, weight_);
    (in_nodes_ ? listed_ : links_).push_back(std::move(item_));
    return true;
  }

  bool take(const std::string& value, bool numeric) {
    if (list_depth_ == 0) return true;
    if (contains(value, '\0')) file_->fail(place(), "a string has a zero character");
    const std::size_t depth = path_.size() - list_depth_;
    if (depth == 0) {
      if (!in_nodes_) file_->fail(place(), "an edge needs a source and a target");
      listed_.push_back({place(), value});
    } else if (depth == 1 && is_pair_) {
      std::string& end = item_.first.empty() ? item_.first : item_.second;
      (end.empty() ? end : weight_) = value;
    } else if (depth == 1 || (depth == 2 && path_.back() == "data")) {
      take_field(value, numeric);
    } else if (depth == 2 && is_one_of(path_.back(), in_nodes_ ? "id" : "source target")) {
      std::string& tuple = path_.back() == "target" ? item_.second : item_.first;
      tuple += (tuple.empty() ? "" : ",") + value;
    }
    return true;
  }

  void take_field(const std::string& value, bool numeric) {
    if (is_one_of(key_, in_nodes_ ? "id key" : "source from")) {
      item_.first = value;
      numeric_ends_ = numeric_ends_ || (numeric && !in_nodes_);
    } else if (is_one_of(key_, in_nodes_ ? "name label" : "target to")) {
      item_.second = value;
    } else if (out_->is_weight(key_)) {
      weight_ = value;
    }
  }

  const source* file_;
  network_builder* out_;
  declared_nodes nodes_;
  std::size_t position_ = 0;
  char current_ = 0;
  std::vector<std::string> path_;  // The key of each open object or array.
  std::string key_;
  std::size_t list_depth_ = 0;  // Of the open array of nodes or edges; 0 outside one.
  bool in_nodes_ = false;
  bool is_pair_ = false;
  bool has_edges_ = false;
  bool numeric_ends_ = false;
  item item_;
  std::string weight_;
  std::vector<item> listed_;
  std::vector<item> links_;
};

}  // namespace geodismantle::detail
