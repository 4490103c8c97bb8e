// The self-contained HTML reports. The code here gathers the data; report/ draws it.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "geodismantle/embed/coordinates.hpp"
#include "outcome.hpp"

namespace cli {

/// A larger network gets a report without a map.
inline constexpr gd::node_id max_mapped_nodes = 150'000;

/// Where the map puts each node, within the square from -1 to 1.
struct layout {
  std::vector<std::array<double, 2>> points;
  bool disk = false;
};

layout layout_of(const gd::polar_coordinates& points);

/// The points must have two dimensions.
layout layout_of(const gd::euclidean_coordinates& points);

/// The curve, the removals and the map. Long lists are cut or sampled to keep the page small.
/// Nearly O(N + M log M).
std::string dismantling_report(const gd::network& network, const outcome& result,
                               const std::optional<layout>& map);

/// Shares of the total cost and of the nodes.
using plotted_curve = std::vector<std::array<double, 2>>;

/// At most a few hundred points, which stay within 1/200 of the curve's width and height.
plotted_curve thin_curve(const gd::score& figures, gd::node_id nodes);

struct compared_run {
  static constexpr double not_measured = std::numeric_limits<double>::quiet_NaN();

  std::string network{};
  std::string method{};
  std::string cost{};
  double qc = not_measured;
  double robustness = not_measured;
  double reinserted_qc = not_measured;
  double reinserted_robustness = not_measured;
  double seconds = not_measured;
  plotted_curve curve{};  ///< May be empty. The first of each network, method and cost is drawn.
  /// In a sweep: the plot that the run belongs to, and the name and value of its x axis.
  std::string series{};
  std::string parameter{};
  double value = not_measured;
  double pairs = not_measured;  ///< In a study of pairs.
};

/// The means, the sweeps, the overlaid curves and the distributions over the networks.
std::string comparison_report(std::span<const compared_run> runs);

}  // namespace cli
