// The definitions for coordinate_file.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <istream>
#include <limits>
#include <ostream>
#include <variant>
#include <vector>

#include "geodismantle/io/coordinate_file.hpp"
#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/element_table.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/table/position_names.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

namespace detail {

/// word2vec starts with "COUNT DIMENSION". With one dimension that looks like any other row, so
/// the count must fit too.
inline bool has_word2vec_sizes(const input_text& file) {
  row_reader rows(file, blanks, file.bytes.data());
  const std::vector<row> top = rows.take(2);
  if (top.size() < 2 || top[0].size() != 2 || !parse_count(top[0][0])) return false;
  const std::uint64_t dimension = parse_count(top[0][1]).value_or(0);
  if (dimension != 1) return dimension > 1 && top[1].size() > 2;
  std::uint64_t count = 1;
  for (row found; rows.next(found);) ++count;
  return parse_count(top[0][0]) == count;
}

/// The first column with one of `words` for its name, or else the only one with one in its name.
struct coordinate_columns {
  std::vector<std::size_t> columns{};  ///< The angle and the radius, when polar.
  bool polar = false;
};

/// All that hold numbers, but for an index or an id. Under unrelated names, whole numbers beside
/// two columns of fractions are codes or counts.
inline std::vector<std::size_t> numeric_columns(const element_table& table) {
  const auto& top = table.top();
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < std::max(top.body().front().size(), top.names().size());
       ++column) {
    const auto numeric = [&](const row& r) { return is_number(r[column]); };
    const bool numbers_rows = column < top.names().size() &&
                              (top.names()[column].empty() ||
                               is_one_of(simplified(top.names()[column]), "id nodeid index"));
    if (!table.is_label_column(column) && !numbers_rows &&
        std::any_of(top.body().begin(), top.body().end(), numeric)) {
      columns.push_back(column);
    }
  }
  if (columns.empty()) top.file().fail(top.body().front().place, "the row has no coordinates");
  if (top.names().size() < top.width() || length_of_series(top.names(), columns.back()) > 1) {
    return columns;
  }
  auto fractions =
      table.value_columns([](const column_profile& cells) { return cells.holds_fractions(); });
  return fractions.size() == 2 ? fractions : columns;
}

inline coordinate_columns find_coordinate_columns(const element_table& table,
                                                  const read_options& settings) {
  const input_text& file = table.top().file();
  const row& names = table.top().names();
  coordinate_columns found;
  for (std::size_t i = 1; i < settings.columns.size(); ++i) {
    found.columns.push_back(find_column(file, names, settings.columns[i]));
  }
  if (!found.columns.empty()) return found;
  if (const auto polar = columns_with_words(names, "angle theta inftheta", "radius r infhyprad")) {
    return {{polar->begin(), polar->end()}, true};
  }
  if (const auto plane = named_plane(names)) {
    found.columns.assign(plane->begin(), plane->end());
    const auto height = column_with_word(names, "z");
    if (height && has_word(names[found.columns[0]], "x")) found.columns.push_back(*height);
    return found;
  }
  // Mercator's columns are label, kappa, angle and radius, under a header that is a comment.
  if (table.top().body().front().size() == 4 &&
      (file.extension() == "inf_coord" || contains(file.text().substr(0, 8192), "Inf.Theta"))) {
    return {{2, 3}, true};
  }
  return {numeric_columns(table)};
}

template <class Number>
Number read_coordinate(const input_text& file, const row& r, std::size_t column, char delimiter) {
  // Straight to the type where possible, since rounding twice could change the last bit.
  if (const auto exact = parse_exactly<Number>(r[column]); exact && std::isfinite(*exact)) {
    return *exact;
  }
  const double value = read_number(file, r.place, r[column], "coordinate", delimiter);
  if (std::abs(value) > std::numeric_limits<Number>::max()) {
    file.fail(r.place, format_text("the coordinate {} is not finite", shown(r[column])));
  }
  return static_cast<Number>(value);
}

inline any_coordinates parse_coordinates(const input_text& file, const network& net,
                                         read_options settings) {
  const bool word2vec = !settings.header && has_word2vec_sizes(file);
  if (word2vec) settings.header = true;
  element_table table(file, net, settings, 1);
  table.lay_out(element::node);
  const node_id nodes = net.graph.node_count();
  element_checklist seen(file, table, nodes);
  if (table.top().body().empty()) {
    seen.require_all("coordinates");
    return {};
  }
  const coordinate_columns layout = find_coordinate_columns(table, settings);
  const std::vector<std::size_t>& columns = layout.columns;
  std::size_t width = std::max(table.top().body().front().size(), table.top().names().size());
  if (word2vec) width = parse_count(table.top().names()[1]).value_or(0) + 1;
  if (!word2vec) table.remark_on_layout("the coordinates", columns);
  const char delimiter = table.top().delimiter();

  // The rows are checked before anything the size of nodes times dimension is allocated.
  table.for_each(strangers::without_edges, [&](const row& r, element_id v) {
    seen.tick(r, v);
    if (r.size() > width || r.size() <= std::max(columns.front(), columns.back()) ||
        (word2vec && r.size() != width)) {
      file.fail(r.place, format_text("the row of {} has {}, not {}", table.describe(v),
                                     counted(r.size(), "field"), width));
    }
  });
  seen.require_all("coordinates");
  if (layout.polar) {
    polar_coordinates points(nodes);
    seen.for_each([&](const row& r, element_id v) {
      points[v] = {read_coordinate<double>(file, r, columns[0], delimiter),
                   read_coordinate<double>(file, r, columns[1], delimiter)};
    });
    return points;
  }
  euclidean_coordinates points(nodes, columns.size());
  seen.for_each([&](const row& r, element_id v) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      points[v][i] = read_coordinate<float>(file, r, columns[i], delimiter);
    }
  });
  return points;
}

inline void require_rows(const network& net, std::size_t rows) {
  require_labels(net);
  if (rows != net.labels.size()) {
    throw input_error(format_text("there are {} points for {} nodes", rows, net.labels.size()));
  }
}

}  // namespace detail

GEODISMANTLE_LINKAGE any_coordinates read_coordinates(const std::filesystem::path& path,
                                                      const network& net,
                                                      const read_options& settings) {
  return detail::parse_coordinates(detail::load_text(path, settings), net, settings);
}

GEODISMANTLE_LINKAGE any_coordinates read_coordinates(std::istream& in, const network& net,
                                                      const read_options& settings) {
  return detail::parse_coordinates(detail::load_text(in, settings), net, settings);
}

GEODISMANTLE_LINKAGE coordinate_format coordinate_format_for(const std::filesystem::path& path) {
  return detail::is_one_of(detail::lowered(path.extension().string()), ".emb .vec .w2v")
             ? coordinate_format::word2vec
             : coordinate_format::csv;
}

GEODISMANTLE_LINKAGE void write_coordinates(std::ostream& out, const network& net,
                                            const euclidean_coordinates& points,
                                            coordinate_format format) {
  detail::require_rows(net, points.size());
  const bool csv = format == coordinate_format::csv;
  out << (csv ? "node" : detail::format_text("{} {}", points.size(), points.dimension()));
  for (std::size_t i = 1; csv && i <= points.dimension(); ++i) {
    out << detail::format_text(",x{}", i);
  }
  out << '\n';
  for (node_id v = 0; v < points.size(); ++v) {
    if (!csv && net.labels[v].find_first_of("\r\n") != detail::nowhere) {
      throw input_error("word2vec text cannot hold a label with a line break; write CSV");
    }
    out << (csv ? csv_field(net.labels[v]) : detail::tab_field(net.labels[v]));
    for (const float x : points[v]) out << detail::format_text("{}{}", csv ? ',' : ' ', x);
    out << '\n';
  }
}

GEODISMANTLE_LINKAGE void write_coordinates(std::ostream& out, const network& net,
                                            const polar_coordinates& points,
                                            coordinate_format format) {
  detail::require_rows(net, points.size());
  if (format != coordinate_format::csv) {
    throw input_error("word2vec text cannot hold hyperbolic coordinates; write CSV");
  }
  out << "node,angle,radius\n";
  for (node_id v = 0; v < points.size(); ++v) {
    out << detail::format_text("{},{},{}\n", csv_field(net.labels[v]), points[v].angle,
                               points[v].radius);
  }
}

GEODISMANTLE_LINKAGE void write_coordinates(std::ostream& out, const network& net,
                                            const any_coordinates& points,
                                            coordinate_format format) {
  std::visit([&](const auto& held) { write_coordinates(out, net, held, format); }, points);
}

}  // namespace geodismantle
