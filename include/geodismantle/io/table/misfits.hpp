// Tables whose rows are not edges. Advice names a flag only where the rows fit it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/table/table.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

using field_set = std::set<std::string_view>;

inline field_set column_values(std::span<const row> rows, std::size_t column) {
  field_set values;
  for (const row& r : rows) {
    if (!r[column].empty()) values.insert(r[column]);
  }
  return values;
}

inline field_set first_two_columns(std::span<const row> rows) {
  field_set values = column_values(rows, 0);
  values.merge(column_values(rows, 1));
  return values;
}

/// The fields of a row before a dictionary of attributes or a remark.
inline std::size_t plain_fields(const row& r, char delimiter) {
  if (delimiter != blanks || r.size() <= 2) return r.size();
  const auto ends_them = [](std::string_view field) {
    return field == "{}" || field.starts_with("{'") || field.starts_with("{\"") || field == "#";
  };
  return static_cast<std::size_t>(std::find_if(r.fields.begin() + 2, r.fields.end(), ends_them) -
                                  r.fields.begin());
}

/// Whether the columns from `first` on are the cells of a matrix: numbers, and as ends of edges
/// little but loops at node 0.
inline bool holds_matrix_cells(const std::vector<column_profile>& all, std::size_t first) {
  const auto columns = std::span(all).subspan(first);
  const auto every = [&](auto test) { return std::all_of(columns.begin(), columns.end(), test); };
  if (columns.size() < 3 || !every([](const auto& c) { return c.holds_only_numbers(); })) {
    return false;
  }
  const auto sparse = [](const column_profile& c) { return 5 * c.zero_or_empty() >= c.rows(); };
  const bool binary = every([](const auto& c) { return c.holds_flags() || c.filled() == 0; });
  const bool loops = columns[0].paired_with(columns[1]).loops > 0;
  if (binary) return columns[0].rows() > 2 && (loops || columns.size() > 3 || first > 0);
  // Two modes that are each numbered from 0 have zeros too, but their attributes seldom do.
  return columns.size() > 3 && (loops || first > 0) && sparse(columns[0]) && sparse(columns[1]) &&
         std::any_of(columns.begin() + 2, columns.end(), sparse);
}

/// A square matrix has been recognised before this.
inline void refuse_other_matrices(const table& top) {
  const std::vector<column_profile> columns = top.profile();
  if (columns.size() < 3 || !pairs_named_as_ends(top.names(), columns.size()).empty()) return;
  const auto numeric = [](const column_profile& c) { return c.holds_only_numbers(); };
  const bool labelled = top.has_names() && top.names()[0].empty() && !columns[0].holds_numbers() &&
                        columns[0].filled() > 0 && !names_a_pair(top.names(), {1, 2}) &&
                        std::all_of(columns.begin() + 1, columns.end(), numeric);
  if (labelled || holds_matrix_cells(columns, 0) ||
      (columns[0].never_recurs() && holds_matrix_cells(columns, 1))) {
    top.fail(
        "this is a matrix that is not square, or whose columns lack the labels of its rows; "
        "write it as a list of edges");
  }
}

/// All the sources on one row and all the targets on the next, perhaps with weights on a third.
inline void refuse_transposed(const table& top) {
  const auto rows = top.rows();
  if (rows.size() < 2 || rows.size() > 3 || rows[0].size() < 5 ||
      rows[0].size() != rows[1].size() || plain_fields(rows[1], top.delimiter()) < rows[1].size() ||
      named_ends(rows[0])) {
    return;
  }
  const field_set targets(rows[1].fields.begin(), rows[1].fields.end());
  std::size_t crossing = 0;
  for (std::size_t i = 0; i < rows[0].size(); ++i) {
    crossing += rows[0][i] != rows[1][i] && targets.contains(rows[0][i]) ? 1 : 0;
  }
  if (2 * crossing >= rows[0].size() || (rows[0].size() > 12 && !top.has_names())) {
    top.file().fail(rows[0].place,
                    format_text("two long rows of {} fields seem to hold the sources and the "
                                "targets; transpose them, so that each row is an edge",
                                rows[0].size()));
  }
}

/// The tables of a transit feed, known by the columns that GTFS requires of them.
inline void refuse_gtfs(const table& top) {
  const auto has = [&](std::string_view name) {
    return column_called(top.names(), name).has_value();
  };
  const bool times = has("trip_id") && has("stop_id") && has("stop_sequence");
  const bool other = (has("stop_id") && has("stop_lat")) || has("shape_pt_sequence") ||
                     (has("route_id") && (has("route_type") || has("service_id")));
  if ((!times && !other) || !pairs_named_as_ends(top.names(), top.width()).empty()) return;
  top.fail(format_text(
      "this is {} of a GTFS feed, whose rows are not edges; sort stop_times.txt by trip_id and "
      "stop_sequence and write each stop_id with the next of its trip, or choose two columns with "
      "--columns",
      times ? "stop_times.txt" : "a table"));
}

/// Only the two ends stand before the attributes that NetworkX writes.
inline void refuse_split_labels(const input_text& file, const row& r, char delimiter) {
  const std::size_t words = plain_fields(r, delimiter);
  if (words > 2 && r[words].starts_with('{') && !(words == 3 && is_number(r[2]))) {
    file.fail(r.place, format_text("{} words stand before the attributes, so the labels have "
                                   "blanks; write the file with tabs between its fields",
                                   words));
  }
}

/// Each node heads one row, names no neighbour twice, and most neighbours head a row too.
inline bool fits_adjacency_list(std::span<const row> rows) {
  const field_set heads = column_values(rows, 0);
  std::size_t neighbours = 0;
  std::size_t known = 0;
  for (const row& r : rows) {
    if (field_set(r.fields.begin(), r.fields.end()).size() + 1 < r.size()) return false;
    neighbours += r.size() - 1;
    for (std::size_t i = 1; i < r.size(); ++i) known += heads.contains(r[i]) ? 1 : 0;
  }
  const bool is_whole = rows.size() < table::sampled_rows;
  return heads.size() == rows.size() && neighbours > 0 && (!is_whole || 2 * known > neighbours);
}

/// A few words for relations, which are no nodes, stand between a source and its targets.
inline bool fits_sif(std::span<const row> rows) {
  const field_set relations = column_values(rows, 1);
  return !relations.empty() && 2 * relations.size() <= rows.size() &&
         std::none_of(rows.begin(), rows.end(), [&](const row& r) {
           return r.size() == 2 || is_number(r[1]) || relations.contains(r[0]) ||
                  relations.contains(r[2]);
         });
}

/// For a table whose rows differ in length. Empty, or a clause that starts with a semicolon.
inline std::string advice_on_uneven_rows(const table& top) {
  if (fits_sif(top.rows())) return "; if the second field is a relation, give --format sif";
  if (fits_adjacency_list(top.rows())) {
    return "; if a line is a node and its neighbours, give --format adjacency-list";
  }
  return {};
}

[[noreturn]] inline void refuse_single_field(const table& top, const row& r) {
  const std::string_view field = r[0];
  const auto below = top.rows().subspan(1);
  const auto like_the_next = [&](const row& other) { return other.size() == below[0].size(); };
  std::string advice;
  if (tuple_length(field) == field.size()) {
    advice = "; if it is an edge, take the brackets off";
  } else if (r.place == top.rows()[0].place && !below.empty() && below[0].size() > 1 &&
             std::all_of(below.begin(), below.end(), like_the_next)) {
    advice = "; --header skips the line";
  } else if (top.width() > 1) {
    advice = advice_on_uneven_rows(top);
  } else if (!std::all_of(field.begin(), field.end(),
                          [](char c) { return is_letter(c) || is_digit(c); })) {
    advice = "; if a character separates the two, name it with --delimiter";
  }
  top.file().fail(r.place, format_text("an edge needs two nodes, but the line has one field, {}{}",
                                       shown(field), advice));
}

/// Throws if rows differ in length, the shortest having `narrowest` fields, and `widest` is full of
/// nodes. An optional weight may be the number of a node by chance, but no word is one by chance.
template <class IsNode>
void refuse_crowded_row(const table& top, const row& widest, std::size_t narrowest,
                        IsNode is_node) {
  const std::size_t width = plain_fields(widest, top.delimiter());
  if (top.has_names() || width < 3 || width <= narrowest) return;
  const auto extra = std::span(widest.fields).first(width).subspan(2);
  const auto nodes = static_cast<std::size_t>(std::count_if(extra.begin(), extra.end(), is_node));
  const bool worded = std::any_of(extra.begin(), extra.end(), [&](std::string_view field) {
    return !is_number(field) && is_node(field);
  });
  const bool crowded =
      2 * nodes >= extra.size() && (worded || (width > 3 && width > narrowest + 1));
  const bool more_targets = width > 3 && is_number(extra[0]) == is_number(extra[1]) &&
                            fits_sif(top.rows()) && (worded || nodes > 0);
  if (!crowded && !more_targets) return;
  std::string advice = advice_on_uneven_rows(top);
  if (advice.empty()) {
    advice = worded && top.delimiter() == blanks
                 ? "; labels with blanks need quotes, or tabs between them"
                 : "; if the fields after the second are no nodes, give --columns 1,2";
  }
  top.file().fail(widest.place, "the line has more nodes than an edge" + advice);
}

/// Throws `input_error` that names what the first rows are instead of edges.
inline void refuse_misfits(const table& top) {
  const auto body = top.body();
  for (const row& r : body) refuse_split_labels(top.file(), r, top.delimiter());
  refuse_gtfs(top);
  refuse_transposed(top);
  const auto [narrowest, widest] = std::minmax_element(
      body.begin(), body.end(), [](const row& a, const row& b) { return a.size() < b.size(); });
  if (top.delimiter() != blanks || narrowest->size() == widest->size()) refuse_other_matrices(top);
  const field_set nodes = first_two_columns(body);
  refuse_crowded_row(top, *widest, narrowest->size(),
                     [&](std::string_view field) { return nodes.contains(field); });
}

}  // namespace geodismantle::detail
