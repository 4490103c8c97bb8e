// The Graph Modelling Language: nested lists of keys and values.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/formats/declared_nodes.hpp"
#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/entities.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Takes a bracket, a word, or a string with its quotes off `text`. Empty at the end.
inline std::string_view take_gml_token(std::string_view& text) {
  while (!text.empty() && (is_space(text.front()) || text.front() == '#')) {
    if (text.front() == '#') {
      take_line(text);
    } else {
      text.remove_prefix(1);
    }
  }
  std::size_t length = 1;
  if (text.starts_with('"')) {
    length = std::min(text.find('"', 1), text.size()) + 1;
  } else if (!text.starts_with('[') && !text.starts_with(']')) {
    length = text.find_first_of(" \t\r\n[]\"");
  }
  const std::string_view token = text.substr(0, length);
  text.remove_prefix(token.size());
  return token;
}

/// Whether "graph [" comes first, or after a few keys that describe the file.
inline bool looks_like_gml(std::string_view text) {
  text = text.substr(0, std::size_t{1} << 20U);
  for (int keys = 0; keys < 8; ++keys) {
    const std::string_view key = take_gml_token(text);
    if (take_gml_token(text) == "[") return lowered(key) == "graph";
    if (!is_one_of(lowered(key), "creator version comment author date")) return false;
  }
  return false;
}

class gml_parser {
 public:
  gml_parser(const input_text& file, network_builder& out)
      : file_(&file), out_(&out), nodes_(file, out), rest_(file.text()) {}

  void parse() {
    std::size_t graphs = 0;
    read_list(0, [&](const std::string& key, std::string_view value) {
      if (key != "graph" || value != "[" || ++graphs > 1) return false;
      read_graph();
      return true;
    });
    if (graphs == 0) file_->fail(file_->end(), "there is no 'graph [' list");
    if (graphs > 1) out_->remark("read only the first graph");
    nodes_.finish();
  }

 private:
  // Calls `visit` with each key, in lower case, and its value, until the list closes. A value "["
  // opens a list, which is skipped unless `visit` reads it and returns true.
  template <class Visit>
  void read_list(std::size_t depth, Visit visit) {
    for (std::size_t skipping = 0;;) {
      const std::string_view key = take_gml_token(rest_);
      if (key.empty() && depth + skipping == 0) return;
      if (key == "]" && depth + skipping > 0) {
        if (skipping-- == 0) return;
        continue;
      }
      const std::string_view value = take_value(key);
      const bool consumed = skipping == 0 && visit(lowered(key), value);
      if (value == "[" && !consumed && depth + ++skipping > max_nesting) {
        file_->fail(value.data(),
                    format_text("lists nest deeper than the limit of {}", max_nesting));
      }
    }
  }

  std::string_view take_value(std::string_view key) {
    if (key.empty()) file_->fail(file_->end(), "the file ends inside a list");
    if (!is_letter(key.front()) && key.front() != '_') {
      file_->fail(key.data(), format_text("expected a key, found {}", shown(key)));
    }
    const std::string_view value = take_gml_token(rest_);
    if (value.empty() || value == "]") {
      file_->fail(key.data(), format_text("the key {} has no value", shown(key)));
    }
    if (value.starts_with('"') && (value.size() < 2 || !value.ends_with('"'))) {
      file_->fail(value.data(), "a quote does not close");
    }
    return value;
  }

  static std::string text_of(std::string_view value) {
    if (value == "[") return {};
    return value.starts_with('"') ? without_entities(value.substr(1, value.size() - 2))
                                  : std::string(value);
  }

  void read_graph() {
    out_->links().state_usual_direction(false);
    read_list(1, [&](const std::string& key, std::string_view value) {
      if (key == "directed" && value == "1") {
        out_->report().ignored_directions = true;
        out_->links().state_usual_direction(true);
      }
      if (value != "[") return false;
      if (key == "node") read_node(value.data());
      if (key == "edge") read_edge(value.data());
      return key == "node" || key == "edge";
    });
  }

  void read_node(const char* place) {
    std::string id;
    std::string name;
    std::vector<std::pair<std::string, std::string>> attributes;
    std::string_view axes = "x y";  // NetworkX repeats the key of a list.
    read_list(2, [&](const std::string& key, std::string_view value) {
      if (key == "graphics" && value == "[") {
        read_list(3, [&](const std::string& inner, std::string_view number) {
          if (is_one_of(inner, "x y")) attributes.emplace_back(inner, text_of(number));
          return false;
        });
        return true;
      }
      if (key == "id") {
        id = text_of(value);
      } else if (key == "label" || (key == "name" && name.empty())) {
        name = text_of(value);
      } else {
        const bool is_axis = key == "pos" && is_number(value) && !axes.empty();
        attributes.emplace_back(is_axis ? take_word(axes) : key, text_of(value));
      }
      return false;
    });
    const node_id v = nodes_.declare(place, id);
    nodes_.set_name(place, v, name);
    for (const auto& [key, text] : attributes) out_->set_attribute(v, key, text);
  }

  void read_edge(const char* place) {
    std::string from;
    std::string to;
    std::string weight;
    read_list(2, [&](const std::string& key, std::string_view value) {
      if (key == "source") from = text_of(value);
      if (key == "target") to = text_of(value);
      if (out_->is_weight(key)) weight = text_of(value);
      if (out_->links().wants(key)) {
        out_->links().offer(out_->edges().size(), place, key, text_of(value));
      }
      return false;
    });
    nodes_.add_edge(place, from, to);
    out_->add_weight(place, weight);
  }

  const input_text* file_;
  network_builder* out_;
  declared_nodes nodes_;
  std::string_view rest_;
};

}  // namespace geodismantle::detail
