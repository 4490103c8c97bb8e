// Opt-in: a method of the table as part of a study.
#pragma once

#include <string>
#include <utility>

#include "geodismantle/compare/study.hpp"
#include "geodismantle/methods/method.hpp"

namespace geodismantle {

/// `hyperbolic` takes the true coordinates of a network that has them.
inline study_method table_method(const method& entry, method_settings settings = {}) {
  const auto prepare = [entry, settings = std::move(settings)](const study_graph& network,
                                                               const context& run) {
    method_settings own = settings;
    if (entry.name == "hyperbolic" && !network.true_coordinates.empty()) {
      own.coordinates = network.true_coordinates;
    }
    return entry.prepare(network.graph, own, run).strategy;
  };
  return {std::string(entry.name), true, entry.removes_edges, prepare};
}

}  // namespace geodismantle
