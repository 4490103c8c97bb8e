// Generates a network, embeds it once, and dismantles it at two costs on the same coordinates.
#include <fmt/format.h>

#include "geodismantle/dismantle.hpp"

namespace gd = geodismantle;

int main() {
  const gd::csr_graph graph = gd::h2_model{.nodes = 300, .temperature = 0.4}.generate().graph;

  const gd::hyperbolic_map map = gd::mercator{}.infer(graph);
  fmt::print("beta {:.2f}, log-likelihood {:.0f}\n", map.beta, gd::log_likelihood(graph, map));

  const gd::geometric arcs{gd::given_coordinates{map.coordinates}, gd::half_arc{}};
  fmt::print("nodes: q_c {:.3f}\n", gd::dismantle(graph, arcs).qc());
  fmt::print("bonds: q_c {:.3f}\n", gd::dismantle(graph, arcs, gd::bond_cost{}).qc());

  const gd::geometric vectors{gd::node2vec{.dimension = 16, .walks = 2}, gd::two_means{}};
  fmt::print("Node2vec: q_c {:.3f}\n", gd::dismantle(graph, vectors).qc());
}
