// The random graph G(N, p) of Erdos, Renyi and Gilbert.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/generate/sampling.hpp"
#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/context.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle {

/// Links each pair independently, with probability `mean_degree / (nodes - 1)`.
struct erdos_renyi_model {
  std::size_t nodes = 1000;
  double mean_degree = 6;

  /// O(N + M): it jumps from one link to the next. Throws `input_error` for an impossible size.
  [[nodiscard]] csr_graph generate(const context& run = {}) const {
    detail::require_feasible_size(nodes, mean_degree);
    const double chance = mean_degree / static_cast<double>(nodes - 1);
    detail::random_engine random(run.seed());
    std::vector<edge> edges;
    for (node_id u = 0; u < nodes; ++u) {
      run.throw_if_stopped();
      const auto after = [&](std::uint64_t v) {
        return v + 1 + detail::failures_before_success(chance, random);
      };
      for (std::uint64_t v = after(u); v < nodes; v = after(v)) {
        edges.push_back({u, static_cast<node_id>(v)});
      }
    }
    return {detail::unseen_list{}, nodes, std::move(edges)};
  }
};

}  // namespace geodismantle
