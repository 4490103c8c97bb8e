// Pajek's .net files, and the first network of a .paj project.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/entities.hpp"
#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// The sections of a project that are no part of a network.
inline bool is_beside_pajek_network(std::string_view section) {
  return is_one_of(section, "partition vector permutation cluster hierarchy");
}

class pajek_parser {
 public:
  pajek_parser(const input_text& file, network_builder& out) : file_(&file), out_(&out) {}

  void parse() {
    for (std::string_view text = file_->text(); !text.empty() && section_ != "end";) {
      const std::string_view line = trimmed(take_line(text));
      if (line.empty() || is_comment_mark(line.front())) continue;
      place_ = line.data();
      if (line.front() == '*') {
        end_section();
        start_section(line);
      } else {
        read_line(line);
      }
    }
    end_section();
    if (!declared_) file_->fail(file_->end(), "there is no *Vertices line of a network");
    if (!has_links_ && listed_ > 0) {
      file_->fail(file_->end(), "the file ends before an *Edges or *Arcs line");
    }
    out_->rename(names_);
  }

 private:
  void start_section(std::string_view line) {
    const std::string before = std::exchange(section_, lowered(take_word(line).substr(1)));
    if (is_one_of(section_, "edges arcs edgeslist arcslist matrix")) {
      if (!declared_) file_->fail(place_, "edges come before the *Vertices line");
      if (section_ == "matrix" && first_mode_ == 0) out_->expect_both_directions();
      has_links_ = true;
    } else if (declared_) {
      if (!is_one_of(section_, "network vertices") && !is_beside_pajek_network(section_)) {
        file_->fail(place_, format_text("the section {} is not known", shown(section_)));
      }
      out_->remark("read only the first network");
      section_ = "end";
    } else if (section_ == "vertices" &&
               (before == "cluster" || !is_beside_pajek_network(before))) {
      // Those others have a *Vertices line of their own.
      nodes_ = file_->count(place_, take_word(line), "the number of nodes");
      first_mode_ = parse_count(take_word(line)).value_or(0);
      if (first_mode_ > nodes_) file_->fail(place_, "the first mode has more than all the nodes");
      out_->add_numbered_nodes(place_, nodes_, 1);
      declared_ = true;
    }
  }

  void end_section() {
    if (section_ == "matrix" && cells_ < matrix_size()) {
      file_->fail(place_,
                  format_text("the matrix ends after {} of {} entries", cells_, matrix_size()));
    }
    cells_ = 0;
  }

  void read_line(std::string_view line) {
    if (!declared_) return;  // A remark or a partition above the network.
    if (section_ == "matrix") return read_cells(line);
    // A line may start with the number of its relation, as in "2: 4 7".
    if (std::string_view rest = line; has_links_ && take_word(rest).ends_with(':')) line = rest;
    const node_id v = take_node(line);
    if (section_ == "vertices") return read_name(v, trimmed(line));
    if (section_.starts_with("arcs")) out_->report().ignored_directions = true;
    if (section_.ends_with("list")) {
      while (!line.empty()) add_edge(v, take_node(line), "");
    } else {
      const node_id u = take_node(line);
      add_edge(v, u, take_word(line));
    }
  }

  node_id take_node(std::string_view& line) {
    return out_->numbered_node(place_, take_word(line), nodes_);
  }

  // An edge without a number has weight 1.
  void add_edge(node_id u, node_id v, std::string_view weight) {
    out_->add_edge(u, v);
    out_->links().state_direction(out_->last_edge(), section_.starts_with("arcs"));
    out_->offer_value(out_->last_edge(), place_, is_number(weight) ? weight : "1");
    if (!is_number(weight)) weight = out_->wants_weights() ? "1" : "";
    out_->add_weight(place_, weight);
  }

  void read_name(node_id v, std::string_view rest) {
    ++listed_;
    std::string name;
    if (rest.starts_with('"')) {
      // igraph writes a quote as \" or &#34;, and NetworkX leaves it bare.
      std::size_t i = 1;
      for (; i < rest.size() && (rest[i] != '"' || (i + 1 < rest.size() && !is_blank(rest[i + 1])));
           ++i) {
        if (rest.substr(i).starts_with("\\\"") && i + 2 < rest.size()) ++i;
        name += rest[i];
      }
      if (i == rest.size()) file_->fail(place_, "a quote does not close");
      rest.remove_prefix(i + 1);
    } else {
      name = take_word(rest);
    }
    for (const char* const axis : {"x", "y"}) {
      if (const std::string_view word = take_word(rest); is_number(word)) {
        out_->set_attribute(v, axis, word);
      }
    }
    if (name.empty()) return;
    out_->check_label(place_, name);
    if (names_.size() <= v) names_.resize(v + std::size_t{1});
    names_[v] = without_entities(name);
  }

  // The matrix of a two-mode network has the first mode as rows and the second as columns.
  [[nodiscard]] std::uint64_t matrix_size() const {
    return (first_mode_ > 0 ? first_mode_ : nodes_) * (nodes_ - first_mode_);
  }

  void read_cells(std::string_view line) {
    for (const std::uint64_t columns = nodes_ - first_mode_; !line.empty(); ++cells_) {
      if (cells_ == matrix_size()) file_->fail(place_, "the matrix has too many entries");
      out_->add_entry(place_,
                      {static_cast<node_id>(cells_ / columns),
                       static_cast<node_id>(first_mode_ + cells_ % columns)},
                      take_word(line));
    }
  }

  const input_text* file_;
  network_builder* out_;
  const char* place_ = nullptr;
  std::string section_;
  bool declared_ = false;
  bool has_links_ = false;
  std::uint64_t nodes_ = 0;
  std::uint64_t first_mode_ = 0;
  std::uint64_t listed_ = 0;
  std::uint64_t cells_ = 0;
  std::vector<std::string> names_;
};

}  // namespace geodismantle::detail
