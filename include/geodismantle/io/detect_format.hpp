// Finds the format of a text file from its content, and then from its name.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/formats/adjacency_list.hpp"
#include "geodismantle/io/formats/dimacs.hpp"
#include "geodismantle/io/formats/epanet.hpp"
#include "geodismantle/io/formats/gml.hpp"
#include "geodismantle/io/formats/matpower.hpp"
#include "geodismantle/io/formats/matrix_market.hpp"
#include "geodismantle/io/formats/metis.hpp"
#include "geodismantle/io/formats/pajek.hpp"
#include "geodismantle/io/formats/tntp.hpp"
#include "geodismantle/io/formats/unread.hpp"
#include "geodismantle/io/read_options.hpp"
#include "geodismantle/io/text/delimiter.hpp"

namespace geodismantle::detail {

inline bool looks_like_xml(std::string_view text) {
  const std::string start = lowered(trimmed(text).substr(0, 10));
  return start.starts_with("<?xml") || start.starts_with("<!") || start.starts_with("<graphml") ||
         start.starts_with("<gexf") || start.starts_with("<html");
}

inline bool looks_like_json(std::string_view text) {
  text = trimmed(text);
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  const std::string_view inside = trimmed(text.substr(1));
  return text.starts_with('{') ? inside.starts_with('"') || inside == "}"
                               : inside.starts_with('{') || inside.starts_with('[');
}

/// A feature on each line, or after each record separator.
inline bool looks_like_geojson_sequence(std::string_view first_line) {
  if (first_line.starts_with('\x1E')) return trimmed(first_line.substr(1)).starts_with('{');
  return looks_like_json(first_line) && first_line.ends_with('}') &&
         contains(first_line, R"("Feature")");
}

inline bool starts_pajek_vertices(std::string_view line) {
  return line.starts_with('*') && lowered(take_word(line)) == "*vertices" &&
         is_digits(take_word(line));
}

/// A remark, or a partition or the like, may stand above "*Vertices N".
inline bool looks_like_pajek(const std::vector<std::string_view>& lines, bool pairs) {
  std::string_view start = lines.front().substr(0, 16);
  const std::string word = lowered(take_word(start));
  if (!pairs && is_one_of(word, "*vertices *network")) return true;
  const bool project = word.starts_with('*') && is_beside_pajek_network(word.substr(1));
  const auto top =
      std::span(lines).first(std::min(lines.size(), project ? nowhere : max_title_rows));
  return std::any_of(top.begin(), top.end(), starts_pajek_vertices);
}

/// NetworkX puts the time above an adjacency list, and nothing above an edge list.
inline bool announces_adjacency_list(std::string_view text,
                                     const std::vector<std::string_view>& lines) {
  const auto preamble_size = static_cast<std::size_t>(lines.front().data() - text.data());
  const std::string preamble = lowered(text.substr(0, preamble_size));
  const auto one_word = [](std::string_view line) { return line.find_first_of(" \t") == nowhere; };
  return contains(preamble, "\n# gmt ") ||
         (contains(preamble, "adjacency list") && contains(lines.front(), ' ') &&
          std::any_of(lines.begin(), lines.end(), one_word));
}

/// The formats whose sections or marks settle it, even if each line has two words.
inline std::optional<file_format> marked_format(std::string_view text,
                                                const std::vector<std::string_view>& lines,
                                                bool pairs) {
  if (looks_like_pajek(lines, pairs)) return file_format::pajek;
  if (looks_like_epanet(lines)) return file_format::epanet;
  if (looks_like_tntp(lines)) return file_format::tntp;
  if (looks_like_matpower(lines, text)) return file_format::matpower;
  if (looks_like_geojson_sequence(lines.front())) return file_format::json;
  if (has_colons(lines) && !looks_like_json(text)) return file_format::adjacency_list;
  return std::nullopt;
}

/// Empty for a table, which may be an edge list or a matrix. Lines of two words each are an edge
/// list whatever the words are, unless a banner or the name of the file says otherwise.
inline std::optional<file_format> detect_format(const input_text& file) {
  const std::string_view text = file.text();
  if (has_matrix_market_banner(text)) return file_format::matrix_market;
  const std::vector<std::string_view> lines = sample_lines(text, sampled_lines);
  if (lines.empty()) return std::nullopt;
  // Below this header, which `write_edge_list` uses, any label may follow.
  if (contains(lines.front(), '\t') &&
      simplified(lines.front().substr(0, 20)).starts_with("sourcetarget")) {
    return std::nullopt;
  }
  const std::string extension = file.extension();
  const bool pairs = std::all_of(lines.begin(), lines.end(), has_two_words);
  refuse_unread_formats(file, lines, pairs);
  if (const auto marked = marked_format(text, lines, pairs)) return marked;
  const bool named_metis = is_one_of(extension, "graph metis chaco");
  if (named_metis && looks_like_metis(text, true)) return file_format::metis;
  if (pairs && lines.size() > 1 && extension != "metis") return std::nullopt;

  if (looks_like_xml(text)) {
    return text.find("<gexf") < text.find("<graphml") ? file_format::gexf : file_format::graphml;
  }
  if (looks_like_json(text)) return file_format::json;
  if (looks_like_gml(text)) return file_format::gml;
  if (looks_like_dimacs(file)) return file_format::dimacs;
  if (looks_like_metis(text, false) || (named_metis && !pairs && is_all_numbers(lines.front())) ||
      extension == "metis") {
    return file_format::metis;
  }
  if (extension == "mtx" && declares_square_matrix(lines.front())) {
    return file_format::matrix_market;
  }
  if (is_one_of(extension, "adjlist adj")) return file_format::adjacency_list;
  if (extension == "gml" && !pairs) return file_format::gml;
  if (is_one_of(extension, "json geojson") && !pairs) return file_format::json;
  if (extension == "sif") return file_format::sif;

  if (announces_adjacency_list(text, lines)) return file_format::adjacency_list;
  return std::nullopt;
}

}  // namespace geodismantle::detail
