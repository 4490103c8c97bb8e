// An embedding and a bisector of your own, in the paper's recursion.
#include <fmt/format.h>

#include <geodismantle/dismantle.hpp>
#include <vector>

namespace gd = geodismantle;

// Computed once: the nodes of a grid lie at their row and column.
struct grid_positions {
  gd::node_id columns = 1;

  [[nodiscard]] gd::euclidean_coordinates embed(const gd::csr_graph& graph,
                                                const gd::context&) const {
    gd::euclidean_coordinates points(graph.node_count(), 2);
    for (gd::node_id v = 0; v < graph.node_count(); ++v) {
      const gd::node_id row = v / columns;
      points[v][0] = static_cast<float>(row);
      points[v][1] = static_cast<float>(v % columns);
    }
    return points;
  }
};

// Splits at the mean of one axis, which the cluster's own seed chooses.
struct mean_cut {
  [[nodiscard]] std::vector<gd::side> bisect(const gd::cluster& part,
                                             const gd::euclidean_coordinates& points,
                                             const gd::context& run) const {
    const std::size_t axis = run.seed() % points.dimension();
    double sum = 0;
    for (gd::node_id v = 0; v < part.size(); ++v) sum += points[v][axis];
    std::vector<gd::side> sides(part.size());
    for (gd::node_id v = 0; v < part.size(); ++v) {
      sides[v] = points[v][axis] < sum / part.size() ? gd::side::first : gd::side::second;
    }
    return sides;
  }
};

int main() {
  constexpr gd::node_id side = 16;
  std::vector<gd::edge> edges;
  for (gd::node_id v = 0; v < side * side; ++v) {
    if (v % side > 0) edges.push_back({v - 1, v});
    if (v >= side) edges.push_back({v - side, v});
  }
  const gd::csr_graph grid(std::size_t{side} * side, edges);

  const auto own = gd::dismantle(grid, gd::geometric{grid_positions{side}, mean_cut{}});
  const auto flow = gd::dismantle(grid, gd::geometric{grid_positions{side}, gd::flow_cut{}});
  fmt::print("{} nodes with mean_cut, {} with flow_cut\n", own.removed(), flow.removed());
}
