// A table whose rows each name a node or an edge of a known network.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/table/element_layout.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Which rows may name something that the network does not have.
enum class strangers : std::uint8_t {
  refused,
  omitted,  ///< The nodes outside the largest component, and their edges.
  /// Those too, and any other node, if the table lists every node of the network. A misspelt label
  /// leaves one out, and so is still reported.
  without_edges
};

class element_table {
 public:
  /// `values` is the number of fields that a row needs besides its labels.
  element_table(const input_text& file, const network& net, const read_options& settings,
                std::size_t values)
      : file_(&file), network_(&net), settings_(&settings), finder_(net), values_(values) {}

  element_table(const element_table&) = delete;
  element_table(element_table&&) = delete;
  element_table& operator=(const element_table&) = delete;
  element_table& operator=(element_table&&) = delete;
  ~element_table() = default;

  /// Finds the delimiter, the header and the columns that yield most elements of this kind.
  /// Returns how many of the first rows then name one. Throws if several columns may name the
  /// nodes.
  std::size_t lay_out(element kind) {
    ends_ = kind == element::edge ? 2 : 1;
    const bool has_names = kind == element::edge && network_->link_names.size() > 0;
    const std::size_t named = has_names ? choose_names_or_ends() : choose_labels_or_ids();
    if (const auto& columns = layout().doubtful_columns(); !columns.empty()) {
      refuse_choice(columns, "the nodes", "--node-column");
    }
    return named;
  }

  [[nodiscard]] bool has_link_names() const { return finder_.uses_link_names(); }

  /// Whether the header says that the rows are links by their names.
  [[nodiscard]] bool heads_links() const { return has_link_names() && layout().heads_links(); }

  [[nodiscard]] const table& top() const { return layout_.front().top(); }

  /// The other columns than the labels and row numbers, whose first cells pass `test(profile)`.
  template <class Test>
  [[nodiscard]] std::vector<std::size_t> value_columns(Test test) const {
    std::vector<std::size_t> found;
    const std::vector<column_profile>& profiles = layout().profiles();
    for (std::size_t column = 0; column < profiles.size(); ++column) {
      const bool numbers_rows = column < layout().columns()[0] && layout().is_index(column);
      if (!is_label_column(column) && !numbers_rows && test(profiles[column])) {
        found.push_back(column);
      }
    }
    return found;
  }

  [[nodiscard]] const column_profile& profile_of(std::size_t column) const {
    return layout().profiles().at(column);
  }

  [[nodiscard]] bool is_label_column(std::size_t column) const {
    return column == layout().columns()[0] || column == layout().columns()[1];
  }

  [[nodiscard]] std::size_t column_after_labels() const {
    return std::max(layout().columns()[0], layout().columns()[1]) + 1;
  }

  /// Throws, with `flag` for each of the `candidates` for `what`.
  [[noreturn]] void refuse_choice(std::span<const std::size_t> candidates, std::string_view what,
                                  std::string_view flag) const {
    std::string flags;
    for (const std::size_t& column :
         candidates.first(std::min<std::size_t>(candidates.size(), 8))) {
      flags += (flags.empty() ? "" : " or ") + top().flag_for(flag, {&column, 1});
    }
    top().fail(format_text("it is not clear which column holds {}. Choose {}", what, flags));
  }

  /// Tells the user of the ids and the columns taken, unless there was no choice.
  void remark_on_layout(std::string_view what, std::span<const std::size_t> values) const {
    if (finder_.uses_ids()) {
      remark("took the nodes for the ids of the network's file, not its labels");
    }
    const std::string& stated = settings_->node_column;
    if (ends_ == 1 && !has_link_names() && top().names().size() > 1 && !stated.empty() &&
        !column_called(top().names(), stated)) {
      remark(format_text("found no column {}", shown(stated)));
    }
    if (top().width() <= ends_ + values.size() && values.size() <= 2) return;
    const column_pair columns = layout().columns();
    std::string text = format_text("took the {} from {}", ends_ == 1 ? noun() + "s" : "edges",
                                   top().describe(std::span(columns).first(ends_)));
    if (!values.empty()) text += format_text(", and {} from {}", what, top().describe(values));
    remark(text);
  }

  /// Calls `visit(row, id)` for each row. Throws for an unknown element, unless it is `allowed`.
  /// Rows with the same two ends take their parallel links in turn.
  template <class Visit>
  void for_each(strangers allowed, Visit visit) const {
    if (top().body().empty()) return;
    std::vector<bool> listed(ends_ == 1 ? finder_.node_count() : network_->graph.edge_count(),
                             false);
    const char* first_unknown = nullptr;
    std::size_t unknown = 0;
    row_reader rows = top().reader_at(top().body().front().place);
    for (row found; rows.next(found);) {
      if (layout().is_comment(found)) continue;
      if (auto id = finder_.find(found, layout().columns())) {
        if (has_parallels()) id = next_link(found, listed);
        listed[*id] = true;
        visit(found, *id);
      } else if (allowed == strangers::refused || !finder_.is_omitted(found, layout().columns())) {
        if (allowed != strangers::without_edges || ends_ == 2) refuse(found);
        if (unknown++ == 0) first_unknown = found.place;
      }
    }
    if (unknown == 0) return;
    row stranger;
    rows = top().reader_at(first_unknown);
    rows.next(stranger);
    if (std::find(listed.begin(), listed.end(), false) != listed.end()) refuse(stranger);
    remark(format_text("skipped {} that the network does not have, such as {}",
                       counted(unknown, noun()), shown(stranger[layout().columns()[0]])));
  }

  /// What a row may stand for, if `id` is the one whose turn it is: all parallel links, unless the
  /// row gives the number of one.
  [[nodiscard]] std::vector<element_id> all_named_by(const row& r, element_id id) const {
    return has_parallels() && !copy_number_in(r) ? links_between(r) : std::vector{id};
  }

  /// Throws where a bare list has several nodes on a row, since only the first would be read.
  void require_one_node_a_row() const {
    if (top().has_names() || !settings_->columns.empty() || layout().columns()[0] > 0) return;
    const auto body = top().body();
    const auto nodes_in = [&](const row& r) {
      return std::count_if(r.fields.begin(), r.fields.end(), [&](std::string_view field) {
        return finder_.is_label(field) || (!finder_.is_label(r[0]) && finder_.node(field));
      });
    };
    const auto crowded =
        std::find_if(body.begin(), body.end(), [&](const row& r) { return nodes_in(r) > 1; });
    const auto has_other_values = [&](const row& r) {
      return nodes_in(r) + std::count(r.fields.begin(), r.fields.end(), "") < std::ssize(r.fields);
    };
    if (crowded == body.end()) return;
    const bool ranked = body.size() > 2 && layout().profiles()[0].counts_up() &&
                        layout().nodes_in(1) == body.size();
    if (!ranked && std::any_of(body.begin(), body.end(), has_other_values)) return;
    file_->fail(crowded->place,
                "the line names several nodes; put one on each line, head their column 'node', or "
                "use --cost bond if these are edges");
  }

  void remark(const std::string& text) const {
    if (settings_->on_remark) settings_->on_remark(text);
  }

  void warn(const std::string& text) const {
    if (settings_->on_warning) return settings_->on_warning(text);
    remark(text);
  }

  /// Such as "node 'a'" or "edge 'a' - 'b'".
  [[nodiscard]] std::string describe(element_id id) const {
    const node_labels& labels = network_->labels;
    if (network_->link_names.size() > 0 && (ends_ == 2 || has_link_names())) {
      return "link " + shown(network_->link_names[id]);
    }
    if (ends_ == 1) return "node " + shown(labels[id]);
    const auto [u, v] = network_->graph.edges()[id];
    return format_text("edge {} - {}", shown(labels[u]), shown(labels[v]));
  }

 private:
  [[nodiscard]] const element_layout& layout() const { return layout_.front(); }

  using naming = element_finder::naming;

  [[nodiscard]] std::string noun() const { return has_link_names() ? "link" : "node"; }
  [[nodiscard]] bool has_parallels() const { return ends_ == 2 && network_->graph.has_links(); }

  // As in "a b #2".
  [[nodiscard]] std::optional<std::uint64_t> copy_number_in(const row& r) const {
    const std::string_view field = r[column_after_labels()];
    return field.starts_with('#') ? parse_count(field.substr(1)) : std::nullopt;
  }

  [[nodiscard]] std::vector<edge_id> links_between(const row& r) const {
    return links_from(network_->graph, finder_.node(r[layout().columns()[0]]).value_or(0),
                      finder_.node(r[layout().columns()[1]]).value_or(0));
  }

  [[nodiscard]] edge_id next_link(const row& r, const std::vector<bool>& listed) const {
    const std::vector<edge_id> links = links_between(r);
    if (const auto number = copy_number_in(r)) {
      if (*number > 0 && *number <= links.size()) return links[*number - 1];
      file_->fail(r.place, format_text("there is no link #{} between these two, but only {}",
                                       *number, links.size()));
    }
    const auto next =
        std::find_if(links.begin(), links.end(), [&](edge_id e) { return !listed[e]; });
    return next == links.end() ? links.back() : *next;
  }

  // Names and labels may both be numbers. Then the ends count where a header says so, and without
  // one where they are ends in every row and no field is left over.
  std::size_t choose_names_or_ends() {
    const std::size_t by_ends = choose_labels_or_ids();
    const bool are_ends = by_ends > 0 && by_ends == top().body().size();
    const bool has_header = top().has_names();
    const bool fills_rows = top().width() == ends_ + values_;
    ends_ = 1;
    const std::size_t by_names = choose_delimiter(naming::link_names);
    if (by_names > 0 && layout().heads_nodes()) return choose_ends();
    const bool is_named = has_header && layout().heads_names();
    if (by_ends <= by_names && (is_named || !are_ends || (!has_header && !fills_rows))) {
      return by_names;
    }
    return choose_ends();
  }

  std::size_t choose_ends() {
    ends_ = 2;
    return choose_labels_or_ids();
  }

  std::size_t choose_labels_or_ids() {
    const std::size_t by_labels = choose_delimiter(naming::labels);
    if (by_labels == top().body().size() || network_->ids.size() == 0) return by_labels;
    // Numbers may be ids, and some of them labels too, but a word or two is no proof.
    const std::size_t by_ids = choose_delimiter(naming::ids);
    return by_ids > by_labels && 2 * by_ids > top().body().size()
               ? by_ids
               : choose_delimiter(naming::labels);
  }

  std::size_t choose_delimiter(naming wanted) {
    finder_.use(wanted);
    const dialect stated = stated_dialect(*file_, *settings_);
    const auto try_out = [&](char delimiter) {
      finder_.set_delimiter(delimiter);
      layout_.clear();
      return layout_
          .emplace_back(*file_, dialect{stated.start, delimiter}, finder_, *settings_, ends_,
                        values_)
          .fit();
    };
    if (stated.delimiter != '\0') return try_out(stated.delimiter).first;
    std::string candidates = "\t;,| ";
    if (ends_ + values_ == 1) candidates += '\n';  // The whole line is a label.
    std::pair<std::size_t, std::size_t> best{};
    char chosen = candidates.front();
    for (const char delimiter : candidates) {
      if (!is_space(delimiter) && !contains(file_->text(), delimiter)) continue;
      const auto fit = try_out(delimiter);
      if (fit.first > 0 && fit.first == top().body().size()) return fit.first;
      if (fit > best) {
        best = fit;
        chosen = delimiter;
      }
    }
    return try_out(chosen).first;
  }

  [[noreturn]] void refuse(const row& r) const {
    const column_pair columns = layout().columns();
    for (std::size_t i = 0; i < ends_; ++i) {
      if (layout().has_given_columns()) find_column(*file_, top().names(), settings_->columns[i]);
      const std::string_view label = r[columns.at(i)];
      if (label.empty()) {
        file_->fail(r.place, ends_ == 2 ? "an edge needs two labels" : "the label is missing");
      }
      if (finder_.node(label)) continue;
      const bool could_be_header =
          r.place == top().rows()[0].place && !is_number(label) && layout().fit().first > 0;
      file_->fail(
          r.place,
          finder_.is_omitted(label)
              ? format_text("{} {} is {}", noun(), shown(label),
                            has_link_names() ? "not in the network: it is a self-loop, closed, or "
                                               "outside the largest component"
                                             : "outside the largest component")
              : format_text("unknown {} {}{}", noun(), shown(label),
                            could_be_header ? " (if this is a header, start it with '# ')" : ""));
    }
    if (network_->graph.is_directed()) {
      file_->fail(r.place, format_text("no link leads from {} to {}", shown(r[columns[0]]),
                                       shown(r[columns[1]])));
    }
    file_->fail(r.place, format_text("unknown edge: {} and {} are not neighbours",
                                     shown(r[columns[0]]), shown(r[columns[1]])));
  }

  const input_text* file_;
  const network* network_;
  const read_options* settings_;
  element_finder finder_;
  std::size_t values_;
  std::size_t ends_ = 1;
  std::vector<element_layout> layout_;  // One, after `lay_out`.
};

/// Remembers which elements a file has named.
class element_checklist {
 public:
  element_checklist(const input_text& file, const element_table& table, std::size_t count)
      : file_(&file), table_(&table), places_(count, nullptr) {}

  [[nodiscard]] bool has(element_id id) const { return places_[id] != nullptr; }

  /// Throws for a repeat, with the `remedy` after the cause.
  void tick(const row& r, element_id id, std::string_view remedy = "") {
    if (const char* before = std::exchange(places_[id], r.place)) {
      file_->fail(r.place, format_text("{} is repeated from line {}{}", table_->describe(id),
                                       file_->line_of(before), remedy));
    }
  }

  /// Calls `visit(row, id)` for each element, after `require_all`.
  template <class Visit>
  void for_each(Visit visit) const {
    row found;
    for (element_id id = 0; id < places_.size(); ++id) {
      row_reader rows = table_->top().reader_at(places_[id]);
      rows.next(found);
      visit(found, id);
    }
  }

  void require_all(std::string_view what, std::string_view remedy = "") const {
    const auto first = std::find(places_.begin(), places_.end(), nullptr);
    if (first == places_.end()) return;
    const auto others = std::count(first + 1, places_.end(), nullptr);
    file_->fail(format_text(
        "{} has no {}{}{}", table_->describe(static_cast<element_id>(first - places_.begin())),
        what, others > 0 ? format_text(", nor have {} more", others) : "", remedy));
  }

 private:
  const input_text* file_;
  const element_table* table_;
  std::vector<const char*> places_;
};

}  // namespace geodismantle::detail
