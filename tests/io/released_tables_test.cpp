// Generated tables that an earlier release read rightly are still read so.
#include <catch2/catch.hpp>
#include <cstddef>
#include <string>
#include <string_view>

#include "io/reading.hpp"
#include "io/table_maker.hpp"

namespace released_tables_test {

// Two hexadecimal digits for each seed from the first, with a bit for each of its layouts that the
// reader of release 1, 2 or 3 got right. So the tables of these seeds must never change.
constexpr std::size_t first_seed = 1'800'000;
constexpr std::string_view read_by_a_release =
    "3f070f0f073f3707373f3f3f37373f37073f0f3f0f071f370f0f073f070f37073f07073f373f3f073f3f37370f"
    "3f0f3f07033f07070f3f3f3f073f3f3f073f3f3f3f0707173f3f373f073f370f3f3f0f073f3f1f3f0737073f3f"
    "173f3f3f073707073f0f0f3f033f37170737071b0f07073f0707073f3f073f0f373f073707371f073f3f07073f"
    "170f3f073f3f070f3f0f370f07073f3f3f373f0f3f07071f1f3f070f070f07073f0717370f073f3f173f071f3f";

TEST_CASE("what a release read rightly is still read", "[io]") {
  constexpr std::size_t shapes = 9;
  for (std::size_t i = 0; i < read_by_a_release.size() / 2; ++i) {
    tables::table_maker made(first_seed + i, static_cast<tables::shape>(i % shapes));
    const std::string truth = reading::sketch(tables::joined({made.u, made.v}), {.header = false});
    auto was_read = std::stoul(std::string(read_by_a_release.substr(2 * i, 2)), nullptr, 16);
    for (const std::string& text : tables::layouts_of(made)) {
      CAPTURE(i, text.substr(0, 100));
      if (was_read % 2 == 1) CHECK(reading::sketch(text) == truth);
      was_read /= 2;
    }
  }
}

}  // namespace released_tables_test
