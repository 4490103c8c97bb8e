// What each part of the automatic method is worth: pipelines without it, against the whole.
// Runs on the networks named as arguments.
#include <fmt/format.h>

#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "geodismantle/dismantle.hpp"

namespace ablation {

namespace gd = geodismantle;

/// Prints a row for each strategy: its geometric mean at each cost, over that of the first.
class table {
 public:
  table(std::span<const gd::csr_graph> graphs, gd::objective objective)
      : graphs_(graphs), objective_(objective) {}

  template <class Strategy>
  void add(const char* name, const Strategy& strategy) {
    const std::array means{mean(strategy, gd::unit_cost{}), mean(strategy, gd::degree_cost{}),
                           mean(strategy, gd::bond_cost{})};
    if (first_[0] == 0) first_ = means;
    fmt::print("| {} | {:.3f} | {:.3f} | {:.3f} |\n", name, means[0] / first_[0],
               means[1] / first_[1], means[2] / first_[2]);
  }

 private:
  template <class Strategy, class Cost>
  [[nodiscard]] double mean(const Strategy& strategy, const Cost& cost) const {
    double sum = 0;
    for (const gd::csr_graph& graph : graphs_) {
      const auto plan = gd::dismantle(graph, strategy, cost);
      sum += std::log(objective_ == gd::objective::cost ? plan.qc() : plan.robustness());
    }
    return std::exp(sum / static_cast<double>(graphs_.size()));
  }

  std::span<const gd::csr_graph> graphs_;
  gd::objective objective_;
  std::array<double, 3> first_{};
};

void run(std::span<const gd::csr_graph> graphs) {
  const gd::partition clusters{gd::effort::fast};
  table cost(graphs, gd::objective::cost);
  cost.add("q_c: automatic", gd::automatic{});
  cost.add("partition", clusters);
  cost.add("partition, anneal", clusters | gd::anneal{});
  cost.add("adaptive degree, reinsert, anneal",
           gd::adaptive_degree{} | gd::reinsert{} | gd::anneal{});
  table area(graphs, gd::objective::robustness);
  area.add("R: automatic", gd::automatic{gd::objective::robustness});
  area.add("multilevel", gd::multilevel{});
  area.add("multilevel, reorder", gd::multilevel{} | gd::reorder{});
  area.add("multilevel, recut, reorder", gd::multilevel{} | gd::recut{} | gd::reorder{});
}

}  // namespace ablation

int main(int argc, char** argv) {
  std::vector<geodismantle::csr_graph> graphs;
  for (const char* path : std::span(argv, argc).subspan(1)) {
    graphs.push_back(geodismantle::read_network(path).graph);
  }
  if (graphs.empty()) {
    fmt::print(stderr, "usage: ablation NETWORK...\n");
    return 2;
  }
  ablation::run(graphs);
}
