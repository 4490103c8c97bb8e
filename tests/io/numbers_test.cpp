#include <catch2/catch.hpp>
#include <cmath>
#include <string>

#include "geodismantle/io/text/strings.hpp"
#include "support/graphs.hpp"

TEST_CASE("decimals are read exactly without the standard library's from_chars") {
  using gd::detail::parse_decimal;
  gd::detail::random_engine random(1);
  for (int i = 0; i < 2000; ++i) {
    const double x = std::ldexp(random.uniform(-1, 1), static_cast<int>(random.below(200)) - 100);
    REQUIRE(parse_decimal(fmt::format("{}", x)) == x);
  }
  CHECK(parse_decimal(".5") == 0.5);
  CHECK(parse_decimal("5.E+1") == 50);
  CHECK(parse_decimal("-Inf") == -HUGE_VAL);
  CHECK(std::isnan(parse_decimal("NaN").value()));
  for (const char* bad :
       {"", "-", ".", "+1", " 1", "1e", "1e+", "0x10", "1.2.3", "1,5", "1e999", "1e-999", "e5"}) {
    CAPTURE(bad);
    CHECK_FALSE(parse_decimal(bad));
  }
}

TEST_CASE("a comma may group thousands after any sign", "[io]") {
  for (const std::string sign : {"", "+", "-", "\xE2\x88\x92"}) {
    CHECK(geodismantle::detail::may_group_thousands(sign + "123,456"));
    CHECK_FALSE(geodismantle::detail::may_group_thousands(sign + "0,456"));
  }
}
