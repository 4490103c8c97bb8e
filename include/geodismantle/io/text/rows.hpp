// Splits text into rows and fields.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <forward_list>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// The delimiter that stands for any run of spaces and tabs.
inline constexpr char blanks = ' ';

constexpr bool is_comment_mark(char c) { return c == '#' || c == '%'; }

/// The length of a tuple such as "(0, 1)" or "[a, b]" that starts `text` and ends on its line;
/// else 0. The limit keeps a line of brackets that never close from taking quadratic time.
inline std::size_t tuple_length(std::string_view text) {
  if (!text.starts_with('(') && !text.starts_with('[')) return 0;
  int depth = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(text.size(), 256) && !is_line_end(text[i]);
       ++i) {
    if (contains("([", text[i])) ++depth;
    if (contains(")]", text[i]) && --depth == 0) {
      return contains(text.substr(0, i), ',') ? i + 1 : 0;
    }
  }
  return 0;
}

struct row {
  const char* place = nullptr;             ///< Its first character in the text.
  std::vector<std::string_view> fields{};  ///< Without quotes, and without empty ones at the end.
  std::size_t width = 0;                   ///< The number of delimited fields, with the empty ones.

  [[nodiscard]] std::size_t size() const { return fields.size(); }

  /// Empty past the end.
  std::string_view operator[](std::size_t column) const {
    return column < fields.size() ? fields[column] : std::string_view{};
  }

  [[nodiscard]] bool is_comment() const { return is_comment_mark(*place); }
};

/// Follows RFC 4180, but trims the blanks around a field. Between blanks, and on a comment line, a
/// quote that does not close on its line is an ordinary character. Neither blanks nor commas
/// split a tuple. Fields stay valid while the reader lives.
class row_reader {
 public:
  /// Starts at `place`, the beginning of a line.
  row_reader(const input_text& file, char delimiter, const char* place)
      : file_(&file),
        at_(place),
        end_(file.bytes.data() + file.bytes.size()),
        delimiter_(delimiter),
        other_quote_(delimiter == file.single_quoted ? '\'' : '"') {}

  /// A reader like this one that starts at `place`.
  [[nodiscard]] row_reader from(const char* place) const {
    row_reader other(*file_, delimiter_, place);
    other.forgiving_ = forgiving_;
    other.other_quote_ = other_quote_;
    return other;
  }

  [[nodiscard]] char delimiter() const { return delimiter_; }

  /// Makes quotes that do not close ordinary characters everywhere, for trying out a delimiter.
  void forgive_quotes() { forgiving_ = true; }

  /// Lets a field be in single quotes too. One that does not close is an ordinary character.
  void take_single_quotes() { other_quote_ = '\''; }

  /// Skips empty rows, but not comments. False at the end of the text.
  bool next(row& found) {
    found.fields.clear();
    while (found.fields.empty()) {
      while (is_line_end(*at_) || is_padding(*at_)) ++at_;
      if (at_ == end_) return false;
      found.place = at_;
      if (delimiter_ == blanks) {
        split_at_blanks(found);
      } else {
        split_at_delimiter(found);
      }
    }
    return true;
  }

  bool next_data(row& found) {
    for (skip_plain_comments(); next(found); skip_plain_comments()) {
      if (!found.is_comment()) return true;
    }
    return false;
  }

  /// Up to `count` rows that are no comments.
  std::vector<row> take(std::size_t count) {
    std::vector<row> rows;
    for (row found; rows.size() < count && next_data(found);) rows.push_back(found);
    return rows;
  }

 private:
  // Its square is the default limit on the size of a file.
  static constexpr std::size_t widest_matrix = 65'536;

  // The loops need no bounds: a std::string ends in a zero byte, and decoded text has no other.
  static bool ends_row(char c) { return is_line_end(c) || c == '\0'; }
  [[nodiscard]] bool is_padding(char c) const {
    return c == ' ' || (c == '\t' && delimiter_ != '\t');
  }

  [[nodiscard]] bool is_quote(char c) const { return c == '"' || c == other_quote_; }

  void add_field(row& found, std::string_view field) const {
    if (found.size() == found.fields.capacity()) [[unlikely]] {
      require_variety(found);
    }
    found.fields.push_back(field);
  }

  // A wider row than any matrix has can only list the neighbours of a hub, and those differ. Other
  // such rows would take many times the memory of their text.
  void require_variety(const row& found) const {
    if (found.size() < widest_matrix) return;
    const std::unordered_set<std::string_view> recent(found.fields.end() - widest_matrix,
                                                      found.fields.end());
    if (4 * recent.size() > widest_matrix) return;
    file_->fail(found.place, format_text("the line has {} fields or more, most of them repeats, so "
                                         "it is no row of a network's table",
                                         found.size()));
  }

  [[nodiscard]] const char* past_tuple(const char* at) const {
    if (*at != '(' && *at != '[') return at;
    return at + tuple_length({at, static_cast<std::size_t>(end_ - at)});
  }

  // Without splitting them. Only a quote could carry one on to the next line.
  void skip_plain_comments() {
    const char* line = at_;
    for (;;) {
      while (is_line_end(*line) || is_padding(*line)) ++line;
      if (!is_comment_mark(*line)) break;
      const char* end = line;
      while (!ends_row(*end) && !is_quote(*end)) ++end;
      if (!ends_row(*end)) break;
      line = end;
    }
    at_ = line;
  }

  void split_at_blanks(row& found) {
    const char* at = at_;
    while (!ends_row(*at)) {
      const char* const first = at;
      if (const char* close = is_quote(*at) ? closing_quote(at, false) : nullptr) {
        add_field(found, unquoted(first, close));
        at = close + 1;
      } else {
        at = past_tuple(at);
        while (static_cast<unsigned char>(*at) > ' ' || !(is_blank(*at) || ends_row(*at))) ++at;
        add_field(found, {first, static_cast<std::size_t>(at - first)});
      }
      while (is_blank(*at)) ++at;
    }
    at_ = at;
    found.width = found.size();
  }

  void split_at_delimiter(row& found) {
    for (;; ++at_) {
      while (is_padding(*at_)) ++at_;
      add_field(found, take_field(found.is_comment() && delimiter_ != '\t'));
      if (*at_ != delimiter_ || delimiter_ == '\n') break;
    }
    found.width = found.size();
    while (!found.fields.empty() && found.fields.back().empty()) found.fields.pop_back();
  }

  std::string_view take_field(bool in_comment) {
    const char* const first = at_;
    if (is_quote(*first)) {
      if (const char* close = closing_quote(first, !in_comment)) {
        for (at_ = close + 1; is_padding(*at_);) ++at_;
        return unquoted(first, close);
      }
      // Tab-separated files are often written with no quoting at all.
      if (*first == '"' && !in_comment && !forgiving_ && delimiter_ != '\t') {
        file_->fail(first, "a quote opens a field but does not close at its end");
      }
    }
    const char* last = delimiter_ == ',' ? past_tuple(first) : first;
    while (*last != delimiter_ && !ends_row(*last)) ++last;
    at_ = last;
    while (last != first && is_blank(last[-1])) --last;
    return {first, static_cast<std::size_t>(last - first)};
  }

  // Null unless the first quote that is not doubled stands at the end of a field.
  [[nodiscard]] const char* closing_quote(const char* open, bool across_lines) const {
    for (const char* at = open + 1; across_lines ? at != end_ : !ends_row(*at); ++at) {
      if (*at != *open || *++at == *open) continue;
      const char* after = at;
      while (is_padding(*after)) ++after;
      const bool delimited = delimiter_ == blanks ? after != at : *after == delimiter_;
      return delimited || ends_row(*after) ? at - 1 : nullptr;
    }
    return nullptr;
  }

  std::string_view unquoted(const char* open, const char* close) {
    const std::string_view inside(open + 1, static_cast<std::size_t>(close - open - 1));
    if (!contains(inside, *open)) return inside;
    std::string& text = rewritten_.emplace_front();
    for (std::size_t i = 0; i < inside.size(); i += inside[i] == *open ? 2 : 1) text += inside[i];
    return text;
  }

  const input_text* file_;
  const char* at_;
  const char* end_;
  char delimiter_;
  char other_quote_;
  bool forgiving_ = false;
  std::forward_list<std::string> rewritten_;
};

/// Where the rows of a table start, and what separates their fields.
struct dialect {
  const char* start = nullptr;
  char delimiter = blanks;
};

/// Obeys the line "sep=;" that spreadsheets put first. The delimiter is 0 when nothing states it.
inline dialect stated_dialect(const input_text& file, const read_options& settings) {
  const char wanted = settings.delimiter.value_or(blanks);
  if (wanted == '"' || wanted == '\0' || is_line_end(wanted) || !is_ascii(wanted)) {
    throw input_error("the delimiter must be an ASCII character, and no quote or line end");
  }
  std::string_view rest = file.text().substr(0, 8);
  const std::string_view line = take_line(rest);
  if (line.size() == 5 && lowered(line).starts_with("sep=") && line[4] != '"') {
    return {rest.data(), settings.delimiter.value_or(line[4])};
  }
  return {file.bytes.data(), settings.delimiter.value_or('\0')};
}

/// The column that `wanted` names in `header`, or gives by its number from 1.
inline std::optional<std::size_t> column_called(const row& header, std::string_view wanted) {
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (lowered(header[column]) == lowered(trimmed(wanted))) return column;
  }
  const std::uint32_t number = parse_exactly<std::uint32_t>(wanted).value_or(0);
  if (number == 0) return std::nullopt;
  return number - 1;
}

/// The same, but throws with the names that there are.
inline std::size_t find_column(const input_text& file, const row& header, std::string_view wanted) {
  if (const auto column = column_called(header, wanted)) return *column;
  std::string names;
  for (std::size_t column = 0; column < std::min<std::size_t>(header.size(), 20); ++column) {
    names += (column == 0 ? "; the header has " : ", ") + shown(header[column]);
  }
  file.fail(format_text("there is no column {}{}", shown(wanted),
                        names.empty() ? "; without a header, give its number from 1" : names));
}

/// A number that is not NaN. Only a file with semicolons settles that 1,234 is a fraction.
inline double read_number(const input_text& file, const char* place, std::string_view text,
                          std::string_view what, char delimiter = blanks) {
  const auto value = parse_number(text);
  if (text.empty()) file.fail(place, format_text("the {} is missing", what));
  if (!value || std::isnan(*value)) {
    file.fail(place, format_text("the {} {} is not a number", what, shown(text)));
  }
  if (delimiter != ';' && may_group_thousands(text)) {
    file.fail(place, format_text("the comma in the {} {} may mark decimals or thousands; write "
                                 "a point or nothing in its place",
                                 what, shown(text)));
  }
  return *value;
}

/// A number from 0 to infinity.
inline double read_cost(const input_text& file, const char* place, std::string_view text,
                        std::string_view what, char delimiter = blanks) {
  const double value = read_number(file, place, text, what, delimiter);
  if (value < 0) file.fail(place, format_text("the {} {} is negative", what, shown(text)));
  return value;
}

}  // namespace geodismantle::detail
