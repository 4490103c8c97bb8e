// A graph that is imported once, for several runs and for an embedding that knows its vertices.
#include <fmt/ranges.h>

#include <geodismantle/dismantle.hpp>
#include <map>
#include <string>
#include <vector>

namespace gd = geodismantle;

using railway = std::map<std::string, std::vector<std::string>>;

struct by_milestone {
  gd::imported_graph<railway> stations;
  std::map<std::string, float> milestone;

  [[nodiscard]] gd::euclidean_coordinates embed(const gd::csr_graph& graph,
                                                const gd::context&) const {
    gd::euclidean_coordinates points(graph.node_count(), 1);
    for (gd::node_id v = 0; v < graph.node_count(); ++v) {
      points[v][0] = milestone.at(stations.vertex(v));
    }
    return points;
  }
};

int main() {
  const railway line{{"dam", {"mill"}}, {"mill", {"town"}}, {"town", {"port"}}};
  const gd::imported_graph stations(line);
  const by_milestone places{stations, {{"dam", 0}, {"mill", 2}, {"town", 9}, {"port", 11}}};
  fmt::print("close {}, or cut {}\n", gd::dismantle(stations, gd::geometric{places}).order(),
             gd::dismantle(stations, gd::geometric{places}, gd::bond_cost{}).order());
}
