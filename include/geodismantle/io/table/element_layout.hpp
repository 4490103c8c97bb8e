// Finds the header and the label columns of a table of nodes or edges, under one delimiter.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "geodismantle/io/table/element_finder.hpp"
#include "geodismantle/io/table/node_column.hpp"
#include "geodismantle/io/table/table.hpp"

namespace geodismantle::detail {

/// Knowing the labels settles most doubts: their column is the one that holds them, and a row that
/// starts with '#' is a comment unless it names a node.
class element_layout {
 public:
  /// A row has `ends` labels, and needs `values` fields besides.
  element_layout(const input_text& file, dialect style, const element_finder& finder,
                 const read_options& settings, std::size_t ends, std::size_t values)
      : finder_(&finder),
        settings_(&settings),
        ends_(ends),
        values_(values),
        columns_{0, ends - 1},
        top_(file, forgiving_reader(file, style), [&](const row& r) { return is_comment(r); }) {
    if (settings.header != false) find_header();
    profiles_ = top_.profile(0, std::max(top_.width(), top_.names().size()));
    if (has_row_names()) top_.leave_first_column_unnamed();
    choose_columns();
  }

  [[nodiscard]] const table& top() const { return top_; }
  [[nodiscard]] const std::vector<column_profile>& profiles() const { return profiles_; }
  /// The same twice for a node.
  [[nodiscard]] column_pair columns() const { return columns_; }
  [[nodiscard]] bool has_given_columns() const {
    return settings_->columns.size() >= ends_ && !settings_->columns[0].empty();
  }

  /// Whether the header calls the chosen column like the names of links.
  [[nodiscard]] bool heads_names() const { return names_links(top_.names()[columns_[0]]); }

  /// Or plainly like nodes.
  [[nodiscard]] bool heads_nodes() const {
    return node_naming_of(top_.names()[columns_[0]]) == node_naming::plain;
  }

  /// Whether it says so by a word for links, and not only by one such as "id".
  [[nodiscard]] bool heads_links() const {
    return heads_names() && !names_nodes(top_.names()[columns_[0]]);
  }

  /// Empty unless several columns may name the nodes.
  [[nodiscard]] const std::vector<std::size_t>& doubtful_columns() const { return doubtful_; }

  [[nodiscard]] bool is_comment(const row& r) const {
    const bool failed_formula = is_one_of(r[0], "#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL!");
    return r.is_comment() && !failed_formula && !finder_->node(r[0]);
  }

  /// Whether the column only numbers the rows, as the index of a data frame or a rank does.
  [[nodiscard]] bool is_index(std::size_t column) const {
    if (!top_.has_names() || column >= profiles_.size() || !profiles_[column].counts_up()) {
      return false;
    }
    const std::string name = simplified(top_.names()[column]);
    return name.empty() || is_one_of(name, "index order unnamed0") ||
           (values_ == 0 && !names_nodes(name));
  }

  /// Of the first rows: those that name an element, and a weaker sign: those that have enough
  /// fields, and the names in the header.
  [[nodiscard]] std::pair<std::size_t, std::size_t> fit() const {
    const auto body = top_.body();
    const auto long_enough = std::count_if(
        body.begin(), body.end(), [&](const row& r) { return r.size() >= ends_ + values_; });
    return {elements_in(columns_), static_cast<std::size_t>(long_enough) + top_.names().size()};
  }

  /// The number of different nodes in a column of the first rows.
  [[nodiscard]] std::size_t nodes_in(std::size_t column) const {
    std::set<std::string_view> found;
    for (const row& r : top_.body()) {
      if (finder_->node(r[column]) || finder_->is_omitted(r[column])) found.insert(r[column]);
    }
    return found.size();
  }

 private:
  // A broken label is then reported as unknown.
  static row_reader forgiving_reader(const input_text& file, dialect style) {
    row_reader rows(file, style.delimiter, style.start);
    rows.forgive_quotes();
    return rows;
  }

  [[nodiscard]] std::size_t elements_in(column_pair columns) const {
    const auto body = top_.body();
    return static_cast<std::size_t>(std::count_if(body.begin(), body.end(), [&](const row& r) {
      return r.size() >= ends_ + values_ &&
             (finder_->find(r, columns) || finder_->is_omitted(r, columns));
    }));
  }

  // A header names no node, and has a known name or words above values. A misspelt label in the
  // first row has neither, and so is reported.
  void find_header() {
    const auto rows = top_.rows();
    if (settings_->header == true && !rows.empty()) top_.take_header(0);
    for (std::size_t i = 0; i < std::min(rows.size(), max_title_rows) && !is_data(rows[i]); ++i) {
      const row& r = rows[i];
      const auto any = [&](auto test) {
        return std::any_of(r.fields.begin(), r.fields.end(), test);
      };
      if (i == 0 && *r.place == '"' && r.size() == 1 && r[0] == "x") {
        return top_.take_header(0);  // R's.
      }
      if (r.size() < ends_ + values_) continue;
      if (numbers_its_columns(r)) return top_.take_header(i);
      if (i > 0 && any([&](std::string_view field) { return finder_->is_label(field); })) break;
      const bool needs_values =
          values_ > 0 || !settings_->columns.empty() || !settings_->weight_column.empty();
      const bool worded = !any(is_number) && (needs_values || heads_values(i));
      const bool known = has_known_name(r);
      if (values_ == 0 && top_.names().size() > 1 && !known) break;  // A row may be words only.
      if (worded || known || named_ends(r)) top_.take_header(i);
    }
    top_.take_header_from_comment([&](const row& names) {
      return names.size() > 1 &&
             std::none_of(names.fields.begin(), names.fields.end(), is_number) &&
             (top_.delimiter() != blanks || names_nodes(names[0]) || named_ends(names));
    });
  }

  [[nodiscard]] bool has_known_name(const row& r) const {
    const auto is_known = [&](std::string_view name) {
      if (finder_->uses_link_names() && names_links(name)) return true;
      return names_nodes(name) || node_naming_of(name) == node_naming::plain ||
             (!is_number(name) && !name.empty() &&
              lowered(name) == lowered(settings_->node_column));
    };
    if (r.size() == 1) return is_known(r[0]) || is_one_of(simplified(r[0]), "source sources");
    return std::any_of(r.fields.begin(), r.fields.end(), is_known) &&
           std::none_of(r.fields.begin(), r.fields.end(), is_number);
  }

  [[nodiscard]] bool heads_values(std::size_t index) const {
    const auto rows = top_.rows();
    if (rows[index].size() < 2 || index + 1 == rows.size()) return false;
    const auto is_value = [](std::string_view cell) {
      return is_number(cell) || (!cell.empty() && parse_flag(cell));
    };
    for (std::size_t column = 0; column < rows[index].size(); ++column) {
      const std::string_view name = rows[index][column];
      if (!is_value(name) && !is_one_of(name, "NA N/A None") && is_value(rows[index + 1][column])) {
        return true;
      }
    }
    return false;
  }

  // A data frame without column names is saved under ",0,1" or "node,0,1", and a series without its
  // index under "0".
  [[nodiscard]] bool numbers_its_columns(const row& r) const {
    if (r.size() == 1) {
      return r[0] == "0" && r.place == top_.rows()[0].place && top_.file().extension() == "csv";
    }
    for (std::size_t column = 1; column < r.size(); ++column) {
      if (parse_count(r[column]) != column - 1) return false;
    }
    return r[0].empty() || (values_ > 0 && ends_ == 1 && names_nodes(r[0]));
  }

  // A node may be called "node", but then its row has a number where one is due.
  [[nodiscard]] bool is_data(const row& r) const {
    return finder_->find(r, columns_) && (values_ == 0 || !names_nodes(r[0]) ||
                                          std::any_of(r.fields.begin(), r.fields.end(), is_number));
  }

  // A table of values may have rows for nodes that the network lacks.
  [[nodiscard]] bool replaces(std::size_t index, std::size_t column) const {
    const std::size_t nodes = nodes_in(column);
    const std::size_t rows = top_.body().size();
    return values_ == 0 ? nodes == rows : 2 * nodes > rows && nodes >= nodes_in(index);
  }

  [[nodiscard]] bool has_row_names() const {
    return top_.lacks_a_name() && !top_.skipped().empty() &&
           (*top_.names().place == '"' ||
            (top_.delimiter() != ',' && profiles_[0].counts_up() && replaces(0, 1)));
  }

  void choose_columns() {
    if (has_given_columns()) {
      // Under a wrong delimiter the names are missing, which is not yet an error.
      constexpr std::size_t beyond_any_row = 65'536;
      const auto given = [&](std::size_t i) {
        return column_called(top_.names(), settings_->columns[i]).value_or(beyond_any_row + i);
      };
      columns_ = {given(0), given(ends_ - 1)};
    } else if (ends_ == 2) {
      choose_edge_columns();
    } else if (finder_->uses_link_names()) {
      columns_.fill(find_name_column());
    } else if (const auto column = stated_node_column()) {
      columns_.fill(*column);
    } else {
      const bool is_by_node = values_ > 0 && !settings_->sum_rows;
      doubtful_ = likely_node_columns(top_, profiles_, *finder_, find_label_column(), is_by_node);
      columns_.fill(doubtful_.front());
      if (doubtful_.size() == 1) doubtful_.clear();
    }
  }

  static bool names_links(std::string_view name) {
    const std::string rest = without_node_words(simplified(name));
    return !name.empty() &&
           (rest.empty() || is_one_of(rest, "link edge line pipe branch circuit road"));
  }

  // The column with most different names of links; of equals, one that is headed so, or the first.
  [[nodiscard]] std::size_t find_name_column() const {
    const auto merit = [&](std::size_t column) {
      return std::tuple(nodes_in(column), names_links(top_.names()[column]), !is_index(column));
    };
    std::size_t best = 0;
    for (std::size_t column = 1; column < profiles_.size(); ++column) {
      if (top_.has_names() && merit(column) > merit(best)) best = column;
    }
    return best;
  }

  // A list of sources or of protected nodes may be told the column that lists them, in place of one
  // that says yes or no.
  [[nodiscard]] std::optional<std::size_t> stated_node_column() const {
    const auto called = [&](const std::string& name) {
      const auto column = name.empty() ? std::nullopt : column_called(top_.names(), name);
      return column && *column < profiles_.size() ? column : std::nullopt;
    };
    if (const auto column = called(settings_->node_column)) return column;
    const auto marked = values_ == 0 ? called(settings_->weight_column) : std::nullopt;
    const bool lists = marked && !profiles_[*marked].holds_flags() && nodes_in(*marked) > 0 &&
                       node_naming_of(top_.names()[*marked]) != node_naming::unnamed;
    return lists ? marked : std::nullopt;
  }

  // Passes over empty columns, and a mark before each label, such as the S of "S 8".
  [[nodiscard]] std::size_t first_used_column() const {
    std::size_t column = 0;
    const auto is_unused = [&] {
      if (top_.body().empty()) return false;
      const std::string_view cell = top_.body()[0][column];
      return profiles_[column].filled() == 0 ||
             (profiles_[column].is_constant() && cell.size() == 1 && is_letter(cell[0]) &&
              !finder_->is_label(cell));
    };
    while (column + ends_ + values_ < profiles_.size() && is_unused()) ++column;
    return column;
  }

  void choose_edge_columns() {
    const std::size_t first = first_used_column();
    columns_ = named_ends(top_.names()).value_or(column_pair{first, first + 1});
    const auto consider = [&](column_pair other) {
      if (elements_in(other) > elements_in(columns_)) columns_ = other;
    };
    if (const auto pair = first_named_pair(top_.names())) consider(*pair);
    if (is_index(0) && profiles_.size() >= 3 + values_) consider({1, 2});
  }

  // Another column than the first must be named like nodes, or hold nothing but different nodes
  // where the first holds none or only counts.
  [[nodiscard]] std::size_t find_label_column() const {
    const std::size_t first = first_used_column();
    const std::size_t rows = top_.body().size();
    if (first + 1 >= profiles_.size()) return first;
    const bool yields =
        top_.has_names()
            ? is_index(first) || (values_ > 0 && nodes_in(first) == 0)
            : values_ == 0 && rows > 1 && profiles_[first].counts_up() && nodes_in(first) < rows;
    const auto merit = [&](std::size_t column) {
      const std::size_t nodes = nodes_in(column);
      const bool named =
          nodes > 0 && names_nodes(top_.names()[column]) && !profiles_[column].holds_flags();
      const bool eligible = column == first || named ||
                            (yields && replaces(first, column) && profiles_.size() >= 2 + values_);
      return std::tuple(eligible, nodes > 0 && !is_index(column), named, nodes);
    };
    std::size_t best = first;
    for (std::size_t column = first + 1; column < profiles_.size(); ++column) {
      if (merit(column) > merit(best)) best = column;
    }
    return best;
  }

  const element_finder* finder_;
  const read_options* settings_;
  std::size_t ends_;
  std::size_t values_;
  column_pair columns_;
  table top_;
  std::vector<column_profile> profiles_;
  std::vector<std::size_t> doubtful_;
};

}  // namespace geodismantle::detail
