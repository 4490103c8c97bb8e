// The two comment lines that start an edge list from KONECT.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Starts the labels of the two sides of a bipartite network, which each count from 1.
inline constexpr std::string_view left_prefix = "left:";
inline constexpr std::string_view right_prefix = "right:";

/// "% sym|asym|bip WEIGHTS", then optionally "% EDGES LEFT-NODES RIGHT-NODES".
class konect_preamble {
 public:
  explicit konect_preamble(const input_text& file) : file_(&file) {
    std::string_view rest = trimmed(file.text());
    std::string_view line = take_line(rest);
    if (!line.starts_with('%')) return;
    line.remove_prefix(1);
    kind_ = lowered(take_word(line));
    line = take_line(rest);
    if (!is_present() || !line.starts_with('%')) return;
    line.remove_prefix(1);
    const auto edges = parse_count(take_word(line));
    const auto left = parse_count(take_word(line));
    const auto right = parse_count(take_word(line));
    if (edges && left && right) sizes_ = {line.data(), *edges, *left, *right};
  }

  [[nodiscard]] bool is_present() const { return is_one_of(kind_, "sym asym bip"); }
  [[nodiscard]] bool is_bipartite() const { return kind_ == "bip"; }
  [[nodiscard]] bool is_directed() const { return kind_ == "asym"; }

  /// Checks that no edge is missing, and adds the declared nodes that have none.
  void complete(network_builder& out, std::size_t rows) const {
    if (!sizes_) return;
    out.check_declared_nodes(sizes_->place, sizes_->left);
    out.check_declared_nodes(sizes_->place, sizes_->right);
    if (rows < sizes_->edges) {
      file_->fail(file_->end(), format_text("the file ends after {} of the {} edges that line {} "
                                            "declares",
                                            rows, sizes_->edges, file_->line_of(sizes_->place)));
    }
    if (is_bipartite()) {
      out.add_unlisted_nodes(sizes_->place, sizes_->left, 1, left_prefix);
      out.add_unlisted_nodes(sizes_->place, sizes_->right, 1, right_prefix);
    } else if (sizes_->left == sizes_->right) {
      out.add_unlisted_nodes(sizes_->place, sizes_->left, 1);
    }
  }

 private:
  struct sizes {
    const char* place;
    std::uint64_t edges;
    std::uint64_t left;
    std::uint64_t right;
  };

  const input_text* file_;
  std::string kind_;
  std::optional<sizes> sizes_;
};

}  // namespace geodismantle::detail
