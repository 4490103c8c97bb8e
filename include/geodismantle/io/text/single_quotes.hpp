// Finds whether a table puts its fields in single quotes, as some databases do.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/read_options.hpp"
#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/io/text/strings.hpp"

namespace geodismantle::detail {

/// The first of them, as far as they fit in a megabyte.
inline std::vector<std::string_view> lines_with_apostrophes(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::size_t room = std::size_t{1} << 20U; lines.size() < 1000;) {
    const std::size_t mark = text.find('\'');
    if (mark == nowhere) break;
    text.remove_prefix(text.find_last_of("\r\n", mark) + 1);
    const std::string_view line = trimmed(take_line(text));
    if (line.size() > room) break;
    room -= line.size();
    if (!is_comment_mark(line.front())) lines.push_back(line);
  }
  return lines;
}

inline bool has_outside_apostrophes(std::string_view line, std::string_view marks) {
  bool inside = false;
  return std::any_of(line.begin(), line.end(), [&](char c) {
    if (c == '\'') inside = !inside;
    return !inside && contains(marks, c);
  });
}

inline std::size_t width_of_next_row(row_reader rows) {
  row found;
  return rows.next_data(found) ? found.width : 0;
}

/// The most common among the first rows, with those first that leave no doubt, such as a header.
inline std::size_t usual_width(const input_text& file, row_reader rows) {
  std::map<std::size_t, std::pair<std::size_t, std::size_t>> counts;
  row found;
  for (int i = 0; i < 200 && rows.next_data(found); ++i) {
    if (found.width < 2) continue;
    std::string_view rest =
        file.text().substr(static_cast<std::size_t>(found.place - file.bytes.data()));
    auto& [without_apostrophes, all] = counts[found.width];
    without_apostrophes += contains(take_line(rest), '\'') ? 0 : 1;
    ++all;
  }
  const auto most = std::max_element(counts.rbegin(), counts.rend(),
                                     [](auto a, auto b) { return a.second < b.second; });
  return most == counts.rend() ? 0 : most->first;
}

/// Whether more of `lines` are as wide as the table with the quotes than without them.
inline bool needs_single_quotes(const input_text& file, const std::vector<std::string_view>& lines,
                                char delimiter, std::string_view rivals) {
  row_reader plain(file, delimiter, file.bytes.data());
  plain.forgive_quotes();
  row_reader quoting = plain.from(file.bytes.data());
  quoting.take_single_quotes();
  std::optional<std::size_t> usual;
  std::ptrdiff_t votes = 0;
  for (const std::string_view line : lines) {
    if (!contains(line, delimiter)) continue;
    const std::size_t with = width_of_next_row(quoting.from(line.data()));
    const std::size_t without = width_of_next_row(plain.from(line.data()));
    if (with >= without || has_outside_apostrophes(line, rivals)) continue;
    if (!usual) usual = usual_width(file, quoting.from(file.bytes.data()));
    votes += (with == usual ? 1 : 0) - (without == usual ? 1 : 0);
  }
  return votes > 0;
}

/// An apostrophe may start a label, as in 's-Hertogenbosch, and end another. So it is a quote only
/// in a table where such quotes hold the delimiter, and the rows would otherwise be too wide.
inline void find_single_quotes(input_text& file, const read_options& settings) {
  const std::vector<std::string_view> lines = lines_with_apostrophes(file.text());
  if (lines.empty()) return;
  // A delimiter yields to those before it, and to the lists and dictionaries of Python.
  constexpr std::string_view marks = "[{\t;,| ";
  char stated = stated_dialect(file, settings).delimiter;
  if (std::string_view top = file.text(); stated == '\0' && contains(take_line(top), '\t')) {
    stated = '\t';
  }
  if (stated != '\0') {
    if (needs_single_quotes(file, lines, stated, marks.substr(0, 2))) file.single_quoted = stated;
    return;
  }
  for (std::size_t i = 2; i < marks.size() && file.single_quoted == '\0'; ++i) {
    if (needs_single_quotes(file, lines, marks[i], marks.substr(0, i))) {
      file.single_quoted = marks[i];
    }
  }
}

}  // namespace geodismantle::detail
