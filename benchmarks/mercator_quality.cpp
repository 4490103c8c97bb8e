// How good Mercator's maps are.
//   mercator_quality                          the angular error on H2 networks of growing size
//   mercator_quality NETWORK MAP.inf_coord    the exact log-likelihood, beside that of the map
#include <fmt/format.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <map>
#include <sstream>
#include <string>

#include "geodismantle/embed/concept.hpp"
#include "geodismantle/embed/mercator/log_likelihood.hpp"
#include "geodismantle/embed/mercator/mercator.hpp"
#include "geodismantle/generate/h2.hpp"
#include "geodismantle/io/io.hpp"
#include "support/geometry.hpp"

namespace mercator_quality {

void print_angular_errors() {
  fmt::print("{:>8}{:>6}{:>8}{:>8}{:>9}\n", "nodes", "seed", "beta", "error", "seconds");
  for (const std::size_t nodes : {1000U, 10000U, 100000U}) {
    for (const std::uint64_t seed : {1U, 2U, 3U}) {
      const gd::context run({.seed = seed});
      const gd::h2_network truth = gd::h2_model{.nodes = nodes}.generate(run);
      const auto kept = gd::largest_component(truth.graph);
      const gd::csr_graph graph = gd::induced_subgraph(truth.graph, kept);
      const auto start = std::chrono::steady_clock::now();
      const gd::hyperbolic_map map = gd::mercator{}.infer(graph, run);
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
      const double error = testing::angular_error(
          map.coordinates, gd::detail::select_rows(truth.map.coordinates, kept));
      fmt::print("{:8}{:6}{:8.2f}{:8.3f}{:9.2f}\n", nodes, seed, map.beta, error, taken.count());
    }
  }
}

// The library's reader keeps only the coordinates, and the likelihood needs the rest too.
gd::hyperbolic_map read_map(const std::string& path, const gd::network& network) {
  gd::hyperbolic_map map{std::get<gd::polar_coordinates>(gd::read_coordinates(path, network))};
  std::map<std::string, double> number_after;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    std::istringstream fields(line.starts_with('#') ? line.substr(line.find('-') + 1) : line);
    std::string name;
    fields >> name;
    fields >> number_after[name];
  }
  map.beta = number_after.at("beta:");
  map.mu = number_after.at("mu:");
  for (gd::node_id v = 0; v < network.graph.node_count(); ++v) {
    map.kappa.push_back(number_after.at(std::string(network.labels[v])));
  }
  return map;
}

void print_likelihoods(const std::string& network_path, const std::string& map_path) {
  const gd::network network = gd::read_network(network_path);
  const gd::hyperbolic_map ours = gd::mercator{}.infer(network.graph);
  const gd::hyperbolic_map theirs = read_map(map_path, network);
  fmt::print("beta {:.2f} against {:.2f}, log-likelihood {:.0f} against {:.0f}\n", ours.beta,
             theirs.beta, gd::log_likelihood(network.graph, ours),
             gd::log_likelihood(network.graph, theirs));
}

}  // namespace mercator_quality

int main(int argc, char** argv) {
  if (argc == 1) {
    mercator_quality::print_angular_errors();
  } else if (argc == 3) {
    mercator_quality::print_likelihoods(argv[1], argv[2]);
  } else {
    fmt::print(stderr, "usage: mercator_quality [NETWORK MAP.inf_coord]\n");
    return 2;
  }
  return 0;
}
