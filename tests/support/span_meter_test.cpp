#include <catch2/catch.hpp>

#include <cstddef>
#include <vector>

#include "geodismantle/support/context.hpp"

TEST_CASE("a metered run does every task in turn, and takes all but one off the critical path") {
  const geodismantle::context run({.threads = 1});
  geodismantle::detail::span_meter meter;
  geodismantle::detail::attach(run, meter);
  std::vector<std::size_t> done;
  constexpr double each = 1e-3;
  run.parallel_for(2, [&](std::size_t i) {
    run.parallel_for(3, [&](std::size_t j) {
      const double end = meter.seconds() + each;
      while (meter.seconds() < end) {
      }
      done.push_back(3 * i + j);
    });
  });
  CHECK(done == std::vector<std::size_t>{0, 1, 2, 3, 4, 5});
  // Both hold however slow the machine is.
  const double span = meter.span();
  CHECK(span >= each);
  CHECK(meter.seconds() - span >= 5 * each);
}
