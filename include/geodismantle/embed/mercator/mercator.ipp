// The definitions for mercator.hpp.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <optional>
#include <vector>

#include "geodismantle/embed/mercator/mercator.hpp"
#include "geodismantle/embed/mercator/stages.hpp"
#include "geodismantle/graph/components.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

namespace detail {

inline void check_settings(const mercator& settings) {
  constexpr std::uint32_t most_sweeps = 1000;
  if (settings.beta && (std::isnan(*settings.beta) || *settings.beta < lowest_beta ||
                        *settings.beta > highest_beta)) {
    throw input_error(format_text("Mercator's beta is {}; it must be from {} to {}", *settings.beta,
                                  lowest_beta, highest_beta));
  }
  if (settings.sweeps > most_sweeps) {
    throw input_error(format_text("Mercator's number of sweeps is {}; the limit is {}",
                                  settings.sweeps, most_sweeps));
  }
}

// Evenly round the rim, with hidden degrees too small for a link.
inline hyperbolic_map map_without_links(const mercator& settings, std::size_t nodes) {
  std::vector<double> angles(nodes);
  for (std::size_t v = 0; v < nodes; ++v) {
    angles[v] = 2 * std::numbers::pi * static_cast<double>(v) / static_cast<double>(nodes);
  }
  return map_to_disk(angles, std::vector(nodes, 1e-6), settings.beta.value_or(1), 1);
}

}  // namespace detail

GEODISMANTLE_LINKAGE hyperbolic_map mercator::infer(const csr_graph& graph,
                                                    const context& run) const {
  detail::check_settings(*this);
  if (const std::size_t parts = connected_components(graph).size.size(); parts > 1) {
    run.note(detail::format_text(
        "the network has {} components, whose angles to each other mean nothing", parts));
  }
  std::vector<node_id> linked;
  for (node_id v = 0; v < graph.node_count(); ++v) {
    if (graph.degree(v) > 0) linked.push_back(v);
  }
  if (linked.empty()) return detail::map_without_links(*this, graph.node_count());
  std::optional<csr_graph> copy;
  if (linked.size() < graph.node_count()) copy = induced_subgraph(graph, linked);
  const csr_graph& core = copy ? *copy : graph;

  run.report("inferring hidden degrees", 0);
  const double chosen_beta = beta ? *beta : detail::infer_beta(core, run.fork(0));
  run.report("ordering by eigenmap", 0);
  std::vector<detail::ring_point> points = detail::initial_points(core, chosen_beta, run.fork(1));
  detail::refine_points(core, points, chosen_beta, sweeps, run.fork(2));
  return detail::to_map(graph, linked, points, chosen_beta, detail::random_engine(run.seed()));
}

}  // namespace geodismantle
