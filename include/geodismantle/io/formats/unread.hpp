// Formats that are not read, but would pass for an edge list with strange labels.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/text/delimiter.hpp"
#include "geodismantle/io/text/input_text.hpp"

namespace geodismantle::detail {

/// "graph NAME {", perhaps below comments in the style of C.
inline bool looks_like_dot(std::string_view text) {
  for (text = trimmed(text);
       text.starts_with("/*") || text.starts_with("//") || text.starts_with('#');
       text = trimmed(text)) {
    if (text.starts_with("/*")) {
      text.remove_prefix(std::min(text.find("*/"), text.size() - 2) + 2);
    } else {
      take_line(text);
    }
  }
  const std::string start = lowered(text.substr(0, 200));
  std::string_view rest = start;
  const std::string_view first_line = take_line(rest);
  return is_one_of(first_line.substr(0, first_line.find_first_of(" \t{")),
                   "graph digraph strict") &&
         (contains(first_line, '{') || trimmed(rest).starts_with('{'));
}

/// One word of the characters from '?' to '~', as long as its first one says: a bit for each pair
/// of nodes, six to a character. sparse6 and digraph6 put ':' or '&' in front.
inline bool looks_like_graph6(std::string_view line) {
  if (line.starts_with(">>") && contains(line, "6<<")) return true;
  const bool marked = line.starts_with(':') || line.starts_with('&');
  line.remove_prefix(marked ? 1 : 0);
  if (line.size() < 2 ||
      !std::all_of(line.begin(), line.end(), [](char c) { return c >= '?' && c <= '~'; })) {
    return false;
  }
  const auto nodes = static_cast<std::size_t>(line.front() - '?');
  return marked || line.front() == '~' || line.size() == 1 + (nodes * (nodes - 1) / 2 + 5) / 6;
}

/// Distinct ids with their names, then a lone '#', then edges between those ids.
inline bool looks_like_tgf(std::string_view text) {
  std::size_t mark = text.find('#');
  const auto is_alone = [&] {
    return mark > 0 && is_line_end(text[mark - 1]) &&
           (mark + 1 == text.size() || is_line_end(text[mark + 1]));
  };
  if (mark == nowhere || !is_alone()) return false;
  std::set<std::string_view> ids;
  const std::vector<std::string_view> nodes = sample_lines(text.substr(0, mark), nowhere);
  for (std::string_view line : nodes) {
    if (!ids.insert(take_word(line)).second) return false;
  }
  const auto joins_two = [&](std::string_view line) {
    const std::string_view first = take_word(line);
    const std::string_view second = take_word(line);
    return first != second && ids.contains(first) && ids.contains(second);
  };
  const std::vector<std::string_view> edges = sample_lines(text.substr(mark), 100);
  const auto most_join_two = [&](const std::vector<std::string_view>& lines) {
    return 2 * std::count_if(lines.begin(), lines.end(), joins_two) > std::ssize(lines);
  };
  return most_join_two(edges) && !most_join_two(nodes);
}

/// "# NODE" above each list of neighbours, which have a line each and perhaps a weight.
inline bool looks_like_lgl(std::string_view text) {
  if (!trimmed(text).starts_with('#')) return false;
  std::vector<std::string_view> heads;
  std::set<std::string_view> neighbours;
  bool unweighted = true;
  for (int lines = 0; lines < 2000 && !text.empty(); ++lines) {
    std::string_view line = take_line(text);
    const std::string_view first = take_word(line);
    const std::string_view second = take_word(line);
    if (first.empty()) continue;
    if (!trimmed(line).empty() || (first == "#" && second.empty())) return false;
    if (first == "#") {
      heads.push_back(second);
    } else if (heads.empty() || first == heads.back() || !(second.empty() || is_number(second))) {
      return false;
    } else {
      neighbours.insert(first);
      unweighted = unweighted && second.empty();
    }
  }
  const auto known = std::count_if(
      heads.begin(), heads.end(), [&](std::string_view head) { return neighbours.contains(head); });
  return heads.size() > 1 && known > 0 && (unweighted || 4 * known >= std::ssize(heads));
}

/// A node and its degree, then as many lines with a neighbour and its attributes in braces.
inline bool looks_like_multiline_list(const std::vector<std::string_view>& lines) {
  if (lines.size() < 2) return false;
  std::uint64_t due = 0;
  bool has_neighbours = false;
  for (const std::string_view line : lines) {
    const std::size_t last_blank = line.find_last_of(" \t,");
    if (due > 0) {
      if (last_blank != nowhere && !line.ends_with('}')) return false;
      has_neighbours = true;
      --due;
    } else if (const auto degree = parse_count(line.substr(last_blank + 1));
               degree && last_blank != nowhere) {
      due = *degree;
    } else {
      return false;
    }
  }
  return has_neighbours && (lines.size() > 2 || lines.back().ends_with('}'));
}

/// Null for any other. Lines that are all `pairs` of words need more than a first word as proof.
inline const char* name_of_unread_format(const input_text& file,
                                         const std::vector<std::string_view>& lines, bool pairs) {
  const std::string extension = file.extension();
  const std::string line = lowered(lines.front().substr(0, 200));
  std::string_view rest = line;
  const std::string_view word = take_word(rest);
  if (extension == "tgf" || looks_like_tgf(file.text())) return "TGF";
  if (extension == "lgl" || looks_like_lgl(file.text())) return "LGL";
  if (is_one_of(word, "*node *tie") && is_one_of(trimmed(rest), "data properties")) return "VNA";
  if (looks_like_multiline_list(lines)) return "NetworkX's multi-line adjacency list";
  if (pairs && lines.size() > 1) return nullptr;
  if (std::all_of(lines.begin(), lines.end(), looks_like_graph6)) {
    return "graph6, sparse6 or digraph6";
  }
  if (looks_like_dot(file.text())) return "DOT";
  if (word == "dl" && (rest.empty() || contains(rest, '='))) return "UCINET DL";
  if (word.starts_with("nodedef>")) return "GDF";
  if (word == "leda.graph") return "LEDA";
  return word == "(tlp" ? "Tulip's TLP" : nullptr;
}

/// The first line has 0 or 1 and the base power. The last ends a section, or is the Q for "quit".
inline bool looks_like_psse(const input_text& file, std::string_view first) {
  if (first.starts_with("@!")) return simplified(first.substr(0, 20)).starts_with("icsbase");
  std::string head(first.substr(0, std::min<std::size_t>(first.find('/'), 100)));
  std::replace(head.begin(), head.end(), ',', ' ');
  std::string_view numbers = head;
  if (!is_all_numbers(numbers) || !is_one_of(take_word(numbers), "0 1")) return false;
  if (!is_number(take_word(numbers))) return false;
  std::string_view last = trimmed(file.text());
  last = last.substr(last.size() - std::min<std::size_t>(last.size(), 200));
  last = trimmed(last.substr(last.find_last_of("\r\n") + 1));
  const bool ends_section = last.starts_with('0') && trimmed(last.substr(1)).starts_with('/');
  const bool named = file.extension() == "raw";
  return (ends_section && (named || has_word(last, "end"))) ||
         (named && (last == "0" || contains(first, " /"))) ||
         (last == "Q" && (named || contains(first, '/') || contains(file.text(), "\n0 /")));
}

/// As in `ppc["bus"] = array([`, `"bus": np.array([` or `bus = array([`.
inline bool starts_pypower_buses(std::string_view line) {
  const std::size_t call = line.find("array([");
  if (call == nowhere) return false;
  std::string_view before = line.substr(0, call);
  for (const std::string_view package : {"np.", "numpy."}) {
    if (before.ends_with(package)) before.remove_suffix(package.size());
  }
  before = trimmed(before);
  return (before.ends_with('=') || before.ends_with(':')) && simplified(before).ends_with("bus");
}

[[noreturn]] inline void refuse_format(const input_text& file, const char* place,
                                       std::string_view name, std::string_view way_out) {
  file.fail(place, format_text("the format is {}, which is not read; {}", name, way_out));
}

/// For JSON that has turned out to be no list of nodes and links.
inline void refuse_unread_json(const input_text& file) {
  const std::string_view start = file.text().substr(0, 65'536);
  const auto refuse_if = [&](std::string_view marks, std::string_view name,
                             std::string_view way_out) {
    while (!marks.empty()) {
      if (contains(start, take_word(marks))) refuse_format(file, start.data(), name, way_out);
    }
  };
  refuse_if(R"("pandapower "pandas.core.frame")", "pandapower's JSON",
            "write pandapower.topology.create_nxgraph(net) with networkx.write_edgelist");
  refuse_if(R"("numberVerification" "CXVersion" "metaData" "networkAttributes")", "Cytoscape's CX",
            "export the network from Cytoscape as GraphML, SIF or .cyjs");
  refuse_if(R"("caseid")", "PSS/E RAWX", "export its branches and transformers as CSV");
  refuse_if(R"("Topology")", "TopoJSON", "convert it to GeoJSON");
  refuse_if(R"("esriGeometry)", "Esri JSON", "convert it to GeoJSON");
}

/// `lines` are the first that are no comments.
inline void refuse_unread_formats(const input_text& file,
                                  const std::vector<std::string_view>& lines, bool pairs) {
  const char* const place = lines.front().data();
  if (looks_like_psse(file, lines.front())) {
    refuse_format(file, place, "PSS/E RAW", "convert it to a MATPOWER case with psse2mpc");
  }
  if (lines.size() > 1 && lines[1].starts_with("BUS DATA FOLLOWS")) {
    refuse_format(file, place, "IEEE CDF", "convert it to a MATPOWER case with cdf2mpc");
  }
  if (std::any_of(lines.begin(), lines.end(), starts_pypower_buses)) {
    refuse_format(file, place, "PYPOWER", "save the case as a MATPOWER file that ends in .m");
  }
  if (const char* name = name_of_unread_format(file, lines, pairs)) {
    refuse_format(file, place, name, "export an edge list or GraphML");
  }
}

}  // namespace geodismantle::detail
