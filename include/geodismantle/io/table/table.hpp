// The top of a table, from which its layout is found: the header, and a profile of each column.
// Edge lists, orders, costs, protection and coordinates all go through it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/table/profile.hpp"
#include "geodismantle/io/text/header.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

class table {
 public:
  static constexpr std::size_t sampled_rows = max_title_rows + 200;
  static constexpr std::size_t max_profiled_columns = 64;

  /// Keeps the first rows of `rows` for which `is_comment` is false.
  template <class IsComment>
  table(const input_text& file, row_reader rows, IsComment is_comment)
      : file_(&file), reader_(std::move(rows)) {
    for (row found; rows_.size() < sampled_rows && reader_.next(found);) {
      if (!is_comment(found)) {
        rows_.push_back(found);
      } else if (rows_.empty()) {
        last_comment_ = found.place;
      }
    }
  }

  [[nodiscard]] const input_text& file() const { return *file_; }
  [[nodiscard]] char delimiter() const { return reader_.delimiter(); }
  [[nodiscard]] row_reader reader_at(const char* place) const { return reader_.from(place); }

  [[nodiscard]] std::span<const row> rows() const { return rows_; }
  /// The rows above the data: a title, a header or a size line.
  [[nodiscard]] std::span<const row> skipped() const { return rows().first(skipped_); }
  [[nodiscard]] std::span<const row> body() const { return rows().subspan(skipped_); }
  /// Empty without a header.
  [[nodiscard]] const row& names() const { return names_; }
  [[nodiscard]] bool has_names() const { return names_.size() > 0; }

  /// The most fields in a row of the body.
  [[nodiscard]] std::size_t width() const {
    std::size_t most = 0;
    for (const row& r : body()) most = std::max(most, r.size());
    return most;
  }

  void skip(std::size_t count) { skipped_ = count; }

  void take_header(std::size_t index) {
    names_ = rows_[index];
    skipped_ = index + 1;
  }

  /// As in "# source, target, weight" just above the data, if `are_names(row)`.
  template <class AreNames>
  void take_header_from_comment(AreNames are_names) {
    if (last_comment_ == nullptr || rows_.empty() || skipped_ > 0) return;
    comment_reader_.emplace(reader_at(last_comment_ + 1)).forgive_quotes();
    row found;
    comment_reader_->next(found);
    if (found.place < rows_[0].place && found.size() == rows_[0].size() && are_names(found)) {
      names_ = found;
    }
  }

  /// Whether the header is one name short, as when R writes the names of the rows.
  [[nodiscard]] bool lacks_a_name() const {
    const auto one_longer = [&](const row& r) { return r.size() == names_.size() + 1; };
    return has_names() && !body().empty() && std::all_of(body().begin(), body().end(), one_longer);
  }

  /// R quotes its header and its row names, which tells them from a last column without a name.
  [[nodiscard]] bool has_quoted_row_names() const {
    return lacks_a_name() && *names_.place == '"' && *body().front().place == '"' &&
           body().front()[0] == "1";
  }

  void leave_first_column_unnamed() { names_.fields.insert(names_.fields.begin(), ""); }

  /// Whether the row at `index` is a header by the cells below it: it has no name for a first
  /// column that is filled, as a data frame writes its index, or it has words above numbers
  /// or dates.
  [[nodiscard]] bool heads_its_columns(std::size_t index) const {
    const row& names = rows_[index];
    const auto below = rows().subspan(index + 1);
    const auto all_below = [&](auto test) { return std::all_of(below.begin(), below.end(), test); };
    if (below.empty() || names.size() < 2) return false;
    if (names[0].empty() && all_below([](const row& r) { return !r[0].empty(); })) return true;
    const auto is_value = [](std::string_view cell) {
      return is_number(cell) || is_date_or_time(cell);
    };
    if (std::any_of(names.fields.begin(), names.fields.end(), is_value)) return false;
    const auto numeric = [&](std::size_t column) {
      return !is_one_of(simplified(names[column]), "na null none") &&
             all_below([&](const row& r) { return is_value(r[column]); });
    };
    // A bipartite list may have numbers at one end only, and one label there that is a word.
    if (names.size() == 2) return numeric(0) && numeric(1);
    for (std::size_t column = 2; column < names.size(); ++column) {
      if (numeric(column)) return true;
    }
    return numeric(0);
  }

  /// Of the sampled body, and of more rows if `count` exceeds `sampled_rows`, taking one of those
  /// in `stride`; of the first `columns`, or else all, up to `max_profiled_columns`.
  [[nodiscard]] std::vector<column_profile> profile(std::size_t count = sampled_rows,
                                                    std::optional<std::size_t> columns = {},
                                                    std::size_t stride = 1) const {
    std::vector<column_profile> found(std::min(columns.value_or(width()), max_profiled_columns));
    const auto add = [&](const row& r) {
      for (std::size_t column = 0; column < found.size(); ++column) found[column].add(r[column]);
    };
    for (const row& r : body()) add(r);
    if (count > sampled_rows && rows_.size() == sampled_rows) {
      row_reader rest = reader_at(rows_.back().place);
      row next;
      rest.next(next);
      for (std::size_t i = body().size(); i < count * stride && rest.next_data(next); ++i) {
        // At random, since a fixed step may meet the same place in each group of rows.
        if (scramble(i) % stride == 0) add(next);
      }
    }
    for (column_profile& column : found) column.finish();
    return found;
  }

  /// Such as "column 2" or "columns 'lon' and 'lat'".
  [[nodiscard]] std::string describe(std::span<const std::size_t> columns) const {
    const auto name = [&](std::size_t column) {
      return is_called_by_name(column) ? shown(names_[column]) : std::to_string(column + 1);
    };
    if (columns.size() > 4) {
      return format_text("{} columns, from {} to {}", columns.size(), name(columns.front()),
                         name(columns.back()));
    }
    std::string text = columns.size() == 1 ? "column " : "columns ";
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (i > 0) text += i + 1 < columns.size() ? ", " : " and ";
      text += name(columns[i]);
    }
    return text;
  }

  /// The flag that chooses `columns`, ready to copy into a shell.
  [[nodiscard]] std::string flag_for(std::string_view flag,
                                     std::span<const std::size_t> columns) const {
    std::string value;
    for (const std::size_t column : columns) {
      const std::string_view name = names_[column];
      const bool safe = is_called_by_name(column) && shown(name).size() == name.size() + 2 &&
                        name.find_first_of(",\"$`\\!") == nowhere && !name.starts_with('-');
      value += (value.empty() ? "" : ",") + (safe ? std::string(name) : std::to_string(column + 1));
    }
    const bool bare = std::all_of(value.begin(), value.end(), [](char c) {
      return is_letter(c) || is_digit(c) || contains("_,.", c);
    });
    return format_text("{0} {1}{2}{1}", flag, bare ? "" : "\"", value);
  }

  /// Throws at the header, or else at the first row.
  [[noreturn]] void fail(std::string_view cause) const {
    if (!has_names() && body().empty()) file_->fail(cause);
    file_->fail(has_names() ? names_.place : body().front().place, cause);
  }

 private:
  [[nodiscard]] bool is_called_by_name(std::size_t column) const {
    return !names_[column].empty() && !lacks_a_name() &&
           column_called(names_, names_[column]) == column;
  }

  const input_text* file_;
  // The readers own the text of fields with doubled quotes.
  row_reader reader_;
  std::optional<row_reader> comment_reader_;
  const char* last_comment_ = nullptr;  // Above the first row.
  std::vector<row> rows_;
  std::size_t skipped_ = 0;
  row names_;
};

}  // namespace geodismantle::detail
