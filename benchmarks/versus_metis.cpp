// Recursive METIS beside the fast automatic method, on the networks named as arguments, or on
// generated ones. METIS cuts the largest component again and again, with an imbalance of 1.4.
#include <fmt/format.h>
#include <metis.h>

#include <array>
#include <chrono>
#include <cmath>
#include <span>
#include <vector>

#include "geodismantle/dismantle.hpp"
#include "support/graphs.hpp"

namespace versus_metis {

struct no_coordinates {
  [[nodiscard]] gd::euclidean_coordinates embed(const gd::csr_graph& graph,
                                                const gd::context&) const {
    return {graph.node_count(), 1};
  }
};

struct metis_cut {
  [[nodiscard]] std::vector<gd::side> bisect(const gd::cluster& part,
                                             const gd::euclidean_coordinates&,
                                             const gd::context&) const {
    std::vector<idx_t> offsets{0};
    std::vector<idx_t> neighbours;
    std::vector<idx_t> weights;
    for (gd::node_id v = 0; v < part.size(); ++v) {
      for (const gd::node_id u : part.neighbours(v)) neighbours.push_back(static_cast<idx_t>(u));
      offsets.push_back(static_cast<idx_t>(neighbours.size()));
      weights.push_back(static_cast<idx_t>(part.node_cost(v)));
    }
    std::array<idx_t, METIS_NOPTIONS> options{};
    METIS_SetDefaultOptions(options.data());
    options[METIS_OPTION_UFACTOR] = 400;
    auto count = static_cast<idx_t>(part.size());
    idx_t constraints = 1;
    idx_t parts = 2;
    idx_t cut = 0;
    std::vector<idx_t> where(part.size());
    const int status =
        part.removes() == gd::element::node
            ? METIS_ComputeVertexSeparator(&count, offsets.data(), neighbours.data(),
                                           weights.data(), options.data(), &cut, where.data())
            : METIS_PartGraphRecursive(&count, &constraints, offsets.data(), neighbours.data(),
                                       nullptr, nullptr, nullptr, &parts, nullptr, nullptr,
                                       options.data(), &cut, where.data());
    if (status != METIS_OK) throw gd::error("METIS failed");
    std::vector<gd::side> sides(part.size());
    for (gd::node_id v = 0; v < part.size(); ++v) sides[v] = static_cast<gd::side>(where[v]);
    return sides;
  }
};

/// Geometric means of q_c and R, and the total time.
struct totals {
  double qc = 1;
  double robustness = 1;
  double seconds = 0;
};

template <class Strategy, class Cost>
totals measure(std::span<const gd::csr_graph> graphs, const Strategy& strategy, const Cost& cost,
               unsigned threads) {
  totals sum;
  for (const gd::csr_graph& graph : graphs) {
    const auto start = std::chrono::steady_clock::now();
    const auto plan = gd::dismantle(graph, strategy, cost, {.threads = threads});
    sum.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    sum.qc *= std::pow(plan.qc(), 1.0 / static_cast<double>(graphs.size()));
    sum.robustness *= std::pow(plan.robustness(), 1.0 / static_cast<double>(graphs.size()));
  }
  return sum;
}

template <class Cost>
void compare(std::span<const gd::csr_graph> graphs, const char* name, const Cost& cost) {
  // METIS keeps global state, so it gets one thread.
  const totals metis =
      measure(graphs, gd::geometric{no_coordinates{}, metis_cut{}, {.shuffle = true}}, cost, 1);
  const totals cheap =
      measure(graphs, gd::automatic{gd::objective::cost, gd::effort::fast}, cost, 0);
  const totals steep =
      measure(graphs, gd::automatic{gd::objective::robustness, gd::effort::fast}, cost, 0);
  fmt::print(
      "{:7} METIS {:5.2f} s | cost: q_c x{:.3f}, time x{:.2f} | robustness: R x{:.3f}, time "
      "x{:.2f}\n",
      name, metis.seconds, cheap.qc / metis.qc, cheap.seconds / metis.seconds,
      steep.robustness / metis.robustness, steep.seconds / metis.seconds);
}

}  // namespace versus_metis

int main(int argc, char** argv) {
  std::vector<gd::csr_graph> graphs;
  for (const char* path : std::span(argv, argc).subspan(1)) {
    graphs.push_back(gd::read_network(path).graph);
  }
  if (graphs.empty()) {
    graphs = {gd::h2_model{.nodes = 50'000}.generate().graph,
              gd::lfr_model{.nodes = 50'000}.generate().graph, testing::grid(250, 250)};
  }
  versus_metis::compare(graphs, "unit", gd::unit_cost{});
  versus_metis::compare(graphs, "degree", gd::degree_cost{});
  versus_metis::compare(graphs, "bond", gd::bond_cost{});
}
