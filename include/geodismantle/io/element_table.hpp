// A table whose rows start with a node or an edge of a known network.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/network.hpp"
#include "geodismantle/io/text/header.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Knowing the labels settles most doubts: the delimiter is the one that yields most of them, and
/// a row that starts with '#' is a comment unless it names a node.
class element_table {
 public:
  /// `values` is the number of fields that a row needs besides its labels.
  element_table(const source& file, const network& net, const read_options& settings,
                std::size_t values)
      : file_(&file),
        network_(&net),
        settings_(&settings),
        nodes_(net.labels),
        omitted_(net.omitted),
        values_(values),
        style_(stated_dialect(file, settings)) {}

  /// Finds the delimiter, the header and the columns. Returns how many of the first rows then name
  /// an element of this kind.
  std::size_t lay_out(element kind) {
    ends_ = kind == element::edge ? 2 : 1;
    const char stated = stated_dialect(*file_, *settings_).delimiter;
    std::string candidates = stated == '\0' ? "\t;,| " : std::string(1, stated);
    if (stated == '\0' && ends_ + values_ == 1) candidates += '\n';  // The whole line is a label.
    std::pair<std::size_t, std::size_t> best{};
    char chosen = candidates.front();
    for (const char delimiter : candidates) {
      if (!is_space(delimiter) && !contains(file_->text(), delimiter)) continue;
      if (const auto fit = try_delimiter(delimiter); fit > best) {
        best = fit;
        chosen = delimiter;
      }
    }
    try_delimiter(chosen);
    return best.first;
  }

  [[nodiscard]] char delimiter() const { return style_.delimiter; }
  [[nodiscard]] const row& names() const { return names_; }
  [[nodiscard]] const std::vector<row>& first_rows() const { return top_; }
  [[nodiscard]] bool is_label_column(std::size_t column) const {
    return column == columns_[0] || (ends_ == 2 && column == columns_[1]);
  }
  [[nodiscard]] std::size_t first_value_column() const {
    const std::size_t after = std::max(columns_[0], columns_.at(ends_ - 1)) + 1;
    return after == names_.size() && !is_label_column(0) ? 0 : after;
  }

  /// Calls `visit(row, id)` for each row. Throws for an unknown element, but passes over one that
  /// the network omits if `skip_omitted`.
  template <class Visit>
  void for_each(bool skip_omitted, Visit visit) const {
    if (top_.empty()) return;
    row_reader rows = reader_at(top_.front().place);
    for (row found; rows.next(found);) {
      if (is_comment(found)) continue;
      if (const auto id = find(found)) {
        visit(found, *id);
      } else if (!skip_omitted || !is_omitted(found)) {
        refuse(found);
      }
    }
  }

  /// Throws where a bare list has several nodes on a row, since only the first would be read.
  void require_one_node_a_row() const {
    if (names_.size() > 0 || !settings_->columns.empty()) return;
    const auto nodes_in = [&](const row& r) {
      return std::count_if(r.fields.begin(), r.fields.end(), [&](std::string_view field) {
        return find_node(field) || find_in(omitted_, field);
      });
    };
    const auto crowded =
        std::find_if(top_.begin(), top_.end(), [&](const row& r) { return nodes_in(r) > 1; });
    const auto has_other_values = [&](const row& r) {
      return nodes_in(r) + std::count(r.fields.begin(), r.fields.end(), "") < std::ssize(r.fields);
    };
    if (crowded == top_.end() || std::any_of(top_.begin(), top_.end(), has_other_values)) return;
    file_->fail(crowded->place,
                "the line names several nodes; put one on each line, head their column 'node', or "
                "use --cost bond if these are edges");
  }

  /// Such as "node 'a'" or "edge 'a' - 'b'".
  [[nodiscard]] std::string describe(element_id id) const {
    const node_labels& labels = network_->labels;
    if (ends_ == 1) return "node " + shown(labels[id]);
    const auto [u, v] = network_->graph.edges()[id];
    return fmt::format("edge {} - {}", shown(labels[u]), shown(labels[v]));
  }

 private:
  [[nodiscard]] row_reader reader_at(const char* place) const {
    row_reader rows(*file_, style_.delimiter, place);
    rows.forgive_quotes();  // A broken label is then reported as unknown.
    return rows;
  }

  // Returns the rows that name an element, and those that at least have enough fields.
  std::pair<std::size_t, std::size_t> try_delimiter(char delimiter) {
    style_.delimiter = delimiter;
    columns_ = {0, 1};
    names_ = {};
    top_.clear();
    sampler_ = reader_at(style_.start);
    for (row found; top_.size() < 200 && sampler_->next(found);) {
      if (!is_comment(found)) top_.push_back(found);
    }
    if (settings_->header != false) take_header();
    choose_columns();
    std::pair<std::size_t, std::size_t> fit{0, names_.size() > 0 ? 1 : 0};
    for (const row& r : top_) {
      if (r.size() < ends_ + values_) continue;
      fit.first += find(r) || is_omitted(r) ? 1 : 0;
      ++fit.second;
    }
    return fit;
  }

  // A header names no node, and has a known name or words above numbers. A misspelt label in the
  // first row has neither, and so is reported.
  void take_header() {
    std::size_t skipped = settings_->header == true && !top_.empty() ? 1 : 0;
    for (std::size_t i = 0; i < std::min(top_.size(), max_title_rows) && !is_data(top_[i]); ++i) {
      const row& r = top_[i];
      const auto any = [&](auto test) {
        return std::any_of(r.fields.begin(), r.fields.end(), test);
      };
      if (r.size() < ends_ + values_) continue;
      if (values_ > 0 && numbers_its_columns(r)) {
        skipped = i + 1;
        break;
      }
      if (i > 0 && any([&](std::string_view field) { return find_node(field).has_value(); })) break;
      const bool worded = (values_ > 0 || !settings_->columns.empty()) && !any(is_number);
      const bool known = any(names_nodes) && (r.size() == 1 || !any(is_number));
      if (worded || known || named_ends(r)) skipped = i + 1;
    }
    if (skipped == 0) return;
    names_ = top_[skipped - 1];
    top_.erase(top_.begin(), top_.begin() + static_cast<std::ptrdiff_t>(skipped));
  }

  // A data frame without column names is saved under ",0,1" or "node,0,1".
  [[nodiscard]] bool numbers_its_columns(const row& r) const {
    for (std::size_t column = 1; column < r.size(); ++column) {
      if (parse_count(r[column]) != column - 1) return false;
    }
    return ends_ == 1 && (r[0].empty() || names_nodes(r[0]));
  }

  // A node may be called "node", but then its row has a number where one is due.
  [[nodiscard]] bool is_data(const row& r) const {
    return find(r) && (values_ == 0 || !names_nodes(r[0]) ||
                       std::any_of(r.fields.begin(), r.fields.end(), is_number));
  }

  void choose_columns() {
    if (settings_->columns.size() >= ends_) {
      // Under a wrong delimiter the names are missing, which is not yet an error.
      for (std::size_t i = 0; i < ends_; ++i) {
        columns_.at(i) = column_called(names_, settings_->columns[i]).value_or(max_label_bytes);
      }
      return;
    }
    if (const auto ends = named_ends(names_); ends && ends_ == 2) {
      columns_ = *ends;
      return;
    }
    std::size_t first = 0;
    const auto unused = [&](const row& r) { return r[first].empty(); };
    while (!top_.empty() && std::all_of(top_.begin(), top_.end(), unused)) ++first;
    // Of the columns that are named like nodes, the one that holds most.
    std::ptrdiff_t most = 0;
    for (std::size_t column = 0; column < names_.size() && ends_ == 1; ++column) {
      if (!names_nodes(names_[column])) continue;
      const auto count = std::count_if(top_.begin(), top_.end(),
                                       [&](const row& r) { return find_node(r[column]); });
      if (count > most) first = column;
      most = std::max(most, count);
    }
    columns_ = {first, first + 1};
  }

  // Undoes the formula guard of `csv_field`.
  [[nodiscard]] std::optional<node_id> find_in(const label_index& index,
                                               std::string_view label) const {
    if (style_.delimiter == ',' && label.starts_with('\'') && looks_like_formula(label)) {
      if (const auto v = index.find(label.substr(1))) return v;
    }
    return index.find(label);
  }

  [[nodiscard]] std::optional<node_id> find_node(std::string_view label) const {
    return find_in(nodes_, label);
  }

  [[nodiscard]] std::optional<element_id> find(const row& r) const {
    const auto u = find_node(r[columns_[0]]);
    if (!u || ends_ == 1) return u;
    const auto v = find_node(r[columns_[1]]);
    return v ? network_->graph.find_edge(*u, *v) : std::nullopt;
  }

  [[nodiscard]] bool is_omitted(const row& r) const {
    return find_in(omitted_, r[columns_[0]]) && find_in(omitted_, r[columns_.at(ends_ - 1)]);
  }

  [[nodiscard]] bool is_comment(const row& r) const { return r.is_comment() && !find_node(r[0]); }

  [[noreturn]] void refuse(const row& r) const {
    for (std::size_t i = 0; i < ends_; ++i) {
      if (settings_->columns.size() >= ends_) find_column(*file_, names_, settings_->columns[i]);
      const std::string_view label = r[columns_.at(i)];
      if (label.empty()) {
        file_->fail(r.place, ends_ == 2 ? "an edge needs two labels" : "the label is missing");
      }
      if (find_node(label)) continue;
      const char* hint = r.place == top_.front().place && names_.size() == 0
                             ? " (if this is a header, start it with '# ')"
                             : "";
      file_->fail(r.place,
                  find_in(omitted_, label)
                      ? fmt::format("node {} is outside the largest component", shown(label))
                      : fmt::format("unknown node {}{}", shown(label), hint));
    }
    file_->fail(r.place, fmt::format("unknown edge: {} and {} are not neighbours",
                                     shown(r[columns_[0]]), shown(r[columns_[1]])));
  }

  const source* file_;
  const network* network_;
  const read_options* settings_;
  label_index nodes_;
  label_index omitted_;
  std::size_t values_;
  dialect style_;
  std::size_t ends_ = 1;
  column_pair columns_{0, 1};
  std::optional<row_reader> sampler_;  // Owns some of the text in `names_` and `top_`.
  row names_;
  std::vector<row> top_;
};

/// Remembers which elements a file has named.
class element_checklist {
 public:
  element_checklist(const source& file, const element_table& table, std::size_t count)
      : file_(&file), table_(&table), places_(count, nullptr) {}

  void tick(const row& r, element_id id) {
    if (const char* before = std::exchange(places_[id], r.place)) {
      file_->fail(r.place, fmt::format("{} is repeated from line {}", table_->describe(id),
                                       file_->line_of(before)));
    }
  }

  void require_all(std::string_view what) const {
    const auto first = std::find(places_.begin(), places_.end(), nullptr);
    if (first == places_.end()) return;
    const auto others = std::count(first + 1, places_.end(), nullptr);
    file_->fail(fmt::format("{} has no {}{}",
                            table_->describe(static_cast<element_id>(first - places_.begin())),
                            what, others > 0 ? fmt::format(", nor have {} more", others) : ""));
  }

 private:
  const source* file_;
  const element_table* table_;
  std::vector<const char*> places_;
};

inline std::size_t count_of(element kind, const csr_graph& graph) {
  return kind == element::node ? graph.node_count() : graph.edge_count();
}

}  // namespace geodismantle::detail
