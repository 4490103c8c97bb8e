// Node-link JSON as NetworkX, D3 and Cytoscape write it.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/formats/declared_nodes.hpp"
#include "geodismantle/io/formats/geojson.hpp"
#include "geodismantle/io/formats/json_walker.hpp"
#include "geodismantle/io/formats/unread.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Takes the items of the arrays "nodes" and "links" or "edges". An edge is an object with a source
/// and a target, or with the keys that `columns` names, or a pair.
class node_link_parser : json_walker {
 public:
  node_link_parser(const input_text& text, const read_options& settings, network_builder& out)
      : json_walker(text),
        out_(&out),
        chosen_keys_(chosen_end_keys(settings)),
        max_nameless_nodes_(settings.limits.max_unlisted_nodes) {}

  /// False, with nothing read, for GeoJSON.
  bool parse() {
    if (!walk()) return false;
    if (!has_edges_ || broken_link_ != nullptr) refuse();
    if (chosen_keys_ && !used_chosen_keys_) out_->remark("no link has the keys of --columns");
    declared_nodes nodes(file(), *out_);
    declare_nodes(nodes);
    add_links(nodes);
    nodes.finish();
    return true;
  }

 private:
  /// The id and name of a node, or the source and target of an edge.
  using text_pair = std::array<std::string, 2>;

  /// Each text is kept once, in `words_`. An empty one is `none`.
  struct listed_node {
    const char* place;
    node_id id;
    node_id name;
  };

  [[noreturn]] void refuse() const {
    refuse_unread_json(file());
    if (!has_edges_) file().fail(file().end(), "the JSON has no array called 'links' or 'edges'");
    file().fail(broken_link_,
                chosen_keys_ ? format_text("an edge needs the keys {} and {}",
                                           shown((*chosen_keys_)[0]), shown((*chosen_keys_)[1]))
                             : "an edge needs a source and a target; if their keys have other "
                               "names, give these with --columns");
  }

  [[nodiscard]] std::string_view word(node_id index) const {
    return index == none ? "" : words_.labels()[index];
  }

  // D3 may refer to a node by its position, though the node has a name or an id. So it is when all
  // the ends could be positions, and not all of them are ids.
  [[nodiscard]] bool links_count_nodes() const {
    if (!numeric_ends_ || listed_.empty() || listed_.front().id == none) return false;
    std::vector<bool> is_id(words_.labels().size(), false);
    for (const listed_node& node : listed_) {
      if (node.id != none) is_id[node.id] = true;
    }
    bool all_ids = true;
    for (node_id end = 0; end < first_link_at_.size(); ++end) {
      if (first_link_at_[end] == nullptr) continue;
      if (parse_count(word(end)).value_or(listed_.size()) >= listed_.size()) return false;
      all_ids = all_ids && is_id[end];
    }
    return !all_ids;
  }

  void declare_nodes(declared_nodes& nodes) const {
    const bool by_index = links_count_nodes();
    if (by_index) out_->remark("took the ends of the links for positions in the list of nodes");
    for (std::size_t i = 0; i < listed_.size(); ++i) {
      const auto [at, id, name] = listed_[i];
      const std::string_view own = word(id == none ? name : id);
      if (by_index || (id == none && (numeric_ends_ || own.empty()))) {
        nodes.set_name(at, nodes.declare(at, std::to_string(i)), own);
      } else {
        nodes.declare(at, own);
      }
    }
  }

  void add_links(declared_nodes& nodes) {
    std::vector<node_id> known(first_link_at_.size(), none);
    const auto node_at = [&](node_id end) {
      if (known[end] == none) known[end] = nodes.mention(first_link_at_[end], word(end));
      return known[end];
    };
    out_->reserve_more_edges(links_.size());
    for (; !links_.empty(); links_.pop_front()) {
      const node_id u = node_at(links_.front().u);
      out_->add_edge(u, node_at(links_.front().v));
    }
  }

  void open(bool is_array) override {
    if (list_depth_ > 0) {
      if (depth() == list_depth_ + 1) start_item(is_array);
      return;
    }
    const bool near_top = depth() <= 2 || (depth() == 3 && is_one_of(key_at(2), "elements graph"));
    if (is_array && near_top && (depth() == 1 || is_one_of(key_at(depth()), "nodes links edges"))) {
      list_depth_ = depth();
      in_nodes_ = key_at(depth()) == "nodes";
      has_edges_ = has_edges_ || !in_nodes_;
    }
  }

  void close() override {
    if (depth() == list_depth_) list_depth_ = 0;
    if (list_depth_ > 0 && depth() == list_depth_ + 1) end_item();
  }

  void start_item(bool is_pair) {
    item_place_ = place();
    for (std::size_t i = 0; i < 2; ++i) {
      item_.at(i).clear();
      chosen_ends_.at(i).clear();
    }
    weight_.clear();
    axes_ = "x y";
    is_pair_ = is_pair;
  }

  void end_item() {
    if (in_nodes_) return keep_node();
    const bool chosen = !chosen_ends_[0].empty() || !chosen_ends_[1].empty();
    used_chosen_keys_ = used_chosen_keys_ || chosen;
    keep_link(chosen ? chosen_ends_ : item_);
  }

  void keep_node() {
    const auto keep = [&](const std::string& text) {
      return text.empty() ? none : words_.insert(text);
    };
    listed_.push_back({item_place_, keep(item_[0]), keep(item_[1])});
    const std::size_t named = std::min<std::size_t>(words_.labels().size(), listed_.size());
    if (listed_.size() - named > max_nameless_nodes_) {
      fail(format_text("more nodes than the limit of {} have no id of their own",
                       max_nameless_nodes_));
    }
  }

  // A broken one is refused only at the end, since GeoJSON may have "links" of another kind.
  void keep_link(const text_pair& ends) {
    if (broken_link_ != nullptr) return;
    if (ends[0].empty() || ends[1].empty()) {
      broken_link_ = item_place_;
      return;
    }
    const auto keep = [&](const std::string& text) {
      const node_id end = words_.insert(text);
      if (end >= first_link_at_.size()) first_link_at_.resize(end + std::size_t{1}, nullptr);
      if (first_link_at_[end] == nullptr) first_link_at_[end] = item_place_;
      return end;
    };
    out_->add_weight(item_place_, weight_);
    links_.push_back({keep(ends[0]), keep(ends[1])});
  }

  void take(std::string_view value, bool numeric) override {
    if (list_depth_ == 0) return take_outside_lists(value);
    require_text(value);
    const std::size_t level = depth() - list_depth_;
    if (level == 0) {
      if (!in_nodes_) fail("an edge needs a source and a target");
      start_item(false);
      item_[0] = value;
      end_item();
    } else if (level == 1 && is_pair_) {
      std::string& end = item_.at(item_[0].empty() ? 0 : 1);
      if (!end.empty() && !in_nodes_) out_->offer_value(links_.size(), item_place_, value);
      (end.empty() ? end : weight_) = value;
    } else if (level == 1 || (level == 2 && key_at(depth()) == "data")) {
      take_field(value, numeric);
    } else {
      take_nested(value, level);
    }
  }

  void take_outside_lists(std::string_view value) {
    if (depth() == 1 && value_key() == "directed" && value == "true") {
      out_->report().ignored_directions = true;
    }
    if (depth() == 1 && value_key() == "directed" && value == "false") {
      out_->expect_undirected();
      out_->links().state_usual_direction(false);
    }
    if (value_key() != "type" || !listed_.empty() || !links_.empty()) return;
    if ((depth() == 1 || (depth() == 3 && key_at(2) == "features")) && is_geojson_type(value)) {
      stop();
    }
  }

  void take_field(std::string_view value, bool numeric) {
    const std::string_view name = value_key();
    if (!in_nodes_) out_->links().offer(links_.size(), item_place_, name, value);
    if (std::string* const end = chosen_end(name)) {
      *end = value;
      numeric_ends_ = numeric_ends_ || numeric;
    } else if (in_nodes_ ? name == "id" || name == "key" : name == "source" || name == "from") {
      item_[0] = value;
      numeric_ends_ = numeric_ends_ || (numeric && !in_nodes_);
    } else if (in_nodes_ ? name == "name" || name == "label" : name == "target" || name == "to") {
      item_[1] = value;
    } else if (in_nodes_) {
      set_attribute(name, value);
    } else if (out_->is_weight(name)) {
      weight_ = value;
    }
  }

  // A part of an id that is a tuple, or of a node's attribute.
  void take_nested(std::string_view value, std::size_t level) {
    const std::string_view name = key_at(depth());
    std::string* tuple = chosen_end(name);
    if (tuple == nullptr && (in_nodes_ ? name == "id" : name == "source" || name == "target")) {
      tuple = &item_.at(name == "target" ? 1 : 0);
    }
    if (level == 2 && tuple != nullptr) {
      tuple->append(tuple->empty() ? "" : ",").append(value);
      if (!tuple->empty()) out_->check_label(place(), *tuple);
    } else if (level == 2 && in_nodes_ && !value_key().empty()) {
      set_attribute(value_key(), value);
    } else if (in_nodes_ && !axes_.empty() && !name.empty() &&
               is_one_of(name, "pos position coordinates")) {
      set_attribute(take_word(axes_), value);
    }
  }

  // Null unless `columns` gives this key for an end of the open link.
  std::string* chosen_end(std::string_view name) {
    for (std::size_t i = 0; i < 2 && chosen_keys_ && !in_nodes_; ++i) {
      if (name == chosen_keys_->at(i)) return &chosen_ends_.at(i);
    }
    return nullptr;
  }

  // Of the open node. The nodes will be declared in the order of their list.
  void set_attribute(std::string_view name, std::string_view value) {
    out_->set_attribute(static_cast<node_id>(listed_.size()), name, value);
  }

  network_builder* out_;
  std::optional<key_pair> chosen_keys_;
  std::uint64_t max_nameless_nodes_;
  std::size_t list_depth_ = 0;  // Of the open array of nodes or edges; 0 outside one.
  bool in_nodes_ = false;
  bool has_edges_ = false;
  bool numeric_ends_ = false;
  bool used_chosen_keys_ = false;

  const char* item_place_ = nullptr;
  bool is_pair_ = false;
  text_pair item_;
  text_pair chosen_ends_;
  std::string weight_;
  std::string_view axes_;  // Those that an array of coordinates has yet to give.

  label_index words_;
  std::vector<listed_node> listed_;
  std::deque<edge> links_;                  // Between words. It shrinks as the network grows.
  std::vector<const char*> first_link_at_;  // By word; null for one that is no end.
  const char* broken_link_ = nullptr;
};

inline void parse_json(const input_text& file, const read_options& settings, network_builder& out) {
  if (!node_link_parser(file, settings, out).parse()) parse_geojson(file, settings, out);
}

}  // namespace geodismantle::detail
