// Node-link JSON as NetworkX, D3 and Cytoscape write it, through nlohmann/json.
#pragma once

#include <algorithm>
#include <array>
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
    // D3 may refer to a node by its position, though the node has a name or an id.
    const bool by_index = links_count_nodes();
    if (by_index) out_->remark("took the ends of the links for positions in the list of nodes");
    for (std::size_t i = 0; i < listed_.size(); ++i) {
      const item& node = listed_[i];
      const std::string& own = node.first.empty() ? node.second : node.first;
      const bool by_position = by_index || (node.first.empty() && (numeric_ends_ || own.empty()));
      const node_id v = nodes_.declare(node.place, by_position ? std::to_string(i) : own);
      if (by_position) nodes_.set_name(node.place, v, own);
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

  // Whether all the ends could be positions, and not all of them are ids.
  [[nodiscard]] bool links_count_nodes() const {
    if (!numeric_ends_ || listed_.empty() || listed_.front().first.empty()) return false;
    label_index ids;
    for (const item& node : listed_) ids.insert(node.first);
    const auto all_ends = [&](auto test) {
      return std::all_of(links_.begin(), links_.end(),
                         [&](const item& link) { return test(link.first) && test(link.second); });
    };
    return !all_ends([&](const std::string& end) { return ids.find(end).has_value(); }) &&
           all_ends([&](const std::string& end) {
             return parse_count(end).value_or(listed_.size()) < listed_.size();
           });
  }

  // The text is handed over a character at a time, so that an event knows its place.
  int_type underflow() override {
    if (position_ == file_->bytes.size()) return traits_type::eof();
    if (in_string_ || !replace_python_word()) {
      const char c = file_->bytes[position_++];
      if (c == '"' && !escaped_) in_string_ = !in_string_;
      escaped_ = c == '\\' && !escaped_;
      current_.assign(1, c);
    }
    setg(current_.data(), current_.data(), current_.data() + current_.size());
    return traits_type::to_int_type(current_.front());
  }

  // Python writes NaN and Infinity, which JSON does not have.
  bool replace_python_word() {
    const std::string_view rest = file_->text().substr(position_);
    constexpr std::array<std::string_view, 3> words{"NaN", "Infinity", "-Infinity"};
    const auto* const word = std::find_if(words.begin(), words.end(), [&](std::string_view start) {
      return rest.starts_with(start);
    });
    if (word == words.end()) return false;
    current_ = *word == "NaN" ? "null" : fmt::format("\"{}\"", *word);
    position_ += word->size();
    return true;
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
      axes_ = "x y";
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
    } else if (depth == 2 && in_nodes_ && !key_.empty()) {
      set_attribute(key_, value);
    } else if (in_nodes_ && is_one_of(path_.back(), "pos position") && !axes_.empty()) {
      set_attribute(take_word(axes_), value);
    }
    return true;
  }

  // Of the open node. The nodes will be declared in the order of their list.
  void set_attribute(std::string_view name, std::string_view value) {
    out_->set_attribute(static_cast<node_id>(listed_.size()), name, value);
  }

  void take_field(const std::string& value, bool numeric) {
    if (is_one_of(key_, in_nodes_ ? "id key" : "source from")) {
      item_.first = value;
      numeric_ends_ = numeric_ends_ || (numeric && !in_nodes_);
    } else if (is_one_of(key_, in_nodes_ ? "name label" : "target to")) {
      item_.second = value;
    } else if (in_nodes_) {
      set_attribute(key_, value);
    } else if (out_->is_weight(key_)) {
      weight_ = value;
    }
  }

  const source* file_;
  network_builder* out_;
  declared_nodes nodes_;
  std::size_t position_ = 0;
  std::string current_;
  bool in_string_ = false;
  bool escaped_ = false;
  std::string_view axes_;          // Those that an array of coordinates has yet to give.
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
