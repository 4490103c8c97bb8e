// Reading an edge list from memory, up to the finished graph.
#include <benchmark/benchmark.h>

#include <sstream>
#include <string>

#include "geodismantle/io/read_network.hpp"
#include "geodismantle/support/random.hpp"

namespace reader_benchmark {

inline void read_edge_list(benchmark::State& state, const char* prefix) {
  const auto edges = static_cast<std::uint64_t>(state.range(0));
  geodismantle::detail::random_engine random(1);
  std::string text;
  for (std::uint64_t end = 0; end < 2 * edges; ++end) {
    text += prefix + std::to_string(random.below(edges / 5)) + (end % 2 == 0 ? ' ' : '\n');
  }
  for ([[maybe_unused]] const auto round : state) {
    std::istringstream in(text);
    benchmark::DoNotOptimize(geodismantle::read_network(in));
  }
  state.SetComplexityN(state.range(0));
}

BENCHMARK_CAPTURE(read_edge_list, numbers, "")
    ->Range(1 << 12, 1 << 20)
    ->Complexity(benchmark::oNLogN);
BENCHMARK_CAPTURE(read_edge_list, text, "station_")
    ->Range(1 << 12, 1 << 20)
    ->Complexity(benchmark::oNLogN);

}  // namespace reader_benchmark
