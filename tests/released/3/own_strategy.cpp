// A strategy of your own, improved by the library's refiners.
#include <fmt/format.h>

#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

// Removes every node that it may, in the order of their ids. The library drops what is not needed.
struct by_id {
  [[nodiscard]] gd::removal_order order(const gd::node_problem& task, const gd::context&) const {
    gd::removal_order nodes;
    for (gd::node_id v = 0; v < task.graph().node_count(); ++v) {
      if (!task.is_protected(v)) nodes.push_back(v);
    }
    return nodes;
  }
};

int main() {
  const gd::csr_graph graph = gd::erdos_renyi_model{.nodes = 200, .mean_degree = 3}.generate();
  const auto refined = by_id{} | gd::reinsert{} | gd::anneal{gd::effort::fast};
  fmt::print("{} nodes alone, {} refined\n", gd::dismantle(graph, by_id{}).removed(),
             gd::dismantle(graph, refined).removed());
}
