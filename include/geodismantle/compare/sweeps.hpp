// The synthetic networks of Fig. 5 in Osat et al. (2023), as networks of a study.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "geodismantle/compare/study.hpp"
#include "geodismantle/generate/h2.hpp"
#include "geodismantle/generate/lfr.hpp"
#include "geodismantle/graph/components.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

/// The defaults are the paper's. The mean degree is 6, each network is cut down to its largest
/// component, and instance i has seed i. Nothing is generated until a study loads it.
struct model_sweep {
  std::size_t nodes = 16384;
  std::uint32_t instances = 100;
  std::vector<double> gammas{2.2, 2.6, 3.5};
  std::vector<double> temperatures{0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9};
  std::vector<double> mixings{0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5};

  /// These come with their true coordinates.
  [[nodiscard]] std::vector<study_network> h2_networks() const {
    return expand(
        "H2", "temperature", temperatures,
        [size = nodes](double gamma, double temperature, const context& run) {
          const h2_network drawn =
              h2_model{.nodes = size, .gamma = gamma, .temperature = temperature}.generate(run);
          const std::vector<node_id> kept = largest_component(drawn.graph);
          return study_graph{induced_subgraph(drawn.graph, kept),
                             detail::select_rows(drawn.map.coordinates, kept)};
        });
  }

  [[nodiscard]] std::vector<study_network> lfr_networks() const {
    return expand(
        "LFR", "mixing", mixings, [size = nodes](double gamma, double mixing, const context& run) {
          const csr_graph graph =
              lfr_model{.nodes = size, .gamma = gamma, .mixing = mixing}.generate(run).graph;
          return study_graph{induced_subgraph(graph, largest_component(graph))};
        });
  }

 private:
  template <class Draw>
  std::vector<study_network> expand(const char* model, const char* parameter,
                                    const std::vector<double>& values, Draw draw) const {
    std::vector<study_network> networks;
    for (std::uint64_t instance = 1; instance <= instances; ++instance) {
      for (const double gamma : gammas) {
        const std::string series =
            detail::format_text("{}, {} nodes, gamma {}", model, nodes, gamma);
        for (const double value : values) {
          networks.push_back(
              {detail::format_text("{}, {} {}, instance {}", series, parameter, value, instance),
               [=] { return draw(gamma, value, context({.seed = instance, .threads = 1})); },
               {series, parameter, value}});
        }
      }
    }
    return networks;
  }
};

}  // namespace geodismantle
