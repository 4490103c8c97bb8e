// The definitions for candidate_file.hpp.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "geodismantle/io/candidate_file.hpp"
#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/link_columns.hpp"
#include "geodismantle/io/table/element_finder.hpp"
#include "geodismantle/io/text/encoding.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

namespace detail {

class candidate_reader {
 public:
  /// All three must outlive this.
  candidate_reader(const input_text& file, const network& net, const read_options& settings)
      : file_(file), settings_(settings), nodes_(net), taken_(net.link_names), rows_(reader()) {
    nodes_.set_delimiter(rows_.delimiter());
  }

  candidate_list read() && {
    const std::vector<row> top = rows_.take(max_title_rows);
    const std::optional<std::size_t> header = top.empty() ? std::nullopt : header_among(top);
    is_priced_ = !top.empty() && top[0].size() > 2;
    if (header) take_header(top[*header]);
    for (std::size_t i = header ? *header + 1 : 0; i < top.size(); ++i) add(top[i]);
    for (row next; rows_.next_data(next);) add(next);
    if (found_.links.empty()) file_.fail("there is no candidate");
    return std::move(found_);
  }

 private:
  enum role : std::uint8_t {
    price,
    capacity,
    name,
    one_way,
    can_fail,
    failure_cost,
    chance,
    count
  };

  // With the delimiter by which most of the first rows have two nodes, or else two fields.
  [[nodiscard]] row_reader reader() const {
    const dialect stated = stated_dialect(file_, settings_);
    if (stated.delimiter != '\0') return {file_, stated.delimiter, stated.start};
    std::pair<std::size_t, std::size_t> best{0, 0};
    char chosen = blanks;
    for (const char delimiter : std::string_view("\t;,| ")) {
      row_reader trial(file_, delimiter, stated.start);
      trial.forgive_quotes();
      std::pair<std::size_t, std::size_t> fit{0, 0};
      for (const row& r : trial.take(2 * max_title_rows)) {
        fit = {fit.first + (has_two_nodes(r) ? 1 : 0), fit.second + (r.size() > 1 ? 1 : 0)};
      }
      if (fit > best) std::tie(best, chosen) = std::pair(fit, delimiter);
    }
    return {file_, chosen, stated.start};
  }

  [[nodiscard]] bool has_two_nodes(const row& r) const {
    const auto is_node = [&](std::string_view cell) { return nodes_.node(cell).has_value(); };
    return std::count_if(r.fields.begin(), r.fields.end(), is_node) > 1;
  }

  // One that names the ends may have a title above it. Any other has words where a row has numbers,
  // so a first row with a misspelt node is not taken for one.
  [[nodiscard]] std::optional<std::size_t> header_among(const std::vector<row>& top) const {
    if (settings_.header == false) return std::nullopt;
    const auto has_words = [&](const row& r) {
      return !has_two_nodes(r) && std::none_of(r.fields.begin(), r.fields.end(), is_number);
    };
    for (std::size_t i = 0; i < top.size() && !has_two_nodes(top[i]); ++i) {
      if (has_words(top[i]) && first_named_pair(top[i])) return i;
    }
    if (settings_.header || (has_words(top[0]) && top[0].size() > 2)) return 0;
    return std::nullopt;
  }

  void find_roles(const row& names) {
    const std::array<std::pair<std::string_view, std::string_view>, count> known{{
        {"", "price cost"},
        {settings_.capacity_column, "capacity rating"},
        {settings_.id_column, "name id link"},
        {settings_.one_way_column, "oneway"},
        {"", "canfail"},
        {settings_.weight_column, "failurecost"},
        {settings_.chance_column, "chance transmission"},
    }};
    columns_.fill(nowhere);
    for (std::size_t i = 0; i < known.size(); ++i) {
      const std::string usual = format_text("{} {}", known[i].second, simplified(known[i].first));
      for (std::string_view words = usual; !words.empty() && columns_[i] == nowhere;) {
        columns_[i] = free_column(take_word(words));
      }
    }
    // As in "Price (EUR)" or "capacity_mw".
    for (const role amount : {price, capacity}) {
      for (std::size_t column = 0; columns_[amount] == nowhere && column < names.size(); ++column) {
        if (!has_role(column) && has_word(names[column], known[amount].second)) {
          columns_[amount] = column;
        }
      }
    }
  }

  void take_header(const row& names) {
    header_ = names;
    find_roles(names);
    is_priced_ = columns_[price] != nowhere;
    std::vector<std::size_t> others;
    for (std::size_t column = 0; column < names.size(); ++column) {
      if (!has_role(column) && !names[column].empty()) others.push_back(column);
    }
    if (others.size() < 2) file_.fail(names.place, "the header has no two columns for the ends");
    ends_ = first_named_pair(names).value_or(column_pair{others[0], others[1]});
    if (leads_to(names[ends_[1]], names[ends_[0]])) std::swap(ends_[0], ends_[1]);
    for (const std::size_t column : others) {
      if (column == ends_[0] || column == ends_[1] || !settings_.on_remark) continue;
      settings_.on_remark(format_text("ignored the column {}", shown(names[column])));
    }
  }

  [[nodiscard]] bool has_role(std::size_t column) const {
    return std::find(columns_.begin(), columns_.end(), column) != columns_.end();
  }

  [[nodiscard]] std::size_t free_column(std::string_view word) const {
    for (std::size_t column = 0; !word.empty() && column < header_.size(); ++column) {
      if (simplified(header_[column]) == word && !has_role(column)) return column;
    }
    return nowhere;
  }

  void add(const row& r) {
    const std::size_t width = header_.size() > 0 ? std::max(header_.width, header_.size()) : 4;
    if (r.size() > width) {
      file_.fail(r.place, header_.size() > 0 ? "the row has more fields than the header"
                                             : "without a header, a row has at most two nodes, a "
                                               "price and a capacity");
    }
    edge ends{node_in(r, ends_[0]), node_in(r, ends_[1])};
    if (ends.u == ends.v) file_.fail(r.place, "the candidate joins a node to itself");
    candidate_link<node_id> link{.one_way = settings_.directed};
    if (columns_[one_way] != nowhere) {
      link.one_way =
          read_direction(file_, r.place, r[columns_[one_way]], header_[columns_[one_way]], ends);
    }
    link.from = ends.u;
    link.to = ends.v;
    if (is_priced_) link.price = number_in(r, price, "price");
    if (!is_priced_ && has(r, price)) file_.fail(r.place, "the rows above have no price");
    if (has(r, capacity)) link.capacity = number_in(r, capacity, "capacity");
    if (has(r, failure_cost)) link.cost = number_in(r, failure_cost, "cost of a failure");
    if (has(r, chance)) link.chance = read_chance(file_, r.place, r[columns_[chance]]);
    if (has(r, can_fail)) link.can_fail = flag_in(r, can_fail);
    if (columns_[name] != nowhere) add_name(r);
    found_.links.push_back(link);
  }

  [[nodiscard]] bool has(const row& r, role wanted) const {
    return !r[columns_[wanted]].empty() && !marks_missing_value(r[columns_[wanted]]);
  }

  [[nodiscard]] node_id node_in(const row& r, std::size_t column) const {
    if (const std::optional<node_id> v = nodes_.node(r[column])) return *v;
    if (r[column].empty()) file_.fail(r.place, "a candidate needs two nodes");
    file_.fail(r.place, format_text("the node {} is not in the network", shown(r[column])));
  }

  double number_in(const row& r, role wanted, std::string_view what) {
    const double value = read_cost(file_, r.place, r[columns_[wanted]], what, rows_.delimiter());
    spelling_.check(file_, r.place, r[columns_[wanted]]);
    return value;
  }

  [[nodiscard]] bool flag_in(const row& r, role wanted) const {
    if (const std::optional<bool> flag = parse_flag(r[columns_[wanted]])) return *flag;
    file_.fail(r.place, format_text("{} in the column {} is neither yes nor no",
                                    shown(r[columns_[wanted]]), shown(header_[columns_[wanted]])));
  }

  void add_name(const row& r) {
    const std::string_view text = r[columns_[name]];
    if (text.size() > max_label_bytes) file_.fail(r.place, "the name is too long");
    if (taken_.find(text)) file_.fail(r.place, format_text("two links are called {}", shown(text)));
    if (!text.empty()) taken_.insert(text);
    found_.names.emplace_back(text);
  }

  const input_text& file_;
  const read_options& settings_;
  element_finder nodes_;
  label_index taken_;  // The names of links.
  row_reader rows_;
  row header_;
  column_pair ends_{0, 1};
  std::array<std::size_t, count> columns_{2, 3, nowhere, nowhere, nowhere, nowhere, nowhere};
  bool is_priced_ = false;
  number_spelling spelling_;
  candidate_list found_;
};

inline std::string number_or_nothing(std::optional<double> value) {
  return value ? format_text("{}", *value) : "";
}

}  // namespace detail

GEODISMANTLE_LINKAGE candidate_list read_candidates(const std::filesystem::path& path,
                                                    const network& net,
                                                    const read_options& settings) {
  return detail::candidate_reader(detail::load_text(path, settings), net, settings).read();
}

GEODISMANTLE_LINKAGE candidate_list read_candidates(std::istream& in, const network& net,
                                                    const read_options& settings) {
  return detail::candidate_reader(detail::load_text(in, settings), net, settings).read();
}

GEODISMANTLE_LINKAGE void write_candidates(std::ostream& out, const network& net,
                                           const candidate_list& all,
                                           std::span<const std::size_t> places) {
  for (const std::size_t place : places) {
    if (place >= all.links.size()) {
      throw input_error(detail::format_text("there is no candidate {}", place + 1));
    }
    detail::require_elements(net, element::node,
                             std::array{all.links[place].from, all.links[place].to});
  }
  out << "name,from,to,price,capacity,one_way,can_fail,failure_cost,chance\n";
  for (const std::size_t place : places) {
    const candidate_link<node_id>& link = all.links[place];
    out << detail::format_text(
        "{},{},{},{},{},{},{},{},{}\n", place < all.names.size() ? csv_field(all.names[place]) : "",
        csv_field(net.labels[link.from]), csv_field(net.labels[link.to]), link.price, link.capacity,
        link.one_way ? "yes" : "no", link.can_fail ? "yes" : "no",
        detail::number_or_nothing(link.cost), detail::number_or_nothing(link.chance));
  }
}

}  // namespace geodismantle
