// Road networks in the TNTP format: tags such as <NUMBER OF NODES>, then a link on each line.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

inline bool looks_like_tntp(const std::vector<std::string_view>& lines) {
  const auto first = std::find_if(lines.begin(), lines.end(),
                                  [](std::string_view line) { return !line.starts_with('~'); });
  return first != lines.end() && first->starts_with('<') &&
         std::any_of(first, lines.end(),
                     [](std::string_view line) { return starts_in_any_case(line, "<number of "); });
}

/// The fields before the semicolon that ends a line. Names may have spaces if tabs separate them.
inline row tntp_fields(std::string_view line, bool names) {
  row found{.place = line.data()};
  line = trimmed(line.substr(0, line.find(';')));
  const std::string_view separators = names && contains(line, '\t') ? "\t" : " \t";
  while (!line.empty()) {
    const std::string_view field = line.substr(0, line.find_first_of(separators));
    found.fields.push_back(trimmed(field));
    line = trimmed(line.substr(field.size()));
  }
  return found;
}

/// The third column is the capacity, whatever the header calls it. Unless it is used, or there are
/// other `weights`, it counts as a weight that was ignored.
inline void describe_tntp_link(const row& link, const row& names,
                               std::optional<std::size_t> weights, network_builder& out) {
  constexpr std::size_t capacity = 2;
  const bool uses_capacity = out.links().wants("capacity") || out.links().wants(names[capacity]);
  if (weights || !uses_capacity) out.add_weight(link.place, link[weights.value_or(capacity)]);
  out.describe_edge(link.place, "capacity", link[capacity]);
  for (std::size_t i = 0; i < names.size(); ++i) out.describe_edge(link.place, names[i], link[i]);
}

inline void parse_tntp(const input_text& file, const read_options& settings, network_builder& out) {
  std::map<std::string, std::optional<std::uint64_t>> tags;
  row names{.fields = {"init_node", "term_node", "capacity", "length", "free_flow_time", "b",
                       "power", "speed", "toll", "link_type"}};
  std::optional<std::size_t> weights;
  std::uint64_t links = 0;
  for (std::string_view text = file.text(); !text.empty();) {
    std::string_view line = trimmed(take_line(text));
    if (line.starts_with('<')) {
      const std::string_view tag = line.substr(0, line.find('>'));
      line.remove_prefix(std::min(tag.size() + 1, line.size()));
      tags[simplified(tag)] = parse_count(take_word(line));
    } else if (line.starts_with('~')) {
      if (links == 0 && line.ends_with(';')) names = tntp_fields(line.substr(1), true);
    } else if (const row link = tntp_fields(line, false); link.size() > 0) {
      if (lowered(link[0]) == "origin") {
        file.fail(link.place,
                  "this TNTP file holds trips; the links are in the one that ends in _net");
      }
      const auto take_node = [&](std::string_view word) {
        return out.add_node(link.place,
                            std::to_string(file.count(link.place, word, "a node number")));
      };
      const node_id from = take_node(link[0]);
      out.add_edge(from, take_node(link[1]));
      if (out.wants_weights() && !weights) {
        weights = find_column(file, names, settings.weight_column);
      }
      describe_tntp_link(link, names, weights, out);
      ++links;
    }
  }
  if (const std::uint64_t declared = tags["numberoflinks"].value_or(0); links < declared) {
    file.fail(file.end(), format_text("the file ends after {} of {} links", links, declared));
  }
  out.add_unlisted_nodes(file.bytes.data(), tags["numberofnodes"].value_or(0), 1);
  out.report().ignored_directions = true;
  if (const std::uint64_t first = tags["firstthrunode"].value_or(1); first > 1) {
    out.remark(format_text(
        "routes may pass through the zones below {} here, though the file forbids it", first));
  }
}

}  // namespace geodismantle::detail
