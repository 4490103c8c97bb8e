// Rows that people add to a table and that are no edges: units below the header, and totals.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "geodismantle/io/text/header.hpp"
#include "geodismantle/io/text/rows.hpp"

namespace geodismantle::detail {

/// Whether `cell` is no number, although nine in ten of `rows` have one in its `column`.
inline bool is_word_among_numbers(std::string_view cell, std::span<const row> rows,
                                  std::size_t column) {
  const auto numbers =
      std::count_if(rows.begin(), rows.end(), [&](const row& r) { return is_number(r[column]); });
  const auto strays = std::ssize(rows) - numbers;
  return !is_number(cell) && numbers > 0 && strays <= std::max<std::ptrdiff_t>(2, numbers / 9) &&
         strays <= numbers;
}

/// Whether the `ends` of `r` are equal, or one is blank or a dash, or a word among numbers.
inline bool joins_no_nodes(const row& r, column_pair ends, std::span<const row> others) {
  return r[ends[0]] == r[ends[1]] || std::any_of(ends.begin(), ends.end(), [&](std::size_t end) {
           return simplified(r[end]).empty() || is_word_among_numbers(r[end], others, end);
         });
}

/// As in "int,int,km" or ",,km": no number, and a unit or a type above a column of numbers.
inline bool is_row_of_units(const row& r, column_pair ends, std::span<const row> below) {
  if (std::any_of(r.fields.begin(), r.fields.end(), is_number)) return false;
  const auto has_unit = [&](std::size_t column) {
    return !r[column].empty() && !is_one_of(lowered(r[column]), "na n/a null none - ?") &&
           is_word_among_numbers(r[column], below, column);
  };
  // A dash says that a column has no unit, and a row without ends is no edge in any case.
  const auto is_dash = [](std::string_view cell) { return is_one_of(cell, "- -- [-] (-)"); };
  if (r[ends[0]].empty() && r[ends[1]].empty() &&
      std::any_of(r.fields.begin(), r.fields.end(), is_dash)) {
    return true;
  }
  // Words at the ends may be nodes, so it takes one word at both, or another column.
  bool found = r[ends[0]] == r[ends[1]] && has_unit(ends[0]) && has_unit(ends[1]);
  for (std::size_t column = 0; column < std::min<std::size_t>(r.size(), 64); ++column) {
    found = found || (column != ends[0] && column != ends[1] && has_unit(column));
  }
  return found && joins_no_nodes(r, ends, below);
}

/// As in "Total,,,812". A firm may be called Total, so the word alone does not settle it.
inline bool is_row_of_totals(const row& r, column_pair ends, std::span<const row> others) {
  const auto says_total = [](std::string_view cell) {
    return has_word(cell.substr(0, 32), "total totals subtotal sum summe gesamt totale totaal");
  };
  if (others.empty() || std::none_of(r.fields.begin(), r.fields.end(), says_total)) return false;
  // Between blanks, empty cells vanish, and the sum moves up to an end.
  const bool sum_at_end = is_number(r[ends[1]]) && r.size() < others[0].size();
  const bool has_sum = std::any_of(r.fields.begin(), r.fields.end(), is_number);
  // A spreadsheet adds up the numbers of nodes too.
  const auto starts_so = [&](const row& other) { return other[0] == r[0]; };
  const bool heads_sums = std::min(ends[0], ends[1]) > 0 && lowered(r[0]) == "total" &&
                          std::count_if(others.begin(), others.end(), starts_so) < 2 &&
                          is_number(r[ends[0]]) && is_number(r[ends[1]]);
  return sum_at_end || heads_sums ||
         ((has_sum || r.size() == 1) && joins_no_nodes(r, ends, others));
}

}  // namespace geodismantle::detail
