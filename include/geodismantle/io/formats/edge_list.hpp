// Edge lists with any delimiter: plain, CSV, NetworkX, SNAP and KONECT.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/formats/edge_list_layout.hpp"
#include "geodismantle/io/formats/konect.hpp"
#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/number_spelling.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// The comment with which `write_edge_list` declares a node that has no edge.
inline constexpr std::string_view isolated_node_mark = "#isolated-node:";

/// What an earlier reading of the whole list has shown.
struct edge_list_findings {
  bool marks_are_labels = false;               ///< A row that starts like `#word` is an edge.
  std::vector<std::string> nodes_like_gaps{};  ///< NA at both ends, or among codes like it.
};

/// One reading of an edge list under a layout, and the evidence for or against that layout.
class edge_list_pass {
 public:
  edge_list_pass(const input_text& file, dialect style, const read_options& settings,
                 edge_list_findings known)
      : file_(&file),
        settings_(&settings),
        konect_(file),
        layout_(file, style, settings, konect_.is_present()),
        out_(file, settings),
        known_(std::move(known)),
        last_line_(find_last_line()) {
    choose_weight_column();
    choose_link_columns();
    read_rows(style.start);
  }

  /// Whether a row skipped as a header or title names a node, and so is an edge.
  [[nodiscard]] bool skipped_an_edge() {
    if (!layout_.is_tentative()) return false;
    const auto skipped = top().skipped();
    return std::any_of(skipped.begin(), skipped.end(), [&](const row& r) {
      return r.size() == 2 && (out_.has_node(r[0]) || out_.has_node(r[1]));
    });
  }

  [[nodiscard]] edge_list_findings findings() {
    edge_list_findings found{skipped_a_marked_label()};
    for (const auto& [gap, sides] : gaps_) {
      if ((sides[0] && sides[1]) || has_label_like(out_.labels(), gap)) {
        found.nodes_like_gaps.emplace_back(gap);
      }
    }
    return found;
  }

  /// Whether the first row is "NODES EDGES" or "NODES NODES EDGES". Throws where it could as
  /// well be an edge.
  [[nodiscard]] bool starts_with_size_line() {
    if (settings_->header || layout_.row_above() != nullptr || rows_ < 2) return false;
    const row& first = top().body().front();
    const auto nodes = parse_count(first[0]);
    if (!nodes || first.size() > 3 || parse_count(first.fields.back()) != rows_ - 1) return false;
    if (first.size() == 3) {
      const bool has_room = *nodes > 0 && (rows_ - 1) / *nodes <= *nodes;
      return (first[0] == first[1] && has_room) || top().body()[1].size() == 2;
    }
    const auto highest = highest_number_below_first_row();
    if (!highest || *highest > *nodes) return false;
    if (rows_ - 1 > *nodes + 1 && !first_row_recurs(1)) return true;
    if (*nodes > *highest + 1) return false;
    if (rows_ > min_rows_for_doubt) doubt_first_row("the numbers of nodes and edges");
    out_.remark(format_text("read {} as an edge, not as sizes (--header skips it)", quote(first)));
    return false;
  }

  /// Throws where the layout is in doubt.
  network_builder conclude(bool after_size_line) && {
    if (after_size_line) add_nodes_of_size_line();
    if (!settings_->format && settings_->columns.empty()) refuse_longer_rows();
    if (!settings_->header && layout_.row_above() == nullptr) question_first_row();
    if (!settings_->delimiter) remark_on_unused_delimiter();
    konect_.complete(out_, rows_);
    const bool wide = top().width() > 2;
    const bool follows = out_.links().follows_directions();
    const bool says_undirected = konect_.is_present()
                                     ? !konect_.is_directed()
                                     : starts_in_any_case(file_->text(), "# undirected");
    if (follows && !says_undirected && (wide || top().has_names())) {
      out_.remark(
          format_text("a one-way link leads from {} to {}", describe_end(0), describe_end(1)));
    } else if (wide) {
      out_.remark("took the ends from " + top().describe(layout_.ends()));
    }
    if (!layout_.warning().empty()) out_.warn(layout_.warning());
    for (const row& units : layout_.units()) {
      out_.remark(format_text("skipped the units {}", quote(units)));
    }
    if (rows_with_gaps_ > 0) {
      out_.warn(format_text("took {}{} in {} for a missing end; if it is a node, put it in quotes",
                            shown(gaps_.begin()->first), gaps_.size() > 1 ? " and the like" : "",
                            counted(rows_with_gaps_, "row")));
    }
    if (auto note = direction_note(top().names(), layout_.ends()); note && !follows) {
      out_.report().simplifications.push_back(std::move(*note));
    }
    if (totals_ > 0) out_.remark(format_text("skipped {} of totals", counted(totals_, "row")));
    if (const row* above = layout_.row_above(); above != nullptr && layout_.units().empty() &&
                                                !named_ends(*above) &&
                                                !(wide && top().has_names())) {
      out_.remark(format_text("skipped {} above the edges", quote(*above)));
    } else if (layout_.is_tentative()) {
      out_.remark(format_text("skipped the header {}", quote(top().names())));
    }
    if (marked_rows_ > 0) {
      out_.remark(format_text("skipped {} among the edges, the first starting {}",
                              counted(marked_rows_, "comment"), shown(marked_words_.labels()[0])));
    }
    const bool says_directed = starts_in_any_case(file_->text(), "# directed");
    out_.report().ignored_directions = konect_.is_directed() || says_directed;
    if (says_undirected) {
      out_.expect_undirected();
      out_.links().state_usual_direction(false);
    }
    if (contains(lowered(top().names()[layout_.ends()[0]]), "bus")) out_.expect_circuits();
    return std::move(out_);
  }

 private:
  // In fewer rows, a first edge looks special by chance too often.
  static constexpr std::size_t min_rows_for_doubt = 10;

  [[nodiscard]] const table& top() const { return layout_.top(); }

  [[nodiscard]] std::string describe_end(std::size_t side) const {
    return top().describe(std::array{layout_.ends().at(side)});
  }

  // Whether a row skipped as a comment starts with the label of a node.
  bool skipped_a_marked_label() {
    for (node_id word = 0; word < marked_words_.labels().size(); ++word) {
      if (out_.has_node(marked_words_.labels()[word])) return true;
    }
    return false;
  }

  void choose_weight_column() {
    const row& names = top().names();
    const std::size_t after_ends = std::max(layout_.ends()[0], layout_.ends()[1]) + 1;
    const row first = top().body().empty() ? row{} : top().body().front();
    in_dictionary_ = top().delimiter() == blanks && first[after_ends].starts_with('{');
    if (out_.wants_weights()) {
      const bool by_habit = names.size() == 0 && out_.is_weight("weight");
      weight_column_ = in_dictionary_ || by_habit
                           ? after_ends
                           : find_column(*file_, names, settings_->weight_column);
    } else if (names.size() > 0) {
      out_.report().ignored_weights =
          std::any_of(names.fields.begin(), names.fields.end(),
                      [&](std::string_view name) { return out_.is_weight(name); });
    } else {
      out_.report().ignored_weights =
          is_number(first[after_ends]) || !dictionary_value(first, "weight").empty();
    }
  }

  void choose_link_columns() {
    out_.links().state_delimiter(top().delimiter());
    if (settings_->directed) type_column_ = column_called(top().names(), "type");
    for (const std::string& name : link_columns_in(*settings_)) {
      const bool by_habit = top().names().size() == 0 && lowered(name) == "weight";
      link_columns_.emplace_back(name, in_dictionary_ || by_habit
                                           ? std::max(layout_.ends()[0], layout_.ends()[1]) + 1
                                           : find_column(*file_, top().names(), name));
    }
  }

  // NetworkX writes attributes as {'name': value, ...}.
  static std::string_view dictionary_value(const row& found, std::string_view name) {
    const std::string key = format_text("'{}':", name);
    for (std::size_t i = 2; i < found.size(); ++i) {
      if (!found[i].ends_with(key)) continue;
      return found[i + 1].substr(0, found[i + 1].find_first_of(",}"));
    }
    return {};
  }

  static std::string_view without_quotes(std::string_view value) {
    const bool is_string = value.size() > 1 && value.starts_with('\'') && value.ends_with('\'');
    return is_string ? value.substr(1, value.size() - 2) : value;
  }

  void read_rows(const char* start) {
    out_.reserve_edges(
        static_cast<std::size_t>(std::count(file_->bytes.begin(), file_->bytes.end(), '\n')) + 1);
    // A header may be a comment, which is then no row above the edges.
    const char* const above =
        layout_.row_above() != nullptr ? layout_.row_above()->place : top().names().place;
    row_reader rows = top().reader_at(above != nullptr ? above : start);
    row found;
    if (above != nullptr) rows.next(found);
    const std::vector<std::string_view>& header = top().names().fields;
    while (rows.next(found)) {
      if (found.is_comment() && take_comment(found)) continue;
      // Where files were joined. Under a header in quotes, the bare words are labels.
      if (!header.empty() && found.fields == header &&
          (*found.place == '"') == (*top().names().place == '"')) {
        continue;
      }
      if (is_total(found)) {
        ++totals_;
      } else {
        take_edge(found);
      }
    }
    out_.labels();  // Looks up the waiting labels, some of which point into the reader.
  }

  // False when the row is an edge after all. CSV has no comments below its header.
  bool take_comment(const row& found) {
    if (found[0] == isolated_node_mark && found.size() == 2) {
      out_.add_node(found.place, found[1]);
      return true;
    }
    const std::string_view word = found[0];
    const bool like_a_label = word.size() > 1 && !is_blank(word[1]) && !is_comment_mark(word[1]);
    if (!like_a_label || top().body().empty() || found.size() != top().body().front().size()) {
      return true;
    }
    const bool below_header = layout_.row_above() != nullptr && top().delimiter() != blanks;
    if (known_.marks_are_labels || below_header) return false;
    marked_words_.insert(word);
    ++marked_rows_;
    return true;
  }

  // Above the last line, only a row that lacks an end is looked at.
  [[nodiscard]] bool is_total(const row& found) const {
    const column_pair ends = layout_.ends();
    const bool is_last = found.place >= last_line_;
    if (!is_last && !found[ends[0]].empty() && !found[ends[1]].empty()) return false;
    const bool bare_sums = is_last && rows_ > 1 && found[ends[0]].empty() &&
                           found[ends[1]].empty() &&
                           std::all_of(found.fields.begin(), found.fields.end(),
                                       [](auto cell) { return cell.empty() || is_number(cell); });
    return bare_sums || is_row_of_totals(found, ends, top().body());
  }

  // The start of the last line that has more than delimiters.
  [[nodiscard]] const char* find_last_line() const {
    const std::string_view text = file_->text();
    const std::size_t last = text.find_last_not_of(std::string(" \t\r\n") + top().delimiter());
    return text.data() + (text.find_last_of("\r\n", last) + 1);
  }

  void take_edge(const row& found) {
    const std::string_view u = found[layout_.ends()[0]];
    const std::string_view v = found[layout_.ends()[1]];
    if (u.empty() || v.empty()) refuse_short_row(found);
    if (!konect_.is_bipartite() && (is_no_node(u) || is_no_node(v))) return take_lone_ends(found);
    if (konect_.is_bipartite()) {
      const node_id left = out_.add_node(found.place, std::string(left_prefix).append(u));
      out_.add_edge(left, out_.add_node(found.place, std::string(right_prefix).append(v)));
    } else {
      out_.add_edge(found.place, u, v);
    }
    if (weight_column_) {
      const std::string_view weight = in_dictionary_
                                          ? dictionary_value(found, settings_->weight_column)
                                          : found[*weight_column_];
      out_.add_weight(found.place, weight, top().delimiter());
      if (out_.wants_weights()) weight_spelling_.check(*file_, found.place, weight);
    }
    for (const auto& [name, column] : link_columns_) {
      out_.describe_edge(
          found.place, name,
          in_dictionary_ ? without_quotes(dictionary_value(found, name)) : found[column]);
    }
    if (type_column_ && lowered(found[*type_column_]) == "undirected") {
      out_.links().state_direction(out_.last_edge(), false);
    }
    ++rows_;
    narrowest_ = std::min(narrowest_, found.size());
    if (found.size() > widest_) {
      widest_ = found.size();
      widest_place_ = found.place;
    }
  }

  // A field that marks a missing value has no doubled quote, and so lies in the text.
  [[nodiscard]] bool is_no_node(std::string_view field) const {
    const auto& nodes = known_.nodes_like_gaps;
    if (!marks_missing_value(field) || std::count(nodes.begin(), nodes.end(), field) > 0) {
      return false;
    }
    return field.data() == file_->bytes.data() || !contains("\"'", *(field.data() - 1));
  }

  // A case without a known infector is still a case.
  void take_lone_ends(const row& found) {
    for (std::size_t side = 0; side < 2; ++side) {
      const std::string_view end = found[layout_.ends().at(side)];
      if (is_no_node(end)) {
        gaps_[end].at(side) = true;
      } else {
        out_.add_node(found.place, end);
      }
    }
    ++rows_with_gaps_;
  }

  [[noreturn]] void refuse_short_row(const row& found) const {
    if (found.size() == 1) refuse_single_field(top(), found);
    const std::size_t column = layout_.ends()[found[layout_.ends()[0]].empty() ? 0 : 1];
    file_->fail(found.place,
                format_text("an edge needs two nodes, but column {} is empty", column + 1));
  }

  // The first row's nodes are 0 and 1, so a later edge has them only if they recur.
  bool first_row_recurs(node_id end) {
    const auto edges = out_.edges().subspan(1);
    return std::any_of(edges.begin(), edges.end(),
                       [&](edge e) { return e.u == end || e.v == end; });
  }

  std::optional<std::uint64_t> highest_number_below_first_row() {
    const node_labels& labels = out_.labels();
    std::uint64_t highest = 0;
    for (node_id v = 0; v < labels.size(); ++v) {
      const auto number = parse_count(labels[v]);
      if (!number) return std::nullopt;
      if (v > 1 || first_row_recurs(v)) highest = std::max(highest, *number);
    }
    return highest;
  }

  void add_nodes_of_size_line() {
    const row& sizes = *layout_.row_above();
    out_.add_unlisted_nodes(sizes.place, parse_count(sizes[0]).value_or(0),
                            out_.has_node("0") ? 0 : 1);
  }

  // The layout has seen only the first rows.
  void refuse_longer_rows() {
    if (widest_ <= std::max<std::size_t>(narrowest_, 2)) return;
    row_reader rows = top().reader_at(widest_place_);
    row widest;
    rows.next(widest);
    refuse_split_labels(*file_, widest, top().delimiter());
    refuse_crowded_row(top(), widest, narrowest_,
                       [&](std::string_view field) { return out_.has_node(field); });
  }

  // `Oslo,New York` is two words as well as two CSV fields.
  void remark_on_unused_delimiter() {
    if (top().delimiter() != blanks || rows_ == 0) return;
    for (const char mark : {',', ';'}) {
      const auto has_mark = [&](const row& r) {
        return tuple_length(r[0]) == 0 && (contains(r[0], mark) || contains(r[1], mark));
      };
      if (std::all_of(top().body().begin(), top().body().end(), has_mark)) {
        out_.remark(format_text("split at blanks, not at '{}' (--delimiter changes that)", mark));
      }
    }
  }

  // A header with unknown names would be an edge that touches no other.
  void question_first_row() {
    if (rows_ < min_rows_for_doubt || konect_.is_bipartite()) return;
    const row& first = top().body().front();
    const std::string_view u = first[layout_.ends()[0]];
    const std::string_view v = first[layout_.ends()[1]];
    if (is_no_node(u) || is_no_node(v)) return;
    if (u == v || !could_be_names(u, v) || first_row_recurs(0) || first_row_recurs(1)) return;
    if (!is_blank(top().delimiter()) || is_unlike_the_rest(first)) doubt_first_row("a header");
    out_.remark(format_text("read {} as an edge (--header skips it)", quote(first)));
  }

  // More than two words, none of which its column has again.
  [[nodiscard]] bool is_unlike_the_rest(const row& first) const {
    const std::size_t width = plain_fields(first, top().delimiter());
    for (std::size_t column = 0; column < std::min(width, table::max_profiled_columns); ++column) {
      if (is_number(first[column]) ||
          column_values(top().body().subspan(1), column).contains(first[column])) {
        return false;
      }
    }
    return width > 2;
  }

  // Words, perhaps ending in 1 and 2, or the "0,1" with which a data frame heads unnamed columns.
  [[nodiscard]] bool could_be_names(std::string_view u, std::string_view v) const {
    if (u == "0" && v == "1") return !is_number(top().body()[1][layout_.ends()[0]]);
    const auto digits = std::count_if(u.begin(), u.end(), is_digit);
    return digits == 0 ||
           (digits == 1 && u.size() > 1 && is_one_of(std::string{u.back(), v.back()}, "12 21"));
  }

  [[noreturn]] void doubt_first_row(std::string_view alternative) const {
    const row& first = top().body().front();
    file_->fail(first.place,
                format_text("{} could be {} or an edge; choose --header or --no-header",
                            quote(first), alternative));
  }

  [[nodiscard]] std::string quote(const row& found) const {
    std::string_view rest =
        file_->text().substr(static_cast<std::size_t>(found.place - file_->bytes.data()));
    return shown(trimmed(take_line(rest)));
  }

  const input_text* file_;
  const read_options* settings_;
  konect_preamble konect_;
  edge_list_layout layout_;
  network_builder out_;
  edge_list_findings known_;
  const char* last_line_;
  std::optional<std::size_t> weight_column_;
  std::vector<std::pair<std::string, std::size_t>> link_columns_;
  std::optional<std::size_t> type_column_;  // Where Gephi says "Undirected".
  bool in_dictionary_ = false;
  std::size_t rows_ = 0;
  std::size_t totals_ = 0;
  std::size_t rows_with_gaps_ = 0;
  std::map<std::string_view, std::array<bool, 2>> gaps_;  // With the ends that each stood at.
  number_spelling weight_spelling_;
  std::size_t narrowest_ = nowhere;
  std::size_t widest_ = 0;
  const char* widest_place_ = nullptr;
  label_index marked_words_;
  std::size_t marked_rows_ = 0;
};

/// Reads once, and again only when the whole file shows the first guess to be wrong.
inline void parse_edge_list(const input_text& file, dialect style, const read_options& settings,
                            network_builder& out) {
  read_options revised = settings;
  std::optional<edge_list_pass> pass(std::in_place, file, style, revised, edge_list_findings{});
  const edge_list_findings found = pass->findings();
  if (pass->skipped_an_edge()) revised.header = false;
  const bool has_size_line = pass->starts_with_size_line();
  if (has_size_line) revised.header = true;
  if (found.marks_are_labels || !found.nodes_like_gaps.empty() ||
      revised.header != settings.header) {
    pass.emplace(file, style, revised, found);
  }
  out = std::move(*pass).conclude(has_size_line);
}

}  // namespace geodismantle::detail
