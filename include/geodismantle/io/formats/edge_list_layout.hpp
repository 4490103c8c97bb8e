// Finds where the edges of a table start, and which columns hold them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/read_options.hpp"
#include "geodismantle/io/text/header.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/io/text/source.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// A first guess from the top of the file, which the reader checks against the whole.
class edge_list_layout {
 public:
  edge_list_layout(const source& file, dialect style, const read_options& settings)
      : file_(&file), style_(style), reader_(file, style.delimiter, style.start) {
    if (!settings.columns.empty() && settings.columns.size() != 2) {
      throw input_error("--columns takes two columns, the ends of an edge");
    }
    rows_ = reader_.take(max_title_rows + 200);
    if (settings.header != false) find_header(settings);
    choose_columns(settings);
  }

  /// Where the first edge, or the comments before it, begin.
  [[nodiscard]] const char* start() const {
    if (skipped_ == 0) return style_.start;
    return rows_[skipped_ - 1].place;
  }

  /// The last row above the edges: a header, a title or a size line. Null when there is none.
  [[nodiscard]] const row* row_above() const {
    return skipped_ == 0 ? nullptr : &rows_[skipped_ - 1];
  }

  /// The rows above the edges.
  [[nodiscard]] std::span<const row> skipped() const { return std::span(rows_).first(skipped_); }

  /// The first rows of edges.
  [[nodiscard]] std::span<const row> body() const { return std::span(rows_).subspan(skipped_); }

  [[nodiscard]] const row& names() const { return names_; }
  [[nodiscard]] column_pair ends() const { return ends_; }
  [[nodiscard]] char delimiter() const { return style_.delimiter; }

  /// Whether the rows above are skipped only for their words, which could be labels after all.
  [[nodiscard]] bool is_tentative() const { return tentative_; }

 private:
  void find_header(const read_options& settings) {
    const std::size_t candidates = std::min(rows_.size(), max_title_rows);
    for (std::size_t i = 0; i < candidates && skipped_ == 0; ++i) {
      if (has_wanted_names(rows_[i], settings)) {
        take_header(i);
      } else if (const auto ends = named_ends(rows_[i]); ends && !continues_series(i, *ends)) {
        take_header(i);
        tentative_ =
            !settings.header && rows_[i].size() == 2 && *rows_[i].place != '"' &&
            (is_blank(style_.delimiter) || i > 0 || names_numbered_pair(rows_[i][0], rows_[i][1]));
      }
    }
    if (skipped_ > 0 || rows_.empty()) return;
    skipped_ = count_title_rows();
    if (skipped_ < rows_.size() && (settings.header == true || differs_in_kind(skipped_))) {
      take_header(skipped_);
      tentative_ = !settings.header && names_.size() == 2;
    }
  }

  void take_header(std::size_t index) {
    names_ = rows_[index];
    skipped_ = index + 1;
    // R leaves the column of row names out of the header.
    const auto one_longer = [&](const row& r) { return r.size() == names_.size() + 1; };
    if (*names_.place == '"' && !body().empty() && *body().front().place == '"' &&
        std::all_of(body().begin(), body().end(), one_longer) && body().front()[0] == "1") {
      names_.fields.insert(names_.fields.begin(), "");
    }
  }

  static bool has_wanted_names(const row& names, const read_options& settings) {
    const auto has = [&](const std::string& wanted) {
      return !parse_count(wanted) &&
             std::any_of(names.fields.begin(), names.fields.end(),
                         [&](std::string_view name) { return lowered(name) == lowered(wanted); });
    };
    return std::any_of(settings.columns.begin(), settings.columns.end(), has) ||
           (!settings.weight_column.empty() && names.size() > 2 && has(settings.weight_column));
  }

  // `node1 node2` is an edge among rows such as `node3 node4`.
  [[nodiscard]] bool continues_series(std::size_t index, column_pair ends) const {
    const row& names = rows_[index];
    if (!names_numbered_pair(names[ends[0]], names[ends[1]])) return false;
    const std::string_view stem = names[ends[0]].substr(0, names[ends[0]].size() - 1);
    const auto in_series = [&](const row& r) {
      return r.fields != names.fields &&
             (r[ends[0]].starts_with(stem) || r[ends[1]].starts_with(stem));
    };
    if (names.size() > 2 && differs_in_kind(index)) return false;
    return rows_.size() == 1 || std::any_of(rows_.begin(), rows_.end(), in_series);
  }

  // Rows of prose above the table: one cell between delimiters, or more words than any edge has.
  [[nodiscard]] std::size_t count_title_rows() const {
    const auto is_prose = [&](const row& r) {
      if (style_.delimiter != blanks) return r.size() == 1 && contains(r[0], ' ');
      const bool narrow_below = rows_.back().size() == 2 || is_number(rows_.back()[2]);
      return r.size() > 2 && r.size() != rows_.back().size() && narrow_below && !is_number(r[0]) &&
             std::all_of(r[2].begin(), r[2].end(), [](char c) { return c != '{' && c != '#'; }) &&
             !is_number(r[2]);
    };
    const auto first = std::find_if_not(rows_.begin(), rows_.end(), is_prose);
    const auto count = static_cast<std::size_t>(first - rows_.begin());
    const bool table_follows = first != rows_.end() && std::none_of(first, rows_.end(), is_prose);
    return table_follows && count < max_title_rows ? count : 0;
  }

  // Whether a row has no number, while the rows below have only numbers in both of the first two
  // columns, in a later one, or in a first one that is named like no end of an edge.
  [[nodiscard]] bool differs_in_kind(std::size_t index) const {
    const row& names = rows_[index];
    const auto below = std::span(rows_).subspan(index + 1);
    if (below.empty() || names.size() < 2 ||
        std::any_of(names.fields.begin(), names.fields.end(), is_number)) {
      return false;
    }
    const auto numeric = [&](std::size_t column) {
      return std::all_of(below.begin(), below.end(),
                         [&](const row& r) { return is_number(r[column]); });
    };
    for (std::size_t column = 2; column < names.size(); ++column) {
      if (!is_one_of(simplified(names[column]), "na null none") && numeric(column)) return true;
    }
    return numeric(0) && (numeric(1) || (names.size() > 2 && names_no_end(names[0])));
  }

  void choose_columns(const read_options& settings) {
    if (names_.size() == 0) read_names_in_comment();
    if (!settings.columns.empty()) {
      ends_ = {find_column(*file_, names_, settings.columns[0]),
               find_column(*file_, names_, settings.columns[1])};
      if (ends_[0] == ends_[1]) file_->fail("--columns names the same column twice");
    } else if (const auto ends = named_ends(names_)) {
      ends_ = *ends;
    } else if (!body().empty()) {
      ends_[0] = next_used_column(0);
      ends_[1] = next_used_column(ends_[0] + 1);
      if (names_.size() > 2 && names_no_end(names_[ends_[0]])) choose_paired_columns();
    }
  }

  // As in "# source, target, weight" just above the edges.
  void read_names_in_comment() {
    if (rows_.empty() || skipped_ > 0) return;
    row_reader comments(*file_, style_.delimiter, style_.start);
    const char* last = nullptr;
    for (row found; comments.next(found) && found.is_comment();) last = found.place;
    if (last == nullptr) return;
    reader_of_comment_.emplace(*file_, style_.delimiter, last + 1).forgive_quotes();
    row names;
    reader_of_comment_->next(names);
    if (names.place < rows_[0].place && names.size() == rows_[0].size() && named_ends(names)) {
      names_ = names;
    }
  }

  // Passes over empty columns, the unnamed index of a data frame, and the arrow of `a -> b`.
  [[nodiscard]] std::size_t next_used_column(std::size_t column) const {
    const auto unused = [&](const row& r) {
      return r[column].empty() || is_one_of(r[column], "-- -> <->");
    };
    while (column + 1 < body().front().size() &&
           ((column == 0 && names_.size() > 2 && names_[0].empty()) ||
            std::all_of(body().begin(), body().end(), unused))) {
      ++column;
    }
    return column;
  }

  static bool names_no_end(std::string_view name) {
    return is_one_of(simplified(name),
                     "id edge edgeid index row no nr line link t time timestamp date year layer "
                     "type weight cost");
  }

  // The first two columns would make row numbers or times into nodes.
  void choose_paired_columns() {
    const auto ends = paired_columns(names_);
    if (!ends) {
      file_->fail(names_.place,
                  "the header does not say which columns are the ends of an edge; "
                  "name them with --columns");
    }
    ends_ = *ends;
  }

  const source* file_;
  dialect style_;
  // The readers own the text of fields with doubled quotes.
  row_reader reader_;
  std::optional<row_reader> reader_of_comment_;
  std::vector<row> rows_;
  std::size_t skipped_ = 0;
  row names_;
  column_pair ends_{0, 1};
  bool tentative_ = false;
};

}  // namespace geodismantle::detail
