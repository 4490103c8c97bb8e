// What a foreign graph type costs over the CSR graph, for a whole run of the automatic method.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <vector>

#include "geodismantle/dismantle.hpp"
#include "geodismantle/graph/boost_graph.hpp"
#include "support/graphs.hpp"

// After the library, whose own include of Eigen silences a false warning.
#include <boost/graph/adjacency_list.hpp>

namespace graph_types_benchmark {

using boost_graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;

struct own_graph {
  std::vector<std::vector<gd::node_id>> rows;

  [[nodiscard]] std::size_t vertices() const { return rows.size(); }
  [[nodiscard]] const std::vector<gd::node_id>& neighbours(std::size_t v) const { return rows[v]; }
};

boost_graph as_boost(const gd::csr_graph& graph) {
  boost_graph copy(graph.node_count());
  for (const auto [u, v] : graph.edges()) boost::add_edge(u, v, copy);
  return copy;
}

own_graph as_own(const gd::csr_graph& graph) {
  own_graph copy;
  for (gd::node_id v = 0; v < graph.node_count(); ++v) {
    copy.rows.emplace_back(graph.neighbours(v).begin(), graph.neighbours(v).end());
  }
  return copy;
}

template <class Cost, class G>
double seconds_for(const G& graph, gd::effort effort) {
  const auto start = std::chrono::steady_clock::now();
  benchmark::DoNotOptimize(gd::dismantle(graph, gd::automatic{.effort = effort}, Cost{}));
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

// The types take turns, so that they share the machine's noise and the state of the heap.
template <class Cost, gd::effort Effort>
void graph_types(benchmark::State& state) {
  const gd::csr_graph csr = testing::scale_free(100'000, 3, 1);
  const boost_graph boost = as_boost(csr);
  const own_graph own = as_own(csr);
  std::vector<double> boost_ratios;
  std::vector<double> own_ratios;
  for ([[maybe_unused]] auto pass : state) {
    const double before = seconds_for<Cost>(boost, Effort);
    const double native = seconds_for<Cost>(csr, Effort);
    boost_ratios.push_back(before / native);
    own_ratios.push_back(seconds_for<Cost>(own, Effort) / native);
  }
  state.counters["boost/csr"] = median(boost_ratios);
  state.counters["own/csr"] = median(own_ratios);
}

void timed(benchmark::internal::Benchmark* cases) {
  cases->Unit(benchmark::kMillisecond)->UseRealTime();
}

BENCHMARK(graph_types<gd::unit_cost, gd::effort::fast>)->Apply(timed)->Iterations(11);
BENCHMARK(graph_types<gd::bond_cost, gd::effort::fast>)->Apply(timed)->Iterations(11);
BENCHMARK(graph_types<gd::bond_cost, gd::effort::normal>)->Apply(timed)->Iterations(3);

}  // namespace graph_types_benchmark
