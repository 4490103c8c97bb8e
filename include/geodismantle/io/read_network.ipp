// The definitions for read_network.hpp.
#pragma once

#include <filesystem>
#include <istream>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/detect_format.hpp"
#include "geodismantle/io/formats/adjacency_list.hpp"
#include "geodismantle/io/formats/adjacency_matrix.hpp"
#include "geodismantle/io/formats/edge_list.hpp"
#include "geodismantle/io/formats/epanet.hpp"
#include "geodismantle/io/formats/graph_tool.hpp"
#include "geodismantle/io/formats/matpower.hpp"
#include "geodismantle/io/formats/pajek.hpp"
#include "geodismantle/io/formats/sif.hpp"
#include "geodismantle/io/formats/tntp.hpp"
#include "geodismantle/io/read_network.hpp"
#include "geodismantle/io/read_text.hpp"
#include "geodismantle/io/text/single_quotes.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

namespace detail {

[[noreturn]] inline void refuse_without_package(const input_text& file, std::string_view kind) {
  file.fail(format_text("{} needs read_any_network from <geodismantle/io/any_network.hpp>", kind));
}

inline void refuse_options_of_other_formats(const input_text& file,
                                            std::optional<file_format> format,
                                            const read_options& settings) {
  if (format == file_format::epanet) return;
  if (settings.flow && format != file_format::matpower) {
    file.fail(
        "--flow needs a MATPOWER or EPANET file; for any other, give the limits with --supplies "
        "and --capacity-column");
  }
  if (settings.without_tanks) file.fail("--no-tanks needs an EPANET file");
}

inline file_format parse_table(input_text& file, std::optional<file_format> format,
                               const read_options& settings, network_builder& out) {
  find_single_quotes(file, settings);
  const dialect style = find_dialect(file, settings);
  if (!settings.format && settings.columns.empty() && looks_like_matrix(file, style) &&
      (!format || holds_repeats(file, style))) {
    format = file_format::adjacency_matrix;
  }
  if (!format) format = file_format::edge_list;
  if (format == file_format::edge_list) parse_edge_list(file, style, settings, out);
  if (format == file_format::adjacency_list) parse_adjacency_list(file, style, settings, out);
  if (format == file_format::adjacency_matrix) parse_adjacency_matrix(file, style, settings, out);
  return *format;
}

inline file_format parse(input_text& file, const read_options& settings, markup_parser parse_markup,
                         network_builder& out) {
  std::optional<file_format> format = settings.format;
  if (format ? format == file_format::graph_tool : file.text().starts_with(graph_tool_magic)) {
    refuse_options_of_other_formats(file, file_format::graph_tool, settings);
    graph_tool_parser(file, out).parse();
    return file_format::graph_tool;
  }
  drop_epanet_padding(file);
  decode(file, settings.encoding);
  if (!format) format = detect_format(file);
  refuse_options_of_other_formats(file, format, settings);
  // These columns of a SIF file are its edges, whatever other targets follow.
  const bool sif_columns =
      file.extension() == "sif" && settings.columns == std::vector<std::string>{"1", "3"};
  if (sif_columns && !out.wants_weights() && settings.header != true) format = file_format::sif;
  switch (format.value_or(file_format::edge_list)) {
    case file_format::matrix_market:
      matrix_market_parser(file, out).parse();
      return file_format::matrix_market;
    case file_format::metis:
      parse_metis(file, out);
      return file_format::metis;
    case file_format::dimacs:
      parse_dimacs(file, out);
      return file_format::dimacs;
    case file_format::pajek:
      pajek_parser(file, out).parse();
      return file_format::pajek;
    case file_format::gml:
      gml_parser(file, out).parse();
      return file_format::gml;
    case file_format::sif:
      parse_sif(file, settings, out);
      return file_format::sif;
    case file_format::matpower:
      matpower_parser(file, settings, out).parse();
      return file_format::matpower;
    case file_format::epanet:
      epanet_parser(file, settings, out).parse();
      return file_format::epanet;
    case file_format::tntp:
      parse_tntp(file, settings, out);
      return file_format::tntp;
    case file_format::graphml:
    case file_format::gexf:
    case file_format::json:
      parse_markup(file, format.value(), settings, out);
      return format.value();
    default:
      return parse_table(file, format, settings, out);
  }
}

GEODISMANTLE_LINKAGE network read_text(input_text file, const read_options& settings,
                                       markup_parser parse_markup) {
  const read_options implied = with_implied_options(settings);
  network_builder out(file, implied);
  const file_format format = parse(file, implied, parse_markup, out);
  out.report().format = format;
  if (file.single_quoted != '\0') out.remark("took apostrophes around a field for quotes");
  if (!file.remark.empty()) out.remark(file.remark);
  out.leave_text();
  std::string().swap(file.bytes);
  return std::move(out).finish();
}

inline network read_without_packages(input_text file, const read_options& settings) {
  if (file.text().starts_with(gzip_magic)) refuse_without_package(file, "gzip");
  if (file.text().starts_with(xz_magic)) refuse_without_package(file, "xz");
  return read_text(std::move(file), settings,
                   [](const input_text& markup, file_format format, const read_options&,
                      network_builder&) { refuse_without_package(markup, name_of(format)); });
}

}  // namespace detail

GEODISMANTLE_LINKAGE network read_network(const std::filesystem::path& path,
                                          const read_options& settings) {
  return detail::read_without_packages(detail::load(path, settings), settings);
}

GEODISMANTLE_LINKAGE network read_network(std::istream& in, const read_options& settings) {
  return detail::read_without_packages(detail::load(in, settings), settings);
}

}  // namespace geodismantle
