// The definitions for cost_file.hpp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <istream>
#include <optional>
#include <utility>
#include <vector>

#include "geodismantle/io/cost_file.hpp"
#include "geodismantle/io/element_table.hpp"
#include "geodismantle/io/look_alikes.hpp"
#include "geodismantle/io/text/encoding.hpp"
#include "geodismantle/io/text/number_spelling.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

namespace detail {

/// What a column of numbers is called.
struct quantity {
  std::string_view name;
  std::string_view plural;
  std::string_view headers;          ///< The likeliest first.
  std::string_view words;            ///< In a longer header.
  std::optional<int> usual_default;  ///< Empty if an element needs no row, and then has 0.
};

inline constexpr quantity cost_quantity{"cost", "costs", "cost costs price weight value",
                                        "cost costs price", 1};
inline constexpr quantity price_quantity{"price", "prices", "price prices cost costs weight value",
                                         "price prices cost", 1};
inline constexpr quantity size_quantity{"size", "sizes",
                                        "size sizes population load demand weight value",
                                        "size sizes population load demand", 0};
inline constexpr quantity supply_quantity{"supply", "supplies",
                                          "supply supplies pmax maxpmw pnom capacity weight value",
                                          "supply supplies pmax capacity generation", std::nullopt};

/// Whether a column tells the rows apart, as "load_id" and "load_no" do, and so is no load.
/// Where it `is_alone`, only the plainest names count, since a "price_index" may rise too.
inline bool identifies_rows(std::string_view name, const column_profile& cells, bool is_alone) {
  const std::vector<std::string> words = words_of(name.substr(0, 64));
  if (words.empty()) return false;
  return is_one_of(words.back(), "id name") ||
         (!is_alone && is_one_of(words.back(), "index key code no nr") && cells.rises() &&
          cells.never_recurs() && !cells.holds_fractions());
}

/// By its name, or else as the only one that could hold numbers. Without a header, the first such.
inline std::size_t find_value_column(const element_table& table, const quantity& wanted,
                                     const read_options& settings) {
  const row& names = table.top().names();
  if (!settings.weight_column.empty()) {
    return find_column(table.top().file(), names, settings.weight_column);
  }
  for (std::string_view headers = wanted.headers; !headers.empty();) {
    const std::string_view name = take_word(headers);
    for (std::size_t column = 0; column < names.size(); ++column) {
      if (simplified(names[column]) == name && !table.is_label_column(column)) return column;
    }
  }
  std::vector<std::size_t> candidates =
      table.value_columns([](const column_profile&) { return true; });
  const std::vector<std::size_t> all = candidates;
  const auto is_identifier = [&](std::size_t column) {
    return identifies_rows(names[column], table.profile_of(column), all.size() == 1);
  };
  const auto ask_among = [&](const std::vector<std::size_t>& columns) {
    table.refuse_choice(columns, format_text("the {}", wanted.plural),
                        format_text("--{}-column", wanted.name));
  };
  std::erase_if(candidates, is_identifier);
  const auto narrow_to = [&](auto test) {
    const bool some = std::any_of(candidates.begin(), candidates.end(), test);
    if (some) std::erase_if(candidates, std::not_fn(test));
    return some;
  };
  const auto among = [](std::vector<std::size_t> columns) {
    return [columns = std::move(columns)](std::size_t column) {
      return std::count(columns.begin(), columns.end(), column) > 0;
    };
  };
  const bool named =
      narrow_to([&](std::size_t column) { return has_word(names[column], wanted.words); });
  const bool numeric = narrow_to(among(
      table.value_columns([](const column_profile& cells) { return cells.holds_numbers(); })));
  if (!named && !numeric) {
    if (candidates.size() < all.size()) ask_among(all);
    return table.column_after_labels();
  }
  if (!table.top().has_names()) return candidates.front();
  narrow_to(
      among(table.value_columns([](const column_profile& cells) { return !cells.holds_dates(); })));
  if (candidates.size() > 1) ask_among(candidates);
  return candidates.front();
}

/// Rows are edges when most of them name one and have a field left for the cost.
inline element find_cost_kind(element_table& table) {
  const std::size_t edges = table.lay_out(element::edge);
  if (table.has_link_names()) {
    if (table.heads_links()) return element::edge;
    const std::size_t nodes = table.lay_out(element::node);
    if (2 * nodes < edges) return element::edge;
    if (2 * edges <= nodes) return element::node;
    table.top().fail("the rows could name nodes or links; choose --cost unit or --cost bond");
  }
  const row& names = table.top().names();
  const bool named = named_ends(names) || are_letters_for_nodes(names[0], names[1]);
  return named || 2 * edges > table.top().body().size() ? element::edge : element::node;
}

/// `read(row, text, id)` for each of `count` elements. Each has one row, unless the
/// settings allow more or none.
template <class Read>
std::vector<double> read_values(const element_table& table, std::size_t count,
                                const quantity& wanted, const read_options& settings, Read read) {
  const input_text& file = table.top().file();
  const row& names = table.top().names();
  const std::size_t column = find_value_column(table, wanted, settings);
  table.remark_on_layout(format_text("the {}", wanted.plural), {&column, 1});
  std::vector<double> values(count, settings.default_value.value_or(0));
  element_checklist seen(file, table, count);
  number_spelling spelling;
  // Unless each node has exactly one row, nothing would show that an unknown one is misspelt.
  const bool has_one_each = !settings.default_value && !settings.sum_rows;
  const auto allowed = has_one_each ? strangers::without_edges : strangers::omitted;
  table.for_each(allowed, [&](const row& r, element_id id) {
    const bool adds = settings.sum_rows && seen.has(id);
    if (!adds) seen.tick(r, id, "; --sum-rows adds such rows up");
    if (names.size() > 0 && table.top().delimiter() == ',' &&
        r.size() > std::max(names.width, names.size())) {
      file.fail(r.place, "the row has more fields than the header; a decimal comma needs quotes");
    }
    values[id] = read(r, r[column], id) + (adds ? values[id] : 0);
    spelling.check(file, r.place, r[column]);
  });
  if (!settings.default_value && wanted.usual_default) {
    seen.require_all(wanted.name,
                     format_text("; --default-{} {} gives that to each that has no row",
                                 wanted.name, *wanted.usual_default));
  }
  return values;
}

inline element_costs parse_costs(const input_text& file, const network& net,
                                 std::optional<element> removes, const read_options& settings,
                                 const quantity& wanted = cost_quantity) {
  element_table table(file, net, settings, 1);
  const element kind = removes ? *removes : find_cost_kind(table);
  table.lay_out(kind);
  const auto read = [&](const row& r, std::string_view text, element_id /*id*/) {
    return read_cost(file, r.place, text, wanted.name, table.top().delimiter());
  };
  return {kind, read_values(table, count_of(kind, net.graph), wanted, settings, read)};
}

inline std::vector<double> parse_sizes(const input_text& file, const network& net,
                                       const read_options& settings) {
  element_table table(file, net, settings, 1);
  table.lay_out(element::node);
  const auto read = [&](const row& r, std::string_view text, node_id v) {
    const std::string what = "size of " + table.describe(v);
    if (text.empty() || marks_missing_value(text)) {
      file.fail(r.place, format_text("the {} is missing", what));
    }
    const double size = read_number(file, r.place, text, what, table.top().delimiter());
    try {
      return checked_size(size, [&] { return shown(net.labels[v]); });
    } catch (const input_error& fault) {
      file.fail(r.place, fault.what());
    }
  };
  return read_values(table, net.graph.node_count(), size_quantity, settings, read);
}

inline std::vector<double> parse_supplies(const input_text& file, const network& net,
                                          read_options settings) {
  settings.default_value.reset();
  element_table table(file, net, settings, 1);
  table.lay_out(element::node);
  const auto read = [&](const row& r, std::string_view text, node_id v) {
    const std::string what = "supply of " + table.describe(v);
    if (text.empty() || marks_missing_value(text)) {
      file.fail(r.place,
                format_text("the {} is missing; give 0 for no source, or inf for no limit", what));
    }
    return read_cost(file, r.place, text, what, table.top().delimiter());
  };
  std::vector<double> supplies =
      read_values(table, net.graph.node_count(), supply_quantity, settings, read);
  if (std::none_of(supplies.begin(), supplies.end(), [](double supply) { return supply > 0; })) {
    file.fail("no node has a supply above 0");
  }
  return supplies;
}

}  // namespace detail

GEODISMANTLE_LINKAGE element_costs read_costs(const std::filesystem::path& path, const network& net,
                                              std::optional<element> removes,
                                              const read_options& settings) {
  return detail::parse_costs(detail::load_text(path, settings), net, removes, settings);
}

GEODISMANTLE_LINKAGE element_costs read_costs(std::istream& in, const network& net,
                                              std::optional<element> removes,
                                              const read_options& settings) {
  return detail::parse_costs(detail::load_text(in, settings), net, removes, settings);
}

GEODISMANTLE_LINKAGE std::vector<double> read_prices(const std::filesystem::path& path,
                                                     const network& net, element kind,
                                                     const read_options& settings) {
  return detail::parse_costs(detail::load_text(path, settings), net, kind, settings,
                             detail::price_quantity)
      .costs;
}

GEODISMANTLE_LINKAGE std::vector<double> read_prices(std::istream& in, const network& net,
                                                     element kind, const read_options& settings) {
  return detail::parse_costs(detail::load_text(in, settings), net, kind, settings,
                             detail::price_quantity)
      .costs;
}

GEODISMANTLE_LINKAGE std::vector<double> read_sizes(const std::filesystem::path& path,
                                                    const network& net,
                                                    const read_options& settings) {
  return detail::parse_sizes(detail::load_text(path, settings), net, settings);
}

GEODISMANTLE_LINKAGE std::vector<double> read_sizes(std::istream& in, const network& net,
                                                    const read_options& settings) {
  return detail::parse_sizes(detail::load_text(in, settings), net, settings);
}

GEODISMANTLE_LINKAGE std::vector<double> read_supplies(const std::filesystem::path& path,
                                                       const network& net,
                                                       const read_options& settings) {
  return detail::parse_supplies(detail::load_text(path, settings), net, settings);
}

GEODISMANTLE_LINKAGE std::vector<double> read_supplies(std::istream& in, const network& net,
                                                       const read_options& settings) {
  return detail::parse_supplies(detail::load_text(in, settings), net, settings);
}

}  // namespace geodismantle
