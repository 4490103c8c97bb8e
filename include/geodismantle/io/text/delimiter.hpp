// Finds what separates the fields of a network's table.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "geodismantle/io/read_options.hpp"
#include "geodismantle/io/text/header.hpp"
#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/io/text/strings.hpp"

namespace geodismantle::detail {

/// The lines on which a guess about a format or a delimiter rests.
inline constexpr std::size_t sampled_lines = 2000;

/// The first lines that are neither empty nor comments, trimmed.
inline std::vector<std::string_view> sample_lines(std::string_view text, std::size_t count) {
  std::vector<std::string_view> lines;
  while (!text.empty() && lines.size() < count) {
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    const std::string_view line = take_line(text);
    if (!line.empty() && !is_comment_mark(line.front())) lines.push_back(trimmed(line));
  }
  return lines;
}

inline bool has_two_words(std::string_view line) {
  take_word(line);
  return !take_word(line).empty() && take_word(line).empty();
}

/// The first `wanted` outside double quotes and, for a comma, outside tuples; else `nowhere`.
inline std::size_t find_outside_quotes(std::string_view line, char wanted) {
  if (!contains(line, wanted)) return nowhere;
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (wanted == ',' && !quoted && (i == 0 || is_blank(line[i - 1]))) {
      i += std::max<std::size_t>(tuple_length(line.substr(i)), 1) - 1;
    }
    if (line[i] == '"') quoted = !quoted;
    if (line[i] == wanted && !quoted) return i;
  }
  return nowhere;
}

/// Whether `mark` seems to separate fields here. It does not in `a b 1,5`, in `(0,1) (0,2) 7` or
/// in `a b {'x': 1, 'y': 2}`.
inline bool separates(std::string_view line, char mark) {
  if (find_outside_quotes(line, mark) == nowhere) return false;
  const std::string_view first = take_word(line);
  const std::string_view second = take_word(line);
  const std::string_view third = take_word(line);
  if (mark == '\t' || !(third.starts_with('{') || is_number(third))) return true;
  const bool tuple = first.starts_with('(') && first.ends_with(')');
  return !tuple && (contains(first, mark) || contains(second, mark));
}

inline bool is_all_numbers(std::string_view line) {
  for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
    if (!is_number(word)) return false;
  }
  return true;
}

/// A mark wins when it splits most lines, and more of them than are just two words. So labels
/// such as `a,b` do not turn a plain list into CSV, unless the file's name says that it is.
inline bool is_delimiter(const std::vector<std::string_view>& lines, char mark, bool named_csv) {
  std::size_t split = 0;
  std::size_t plain = 0;
  bool always_spaced = true;  // As in `a, b`.
  bool tabs_among_spaces = false;
  for (const std::string_view line : lines) {
    plain += has_two_words(line) ? 1 : 0;
    if (!separates(line, mark)) continue;
    ++split;
    const std::size_t after = find_outside_quotes(line, mark) + 1;
    always_spaced = always_spaced && after < line.size() && is_blank(line[after]);
    tabs_among_spaces = tabs_among_spaces || (mark == '\t' && contains(line, ' '));
  }
  if (split == 0 || 2 * split < lines.size()) return false;
  if (tabs_among_spaces && std::all_of(lines.begin(), lines.end(), is_all_numbers)) return false;
  return split > plain || (split == plain && (mark == '\t' || named_csv || always_spaced));
}

/// In `a,b,x;y` and in `Doe, J;Roe, K` either mark could be the delimiter.
inline void refuse_rival_comma(const input_text& file, const std::vector<std::string_view>& lines) {
  const auto comma_comes_first = [](std::string_view line) {
    return find_outside_quotes(line, ',') < find_outside_quotes(line, ';');
  };
  if (std::all_of(lines.begin(), lines.end(), comma_comes_first)) {
    file.fail(lines.front().data(),
              "commas or semicolons could separate the fields; choose with --delimiter");
  }
}

/// Rests on a header where there is one, and else on the first 2,000 lines.
inline dialect find_dialect(const input_text& file, const read_options& settings) {
  const dialect stated = stated_dialect(file, settings);
  if (stated.delimiter != '\0') return stated;
  if (file.single_quoted != '\0') return {stated.start, file.single_quoted};
  const std::vector<std::string_view> lines = sample_lines(file.text(), sampled_lines);
  if (lines.empty()) return {stated.start, blanks};
  for (const char mark : {'\t', ';', ',', '|'}) {
    row_reader rows(file, mark, lines.front().data());
    rows.forgive_quotes();
    for (const row& names : rows.take(max_title_rows)) {
      const auto ends = named_ends(names);
      if (ends && !names_numbered_pair(names[(*ends)[0]], names[(*ends)[1]])) {
        return {stated.start, mark};
      }
    }
  }
  for (const char mark : {'\t', ';', ',', '|'}) {
    if (!is_delimiter(lines, mark, file.extension() == "csv")) continue;
    if (mark == ';') refuse_rival_comma(file, lines);
    return {stated.start, mark};
  }
  return {stated.start, blanks};
}

}  // namespace geodismantle::detail
