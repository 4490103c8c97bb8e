// Adjacency lists: a node, then its neighbours. NetworkX writes "0 1 2" and each edge once. The
// critical node benchmarks write "0: 1 2" and each edge twice, under the number of nodes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/delimiter.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// The node of a line such as "0: 1 2" or "0 : 1 2", taken off with its colon. Else empty.
inline std::string_view take_node_and_colon(std::string_view& line) {
  const std::string_view word = take_word(line);
  if (word.size() > 1 && word.ends_with(':')) return word.substr(0, word.size() - 1);
  return take_word(line) == ":" ? word : std::string_view{};
}

/// Whether each line starts with a node and a colon, except perhaps for sizes on the first.
inline bool has_colons(const std::vector<std::string_view>& lines) {
  const auto first = lines.begin() + (lines.size() > 1 && is_all_numbers(lines.front()) ? 1 : 0);
  return first != lines.end() && std::all_of(first, lines.end(), [](std::string_view line) {
           return !take_node_and_colon(line).empty() && !trimmed(line).ends_with(':');
         });
}

inline void parse_colon_lists(const input_text& file, network_builder& out) {
  std::optional<std::uint64_t> declared;
  std::uint64_t lists = 0;
  for (std::string_view text = file.text(); !text.empty();) {
    std::string_view line = trimmed(take_line(text));
    if (line.empty() || is_comment_mark(line.front())) continue;
    const char* const place = line.data();
    if (lists == 0 && !declared && is_all_numbers(line)) {
      declared = file.count(place, take_word(line), "the number of nodes");
      continue;
    }
    const std::string_view node = take_node_and_colon(line);
    if (node.empty()) file.fail(place, "expected a node and a colon");
    const node_id v = out.add_node(place, node);
    line = trimmed(line);
    if (line.starts_with('[') && line.ends_with(']')) line = line.substr(1, line.size() - 2);
    while (!line.empty()) {
      const std::string_view neighbour = line.substr(0, line.find_first_of(" \t,"));
      line.remove_prefix(std::min(neighbour.size() + 1, line.size()));
      if (!neighbour.empty()) out.add_edge(v, out.add_node(place, neighbour));
    }
    ++lists;
  }
  if (declared && (lists < *declared || out.labels().size() != *declared)) {
    file.fail(file.end(),
              format_text("the file declares {} nodes, but has {} for {}", *declared,
                          counted(lists, "list"), counted(out.labels().size(), "node")));
  }
  out.expect_both_directions();
}

/// Whether one of the first rows has 0 or 1 twice, as a matrix has and a list has not.
inline bool holds_repeats(const input_text& file, dialect style) {
  row_reader rows(file, style.delimiter, style.start);
  const std::vector<row> top = rows.take(max_title_rows);
  return std::any_of(top.begin(), top.end(), [](const row& r) {
    return std::count(r.fields.begin(), r.fields.end(), "0") > 1 ||
           std::count(r.fields.begin(), r.fields.end(), "1") > 1;
  });
}

inline void parse_adjacency_list(const input_text& file, dialect style,
                                 const read_options& settings, network_builder& out) {
  if (out.wants_weights()) file.fail("an adjacency list has no weights");
  if (has_colons(sample_lines(file.text(), sampled_lines))) return parse_colon_lists(file, out);
  row_reader rows(file, style.delimiter, style.start);
  row found;
  if (settings.header == true) rows.next_data(found);
  std::uint64_t lists = 0;
  while (rows.next_data(found)) {
    const node_id v = out.add_node(found.place, found[0]);
    for (std::size_t i = 1; i < found.size() && found[i] != "#"; ++i) {
      if (!found[i].empty()) out.add_edge(v, out.add_node(found.place, found[i]));
    }
    ++lists;
  }
  const auto edges = out.edges();
  const auto touches_first = [](edge e) { return e.u == 0 || e.v == 0; };
  if (!settings.header && lists > 2 && parse_count(out.labels()[0]) == lists - 1 &&
      std::none_of(edges.begin(), edges.end(), touches_first)) {
    out.remark(format_text("read the first line, {}, as a node (--header skips it)", lists - 1));
  }
}

}  // namespace geodismantle::detail
