// What a caller can tell the readers. Whatever is left unset is found from the file.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

enum class file_format : std::uint8_t {
  edge_list,  ///< With any delimiter: CSV, SNAP and KONECT files too.
  adjacency_list,
  adjacency_matrix,
  matrix_market,
  metis,
  dimacs,
  pajek,
  gml,
  graph_tool,
  graphml,
  gexf,
  json,
  sif,
  matpower,
  epanet,
  tntp
};

enum class text_encoding : std::uint8_t { utf8, utf16le, utf16be, utf32le, utf32be, windows1252 };

/// Keeps a wrong or damaged file from taking all the memory.
struct read_limits {
  std::uint64_t max_bytes = std::uint64_t{4} << 30U;  ///< After decompression.
  /// A size line may declare this many nodes, plus one for each byte of the file.
  std::uint64_t max_unlisted_nodes = 10'000'000;
};

struct read_options {
  std::optional<file_format> format{};
  std::optional<bool> header{};  ///< Whether a table starts with a row that is no data.
  /// The columns to use, by name or by number from 1: for a network, the two ends of an edge.
  std::vector<std::string> columns{};
  std::optional<char> delimiter{};  ///< A space stands for any run of spaces and tabs.
  std::optional<text_encoding> encoding{};
  /// The column or edge attribute that fills `edge_weights`; in a table of costs or protection, the
  /// column of the values.
  std::string weight_column{};
  std::string name{};  ///< Stands for the file name of a stream.
  read_limits limits{};
  /// Adds up the weights of repeated edges, such as parallel lines; else the largest counts.
  bool sum_weights = false;
  /// Hears each guess about an order or a table of costs, protection or coordinates. Those about a
  /// network are in its report.
  std::function<void(const std::string&)> on_remark{};
  /// Without a `weight_column`: fills `edge_weights` with the number of parallel edges.
  bool count_parallel = false;
  /// In a table of nodes that has such a column: the one that names them.
  std::string node_column{};
  /// In a table of costs, sizes or supplies: adds up the rows of an element, which are otherwise an
  /// error.
  bool sum_rows = false;
  /// The cost or size of an element that has no row, which is otherwise an error.
  std::optional<double> default_value{};
  /// Hears each guess about such a table that may well be wrong. If empty, `on_remark` does.
  std::function<void(const std::string&)> on_warning{};

  /// Keeps each row or edge of a network's file as a link of its own. All below imply it.
  bool links = false;
  /// Follows the directions that the file states. Where it states none, a link leads from its first
  /// end to its second.
  bool directed = false;
  /// Columns or attributes of the links: yes where one is one-way, in place of what the file
  /// states;
  std::string one_way_column{};
  std::string id_column{};        ///< their names;
  std::string chance_column{};    ///< the chance that each passes an infection;
  std::string capacity_column{};  ///< and the most that each carries.
  /// For MATPOWER and EPANET: takes the links with their names, directions and capacities, and
  /// gives the nodes the attributes `load` and `supply`.
  bool flow = false;

  bool without_tanks = false;  ///< For EPANET: a tank is no source.
};

namespace detail {

/// The columns of links that `settings` ask for.
inline std::vector<std::string> link_columns_in(const read_options& settings) {
  std::vector names{settings.id_column, settings.one_way_column, settings.chance_column,
                    settings.capacity_column};
  std::erase(names, "");
  return names;
}

inline bool keeps_links(const read_options& settings) {
  return settings.links || settings.directed || !link_columns_in(settings).empty();
}

/// Spells out what `flow` implies. Its formats each have the columns "id" and "capacity".
inline read_options with_implied_options(read_options settings) {
  if (!settings.flow) return settings;
  settings.directed = true;
  if (settings.id_column.empty()) settings.id_column = "id";
  if (settings.capacity_column.empty()) settings.capacity_column = "capacity";
  return settings;
}

inline constexpr std::size_t max_label_bytes = 65'536;
inline constexpr std::size_t max_nesting = 256;

// Both in the order of their enumeration.
inline constexpr std::array<std::string_view, 16> format_keywords{"edge-list",
                                                                  "adjacency-list",
                                                                  "adjacency-matrix",
                                                                  "matrix-market",
                                                                  "metis",
                                                                  "dimacs",
                                                                  "pajek",
                                                                  "gml",
                                                                  "graph-tool",
                                                                  "graphml",
                                                                  "gexf",
                                                                  "json",
                                                                  "sif",
                                                                  "matpower",
                                                                  "epanet",
                                                                  "tntp"};
inline constexpr std::array<std::string_view, 6> encoding_keywords{
    "utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be", "windows-1252"};

template <class Choice>
Choice parse_choice(std::string_view name, std::span<const std::string_view> keywords,
                    std::string_view what) {
  std::string choices;
  for (std::size_t i = 0; i < keywords.size(); ++i) {
    if (simplified(name) == simplified(keywords[i])) return static_cast<Choice>(i);
    choices += format_text("{}{}", i == 0 ? "" : ", ", keywords[i]);
  }
  throw input_error(format_text("unknown {} {}; the choices are {}", what, shown(name), choices));
}

}  // namespace detail

inline std::vector<std::string> format_names() {
  return {detail::format_keywords.begin(), detail::format_keywords.end()};
}

inline std::vector<std::string> encoding_names() {
  return {detail::encoding_keywords.begin(), detail::encoding_keywords.end()};
}

inline std::string_view name_of(file_format format) {
  return detail::format_keywords.at(static_cast<std::size_t>(format));
}

/// Takes one of `format_names()`, or csv, tsv, mtx, adjlist, gt or geojson. Throws `input_error`
/// otherwise.
inline file_format parse_format(std::string_view name) {
  const std::string word = detail::simplified(name);
  if (word == "csv" || word == "tsv") return file_format::edge_list;
  if (word == "mtx") return file_format::matrix_market;
  if (word == "adjlist") return file_format::adjacency_list;
  if (word == "geojson") return file_format::json;
  if (word == "gt") return file_format::graph_tool;
  return detail::parse_choice<file_format>(name, detail::format_keywords, "format");
}

/// Takes one of `encoding_names()`, or latin-1 or cp1252. Throws `input_error` otherwise.
inline text_encoding parse_encoding(std::string_view name) {
  if (detail::is_one_of(detail::simplified(name), "latin1 iso88591 cp1252")) {
    return text_encoding::windows1252;
  }
  return detail::parse_choice<text_encoding>(name, detail::encoding_keywords, "encoding");
}

}  // namespace geodismantle
