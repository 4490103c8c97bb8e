#include "geodismantle/cost/node_sizes.hpp"

#include <catch2/catch.hpp>
#include <cstdint>
#include <numbers>
#include <vector>

#include "geodismantle/support/random.hpp"

namespace node_sizes_test {

namespace detail = geodismantle::detail;
using std::numbers::pi;

template <class Number>
long double sum_of(const std::vector<Number>& numbers, std::uint32_t set) {
  long double sum = 0;
  for (std::size_t v = 0; v < numbers.size(); ++v) sum += (set >> v & 1U) != 0 ? numbers[v] : 0;
  return sum;
}

TEST_CASE("a limit forgives rounding, and no more") {
  CHECK(detail::within_budget(0.1 + 0.2, 0.3));
  CHECK(detail::within_budget(1e12 + 0.1 + 0.1 + 0.1, 1e12 + 0.3));
  CHECK(detail::within_budget(0.1, detail::left_of(1e12 + 0.1, 1e12)));
  CHECK_FALSE(detail::within_budget(1e12 + 0.01, 1e12));
  CHECK_FALSE(detail::within_budget(1e-300, 0));
  for (const double limit : {1e9, 1e12, 1e14, 0x1p52 + 1, 0x1p53 - 1}) {
    CHECK_FALSE(detail::within_budget(limit + 1, limit));
  }
}

TEST_CASE("a target that is one short of a multiple holds one unit less") {
  CHECK(detail::masses_for({1e14, 1e14, 3e14}, 4e14, false).cap == 4);
  CHECK(detail::masses_for({1e14, 1e14, 3e14}, 4e14 - 1, false).cap == 3);
}

TEST_CASE("a few odd sizes leave all others exact") {
  detail::random_engine random(1);
  const std::size_t count = GENERATE(30U, 20'000U);
  const double unit = GENERATE(1.0, 0.1, 1.0 / 3);
  std::vector<double> sizes(count);
  for (double& size : sizes) size = unit * (1 + random.below(20));
  sizes[0] = 0.12345678 * pi;
  sizes[1] = unit * (10 + pi / 100);
  const detail::node_masses masses = detail::masses_for(sizes, 40 * unit, false);
  REQUIRE(masses.cap % 40 == 0);
  std::size_t inexact = 0;
  for (std::size_t v = 2; v < count; ++v) {
    const std::uint32_t per_unit = masses.cap / 40;
    inexact += masses.of[v] == std::round(sizes[v] / unit) * per_unit ? 0 : 1;
  }
  CHECK(inexact == 0);
  CHECK(masses.scale.grain == masses.cap / 40);
}

TEST_CASE("the cap lets in only sets that fit, and with its leeway all of them") {
  const std::vector<double> odd{0.333333, 1e-9, pi, 4 - pi, 1e12, 2e12, 1e9};
  for (std::uint64_t seed = 1; seed <= 300; ++seed) {
    detail::random_engine random(seed);
    std::vector<double> sizes(9);
    for (double& size : sizes) size = seed % 3 == 0 ? random.uniform(1, 4) : 1 + random.below(5);
    for (int i = 0; i < 3; ++i) sizes[random.below(9)] = odd[random.below(odd.size())];
    const auto target = static_cast<double>(sum_of(sizes, 1 + random.below(255)));
    const detail::node_masses masses = detail::masses_for(sizes, target, seed % 2 == 0);
    int wrong = 0;
    for (std::uint32_t set = 0; set < 512; ++set) {
      const long double size = sum_of(sizes, set);
      const long double mass = sum_of(masses.of, set);
      wrong += mass <= masses.cap && size > target + detail::slack_of(target) ? 1 : 0;
      wrong += mass > masses.cap + masses.leeway && size <= target ? 1 : 0;
    }
    CAPTURE(seed, sizes, target);
    CHECK(wrong == 0);
  }
}

TEST_CASE("stand-ins keep the sequence of all sums, and which are within the target") {
  const std::vector<double> sizes{3, 1, 4, 1, 5, 1e6, 2e6, 1e12, 3e11};
  for (const double target : {7.0, 500.0, 1e6 + 4, 3e11 + 2e6 + 5, 1.3e12, 1e13}) {
    std::vector<double> narrowed = sizes;
    double own_target = target;
    CHECK(detail::narrow_gaps(narrowed, own_target).size() == 2);
    CHECK(detail::total_of(narrowed) < 1e6);
    int wrong = 0;
    for (std::uint32_t set = 0; set < 512; ++set) {
      wrong += (sum_of(sizes, set) <= target) == (sum_of(narrowed, set) <= own_target) ? 0 : 1;
      const std::uint32_t other = (set * 37 + 11) % 512;
      const bool is_less = sum_of(sizes, set) < sum_of(sizes, other);
      wrong += is_less == (sum_of(narrowed, set) < sum_of(narrowed, other)) ? 0 : 1;
    }
    CAPTURE(target);
    CHECK(wrong == 0);
  }
}

TEST_CASE("a cap stands for the size of the giants under it") {
  const detail::node_masses masses = detail::masses_for({1, 2, 3, 1e12, 2e12}, 1, true);
  CHECK(masses.scale.size_at(masses.of[1] + masses.of[2]) == 5);
  CHECK(masses.scale.size_at(masses.of[4] + masses.of[2]) == 2e12 + 3);
}

TEST_CASE("sizes at the ends of the range of doubles get masses") {
  const std::vector<double> sizes{1e-300, 1e-250, 1e-200, 1, pi, 1e100, 1e149};
  for (const double target : {0.0, 1e-250, 2.0, 1e120, 1e300}) {
    for (const bool budgeted : {false, true}) {
      const detail::node_masses masses = detail::masses_for(sizes, target, budgeted);
      CHECK(sum_of(masses.of, 127) < 0x1p31);
      for (std::size_t v = 0; v < sizes.size(); ++v) {
        CHECK((masses.of[v] > masses.cap || sizes[v] <= target));
      }
    }
  }
}

}  // namespace node_sizes_test
