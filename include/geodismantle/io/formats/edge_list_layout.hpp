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
#include "geodismantle/io/table/edge_ends.hpp"
#include "geodismantle/io/table/misfits.hpp"
#include "geodismantle/io/table/stray_rows.hpp"
#include "geodismantle/io/table/table.hpp"

namespace geodismantle::detail {

/// A first guess from the top of the file, which the reader checks against the whole.
class edge_list_layout {
 public:
  /// With `fixed_ends`, the format of the file says that the first two columns are the ends.
  edge_list_layout(const input_text& file, dialect style, const read_options& settings,
                   bool fixed_ends)
      : top_(file, {file, style.delimiter, style.start},
             [](const row& r) { return r.is_comment(); }) {
    if (!settings.columns.empty() && settings.columns.size() != 2) {
      throw input_error("--columns takes two columns, the ends of an edge");
    }
    if (settings.header != false) find_header(settings);
    top_.take_header_from_comment([&](const row& names) {
      return named_ends(names) || has_wanted_names(names, settings) ||
             (names.size() > 2 && top_.delimiter() != blanks && first_named_pair(names));
    });
    skip_units();
    if (has_row_names()) top_.leave_first_column_unnamed();
    if (!fixed_ends || !settings.columns.empty()) choose_ends(settings);
    if (keeps_links(settings) && settings.columns.empty()) put_start_first();
  }

  [[nodiscard]] const table& top() const { return top_; }
  [[nodiscard]] column_pair ends() const { return ends_.columns; }
  /// Empty unless other columns may be the ends.
  [[nodiscard]] const std::string& warning() const { return ends_.warning; }
  /// The rows of units or types between the header and the edges.
  [[nodiscard]] std::span<const row> units() const { return top_.skipped().last(units_); }

  /// The last row above the edges: a header, units, a title or a size line. Null without one.
  [[nodiscard]] const row* row_above() const {
    return top_.skipped().empty() ? nullptr : &top_.skipped().back();
  }

  /// Whether the rows above are skipped only for their words, which could be labels after all.
  [[nodiscard]] bool is_tentative() const { return tentative_; }

 private:
  void find_header(const read_options& settings) {
    const auto rows = top_.rows();
    for (std::size_t i = 0; i < std::min(rows.size(), max_title_rows); ++i) {
      if (has_wanted_names(rows[i], settings)) return top_.take_header(i);
      if (const auto ends = named_ends(rows[i]); ends && !continues_series(i, *ends)) {
        tentative_ =
            !settings.header && rows[i].size() == 2 && *rows[i].place != '"' &&
            (is_blank(top_.delimiter()) || i > 0 || names_numbered_pair(rows[i][0], rows[i][1]));
        return top_.take_header(i);
      }
    }
    if (rows.empty()) return;
    const std::size_t titles = count_title_rows();
    top_.skip(titles);
    if (settings.header == true || top_.heads_its_columns(titles) ||
        names_a_pair_of_columns(titles) || has_letters_for_nodes(titles)) {
      top_.take_header(titles);
      tentative_ = !settings.header && top_.names().size() == 2;
    }
  }

  static bool has_wanted_names(const row& names, const read_options& settings) {
    const auto has = [&](const std::string& wanted) {
      return !parse_count(wanted) &&
             std::any_of(names.fields.begin(), names.fields.end(),
                         [&](std::string_view name) { return lowered(name) == lowered(wanted); });
    };
    const std::vector<std::string> values = value_columns_in(settings);
    return std::any_of(settings.columns.begin(), settings.columns.end(), has) ||
           (names.size() > 2 && std::any_of(values.begin(), values.end(), has));
  }

  // The columns that the user has said to be no ends.
  static std::vector<std::string> value_columns_in(const read_options& settings) {
    std::vector<std::string> names = link_columns_in(settings);
    if (!settings.weight_column.empty()) names.push_back(settings.weight_column);
    return names;
  }

  // "end_station" may stand before "start_station".
  void put_start_first() {
    const row& names = top_.names();
    if (leads_to(names[ends()[1]], names[ends()[0]])) std::swap(ends_.columns[0], ends_.columns[1]);
  }

  [[nodiscard]] bool is_all_words(const row& r) const {
    return plain_fields(r, top_.delimiter()) == r.size() &&
           std::none_of(r.fields.begin(), r.fields.end(), is_number);
  }

  // `node1 node2` is an edge among rows such as `node3 node4`.
  [[nodiscard]] bool continues_series(std::size_t index, column_pair ends) const {
    const auto rows = top_.rows();
    const row& names = rows[index];
    if (!names_numbered_pair(names[ends[0]], names[ends[1]])) return false;
    const std::string_view stem = names[ends[0]].substr(0, names[ends[0]].size() - 1);
    const auto in_series = [&](const row& r) {
      return r.fields != names.fields &&
             (r[ends[0]].starts_with(stem) || r[ends[1]].starts_with(stem));
    };
    if (names.size() > 2 && top_.heads_its_columns(index)) return false;
    if (rows.size() == 1) return names.size() == 2 || !is_all_words(names);
    return std::any_of(rows.begin(), rows.end(), in_series);
  }

  // "bus0" and "bus1" among three or more words, none of which starts any cell below.
  [[nodiscard]] bool names_a_pair_of_columns(std::size_t index) const {
    const row& names = top_.rows()[index];
    const auto below = top_.rows().subspan(index + 1);
    const auto pair = first_named_pair(names);
    if (!pair || plain_fields(names, top_.delimiter()) < 3 ||
        (below.size() < 3 && !below.empty()) || names[(*pair)[0]].size() < 4) {
      return false;
    }
    return std::none_of(names.fields.begin(), names.fields.end(), [&](std::string_view name) {
      const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
      return is_number(name) || std::any_of(below.begin(), below.end(), [&](const row& r) {
               return std::any_of(r.fields.begin(), r.fields.end(),
                                  [&](std::string_view cell) { return cell.starts_with(stem); });
             });
    });
  }

  // "u" and "v" head columns, unless nodes are called by letters.
  [[nodiscard]] bool has_letters_for_nodes(std::size_t index) const {
    const row& names = top_.rows()[index];
    const auto below = top_.rows().subspan(index + 1);
    const auto u =
        std::adjacent_find(names.fields.begin(), names.fields.end(), are_letters_for_nodes);
    if (u == names.fields.end() || !is_all_words(names)) return false;
    const auto column = static_cast<std::size_t>(u - names.fields.begin());
    const auto is_one_letter = [](std::string_view cell) {
      return cell.size() == 1 && is_letter(cell[0]);
    };
    return (!below.empty() || names.size() > 2) &&
           std::none_of(below.begin(), below.end(), [&](const row& r) {
             return is_one_letter(r[column]) || is_one_letter(r[column + 1]);
           });
  }

  void skip_units() {
    if (!top_.has_names()) return;
    const auto named = pairs_named_as_ends(top_.names(), top_.width());
    const column_pair ends = named.empty() ? column_pair{0, 1} : named.front();
    while (top_.body().size() > 1 &&
           is_row_of_units(top_.body()[0], ends, top_.body().subspan(1))) {
      top_.skip(top_.skipped().size() + 1);
      ++units_;
    }
  }

  // Rows of prose above the table: one cell between delimiters, or more words than any edge has.
  [[nodiscard]] std::size_t count_title_rows() const {
    const auto rows = top_.rows();
    const auto is_prose = [&](const row& r) {
      if (top_.delimiter() != blanks) return r.size() == 1 && contains(r[0], ' ');
      const bool narrow_below = rows.back().size() == 2 || is_number(rows.back()[2]);
      return r.size() > 2 && r.size() != rows.back().size() && narrow_below && !is_number(r[0]) &&
             std::all_of(r[2].begin(), r[2].end(), [](char c) { return c != '{' && c != '#'; }) &&
             !is_number(r[2]);
    };
    const auto first = std::find_if_not(rows.begin(), rows.end(), is_prose);
    const auto count = static_cast<std::size_t>(first - rows.begin());
    const bool table_follows = first != rows.end() && std::none_of(first, rows.end(), is_prose);
    if (!table_follows || count == 0 || count >= max_title_rows) return 0;
    // A row of nodes is no prose, but the start of an adjacency list.
    const field_set nodes = first_two_columns(rows.subspan(count));
    const auto known = std::count_if(rows[0].fields.begin(), rows[0].fields.end(),
                                     [&](std::string_view word) { return nodes.contains(word); });
    return 2 * known > std::ssize(rows[0].fields) ? 0 : count;
  }

  // Under a header that is one name short, the first column names the rows if it could not be an
  // end beside the second.
  [[nodiscard]] bool has_row_names() const {
    if (top_.has_quoted_row_names()) return true;
    if (!top_.lacks_a_name() || top_.width() < 3) return false;
    const std::vector<column_profile> columns = top_.profile(1U << 16U, 3);
    const column_profile& second = columns[1];
    if (!columns[0].never_recurs() || columns[0].rows() < 2) return false;
    if (columns[0].holds_numbers() && !second.holds_numbers()) return !columns[2].holds_numbers();
    // In a small tree, the parents may be like the weights by chance; but its root is no child.
    const pair_counts first_two = columns[0].paired_with(second);
    const bool small_tree = first_two.shared > 0 && first_two.shared < second.distinct() &&
                            second.distinct() < 30 && first_two.loops == 0;
    return !small_tree && !second.never_recurs() &&
           4 * second.paired_with(columns[2]).shared > second.distinct();
  }

  void choose_ends(const read_options& settings) {
    const row& names = top_.names();
    if (!settings.columns.empty()) {
      ends_.columns = {find_column(top_.file(), names, settings.columns[0]),
                       find_column(top_.file(), names, settings.columns[1])};
      if (ends()[0] == ends()[1]) top_.file().fail("--columns names the same column twice");
      return;
    }
    ends_.columns = named_ends(names).value_or(ends());
    std::size_t width = 0;
    for (const row& r : top_.body()) width = std::max(width, plain_fields(r, top_.delimiter()));
    if (width <= 2) return;
    if (!settings.format) refuse_misfits(top_);
    std::vector<std::size_t> values;
    for (const std::string& name : value_columns_in(settings)) {
      if (const auto column = column_called(names, name)) values.push_back(*column);
    }
    ends_ = find_edge_ends(top_, width, values);
  }

  table top_;
  chosen_ends ends_;
  std::size_t units_ = 0;
  bool tentative_ = false;
};

}  // namespace geodismantle::detail
