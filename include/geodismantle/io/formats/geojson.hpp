// GeoJSON: each line is an edge, between the nodes that its properties name, or else its end
// points.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "geodismantle/io/formats/geojson_lines.hpp"
#include "geodismantle/io/formats/geojson_names.hpp"
#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Whether each part of a line has all of this property, as it has the line's capacity. A length or
/// a cost is shared among the parts, whatever its unit.
inline bool holds_for_each_part(std::string_view property) {
  // A unit such as "kVA" is one word only in lower case, and "lineRating" two only as it is.
  const std::string name = format_text("{} {}", property, lowered(property));
  if (has_word(name, "cost costs price toll capex opex length")) return false;
  const std::vector<std::string> words = words_of(name);
  return std::any_of(words.begin(), words.end(), [](std::string_view word) {
    word = word.substr(0, word.find_first_of("0123456789"));
    if (word.starts_with("max") || word.starts_with("min")) word.remove_prefix(3);
    if (word.ends_with("max")) word.remove_suffix(3);
    return contains(word, "capacit") || word.ends_with("flow") ||
           is_one_of(word,
                     "cap rate ratea rateb ratec rating limit volume traffic aadt kw mw gw kva mva "
                     "kv volt voltage amps ampacity nom circuits cables lanes width diam diameter "
                     "speed bandwidth pressure");
  });
}

/// The points where a line passes through a vertex of another. Lines between the same two ends,
/// such as the two directions of a street, do not count.
inline std::vector<geojson_lines::point> shared_inner_vertices(const geojson_lines& lines) {
  struct vertex {
    geojson_lines::point at;
    std::uint64_t ends;
    bool is_inner;
  };
  if (lines.vertices.size() <= 2 * lines.parts.size()) return {};
  std::vector<vertex> all;
  all.reserve(lines.vertices.size());
  for (std::size_t part = 0; part < lines.parts.size(); ++part) {
    const auto line = lines.vertices_of(part);
    for (const geojson_lines::point& at : line) {
      all.push_back(
          {at, undirected_key(lines.parts[part]), at != line.front() && at != line.back()});
    }
  }
  std::sort(all.begin(), all.end(), [](const vertex& a, const vertex& b) { return a.at < b.at; });
  std::vector<geojson_lines::point> shared;
  for (auto first = all.begin(), last = first; first != all.end(); first = last) {
    last = std::find_if(first, all.end(), [&](const vertex& v) { return v.at != first->at; });
    if (std::any_of(first, last, [](const vertex& v) { return v.is_inner; }) &&
        std::any_of(first, last, [&](const vertex& v) { return v.ends != first->ends; })) {
      shared.push_back(first->at);
    }
  }
  return shared;
}

class geojson_joiner {
 public:
  geojson_joiner(const input_text& file, const geojson_lines& lines, network_builder& out)
      : file_(&file), lines_(&lines), out_(&out) {}

  void join_by_properties(const geojson_lines::naming& naming) {
    const node_labels& words = lines_->words.labels();
    for (std::size_t i = 0; i < naming.ends.size(); ++i) {
      const edge ends = naming.ends[i];
      if (lacks_an_end(ends)) {
        file_->fail(lines_->features[i].place,
                    format_text("the feature has no property {}",
                                shown(naming.keys.at(ends.u == none ? 0 : 1))));
      }
      out_->add_edge(lines_->features[i].place, words[ends.u], words[ends.v]);
      out_->add_weight(lines_->features[i].place, weight_of(lines_->features[i]));
      describe_part(lines_->features[i], 0);
    }
    place_named_nodes();
    if (contains(naming.keys[0], "bus")) out_->expect_circuits();
    out_->remark(format_text("joined the lines by their properties {} and {}",
                             shown(naming.keys[0]), shown(naming.keys[1])));
  }

  void join_by_end_points(std::string_view weight_name) {
    out_->expect_undirected();
    const bool shares = !holds_for_each_part(weight_name);
    std::size_t split = 0;
    for (const geojson_lines::feature& feature : lines_->features) {
      const bool splits_weight = out_->wants_weights() && feature.part_count > 1;
      split += splits_weight ? 1 : 0;
      add_parts(feature, splits_weight && shares);
    }
    for (node_id v = 0; v < out_->labels().size(); ++v) set_position(v, out_->labels()[v]);
    out_->remark("joined the lines where their end points are equal");
    if (split > 0) {
      out_->remark(format_text("gave each part of {} {} {}", counted(split, "MultiLineString"),
                               shares ? "its share, by length, of" : "the whole of",
                               shown(weight_name)));
    }
    if (const auto shared = shared_inner_vertices(*lines_); !shared.empty()) {
      out_->warn(format_text(
          "lines share {} where they do not all end, first at {}, and are not joined there; if "
          "they should be, split them in a GIS",
          counted(shared.size(), "point"), geojson_lines::label_of(shared.front())));
    }
  }

 private:
  [[nodiscard]] std::string_view weight_of(const geojson_lines::feature& feature) const {
    return feature.weight == none ? "" : lines_->words.labels()[feature.weight];
  }

  void describe_part(const geojson_lines::feature& feature, std::size_t part) {
    for (const auto& [name, value] : feature.link_values) {
      out_->describe_edge(feature.place, name, value);
    }
    if (part > 0) out_->links().extend_name(out_->last_edge(), format_text("/{}", part + 1));
  }

  void add_parts(const geojson_lines::feature& feature, bool shares_weight) {
    const node_labels& points = lines_->points.labels();
    const std::vector<double> shares = shares_weight ? shares_of(feature) : std::vector<double>();
    for (std::size_t i = 0; i < feature.part_count; ++i) {
      const edge ends = lines_->parts[feature.first_part + i];
      out_->add_edge(feature.place, points[ends.u], points[ends.v]);
      describe_part(feature, i);
      if (shares_weight) {
        out_->add_weight(feature.place, format_text("{}", shares[i]));
      } else {
        out_->add_weight(feature.place, weight_of(feature));
      }
    }
  }

  // Parts without a length share alike, and an infinite weight protects them all.
  [[nodiscard]] std::vector<double> shares_of(const geojson_lines::feature& feature) const {
    const double whole = read_cost(*file_, feature.place, weight_of(feature), "weight");
    std::vector<double> shares;
    double length = 0;
    for (std::size_t i = 0; i < feature.part_count; ++i) {
      length += shares.emplace_back(lines_->length(feature.first_part + i));
    }
    const bool by_length = std::isnormal(length) && std::isfinite(whole);
    for (double& share : shares) {
      share = whole * (by_length ? share / length : 1 / static_cast<double>(shares.size()));
    }
    return shares;
  }

  void set_position(node_id v, std::string_view point) {
    const std::size_t comma = point.find(',');
    out_->set_attribute(v, "x", point.substr(0, comma));
    out_->set_attribute(v, "y", point.substr(comma + 1));
  }

  // Calls `visit(nodes, points)` for each edge that has a line.
  template <class Visit>
  void for_each_drawn_edge(Visit visit) {
    const auto edges = out_->edges();
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const geojson_lines::feature& feature = lines_->features[i];
      if (feature.part_count > 0) visit(edges[i], lines_->end_points(feature));
    }
  }

  // A line may be drawn backwards. It is turned if the other lines of its nodes then meet it
  // better.
  void place_named_nodes() {
    std::unordered_map<std::uint64_t, std::size_t> counts;
    const auto lines_at = [&](node_id v, node_id point) -> std::size_t& {
      return counts[std::uint64_t{v} << 32U | point];
    };
    for_each_drawn_edge([&](edge nodes, edge points) {
      for (const node_id v : {nodes.u, nodes.v}) {
        ++lines_at(v, points.u);
        ++lines_at(v, points.v);
      }
    });
    std::vector<bool> placed(out_->labels().size(), false);
    for_each_drawn_edge([&](edge nodes, edge points) {
      if (lines_at(nodes.u, points.v) + lines_at(nodes.v, points.u) >
          lines_at(nodes.u, points.u) + lines_at(nodes.v, points.v)) {
        std::swap(points.u, points.v);
      }
      for (const auto& [v, point] : {std::pair(nodes.u, points.u), std::pair(nodes.v, points.v)}) {
        if (!placed[v]) set_position(v, lines_->points.labels()[point]);
        placed[v] = true;
      }
    });
  }

  const input_text* file_;
  const geojson_lines* lines_;
  network_builder* out_;
};

/// The first of the likeliest namings; null if the lines have none.
struct judged_naming {
  const geojson_lines::naming* naming = nullptr;
  names_verdict verdict = names_verdict::no_nodes;
};

inline judged_naming likeliest_naming(const geojson_lines& lines, const read_options& settings) {
  const bool has_no_choice = chosen_end_keys(settings) || lines.parts.empty();
  judged_naming best;
  for (const geojson_lines::naming& naming : lines.namings) {
    const names_verdict verdict = has_no_choice ? names_verdict::nodes : judge_names(lines, naming);
    if (best.naming == nullptr || verdict < best.verdict) best = {&naming, verdict};
    if (verdict == names_verdict::nodes) break;
  }
  return best;
}

/// Says why the lines were not joined by their properties, and warns if that may be wrong.
inline void tell_of_unused_names(judged_naming unused, network_builder& out) {
  if (unused.naming == nullptr) return;
  const auto& [first, second] = unused.naming->keys;
  const std::string keys = format_text("{} and {}", shown(first), shown(second));
  if (unused.verdict == names_verdict::in_doubt) {
    out.warn(keys +
             " may be nodes or measures, and were not used; if they are nodes, name them with "
             "--columns");
  } else {
    out.remark(keys + " do not name the ends of all lines (--columns takes them)");
  }
}

inline void parse_geojson(const input_text& file, const read_options& settings,
                          network_builder& out) {
  const geojson_lines lines = geojson_walker(file, settings, out).gather();
  if (lines.features.empty()) {
    file.fail("the GeoJSON has no LineString or MultiLineString; export the layer of the lines");
  }
  const judged_naming names = likeliest_naming(lines, settings);
  geojson_joiner joiner(file, lines, out);
  std::size_t ignored = lines.other_features;
  if (names.verdict == names_verdict::nodes) {
    joiner.join_by_properties(*names.naming);
  } else {
    joiner.join_by_end_points(settings.weight_column);
    for (const auto& feature : lines.features) ignored += feature.part_count == 0 ? 1 : 0;
    tell_of_unused_names(names, out);
  }
  if (ignored > 0) {
    out.remark(format_text("ignored {} without a line", counted(ignored, "feature")));
  }
}

}  // namespace geodismantle::detail
