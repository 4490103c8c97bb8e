// The Matrix Market exchange format, sparse and dense.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "geodismantle/io/formats/konect.hpp"
#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Network Repository writes the banner with one percent sign, not two.
inline bool has_matrix_market_banner(std::string_view text) {
  text = trimmed(text);
  return text.starts_with('%') && simplified(text.substr(0, 16)).starts_with("matrixmarket");
}

/// Whether `line` is "N N ENTRIES", which starts a file that has lost its banner.
inline bool declares_square_matrix(std::string_view line) {
  const auto rows = parse_count(take_word(line));
  return rows > 1U && parse_count(take_word(line)) == rows && parse_count(trimmed(line));
}

/// A matrix that is not square is a bipartite network of rows and columns.
class matrix_market_parser {
 public:
  matrix_market_parser(const input_text& file, network_builder& out)
      : file_(&file), out_(&out), lines_(file, blanks, file.bytes.data()) {}

  void parse() {
    read_banner();
    const std::uint64_t entries = read_sizes();
    edge cell{first_dense_row(0), 0};
    for (std::uint64_t count = 0; count < entries; ++count) {
      if (!lines_.next_data(line_)) {
        file_->fail(file_->end(),
                    format_text("the file ends after {} of {} entries", count, entries));
      }
      if (dense_) {
        add_entry(cell, 0);
        if (++cell.u == rows_) cell.u = first_dense_row(++cell.v);
      } else {
        if (line_.size() < 2) file_->fail(line_.place, "an entry needs a row and a column");
        add_entry({out_->numbered_node(line_.place, line_[0], rows_),
                   out_->numbered_node(line_.place, line_[1], columns_)},
                  2);
      }
    }
    if (lines_.next_data(line_)) {
      file_->fail(line_.place, format_text("there are more than the {} entries declared", entries));
    }
    if (symmetry_ == "general" && rows_ == columns_) out_->expect_both_directions();
    out_->links().state_usual_direction(symmetry_.empty() || symmetry_ == "general");
  }

 private:
  void read_banner() {
    if (!has_matrix_market_banner(file_->text())) return;
    std::string_view text = trimmed(file_->text());
    const char* const place = text.data();
    const std::string banner = lowered(take_line(text));
    std::string_view words = banner;
    if (take_word(words).ends_with('%')) take_word(words);
    const std::string_view object = take_word(words);
    const std::string_view storage = take_word(words);
    field_ = take_word(words);
    symmetry_ = take_word(words);
    dense_ = storage == "array";
    if (object != "matrix" || !is_one_of(storage, "coordinate array") ||
        !is_one_of(field_, "pattern integer unsigned-integer real double complex") ||
        !is_one_of(symmetry_, "general symmetric skew-symmetric hermitian") ||
        (dense_ && field_ == "pattern")) {
      file_->fail(place,
                  "the banner should be like '%%MatrixMarket matrix coordinate real general'");
    }
  }

  // Returns the number of entries.
  std::uint64_t read_sizes() {
    if (!lines_.next_data(line_)) file_->fail(file_->end(), "the size line is missing");
    rows_ = file_->count(line_.place, line_[0], "the number of rows");
    columns_ = file_->count(line_.place, line_[1], "the number of columns");
    out_->check_declared_nodes(line_.place, rows_);
    out_->check_declared_nodes(line_.place, columns_);
    if (rows_ == columns_) {
      out_->add_numbered_nodes(line_.place, rows_, 1);
    } else if (symmetry_.empty() || symmetry_ == "general") {
      out_->add_numbered_nodes(line_.place, rows_, 1, left_prefix);
      out_->add_numbered_nodes(line_.place, columns_, 1, right_prefix);
      out_->remark("read the rows and the columns as the sides of a bipartite network");
    } else {
      file_->fail(line_.place, "a symmetric matrix must be square");
    }
    if (!dense_) return file_->count(line_.place, line_[2], "the number of entries");
    if (symmetry_ == "general") return rows_ * columns_;
    return rows_ * (rows_ + 1) / 2 - (symmetry_ == "skew-symmetric" ? rows_ : 0);
  }

  // A dense matrix is listed column by column, and a symmetric one only from the diagonal down.
  [[nodiscard]] node_id first_dense_row(node_id column) const {
    if (symmetry_ == "general") return 0;
    return symmetry_ == "skew-symmetric" ? column + 1 : column;
  }

  void add_entry(edge cell, std::size_t value_column) {
    if (rows_ != columns_) cell.v += static_cast<node_id>(rows_);
    std::string_view value = line_[value_column];
    if (value.empty() && !field_.empty() && field_ != "pattern") {
      file_->fail(line_.place, "the entry has no value");
    }
    if (field_ == "complex" && parse_number(value) == 0.0) value = line_[value_column + 1];
    if (value.empty()) {
      out_->add_edge(cell.u, cell.v);
      out_->add_weight(line_.place, value);
    } else {
      out_->add_entry(line_.place, cell, value);
    }
  }

  const input_text* file_;
  network_builder* out_;
  row_reader lines_;
  row line_;
  std::string field_;  // Both are empty without a banner.
  std::string symmetry_;
  bool dense_ = false;
  std::uint64_t rows_ = 0;
  std::uint64_t columns_ = 0;
};

}  // namespace geodismantle::detail
