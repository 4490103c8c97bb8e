#include <catch2/catch.hpp>
#include <string>
#include <utility>
#include <vector>

#include "io/reading.hpp"

namespace epanet_test {

namespace gd = geodismantle;
using Catch::Contains;
using reading::read;
using reading::sketch;
using numbers = std::vector<double>;

inline std::string town(const std::string& more) {
  return "[JUNCTIONS]\na 0 2\nb 0 3\nc 0 0\n[RESERVOIRS]\nr 60\n[PIPES]\n9 r a 1 9 9\n"
         "10 a b 1 9 9\n11 b c 1 9 9\n" +
         more + "\n";
}

inline numbers loads(const std::string& more) {
  return gd::sizes_from_attribute(read(town(more)), "load");
}

inline std::string rule(const std::string& clauses) {
  return "[RULES]\nRULE 1\nIF SYSTEM TIME > 1\n" + clauses;
}

TEST_CASE("EPANET's loads follow its headings and its multiplier", "[io]") {
  CHECK(loads("[OPTIONS]\nDemand Multiplier 2.5\nDEMAND MODEL PDA") == numbers{5, 7.5, 0, 0});
  CHECK(loads("[OPTIONS]\ndemand mult 3\n[DEMANDS]\nMULTIPLY 2") == numbers{4, 6, 0, 0});
  CHECK(loads("[TAGS]\n[Demands] winter\nb 50\nb 1\nr 7") == numbers{2, 51, 0, 0});
  CHECK_THAT(read(town("[OPTIONS]\nDemand Multiplier x")).report.warnings.at(0), Contains("'x'"));
  CHECK(sketch("[pipes] [tanks]\n[tanks] x\n") == "[pipes]-[tanks] [tanks]-x");
}

TEST_CASE("an EPANET link is kept if it is ever open", "[io]") {
  const std::string pipe = "x r c 1 9 9 0 Closed\n";
  const std::string pump = "[PUMPS]\nx r c POWER 5";
  const std::string valve = "[VALVES]\nx r c 9 TCV 1\n[STATUS]\nx closed\n";
  const std::vector<std::pair<std::string, bool>> links{
      {pipe + "[STATUS]\nx OPENED", true},
      {pipe + "[STATUS]\nx 1", false},
      {pipe + "[CONTROLS]\nLINK x 1 AT TIME 6", true},
      {pipe + "[CONTROLS]\nLINK x 0 AT TIME 6\nLINK x CLOSED AT TIME 7", false},
      {pipe + "[CONTROLS]\nLINK x OPEN AT TIME 6 DISABLED", false},
      {pipe + rule("AND PIPE x STATUS IS OPEN\nTHEN PIPE 9 STATUS IS OPEN"), false},
      {pipe + rule("THEN PIPE 9 STATUS IS OPEN\nAND PIPE x STATUS IS OPEN"), true},
      {pipe + rule("THEN PIPE x STATUS IS CLOSED\nELSE PIPE x STATUS IS OPEN"), true},
      {pipe + rule("THEN PIPE x STATUS IS OPEN\nPRIORITY 1\nDISABLED"), false},
      {pump + " SPEED 0", false},
      {pump + " SPEED 0\n[STATUS]\nx Open", true},
      {pump + "\n[STATUS]\nx 0.0", false},
      {pump + " PATTERN p\n[STATUS]\nx Closed\n[PATTERNS]\np 0 0\np 1", true},
      {pump + " PATTERN p\n[PATTERNS]\np 0 0", false},
      {valve, false},
      {valve + "x 0", true},
      {valve + "[CONTROLS]\nLINK x 0 AT TIME 6", true}};
  for (const auto& [link, is_kept] : links) {
    CAPTURE(link);
    CHECK(read(town(link)).graph.edge_count() == (is_kept ? 4U : 3U));
  }
}

TEST_CASE("a range in [STATUS] goes by number, or else by spelling", "[io]") {
  CHECK(sketch(town("[STATUS]\n9 10 Closed")) == "a b-c r");
  CHECK(sketch(town("[STATUS]\n10 Open\n1 99 Closed\n11 Open")) == "a b-c r");
  CHECK(sketch(town("[STATUS]\n11 z Closed")) == "a-b c r");
}

TEST_CASE("an id that EPANET would refuse is warned of", "[io]") {
  for (const std::string& more :
       {std::string("[DEMANDS]\nZ 5"), std::string("[STATUS]\nZ Closed"),
        std::string("[CONTROLS]\nLINK Z OPEN AT TIME 1"), rule("THEN PIPE Z STATUS IS OPEN")}) {
    CHECK_THAT(read(town(more)).report.warnings.at(0), Contains("'Z'"));
  }
}

TEST_CASE("zero bytes are padding only after [END]", "[io]") {
  const std::string zeros(300, '\0');
  CHECK(sketch(town("[END]") + zeros) == "a-b a-r b-c");
  CHECK_THROWS_WITH(read(town("") + zeros), Contains("zero byte"));
}

TEST_CASE("one-way links and demand patterns are reported as simplifications", "[io]") {
  const auto told = [](const std::string& more) { return read(town(more)).report.simplifications; };
  CHECK(told("[PATTERNS]\n1 1 1.0\nother 2\n[PUMPS]\nx r c POWER 5 SPEED 0").empty());
  CHECK(told("[PATTERNS]\n1 2\n[OPTIONS]\nPattern none").empty());
  CHECK_THAT(told("[PATTERNS]\n1 1 2").at(0), Contains("2 junctions (such as 'a')"));
  CHECK_THAT(told("[PATTERNS]\nday 2\n[DEMANDS]\nc 1 day").at(0), Contains("1 junction ('c')"));
  CHECK_THAT(told("[PATTERNS]\n1 1 2").at(0), Contains("the file's 'load' is the base demand"));
  CHECK_THAT(
      told("x r c 1 9 9 0 CV\n[PUMPS]\ny r b POWER 5\n[VALVES]\nv a c 9 PRV 1\nw a c 9 TCV 1")
          .at(0),
      Contains("3 links (such as 'x')"));
}

}  // namespace epanet_test
