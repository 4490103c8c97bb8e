// Square tables of numbers, with or without labels on their rows and columns.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/header.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// The first rows of a table, without the title rows above them.
inline std::vector<row> top_of_matrix(row_reader& rows) {
  std::vector<row> top = rows.take(max_title_rows);
  std::size_t widest = 0;
  for (const row& r : top) widest = std::max(widest, r.size());
  top.erase(top.begin(), std::find_if(top.begin(), top.end(), [&](const row& r) {
              return r.size() + 1 >= widest || (r.size() > 2 && r[0].empty());
            }));
  return top;
}

inline bool is_cell(std::string_view text) {
  return text.empty() || is_number(text) || marks_gap(text);
}

inline bool is_one_in(const row& r, std::string_view field) {
  return std::find(r.fields.begin(), r.fields.end(), field) != r.fields.end();
}

/// Whether the table starts with such as NA where a header would have its corner, and goes on so.
inline bool has_gaps_on_diagonal(const std::vector<row>& top) {
  for (std::size_t i = 0; i < top.size(); ++i) {
    if (!marks_gap(top[i][i])) return false;
  }
  return std::all_of(top[0].fields.begin(), top[0].fields.end(), is_cell);
}

/// Whether the rows below the first are labelled like its columns, and in the same order.
inline bool repeats_its_header(const std::vector<row>& top) {
  if (top.size() < 3 || top[0].size() < 2) return false;
  // The neighbours in an adjacency list may be in this order too, but are no cells.
  if (top[1].size() > 1 && !is_cell(top[1][1]) && is_one_in(top[0], top[1][1])) return false;
  const std::size_t corner = !top[0][0].empty() && lowered(top[0][0]) == lowered(top[1][0]) ? 0 : 1;
  for (std::size_t i = 1; i < top.size() && i - 1 + corner < top[0].size(); ++i) {
    if (lowered(top[i][0]) != lowered(top[0][i - 1 + corner]) ||
        top[i].size() > top[0].size() + 1 - corner) {
      return false;
    }
  }
  // Rows of numbers can do that by chance, and so can an edge list.
  const std::size_t nodes = top[0].size() - corner;
  const bool square = top.size() == std::min(nodes + 1, max_title_rows);
  if (corner == 0) return nodes > 2 && square && top[1].size() == nodes + 1;
  return nodes > 1 && !is_number(top[0][0]) && !has_gaps_on_diagonal(top) && (square || nodes > 3);
}

/// Whether `header` is all words and has `label`. Two edges that share a word, as "1 2 road" and
/// "2 3 road" do, are no header and row.
inline bool is_named_in(const row& header, std::string_view label) {
  return std::none_of(header.fields.begin(), header.fields.end(), is_number) && !label.empty() &&
         is_one_in(header, label);
}

/// Whether the first row of numbers ends in a label of the header, and does not start with one.
inline bool has_labels_last(const std::vector<row>& top) {
  if (top.size() < 2 || top[1].size() < 4 || top[1].size() > top[0].size() + 1) return false;
  const std::vector<std::string_view>& cells = top[1].fields;
  return std::all_of(cells.begin(), cells.end() - 1, is_cell) && is_named_in(top[0], cells.back());
}

/// Whether a row's label is that of a column, but for its letter case or the "V" or "X" that R puts
/// before the number of a column.
inline bool matches_column(std::string_view label, std::string_view column) {
  if (parse_count(label) && (column.starts_with('V') || column.starts_with('X'))) {
    column.remove_prefix(1);
  }
  return lowered(label) == lowered(column);
}

/// Whether the table is square, all numbers, and unlike a list of weighted edges.
inline bool is_bare_matrix(row_reader rows, std::size_t size) {
  std::size_t count = 0;
  bool binary = true;
  bool zero_diagonal = true;
  for (row found; rows.next_data(found); ++count) {
    if (count == size || (found.size() != size && found.width != size)) return false;
    for (std::size_t column = 0; column < size; ++column) {
      if (column == count && (marks_gap(found[column]) || found[column].empty())) continue;
      const auto value = parse_number(found[column]);
      if (!value) return false;
      binary = binary && (*value == 0 || *value == 1);
      zero_diagonal = zero_diagonal && (column != count || *value == 0);
    }
  }
  // A wide table of zeros and ones that ends early is a matrix too, to be refused as cut short.
  return count == size ? binary || zero_diagonal || size > 8 : size > 8 && binary;
}

inline bool looks_like_matrix(const input_text& file, dialect style) {
  row_reader rows(file, style.delimiter, style.start);
  const std::vector<row> top = top_of_matrix(rows);
  if (top.empty() || top[0].size() < 3) return false;
  const bool heads_many_columns = top[0][0].empty() && top[0].size() > 4;
  if (top.size() == 1) return heads_many_columns && !named_ends(top[0]);
  if (named_ends(top[0])) return top[0][0].empty() && repeats_its_header(top);
  if (repeats_its_header(top) || has_labels_last(top)) return true;
  // Row labels out of their place are for the parser to refuse; they must not pass for edges.
  const auto numbers = std::count_if(top[1].fields.begin(), top[1].fields.end(), is_number);
  if (numbers > 3 && std::cmp_equal(numbers + 1, top[1].size()) &&
      is_named_in(top[0],
                  *std::find_if_not(top[1].fields.begin(), top[1].fields.end(), is_number))) {
    return true;
  }
  const bool tall_data_frame = top.size() > top[0].size() && parse_count(top[1][0]);
  if (heads_many_columns && !tall_data_frame && !top[1][0].empty() &&
      std::all_of(top[1].fields.begin() + 1, top[1].fields.end(), is_cell)) {
    return true;
  }
  const bool names_only_columns =
      !is_number(top[0][0]) && !has_gaps_on_diagonal(top) && top[1].size() == top[0].size();
  return is_bare_matrix({file, style.delimiter, top[names_only_columns ? 1 : 0].place},
                        top[0].size()) &&
         (!names_only_columns || top[0].size() > 3);
}

struct matrix_shape {
  bool has_header = false;
  bool has_row_labels = false;
  std::size_t corner = 0;  ///< Cells of the header before the first label.
  std::size_t size = 0;
  bool labels_last = false;
};

inline matrix_shape find_matrix_shape(const std::vector<row>& top, const read_options& settings) {
  const row& first = top[0];
  const row second = top.size() > 1 ? top[1] : row{};
  if (settings.header != false && has_labels_last(top)) {
    return {
        .has_header = true, .has_row_labels = true, .size = second.size() - 1, .labels_last = true};
  }
  const bool starts_with_cells =
      std::all_of(first.fields.begin(), first.fields.end(), is_number) || has_gaps_on_diagonal(top);
  const bool has_header = settings.header.value_or(!starts_with_cells || repeats_its_header(top));
  const bool lacks_corner = second.size() == first.size() + 1 && !first[0].empty();
  const bool has_row_labels =
      has_header &&
      (lacks_corner || first[0].empty() || second.size() == 0 || !is_cell(second[0]) ||
       is_named_in(first, second[0]) || repeats_its_header(top));
  const std::size_t corner = has_row_labels && !lacks_corner ? 1 : 0;
  return {has_header, has_row_labels, corner, first.size() - corner};
}

inline void add_matrix_nodes(const input_text& file, const row& first, matrix_shape shape,
                             network_builder& out) {
  if (!shape.has_header) return out.add_numbered_nodes(first.place, shape.size, 1);
  for (node_id v = 0; v < shape.size; ++v) {
    const std::string_view label = first[v + shape.corner];
    if (out.add_node(first.place, label) != v) {
      file.fail(first.place, format_text("two columns are called {}", shown(label)));
    }
  }
}

inline void add_matrix_row(const input_text& file, const row& found, node_id v, matrix_shape shape,
                           char delimiter, network_builder& out) {
  const std::size_t skip = shape.has_row_labels ? 1 : 0;
  const std::size_t cells = found.size() - skip;
  if (cells > shape.size || (delimiter == blanks ? cells : found.width - skip) < shape.size) {
    file.fail(found.place, format_text("the row has {} entries, not {}", cells, shape.size));
  }
  for (node_id u = 0; u < cells; ++u) {
    out.add_entry(found.place, {v, u}, found[u + skip], delimiter);
  }
}

/// An entry other than 0 or nothing is an edge.
inline void parse_adjacency_matrix(const input_text& file, dialect style,
                                   const read_options& settings, network_builder& out) {
  row_reader sample(file, style.delimiter, style.start);
  const std::vector<row> top = top_of_matrix(sample);
  if (top.empty()) return;
  const matrix_shape shape = find_matrix_shape(top, settings);
  add_matrix_nodes(file, top[0], shape, out);
  row_reader rows(file, style.delimiter, top[0].place);
  row found;
  if (shape.has_header) rows.next_data(found);

  std::vector<bool> seen(shape.size, false);
  // These win where the header spells a label otherwise.
  std::vector<std::string> row_labels(shape.size);
  node_id count = 0;
  while (rows.next(found)) {
    if (shape.labels_last) {
      std::rotate(found.fields.begin(), found.fields.end() - 1, found.fields.end());
    }
    auto v = shape.has_row_labels ? out.nodes().find(found[0]) : std::optional(count);
    if (!v && matches_column(found[0], top[0][count + shape.corner])) v = count;
    if (found.is_comment() && !(shape.has_row_labels && v)) continue;
    if (!v || *v >= shape.size || seen[*v]) {
      file.fail(found.place,
                "the row has no column of its own, so the matrix is not square; write it as a list "
                "of edges, or name the two columns that hold their ends with --columns");
    }
    add_matrix_row(file, found, *v, shape, style.delimiter, out);
    if (shape.has_row_labels) row_labels[*v] = found[0];
    seen[*v] = true;
    ++count;
  }
  if (count < shape.size) {
    file.fail(file.end(), format_text("the matrix ends after {} of {} rows", count, shape.size));
  }
  out.rename(row_labels);
  out.expect_both_directions();
}

}  // namespace geodismantle::detail
