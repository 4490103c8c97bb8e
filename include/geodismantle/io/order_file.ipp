// The definitions for order_file.hpp.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <filesystem>
#include <istream>
#include <optional>
#include <ostream>
#include <span>
#include <vector>

#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/element_table.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/order_file.hpp"
#include "geodismantle/io/table/printed_values.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

namespace detail {

inline removal_order parse_order(input_text file, const network& net, element removes,
                                 const read_options& settings) {
  tabulate_printed_values(file, names_of(net, removes), removes);
  element_table table(file, net, settings, 0);
  table.lay_out(removes);
  if (removes == element::node) table.require_one_node_a_row();
  element_checklist seen(file, table, count_of(removes, net.graph));
  removal_order order;
  table.for_each(strangers::refused, [&](const row& r, element_id id) {
    seen.tick(r, id);
    order.push_back(id);
  });
  table.remark_on_layout("", {});
  return order;
}

/// What a list of elements is about, for its header and its messages.
struct marking {
  std::string_view name;
  std::string_view headers;
  std::string_view flag;
  std::string_view choice;
};

inline constexpr marking protection_marking{
    "the protection", "protect protected isprotected", "--protect-column",
    "If yes means protected, choose {}; to protect every row, {}"};
inline constexpr marking source_marking{"the sources", "source issource", "--source-column",
                                        "If yes means a source, choose {}; to take every row, {}"};

/// The column that says which rows are meant. With none, all are.
inline std::optional<std::size_t> find_flag_column(const element_table& table,
                                                   const marking& wanted,
                                                   const read_options& settings) {
  const row& names = table.top().names();
  if (!settings.weight_column.empty()) {
    const std::size_t column = find_column(table.top().file(), names, settings.weight_column);
    return table.is_label_column(column) ? std::nullopt : std::optional(column);
  }
  for (std::size_t column = 0; column < names.size(); ++column) {
    const bool says_so = is_one_of(simplified(names[column]), wanted.headers);
    if (says_so && !table.is_label_column(column)) return column;
  }
  return std::nullopt;
}

/// A column of yes and no under another name may mean what is wanted, or its opposite, or neither.
inline void refuse_unnamed_flags(const element_table& table, const marking& wanted) {
  for (const std::size_t column :
       table.value_columns([](const column_profile& cells) { return cells.holds_flags(); })) {
    table.for_each(strangers::omitted, [&](const row& r, element_id) {
      if (parse_flag(r[column]).value_or(true)) return;
      const std::string yes = table.top().flag_for(wanted.flag, {&column, 1});
      const std::string all =
          table.top().flag_for(wanted.flag, std::array{table.column_after_labels() - 1});
      table.top().fail(format_text("{} says no in some rows. {}",
                                   table.top().describe({&column, 1}),
                                   fmt::format(fmt::runtime(wanted.choice), yes, all)));
    });
  }
}

/// A column of statuses shows that the table may list others than those that are meant.
inline void warn_of_statuses(const element_table& table, const marking& wanted) {
  const auto body = table.top().body();
  for (const std::size_t column :
       table.value_columns([](const column_profile& cells) { return cells.distinct() > 1; })) {
    const auto says_no = [&](const row& r) {
      return is_one_of(simplified(r[column]),
                       "clear negative healthy susceptible recovered off offline inactive closed "
                       "retired planned outofservice");
    };
    if (!has_word(table.top().names()[column], "status condition result outcome diagnosis") &&
        std::none_of(body.begin(), body.end(), says_no)) {
      continue;
    }
    return table.warn(format_text(
        "took every row, whatever {} says; keep only the rows that are meant, or confirm all with "
        "{}",
        table.top().describe({&column, 1}),
        table.top().flag_for(wanted.flag, std::array{table.column_after_labels() - 1})));
  }
}

inline std::vector<element_id> parse_marked(input_text file, const network& net, element removes,
                                            const marking& wanted, const read_options& settings) {
  tabulate_printed_values(file, names_of(net, removes), removes);
  element_table table(file, net, settings, 0);
  table.lay_out(removes);
  const std::optional<std::size_t> column = find_flag_column(table, wanted, settings);
  if (!column && removes == element::node) table.require_one_node_a_row();
  if (!column && settings.weight_column.empty()) refuse_unnamed_flags(table, wanted);
  std::vector<element_id> ids;
  table.for_each(
      column ? strangers::without_edges : strangers::omitted, [&](const row& r, element_id id) {
        const std::optional<bool> flag = column ? parse_flag(r[*column]) : true;
        if (!flag) {
          file.fail(r.place, format_text("{} is neither yes nor no", shown(r[column.value_or(0)])));
        }
        if (!*flag) return;
        // A table of yes and no has a row for each link, and a list means all between two nodes.
        for (const element_id each : column ? std::vector{id} : table.all_named_by(r, id)) {
          ids.push_back(each);
        }
      });
  table.remark_on_layout(wanted.name, column ? std::vector{*column} : std::vector<std::size_t>{});
  if (!column && settings.weight_column.empty()) warn_of_statuses(table, wanted);
  if (ids.empty() && wanted.name == source_marking.name) file.fail("it names no source");
  if (ids.empty()) {
    table.remark(table.top().body().empty() ? "the list is empty, so it protects nothing"
                                            : "no row says yes, so it protects nothing");
  }
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  if (wanted.name == source_marking.name && !column && settings.weight_column.empty() &&
      ids.size() == net.graph.node_count()) {
    file.fail("it lists every node; list only the sources, or add a column 'source' of yes and no");
  }
  return ids;
}

}  // namespace detail

GEODISMANTLE_LINKAGE removal_order read_order(const std::filesystem::path& path, const network& net,
                                              element removes, const read_options& settings) {
  return detail::parse_order(detail::load_text(path, settings), net, removes, settings);
}

GEODISMANTLE_LINKAGE removal_order read_order(std::istream& in, const network& net, element removes,
                                              const read_options& settings) {
  return detail::parse_order(detail::load_text(in, settings), net, removes, settings);
}

GEODISMANTLE_LINKAGE std::vector<element_id> read_protected(const std::filesystem::path& path,
                                                            const network& net, element removes,
                                                            const read_options& settings) {
  return detail::parse_marked(detail::load_text(path, settings), net, removes,
                              detail::protection_marking, settings);
}

GEODISMANTLE_LINKAGE std::vector<element_id> read_protected(std::istream& in, const network& net,
                                                            element removes,
                                                            const read_options& settings) {
  return detail::parse_marked(detail::load_text(in, settings), net, removes,
                              detail::protection_marking, settings);
}

GEODISMANTLE_LINKAGE std::vector<node_id> read_sources(const std::filesystem::path& path,
                                                       const network& net,
                                                       const read_options& settings) {
  return detail::parse_marked(detail::load_text(path, settings), net, element::node,
                              detail::source_marking, settings);
}

GEODISMANTLE_LINKAGE std::vector<node_id> read_sources(std::istream& in, const network& net,
                                                       const read_options& settings) {
  return detail::parse_marked(detail::load_text(in, settings), net, element::node,
                              detail::source_marking, settings);
}

GEODISMANTLE_LINKAGE order_format order_format_for(const std::filesystem::path& path) {
  return detail::lowered(path.extension().string()) == ".csv" ? order_format::spreadsheet
                                                              : order_format::plain;
}

GEODISMANTLE_LINKAGE void write_order(std::ostream& out, const network& net, element removes,
                                      std::span<const element_id> order, order_format format) {
  detail::require_elements(net, removes, order);
  if (format == order_format::plain) {
    detail::write_rows(out, net, removes, order, detail::tab_field);
  } else {
    detail::write_rows(out, net, removes, order,
                       detail::spreadsheet_fields(detail::names_of(net, removes)));
  }
}

}  // namespace geodismantle
