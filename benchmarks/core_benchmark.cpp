// The evaluator, the cover, the flow, the eigen-solver and the annealers. Times are fitted to
// M log M: a free fit takes the step out of the cache, at a million edges, for a square law.
#include <benchmark/benchmark.h>

#include "geodismantle/bisect/min_cut.hpp"
#include "geodismantle/bisect/sweep.hpp"
#include "geodismantle/dismantle.hpp"
#include "geodismantle/measure/largest_component/operators/cooling.hpp"
#include "support/graphs.hpp"

namespace core_benchmark {

gd::csr_graph social(benchmark::State& state) {
  state.SetComplexityN(state.range(0));
  return testing::scale_free(static_cast<gd::node_id>(state.range(0) / 3), 3, 1);
}

gd::csr_graph mesh(benchmark::State& state) {
  state.SetComplexityN(state.range(0));
  const auto side = static_cast<gd::node_id>(std::sqrt(static_cast<double>(state.range(0)) / 2));
  return testing::grid(side, side);
}

void sizes(benchmark::internal::Benchmark* cases) {
  cases->RangeMultiplier(10)->Range(10'000, 1'000'000)->Unit(benchmark::kMillisecond);
  cases->Complexity(benchmark::oNLogN);
}

template <gd::element Removes>
void evaluator(benchmark::State& state) {
  const gd::csr_graph graph = social(state);
  const gd::problem<Removes> task(graph);
  const gd::removal_order order = gd::detail::random_engine(1).permutation(task.element_count());
  for ([[maybe_unused]] auto pass : state) {
    benchmark::DoNotOptimize(gd::score(task, order).robustness());
  }
}
BENCHMARK(evaluator<gd::element::node>)->Apply(sizes);
BENCHMARK(evaluator<gd::element::edge>)->Apply(sizes);

void exact_cover(benchmark::State& state) {
  const gd::csr_graph graph = social(state);
  const auto part =
      gd::detail::whole_network(gd::node_problem(graph, {.pays_remaining_edges = true}));
  for ([[maybe_unused]] auto pass : state) {
    std::vector<gd::side> sides(graph.node_count());
    for (gd::node_id v = 0; v < sides.size(); ++v) sides[v] = static_cast<gd::side>(v % 2);
    gd::detail::cover_cut(part, sides, gd::cover::exact);
    benchmark::DoNotOptimize(sides.data());
  }
}
BENCHMARK(exact_cover)->Apply(sizes);

void corridor_flow(benchmark::State& state) {
  const gd::csr_graph graph = mesh(state);
  const auto part = gd::detail::whole_network(gd::node_problem(graph));
  for ([[maybe_unused]] auto pass : state) {
    gd::detail::best_cut best(part, gd::detail::default_min_drop);
    best.offer(gd::detail::halve_by_distance(part));
    benchmark::DoNotOptimize(gd::detail::improve_by_flow(part, best));
  }
}
BENCHMARK(corridor_flow)->Apply(sizes);

void fiedler_vector(benchmark::State& state, gd::csr_graph (*make)(benchmark::State&)) {
  const gd::csr_graph graph = make(state);
  const gd::cluster part(gd::detail::whole_network(gd::node_problem(graph)));
  for ([[maybe_unused]] auto pass : state) {
    benchmark::DoNotOptimize(gd::laplacian{}.embed(part, {}, {}));
  }
}
BENCHMARK_CAPTURE(fiedler_vector, mesh, mesh)->Apply(sizes);
BENCHMARK_CAPTURE(fiedler_vector, social, social)->Apply(sizes);

// The rate is in steps, each about one look at a neighbour.
template <gd::element Removes>
void annealing_moves(benchmark::State& state) {
  const gd::csr_graph graph = social(state);
  const gd::problem<Removes> task(graph);
  const gd::removal_order set = gd::solve(task, gd::adaptive_degree{} | gd::reinsert{}).order();
  const std::int64_t steps = 200 * state.range(0);
  for ([[maybe_unused]] auto pass : state) {
    benchmark::DoNotOptimize(gd::detail::cooled(task, set, gd::detail::cooling_for(task, set, 1),
                                                static_cast<double>(steps), {}));
  }
  state.SetItemsProcessed(state.iterations() * steps);
}
BENCHMARK(annealing_moves<gd::element::node>)->Apply(sizes);
BENCHMARK(annealing_moves<gd::element::edge>)->Apply(sizes);

template <class Strategy>
void whole_run(benchmark::State& state, const Strategy& strategy) {
  const gd::csr_graph graph = social(state);
  for ([[maybe_unused]] auto pass : state) {
    state.counters["qc"] = gd::dismantle(graph, strategy).qc();
  }
}
BENCHMARK_CAPTURE(whole_run, automatic_fast, gd::automatic{.effort = gd::effort::fast})
    ->Apply(sizes)
    ->UseRealTime();
BENCHMARK_CAPTURE(whole_run, laplacian_reinsert,
                  (gd::geometric{gd::laplacian{}, gd::sign_cut{}} | gd::reinsert{}))
    ->Apply(sizes)
    ->UseRealTime();

}  // namespace core_benchmark
