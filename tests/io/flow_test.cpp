// Capacities, supplies, and what `flow` takes from MATPOWER and EPANET.
#include <catch2/catch.hpp>
#include <limits>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "io/reading.hpp"

namespace io_flow_test {

namespace gd = geodismantle;
using Catch::Contains;
using reading::read;
using numbers = std::vector<double>;

constexpr double inf = std::numeric_limits<double>::infinity();

inline numbers capacities(const std::string& text, const std::string& column) {
  const gd::network net = read(text, {.capacity_column = column});
  CHECK_FALSE(net.report.ignored_weights);
  return net.capacities;
}

inline std::string joined(const gd::node_labels& labels) {
  std::string text;
  for (gd::node_id v = 0; v < labels.size(); ++v) text.append(v > 0 ? " " : "").append(labels[v]);
  return text;
}

TEST_CASE("capacities come from each format that has columns of links", "[io]") {
  CHECK(capacities("from,to,MW\na,b,2.5\na,b,Inf\nc,c,1\nb,c,0\n", "mw") == numbers{2.5, inf, 0});
  CHECK(capacities("a b 4\nb c 5\n", "3") == numbers{4, 5});
  CHECK(capacities("a b {'weight': 4}\n", "weight") == numbers{4});
  CHECK(capacities("from;to;c\na;b;1,234\nb;c;2,5\n", "c") == numbers{1.234, 2.5});
  CHECK(capacities(";a;b;c\na;0;1,234;0\nb;1,234;0;7\nc;0;7;0\n", "weight") == numbers{1.234, 7});
  CHECK(capacities("%%MatrixMarket matrix coordinate real symmetric\n3 3 1\n2 1 8\n", "value") ==
        numbers{8});
  CHECK(capacities("*Vertices 2\n*Arcs\n2 1 6\n", "weight") == numbers{6});
  CHECK(capacities("p sp 2 1\na 2 1 7\n", "weight") == numbers{7});
  CHECK(capacities("graph [ edge [ source 2 target 1 c +INF ] ]", "c") == numbers{inf});
  CHECK(read("2 1 1\n2 9\n1 9\n", {.format = gd::file_format::metis, .capacity_column = "weight"})
            .capacities == numbers{9});
  const std::string roads =
      "<NUMBER OF NODES> 2\n~\tTail\tHead\tCapacity (veh/h)\tLength\t;\n1 2 900 3 ;\n";
  CHECK(capacities(roads, "capacity") == numbers{900});
  CHECK(capacities(roads, "Capacity (veh/h)") == numbers{900});
  CHECK(read("from,to,weight,c\na,b,1,2\n", {.capacity_column = "c"}).report.ignored_weights);
}

TEST_CASE("markup gives capacities", "[io][packages]") {
  CHECK(capacities(R"(<graphml><key id="d" for="edge" attr.name="c"><default>INF</default></key>
      <graph><edge source="a" target="b"/><edge source="b" target="c"><data key="d">5</data></edge>
      </graph></graphml>)",
                   "c") == numbers{inf, 5});
  CHECK(
      capacities(
          R"(<gexf><graph><edges><edge source="a" target="b" weight="3"/></edges></graph></gexf>)",
          "weight") == numbers{3});
  CHECK(capacities(R"({"links": [{"source": "b", "target": "a", "c": Infinity}]})", "c") ==
        numbers{inf});
  CHECK(capacities(R"({"type": "FeatureCollection", "features": [{"type": "Feature",
      "properties": {"c": 8}, "geometry": {"type": "MultiLineString",
      "coordinates": [[[1, 0], [0, 0]], [[1, 0], [2, 0]]]}}]})",
                   "c") == numbers{8, 8});
}

TEST_CASE("a capacity that is missing or in doubt is refused with its line", "[io]") {
  const std::vector<std::pair<std::string, std::string>> cells{
      {"", "from 'b' to 'c' has no capacity"},
      {"NA", "has no capacity"},
      {"-1", "is negative"},
      {"big", "is not a number"},
      {"1,200", "decimals or thousands"},
      {"1.200", "may mark thousands"}};
  for (const auto& [cell, cause] : cells) {
    CHECK_THROWS_WITH(capacities("from\tto\tc\na\tb\t3,5\nb\tc\t" + cell + "\n", "c"),
                      Contains("line 3") && Contains(cause));
  }
  CHECK_THROWS_WITH(capacities(",a,b,c\na,0,1,0\nb,2,0,0\nc,0,0,0\n", "weight"),
                    Contains("--directed keeps both"));
}

TEST_CASE("the largest component keeps its capacities", "[io]") {
  const gd::network net = read("a b 1\nx y 2\nb c 3\n", {.capacity_column = "3"});
  CHECK(gd::largest_component(net).capacities == numbers{1, 3});
}

inline numbers supplies_in(const std::string& table, const gd::read_options& settings = {}) {
  std::istringstream in(table);
  return gd::read_supplies(in, read("a b\nb c\n"), settings);
}

TEST_CASE("a table of supplies lists only the sources", "[io]") {
  CHECK(supplies_in("c inf\na 2.5\n") == numbers{2.5, 0, inf});
  CHECK(supplies_in("b inf\n", {.default_value = 7}) == numbers{0, inf, 0});
  CHECK(supplies_in("node,load,supply\na,1,0\nb,2,9\nc,3,0\nlone,0,0\n") == numbers{0, 9, 0});
  CHECK(supplies_in("name;bus;p_mw;max_p_mw\nG1;b;1;2,5\nG2;b;1;4\n", {.sum_rows = true}) ==
        numbers{0, 6.5, 0});
  CHECK(supplies_in("x,y,at,near\n1,2,a,b\n3,4,c,a\n",
                    {.weight_column = "y", .node_column = "near"}) == numbers{4, 2, 0});
}

TEST_CASE("a bad table of supplies is refused", "[io]") {
  CHECK_THROWS_WITH(supplies_in("a 0\n"), Contains("no node has a supply above 0"));
  CHECK_THROWS_WITH(supplies_in(""), Contains("no node has a supply above 0"));
  CHECK_THROWS_WITH(supplies_in("a 1\nb -1\n"), Contains("line 2") && Contains("negative"));
  CHECK_THROWS_WITH(supplies_in("a 1\nz 1\n"), Contains("unknown node 'z'"));
  CHECK_THROWS_WITH(supplies_in("a 1\na 1\n"), Contains("--sum-rows"));
  CHECK_THROWS_WITH(supplies_in("a\nb\n"), Contains("inf for no limit"));
  CHECK_THROWS_WITH(supplies_in("node,x,y\na,1,2\nb,5,3\n"),
                    Contains("the supplies") && Contains("--supply-column"));
}

TEST_CASE("a node without the attribute has no supply", "[io]") {
  const gd::network net =
      read("graph [ node [ id 1 s 4 z 0 n -1 ] node [ id 2 ] node [ id 3 s INF ] ]");
  CHECK(gd::supplies_from_attribute(net, "S") == numbers{4, 0, inf});
  CHECK_THROWS_WITH(gd::supplies_from_attribute(net, "z"), Contains("no node a supply above 0"));
  CHECK_THROWS_WITH(gd::supplies_from_attribute(net, "n"), Contains("not a supply from 0"));
}

inline numbers loads_of(const gd::network& net) { return gd::sizes_from_attribute(net, "load"); }
inline numbers supplies_of(const gd::network& net) {
  return gd::supplies_from_attribute(net, "supply");
}

/// Bus 1 is the slack bus, 3 feeds in, and 4 is isolated.
inline std::string grid(const std::string& code = "") {
  return "mpc.bus = [1 3 0; 2 1 30; 3 1 -5; 4 4 9];\nmpc.branch = [\n"
         "1 2 0 0 0 10 11 0 0 0 1\n1 2 0 0 0 20 21 0 0 0 0\n2 1 0 0 0 0 31 0 0 0 1\n"
         "3 4 0 0 0 40 41 0 0 0 1\n2 3 0 0 0 50 51 0 0 0 1];\n" +
         code + "\n";
}

TEST_CASE("a MATPOWER branch has its row for a name and its rating for a capacity", "[io]") {
  const gd::network net =
      read(grid("mpc.switch = [1 3 0 0 1 70 1; 1 3 0 0 0 80 1];"), {.flow = true});
  CHECK(joined(net.link_names) == "1 3 5 switch-1");
  CHECK(joined(net.omitted_links) == "2 4 switch-2");
  CHECK(net.capacities == numbers{10, inf, 50, 70});
  CHECK(net.report.load_unit == "MW");
  CHECK(net.report.warnings.empty());
  CHECK_THAT(net.summary(),
             Contains("rating 0 of 1 line") && Contains("1 negative load for a supply"));
  CHECK(read(grid(), {.capacity_column = "rateB", .flow = true}).capacities == numbers{11, 31, 51});
  CHECK(capacities(grid(), "RATEC") == numbers{inf, inf, inf});
  CHECK_THAT(read(grid(), {.weight_column = "rateA", .flow = true}).summary(),
             Contains("rating 0 of 1 line"));
  CHECK_THROWS_WITH(capacities(grid(), "x"), Contains("rateA, rateB or rateC"));
  CHECK_THROWS_WITH(read(grid("mpc.branch(1, RATE_A) = -1;"), {.flow = true}),
                    Contains("line 3") && Contains("negative"));
}

inline std::string generator(int bus, const std::string& limits, int output = 0, int status = 1) {
  return fmt::format("{} {} 0 0 0 1 100 {} {};", bus, output, status, limits);
}

TEST_CASE("a MATPOWER bus supplies what its generators can give", "[io]") {
  struct example {
    std::string generators;
    numbers supplies;
    std::string remark;
  };
  const std::vector<example> examples{
      {generator(2, "7 0", 9) + generator(2, "8 -3") + generator(2, "9 0", 0, 0),
       {0, 15, 5, 0},
       ""},
      {generator(3, "2.5 0") + generator(4, "9 0") + generator(2, "0 0"),
       {0, 0, 7.5, 0},
       "isolated"},
      {generator(2, "Inf 0"), {0, inf, 5, 0}, ""},
      {generator(1, "0 0", 4), {inf, 0, 5, 0}, "no limit on the supply of 1 node"},
      {generator(1, "0 0") + generator(1, "6 0"), {6, 0, 5, 0}, ""},
      {generator(2, ""), {0, inf, 5, 0}, "no limit on the supply of 1 node"},
      {generator(2, "0 0", 4) + generator(2, "6 0"), {0, 10, 5, 0}, "took Pg for the limit"},
      {generator(1, "-2 -8") + generator(3, "-2 -8"),
       {0, 0, 5, 0},
       "2 generators whose Pmax is negative"},
      {generator(1, "0 -8"), {0, 0, 5, 0}, "dispatchable"}};
  for (const example& each : examples) {
    CAPTURE(each.generators);
    const gd::network net = read(grid("mpc.gen = [" + each.generators + "];"), {.flow = true});
    CHECK(supplies_of(net) == each.supplies);
    CHECK(loads_of(net) == numbers{each.remark == "dispatchable" ? 8.0 : 0, 30, 0, 0});
    CHECK(gd::sources_by_attribute(net, "source").back() == 2);
    CHECK_THAT(net.summary(), Contains(each.remark));
  }
}

inline std::string town(const std::string& more = "") {
  return "[JUNCTIONS]\na 0 2\nb 0 3 day\n[RESERVOIRS]\nr 60\n[TANKS]\nt 50 1 0 9 5 0\n"
         "[PIPES]\nP-1 a b 1 9 9\nP-2 t b 1 9 9 0 CV\nP-3 a t 1 9 9 0 Closed\n"
         "[PUMPS]\nU r a POWER 5\n[PATTERNS]\nday 1 2\nday 6\n" +
         more + "\n";
}

inline gd::network flow_in_town(const std::string& more = "") {
  return read(town(more), {.flow = true});
}

TEST_CASE("EPANET's links have names, directions and no limit", "[io]") {
  const gd::network net = flow_in_town();
  CHECK(joined(net.link_names) == "P-1 P-2 U");
  CHECK(joined(net.omitted_links) == "P-3");
  CHECK((!net.graph.is_one_way(0) && net.graph.is_one_way(1) && net.graph.is_one_way(2)));
  CHECK(net.capacities == numbers{inf, inf, inf});
  CHECK(supplies_of(net) == numbers{0, 0, inf, inf});
  CHECK(net.report.load_unit == "GPM");
  CHECK(flow_in_town("[OPTIONS]\nUnits cmh\n[BACKDROP]\nUNITS None").report.load_unit == "CMH");
  CHECK(flow_in_town("[OPTIONS]\nUNITS SI").report.load_unit == "LPS");
  CHECK_THAT(flow_in_town("[OPTIONS]\nUnits pints").report.warnings.at(0), Contains("'pints'"));
}

TEST_CASE("under flow an EPANET demand is its mean over its pattern", "[io]") {
  CHECK(loads_of(flow_in_town()) == numbers{2, 9, 0, 0});
  CHECK(loads_of(flow_in_town("1 0 0.5")) == numbers{0.5, 9, 0, 0});
  CHECK(loads_of(flow_in_town("1 5\n[OPTIONS]\nPattern day\nDemand Multiplier 2")) ==
        numbers{12, 18, 0, 0});
  const gd::network mixed = flow_in_town("[DEMANDS]\na 2\na -1 day\nb -2\nb 1 day");
  CHECK(loads_of(mixed) == numbers{0, 1, 0, 0});
  CHECK(supplies_of(mixed) == numbers{1, 0, inf, inf});
  CHECK(gd::sources_by_attribute(mixed, "source") == std::vector<gd::node_id>{0, 2, 3});
  CHECK_THAT(flow_in_town("[DEMANDS]\na 2 night").report.warnings.at(0), Contains("'night'"));
  CHECK_THROWS_WITH(flow_in_town("day x"), Contains("line 17") && Contains("factor 'x'"));
  CHECK_THROWS_WITH(flow_in_town("[DEMANDS]\na 1,200"),
                    Contains("line 18") && Contains("thousands"));
  CHECK_NOTHROW(flow_in_town("unused x"));
}

TEST_CASE("tanks can be left out of the sources", "[io]") {
  CHECK(supplies_of(read(town(), {.flow = true, .without_tanks = true})) == numbers{0, 0, inf, 0});
  const gd::network net = read(town("[TANKS]\nlake 70"), {.without_tanks = true});
  CHECK(gd::sources_by_attribute(net, "source") == std::vector<gd::node_id>{2, 4});
  CHECK_FALSE(net.graph.has_links());
}

TEST_CASE("under flow the simplifications are those that remain", "[io]") {
  const auto told =
      flow_in_town("[VALVES]\nV a b 9 FCV 4\n[EMITTERS]\na 0\nb 0.5").report.simplifications;
  REQUIRE(told.size() == 4);
  CHECK_THAT(told[0], Contains("no pressure"));
  CHECK_THAT(told[1], Contains("1 tank ('t')") && Contains("--no-tanks"));
  CHECK_THAT(told[2], Contains("1 flow control valve ('V')"));
  CHECK_THAT(told[3], Contains("1 emitter ('b')"));
  CHECK(read(town(), {.flow = true, .without_tanks = true}).report.simplifications.size() == 1);
}

TEST_CASE("other formats refuse the options of grids and water networks", "[io]") {
  CHECK_THROWS_WITH(read("a b\n", {.flow = true}),
                    Contains("--supplies") && Contains("--capacity-column"));
  CHECK_THROWS_WITH(read(grid(), {.without_tanks = true}), Contains("needs an EPANET file"));
}

}  // namespace io_flow_test
