// The binary .gt format of graph-tool, version 1.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/encoding.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

inline constexpr std::string_view graph_tool_magic = "\xE2\x9B\xBE gt";

/// A header, the out-neighbours of each node, then property maps. Nodes are labelled by a string
/// property "name" or "label", or else by their index.
class graph_tool_parser {
 public:
  graph_tool_parser(const input_text& file, network_builder& out)
      : file_(&file), out_(&out), rest_(file.text()) {}

  void parse() {
    if (!rest_.starts_with(graph_tool_magic)) fail("this is not a graph-tool file");
    take(graph_tool_magic.size());
    if (take_number(1) != 1) fail("only version 1 of the format is known");
    big_endian_ = take_number(1) != 0;
    take(take_number(8));  // A comment.
    out_->report().ignored_directions = take_number(1) != 0;
    out_->links().state_usual_direction(out_->report().ignored_directions);
    read_adjacency();
    for (std::uint64_t maps = take_number(8); maps > 0; --maps) read_property();
    if (out_->wants_weights() && !has_weights_) {
      file_->fail("no numeric edge property has the name given by --weight-column");
    }
    if (!names_.empty()) out_->rename(names_);
  }

 private:
  // Types 0 to 5 are numbers and 7 to 12 are vectors of them.
  enum value_type : std::uint8_t { real = 4, long_real = 5, text = 6, texts = 13, object = 14 };
  enum key_type : std::uint8_t { of_graph, of_nodes, of_edges };
  static constexpr std::array<std::size_t, 6> number_widths{1, 2, 4, 8, 8, 16};

  [[noreturn]] void fail(std::string_view cause) const {
    throw input_error(
        format_text("{}, byte {}: {}", file_->name, file_->bytes.size() - rest_.size(), cause));
  }

  std::string_view take(std::uint64_t count, std::size_t width = 1) {
    if (count > rest_.size() / width) fail("the file is cut short");
    const std::string_view bytes = rest_.substr(0, count * width);
    rest_.remove_prefix(bytes.size());
    return bytes;
  }

  std::uint64_t take_number(std::size_t width) { return join_bytes(take(width), big_endian_); }

  void read_adjacency() {
    nodes_ = take_number(8);
    if (nodes_ > rest_.size() / 8) {
      fail(format_text("the file declares {} nodes, more than it has room for", nodes_));
    }
    out_->add_numbered_nodes(file_->bytes.data(), nodes_, 0);
    std::size_t width = 1;
    while (width < 4 && nodes_ >> (8 * width) != 0) width *= 2;
    for (node_id v = 0; v < nodes_; ++v) {
      for (std::uint64_t degree = take_number(8); degree > 0; --degree) {
        const std::uint64_t u = take_number(width);
        if (u >= nodes_) fail(format_text("node {} is outside 0 to {}", u, nodes_ - 1));
        out_->add_edge(v, static_cast<node_id>(u));
      }
    }
  }

  void read_property() {
    const std::uint64_t key = take_number(1);
    const std::string name = lowered(take(take_number(8)));
    const std::uint64_t type = take_number(1);
    if (key > of_edges || type > object) fail("a property has an unknown type");
    const std::uint64_t count =
        std::array<std::uint64_t, 3>{1, nodes_, out_->edges().size()}.at(key);
    if (key == of_nodes && type == text && names_.empty() && is_one_of(name, "name label")) {
      for (std::uint64_t v = 0; v < count; ++v) names_.push_back(take_label());
    } else if (key == of_edges && type == text && out_->links().wants(name)) {
      for (std::uint64_t e = 0; e < count; ++e) out_->links().offer(e, nullptr, name, take_label());
    } else if (key == of_edges && type < long_real) {
      const bool is_weight = !has_weights_ && out_->is_weight(name);
      read_numbers(name, type, is_weight);
      has_weights_ = has_weights_ || is_weight;
    } else {
      for (std::uint64_t i = 0; i < count; ++i) skip_value(type);
    }
  }

  std::string take_label() {
    const std::string_view label = take(take_number(8));
    if (label.size() > max_label_bytes) {
      fail(format_text("a label has {} bytes; the limit is {}", label.size(), max_label_bytes));
    }
    if (contains(label, '\0') || survey_utf8(label).invalid > 0) fail("a label is not UTF-8 text");
    return std::string(label);
  }

  void read_numbers(const std::string& name, std::uint64_t type, bool is_weight) {
    const std::size_t width = number_widths.at(type);
    const bool is_wanted = is_weight || out_->links().wants(name);
    for (std::size_t e = 0, count = out_->edges().size(); e < count; ++e) {
      const std::uint64_t bits = take_number(width);
      if (!is_wanted) continue;
      const std::uint64_t sign = std::uint64_t{1} << (8 * width - 1);
      const double value =
          type == real ? std::bit_cast<double>(bits)
                       : static_cast<double>(static_cast<std::int64_t>((bits ^ sign) - sign));
      if (is_weight && out_->wants_weights() && !(value >= 0)) {
        fail("a weight is negative or not a number");
      }
      if (is_weight) out_->add_weight(nullptr, format_text("{}", value));
      out_->links().offer(e, nullptr, name, format_text("{}", value));
    }
  }

  void skip_value(std::uint64_t type) {
    if (type < text) {
      take(number_widths.at(type));
    } else if (type == texts) {
      for (std::uint64_t count = take_number(8); count > 0; --count) take(take_number(8));
    } else {
      const bool bytes = type == text || type == object;
      take(take_number(8), bytes ? 1 : number_widths.at(type - text - 1));
    }
  }

  const input_text* file_;
  network_builder* out_;
  std::string_view rest_;
  bool big_endian_ = false;
  bool has_weights_ = false;
  std::uint64_t nodes_ = 0;
  std::vector<std::string> names_;
};

}  // namespace geodismantle::detail
