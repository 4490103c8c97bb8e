// Gathers the lines of GeoJSON: their points, and the properties that may name their ends.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/formats/json_walker.hpp"
#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/io/text/header.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// The keys of the two ends of an edge, in lower case.
using key_pair = std::array<std::string, 2>;

inline std::optional<key_pair> chosen_end_keys(const read_options& settings) {
  if (settings.columns.size() != 2) return std::nullopt;
  return key_pair{lowered(trimmed(settings.columns[0])), lowered(trimmed(settings.columns[1]))};
}

/// Of the objects that may hold lines.
inline bool is_geojson_type(std::string_view type) {
  return is_one_of(type, "FeatureCollection Feature GeometryCollection LineString MultiLineString");
}

/// The same in either direction.
inline std::uint64_t undirected_key(edge e) {
  return std::uint64_t{std::min(e.u, e.v)} << 32U | std::max(e.u, e.v);
}

struct geojson_lines {
  using point = std::array<double, 2>;

  /// A feature of one or more lines, or without a geometry.
  struct feature {
    const char* place;
    std::size_t first_part;
    std::size_t part_count;
    node_id weight;                                                  ///< In `words`, or `none`.
    std::vector<std::pair<std::string, std::string>> link_values{};  ///< Those that are asked for.
  };

  /// Two properties that are called like the ends of an edge.
  struct naming {
    key_pair keys;
    std::vector<edge> ends{};  ///< By feature, in `words`; `none` where one is missing.
  };

  label_index points;  ///< As "x,y".
  label_index words;
  std::vector<edge> parts;  ///< The first and the last point of each line.
  std::vector<feature> features;
  std::vector<naming> namings;
  std::size_t other_features = 0;
  std::vector<point> positions;              ///< Of `points`.
  std::vector<point> vertices;               ///< Of all parts, one after another.
  std::vector<std::size_t> first_vertex{0};  ///< By part, and one more.
  bool on_globe = false;                     ///< Whether x and y can be longitude and latitude.

  static std::string label_of(point at) { return format_text("{},{}", at[0], at[1]); }

  [[nodiscard]] std::span<const point> vertices_of(std::size_t part) const {
    return std::span(vertices).subspan(first_vertex[part],
                                       first_vertex[part + 1] - first_vertex[part]);
  }

  /// On the globe in degrees of latitude, and close enough to compare the parts of a line.
  [[nodiscard]] double distance(point a, point b) const {
    if (!on_globe) return std::hypot(a[0] - b[0], a[1] - b[1]);
    const double latitude = (a[1] + b[1]) / 2 * std::numbers::pi / 180;
    return std::hypot(std::remainder(a[0] - b[0], 360) * std::cos(latitude), a[1] - b[1]);
  }

  [[nodiscard]] double length(std::size_t part) const {
    const std::span<const point> line = vertices_of(part);
    double sum = 0;
    for (std::size_t i = 1; i < line.size(); ++i) sum += distance(line[i - 1], line[i]);
    return sum;
  }

  [[nodiscard]] edge end_points(const feature& f) const {
    return {parts[f.first_part].u, parts[f.first_part + f.part_count - 1].v};
  }
};

/// The members of an object may come in any order, so its type is looked at when it closes.
class geojson_walker : json_walker {
 public:
  geojson_walker(const input_text& text, const read_options& settings, const network_builder& out)
      : json_walker(text), out_(&out), guesses_keys_(settings.columns.size() != 2) {
    if (const auto keys = chosen_end_keys(settings)) found_.namings.push_back({*keys});
  }

  geojson_lines gather() && {
    walk_sequence();
    found_.on_globe = std::all_of(found_.vertices.begin(), found_.vertices.end(), [](point at) {
      return std::abs(at[0]) <= 180 && std::abs(at[1]) <= 90;
    });
    if (found_.on_globe) close_date_line();
    return std::move(found_);
  }

 private:
  static constexpr std::size_t max_properties = 1024;
  static constexpr std::size_t max_namings = 8;
  using point = geojson_lines::point;

  // GeoJSON asks for a line to be cut where it crosses the date line.
  void close_date_line() {
    for (edge& part : found_.parts) {
      for (node_id* const end : {&part.u, &part.v}) {
        const auto [x, y] = found_.positions[*end];
        if (x == -180) *end = found_.points.find(geojson_lines::label_of({180, y})).value_or(*end);
      }
    }
  }

  void open(bool is_array) override {
    if (depth() == 1 || (depth() == 3 && key_at(2) == "features")) {
      start_feature();
    } else if (is_array && key_at(depth()) == "coordinates" && coordinates_depth_ == 0 &&
               is_geometry(depth() - 1)) {
      coordinates_depth_ = depth();
      geometry_start_ = found_.parts.size();
      has_geometry_ = true;
    }
    axis_ = 0;
  }

  void close() override {
    if (coordinates_depth_ > 0) return close_coordinates();
    if (is_geometry(depth())) end_geometry();
    if (depth() == feature_depth_) end_feature();
  }

  void take(std::string_view value, bool /*numeric*/) override {
    if (depth() == 0) fail(format_text("the JSON is malformed at {}", shown(value)));
    if (coordinates_depth_ > 0) {
      if (axis_ < 2) take_coordinate(value);
    } else if (value_key() == "type" && is_geometry(depth())) {
      is_line_ = value == "LineString" || value == "MultiLineString";
    } else if (depth() == feature_depth_ && value_key() == "id" && out_->links().wants("id")) {
      require_text(value);
      feature_.link_values.emplace_back("id",
                                        value);  // A property of that name comes later, and wins.
    } else if (depth() == feature_depth_ + 1 && key_at(depth()) == "properties" &&
               properties_.size() < max_properties) {
      require_text(value);
      properties_.emplace_back(value_key(), trimmed(value));
    }
  }

  // A geometry may stand alone, in a feature, or in a collection.
  [[nodiscard]] bool is_geometry(std::size_t level) const {
    if (feature_depth_ == 0 || level < feature_depth_) return false;
    if (level == feature_depth_) return level == 1;
    if (level == feature_depth_ + 1) return key_at(level) == "geometry";
    return key_at(level - 1) == "geometries";
  }

  void take_coordinate(std::string_view value) {
    const auto number = parse_exactly<double>(value);
    if (!number || !std::isfinite(*number)) {
      fail(format_text("the coordinate {} is not a number", shown(value)));
    }
    last_.at(axis_++) = *number + 0.0;  // Makes -0 equal to 0.
  }

  // An array of numbers is a position, and an array of positions a line.
  void close_coordinates() {
    if (axis_ == 1) fail("a position needs two coordinates");
    const std::size_t first = found_.first_vertex.back();
    if (axis_ == 0 && found_.vertices.size() > first) {
      found_.parts.push_back({keep(found_.vertices[first]), keep(found_.vertices.back())});
      found_.first_vertex.push_back(found_.vertices.size());
    }
    if (axis_ == 2) found_.vertices.push_back(last_);
    axis_ = 0;
    if (depth() > coordinates_depth_) return;
    coordinates_depth_ = 0;
    keep_parts(found_.parts.size());
  }

  node_id keep(point at) {
    const node_id number = found_.points.insert(geojson_lines::label_of(at));
    if (number == found_.positions.size()) found_.positions.push_back(at);
    return number;
  }

  // Drops the later parts, and the vertices that are in no part.
  void keep_parts(std::size_t count) {
    found_.parts.resize(count);
    found_.first_vertex.resize(count + 1);
    found_.vertices.resize(found_.first_vertex.back());
  }

  void end_geometry() {
    if (geometry_start_ && !is_line_) keep_parts(*geometry_start_);
    geometry_start_.reset();
    is_line_ = false;
  }

  void start_feature() {
    feature_depth_ = depth();
    feature_ = {place(), found_.parts.size(), 0, none};
    has_geometry_ = false;
    properties_.clear();
  }

  void end_feature() {
    feature_depth_ = 0;
    feature_.part_count = found_.parts.size() - feature_.first_part;
    const bool may_be_edge = feature_.part_count > 0 || (!has_geometry_ && !properties_.empty());
    if (may_be_edge && guesses_keys_ && found_.features.empty()) guess_keys();
    const auto names_ends = [&](const geojson_lines::naming& naming) {
      return !property(naming.keys[0]).empty() && !property(naming.keys[1]).empty();
    };
    if (feature_.part_count > 0 ||
        (may_be_edge && std::any_of(found_.namings.begin(), found_.namings.end(), names_ends))) {
      keep_feature();
    } else {
      ++found_.other_features;
    }
  }

  void keep_feature() {
    const auto word = [&](std::string_view text) {
      return text.empty() ? none : found_.words.insert(text);
    };
    for (auto& [keys, ends] : found_.namings) {
      ends.push_back({word(property(keys[0])), word(property(keys[1]))});
    }
    for (const auto& [name, value] : properties_) {
      if (out_->is_weight(name)) feature_.weight = word(value);
      if (out_->links().wants(name)) feature_.link_values.emplace_back(name, value);
    }
    found_.features.push_back(feature_);
  }

  [[nodiscard]] std::string_view property(std::string_view wanted) const {
    for (const auto& [name, value] : properties_) {
      if (name == wanted) return value;
    }
    return {};
  }

  // Every line must have the two, so the first has.
  void guess_keys() {
    row names;
    for (const auto& entry : properties_) names.fields.emplace_back(entry.first);
    found_.namings.clear();
    while (found_.namings.size() < max_namings) {
      auto pair = named_ends(names);
      if (!pair) pair = first_named_pair(names);
      if (!pair) return;
      const auto [low, high] = std::minmax((*pair)[0], (*pair)[1]);
      found_.namings.push_back({{std::string(names[(*pair)[0]]), std::string(names[(*pair)[1]])}});
      names.fields.erase(names.fields.begin() + static_cast<std::ptrdiff_t>(high));
      names.fields.erase(names.fields.begin() + static_cast<std::ptrdiff_t>(low));
    }
  }

  const network_builder* out_;
  bool guesses_keys_;
  geojson_lines found_;

  std::size_t feature_depth_ = 0;  // This and `coordinates_depth_` are 0 outside theirs.
  geojson_lines::feature feature_{};
  std::vector<std::pair<std::string, std::string>> properties_;
  bool has_geometry_ = false;

  std::optional<std::size_t> geometry_start_;  // In the parts.
  bool is_line_ = false;
  std::size_t coordinates_depth_ = 0;
  std::size_t axis_ = 0;
  point last_{};
};

}  // namespace geodismantle::detail
