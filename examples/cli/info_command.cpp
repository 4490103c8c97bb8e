#include <fmt/format.h>

#include <algorithm>
#include <cstdint>

#include "commands.hpp"
#include "geodismantle/graph/components.hpp"

namespace cli {

void run_info(const info_request& request) {
  const gd::network network = load_network(request.network, request.input);
  const gd::csr_graph& graph = network.graph;
  const auto sizes = gd::connected_components(graph).size;
  const std::uint32_t largest = sizes.empty() ? 0 : *std::max_element(sizes.begin(), sizes.end());
  const auto isolated = std::count(sizes.begin(), sizes.end(), 1U);
  const double mean_degree = 2.0 * graph.edge_count() / std::max(graph.node_count(), 1U);
  std::uint32_t max_degree = 0;
  for (gd::node_id v = 0; v < graph.node_count(); ++v) {
    max_degree = std::max(max_degree, graph.degree(v));
  }
  if (request.json) {
    print(fmt::format(R"({{"nodes":{},"edges":{},"components":{},"largest":{},"isolated":{},)"
                      R"("mean_degree":{},"max_degree":{},"self_loops":{},"repeated_edges":{}}})"
                      "\n",
                      graph.node_count(), graph.edge_count(), sizes.size(), largest, isolated,
                      mean_degree, max_degree, network.report.dropped.self_loops,
                      network.report.dropped.repeats));
    return;
  }
  print(fmt::format(
      "Nodes              {}\nEdges              {}\nComponents         {}\n"
      "Largest component  {}\nIsolated nodes     {}\nDegree             mean {:.2f}, highest {}\n",
      graph.node_count(), graph.edge_count(), sizes.size(), largest, isolated, mean_degree,
      max_degree));
}

}  // namespace cli
