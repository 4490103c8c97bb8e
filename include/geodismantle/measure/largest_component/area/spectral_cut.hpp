// The cut that the Laplacian embedding adds to the multilevel ones.
#pragma once

#include <cmath>
#include <utility>
#include <vector>

#include "geodismantle/bisect/local_search.hpp"
#include "geodismantle/bisect/min_cut.hpp"
#include "geodismantle/bisect/sweep.hpp"
#include "geodismantle/embed/laplacian.hpp"

namespace geodismantle::detail {

/// The best threshold along a mix of the cluster's low modes, improved locally. Coarsening merges a
/// fringe into the hubs that it hangs on, and counts edges where the hubs would have to go. The
/// embedding weighs an edge by the cost of its ends, so the hubs stay together, and it lines up
/// many scattered branches that one cheap cut takes off. Empty after a stop request.
inline std::vector<side> spectral_cut(const cluster& whole, euclidean_coordinates& points,
                                      double min_drop, const context& run) {
  // Times the root of the nodes. Only across a cut as thin as a mesh's is a flow worth its time.
  constexpr double thin_cost = 4;
  try {
    points = laplacian{}.embed(whole, std::as_const(points), run);
  } catch (const stopped&) {
    return {};
  }
  const cluster_data& part = data_of(whole);
  const line_order line = sorted_by(whole.size(), [&](node_id v) { return points[v][0]; });
  best_cut best(part, min_drop);
  best.offer(sweep(part, line, min_drop));
  if (tally(part.graph, part.node_weights, best.sides()).cost <=
      thin_cost * std::sqrt(whole.size())) {
    cut_between_ends(part, line, best);
  }
  std::vector<side> sides = best.sides();
  random_engine random(run.fork(1).seed());
  improve_cut(part.graph, part.node_weights, sides, min_drop, random);
  return sides;
}

}  // namespace geodismantle::detail
