// The graph format of METIS and Chaco: a size line, then the neighbours of node i on line i.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Blank lines count here: each is a node without neighbours.
inline std::optional<std::string_view> take_metis_line(std::string_view& text) {
  while (!text.empty()) {
    const std::string_view line = trimmed(take_line(text));
    if (!line.starts_with('%')) return line;
  }
  return std::nullopt;
}

inline std::string_view take_metis_sizes(std::string_view& text) {
  while (const auto line = take_metis_line(text)) {
    if (!line->empty()) return *line;
  }
  return text;
}

/// Whether the counts of an unweighted file add up. A list of pairs can do that by chance, and
/// is taken for a file of cycles only if it is `named` like one.
inline bool looks_like_metis(std::string_view text, bool named) {
  std::string_view sizes = take_metis_sizes(text);
  const auto nodes = parse_count(take_word(sizes));
  const auto edges = parse_count(take_word(sizes));
  if (!nodes || !edges || *nodes > text.size() || *edges > text.size() ||
      (!sizes.empty() && parse_count(take_word(sizes)) != 0)) {
    return false;
  }
  std::uint64_t ends = 0;
  bool only_pairs = true;
  for (std::uint64_t v = 1; v <= *nodes; ++v) {
    std::string_view line = take_metis_line(text).value_or("");
    const std::uint64_t before = ends;
    for (auto word = take_word(line); !word.empty(); word = take_word(line), ++ends) {
      const std::uint64_t neighbour = parse_count(word).value_or(0);
      if (neighbour == 0 || neighbour == v || neighbour > *nodes) return false;
    }
    only_pairs = only_pairs && (ends == before || ends == before + 2);
  }
  return ends == 2 * *edges && (named || !only_pairs) && trimmed(text).empty();
}

inline void parse_metis(const input_text& file, network_builder& out) {
  std::string_view text = file.text();
  std::string_view sizes = take_metis_sizes(text);
  const char* const top = sizes.data();
  const auto take_count = [&](std::string_view what, std::optional<std::uint64_t> fallback) {
    return sizes.empty() && fallback ? *fallback : file.count(top, take_word(sizes), what);
  };
  const std::uint64_t nodes = take_count("the number of nodes", std::nullopt);
  const std::uint64_t edges = take_count("the number of edges", std::nullopt);
  // Its three digits say whether there are node sizes, node weights and edge weights.
  const std::uint64_t code = take_count("a format code", 0);
  if (code > 111 || code % 10 > 1 || code / 10 % 10 > 1) {
    file.fail(top, format_text("the format code {} is not up to three digits 0 or 1", code));
  }
  const std::uint64_t node_values = code / 100 + code / 10 % 10 * take_count("a weight count", 1);
  out.add_numbered_nodes(top, nodes, 1);

  for (node_id v = 0; v < nodes; ++v) {
    auto line = take_metis_line(text);
    if (!line && out.edges().size() == 2 * edges) break;  // Editors strip blank lines at the end.
    if (!line) file.fail(file.end(), format_text("the file ends after {} of {} nodes", v, nodes));
    const char* const place = line->data();
    for (std::uint64_t i = 0; i < node_values; ++i) {
      read_number(file, place, take_word(*line), "node weight");
    }
    while (!line->empty()) {
      out.add_edge(v, out.numbered_node(place, take_word(*line), nodes));
      const std::string_view weight = code % 10 == 1 ? take_word(*line) : "";
      if (code % 10 == 1) read_number(file, place, weight, "edge weight");
      out.offer_value(out.last_edge(), place, weight);
      out.add_weight(place, weight);
    }
  }
  if (const std::string_view extra = take_metis_sizes(text); !extra.empty()) {
    file.fail(extra.data(), format_text("there are more lines than the {} nodes declared", nodes));
  }
  if (out.edges().size() % 2 != 0 || out.edges().size() / 2 != edges) {
    file.fail(top, format_text("{} edges are declared, but the lines have {} neighbours, not twice "
                               "that",
                               edges, out.edges().size()));
  }
  if (node_values > 0) out.remark("ignored node weights");
  out.expect_both_directions();
  out.links().state_usual_direction(false);
}

}  // namespace geodismantle::detail
