#include <catch2/catch.hpp>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "geodismantle/io/text/input_text.hpp"
#include "io/reading.hpp"

namespace field_formats_test {

namespace gd = geodismantle;
using Catch::Contains;
using reading::read;
using reading::sketch;

inline std::string seed(const std::string& name) {
  return gd::detail::load("tests/fuzz/seeds/" + name, {}).bytes;
}

inline std::vector<float> positions(const gd::network& net) {
  const auto points = gd::positions_of(net).value_or(gd::euclidean_coordinates{});
  return {points.values().begin(), points.values().end()};
}

TEST_CASE("a MATPOWER case has only its branches in service", "[io]") {
  const gd::network grid = read(seed("grid.m"), {.weight_column = "rateA"});
  CHECK(sketch(grid) == "1-2 2-3 4");
  CHECK(grid.edge_weights == std::vector{50.0, gd::infinite_cost});
  CHECK_THAT(grid.summary(), Contains("(matpower); left out 2 lines out of service"));
  CHECK(gd::costs_from_attribute(grid, "type") == std::vector{3.0, 1.0, 1.0, 4.0});
  const std::string first_version =
      "function [bus, branch] = old\nbus = [1; 2];\nbranch = [1 2];\n";
  CHECK(sketch(first_version) == "1-2");
  CHECK_THAT(read(first_version + "branch(1, 11) = 0;\n").summary(), Contains("code on line 4"));
  CHECK_THROWS_WITH(read("mpc.bus = [1];\nmpc.branch = [\n1 2];"),
                    Contains("line 3: there is no bus '2'"));
  CHECK_THROWS_WITH(read("mpc.bus = [1; 2];\nmpc.branch = [\n1 2;"), Contains("ends inside"));
}

TEST_CASE("a MATPOWER bus has its load, and is a source if a generator runs there", "[io]") {
  const std::string lines = "mpc.branch = [1 2; 2 1; 2 3; 3 4];\n";
  const std::string generators =
      "mpc.gen = [1 0 0 0 0 1 100 1 50; 2 0 0 0 0 1 100 0 50; 3 0 0 0 0 1 100 1 0];\n";
  const std::string text = "mpc.bus = [1 3 0; 2 2 21.7; 3 2 4; 4 1 9];\n" + generators + lines;
  CHECK(gd::sizes_from_attribute(read(text), "load") == std::vector{0.0, 21.7, 4.0, 9.0});
  CHECK(gd::sources_by_attribute(read(text), "source") == std::vector<gd::node_id>{0});
  CHECK(read(text, {.count_parallel = true}).edge_weights == std::vector{2.0, 1.0, 1.0});
  const gd::network feeding = read("mpc.bus = [1 3 0; 2 1 -5; 3 1 2; 4 1 0];\n" + lines);
  CHECK_THROWS_WITH(gd::sizes_from_attribute(feeding, "Pd"),
                    Contains("'2' is -5") && Contains("'load'"));
  CHECK(gd::sizes_from_attribute(feeding, "load") == std::vector{0.0, 0.0, 2.0, 0.0});
}

TEST_CASE("an EPANET junction has its demands, and reservoirs and tanks are sources", "[io]") {
  const gd::network water = read(
      "[JUNCTIONS]\na 10 1.5\nb 10 7\nc 10\n[RESERVOIRS]\nr 90\n[TANKS]\nt 50 3\n"
      "[PIPES]\np r a 1 1\nq a b 1 1\ns b c 1 1\nu c t 1 1\n[DEMANDS]\nb 2\nb 3\n");
  CHECK(gd::sizes_from_attribute(water, "demand") == std::vector{1.5, 5.0, 0.0, 0.0, 0.0});
  CHECK(gd::sources_by_attribute(water, "source") == std::vector<gd::node_id>{3, 4});
}

TEST_CASE("what a supply file leaves in doubt is remarked on", "[io]") {
  const gd::network water = read("[JUNCTIONS]\na 10 -8\nb 10 7\n[PIPES]\np a b 1 1\n");
  CHECK(gd::sources_by_attribute(water, "source") == std::vector<gd::node_id>{0});
  CHECK_THAT(water.summary(), Contains("1 negative demand"));
  const gd::network grid =
      read("mpc.bus = [1 3 -4; 2 1 5];\nmpc.branch = [1 2];\nmpc.bus(:, 3) = f(0);\n");
  CHECK_THAT(grid.summary(),
             Contains("1 negative load") && Contains("line 3 that changes the buses"));
  CHECK(read("a b\nb a\nb c\nc b\n", {.count_parallel = true}).edge_weights ==
        std::vector{1.0, 1.0});
  std::istringstream everyone("node,status\na,ill\nb,well\n");
  CHECK_THROWS_WITH(gd::read_sources(everyone, water), Contains("every node"));
}

TEST_CASE("a table of sizes needs a finite number from 0 for each node", "[io]") {
  const gd::network net = read("a b\nb c\n");
  const auto sizes = [&](const std::string& text) {
    std::istringstream in(text);
    return gd::read_sizes(in, net);
  };
  CHECK(sizes("farm,herd\nc,0\na,2.5\nb,40\n") == std::vector{2.5, 40.0, 0.0});
  CHECK_THROWS_WITH(sizes("a 1\nb 2\n"), Contains("'c'") && Contains("size"));
  CHECK_THROWS_WITH(sizes("a 1\nb -2\nc 1\n"), Contains("'b'") && Contains("size"));
  CHECK_THROWS_WITH(sizes("a 1\nb inf\nc 1\n"), Contains("'b'") && Contains("finite"));
}

TEST_CASE("an EPANET network has the links that can open", "[io]") {
  const gd::network water = read(seed("water.inp"));
  CHECK(sketch(water) == "ash-box ash-old well box-cork");
  CHECK_THAT(water.summary(), Contains("(epanet); left out 1 closed link"));
  CHECK(positions(water) == std::vector<float>{0, 1, 2, 3, 6, 7, 4, 5});
  CHECK_THROWS_WITH(read(seed("water.inp"), {.weight_column = "length"}),
                    Contains("a pump has no"));
  const std::string pipe = "[JUNCTIONS]\na\nb\n[PIPES]\np a b 12 3\n";
  CHECK(read(pipe, {.weight_column = "Length"}).edge_weights == std::vector{12.0});
  CHECK_THROWS_WITH(read(pipe + "q a c\n"), Contains("line 6: the pipe names the node 'c'"));
  CHECK_THROWS_WITH(read("[JUNCTIONS]\na\n[CONDUITS]\n"), Contains("SWMM"));
}

TEST_CASE("TNTP, SIF and lists with colons give their nodes", "[io][packages]") {
  const std::string roads =
      "<NUMBER OF NODES> 4\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n\n~ \tInit node \tTerm node "
      "\tCapacity \tFree Flow Time\t;\n\t1\t2\t9\t5\t;\n\t2\t1\t9\t6\t;\n";
  const std::vector<std::pair<std::string, std::string>> files{
      {"a.tntp", roads + " 2 3 8 7;\n"},
      {"a.sif", "2 pp 1 3\n4\n"},
      {"a.sif", "1\tbinds to\t2\n3\tpd\t2\n4\n"},
      {"a", "4\n1: 2\n2: 1 3\n3: 2\n4:\n"},
      {"a", "1 : [2]\n2 : [1, 3]\n4 : []\n"},
      {"a", "A remark\n\n*Vertices 4\n*Edges\n1 2\n2 3\n"},
      {"a",
       R"({"nodes": [{"id": "1", "a": NaN}, {"id": "2", "a": -Infinity}, {"id": "3"}, {"id": "4"}],
          "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]})"}};
  for (const auto& [name, text] : files) {
    CAPTURE(text);
    CHECK(sketch(text, {.name = name}) == "1-2 2-3 4");
  }
  CHECK(read(files[0].second, {.weight_column = "free flow time"}).edge_weights ==
        std::vector{6.0, 7.0});
  CHECK_THAT(read("<FIRST THRU NODE> 2\n" + files[0].second).summary(),
             Contains("routes may pass through the zones below 2"));
  CHECK_THROWS_WITH(read(roads), Contains("2 of 3 links"));
  CHECK_THROWS_WITH(read("3\n0: 1\n1: 0 2\n"), Contains("declares 3 nodes"));
  CHECK(sketch("a pp b c\n",
               {.format = gd::file_format::edge_list, .columns = {"1", "3"}, .name = "a.sif"}) ==
        "a-b a-c");
  CHECK(sketch("p edge 3 1\ne 1 0\n") == "0-1 2");
  CHECK_THROWS_WITH(read("p edge 3 2\ne 1 0\ne 1 3\n"),
                    Contains("line 3: node 3 is outside 0 to 2"));
  CHECK(sketch(R"({"links": [["NaN", "a\" NaN"]]})") == "NaN-a\" NaN");
}

TEST_CASE("costs, protection and positions come from node attributes", "[io][packages]") {
  for (
      const char* text : {
          R"(<graphml><key id="c" for="node" attr.name="Cost"><default>5</default></key>
           <key id="k" for="node" attr.name="keep"/><key id="x" for="node" attr.name="lon"/>
           <key id="y" for="node" attr.name="lat"/><graph>
           <node id="z"><data key="x">9</data><data key="y">9</data></node>
           <node id="a"><data key="c">2</data><data key="x">1</data><data key="y">2</data></node>
           <node id="b"><data key="k">True</data><data key="x">3</data><data key="y">4</data></node>
           <edge source="a" target="b"><data key="c">7</data></edge></graph></graphml>)",
          R"(<gexf><graph><attributes class="node"><attribute id="0" title="cost"><default>5</default>
           </attribute><attribute id="1" title="keep"/></attributes><node id="z"/>
           <node id="a"><attvalue for="0" value="2"/><viz:position x="1" y="2" z="0"/></node>
           <node id="b"><attvalue for="1" value="true"/><viz:position x="3" y="4"/></node>
           <edge source="a" target="b"><attvalue for="0" value="7"/></edge></graph></gexf>)",
          R"(graph [ node [ id "z" ] node [ id "a" cost 2 graphics [ x 1 y 2 ] ]
           node [ id "b" cost 5 keep 1 pos 3 pos 4 ] edge [ source "a" target "b" cost 7 ] ])",
          R"({"nodes": [{"id": "z"}, {"id": "a", "cost": 2, "pos": [1, 2]},
           {"data": {"id": "b", "cost": 5, "keep": true}, "position": {"x": 3, "y": 4}}],
           "links": [{"source": "a", "target": "b", "cost": 7}]})"}) {
    CAPTURE(text);
    const gd::network net = gd::largest_component(read(text));
    CHECK(gd::costs_from_attribute(net, "cost") == std::vector{2.0, 5.0});
    CHECK(gd::protected_by_attribute(net, "keep") == std::vector<gd::node_id>{1});
    CHECK(positions(net) == std::vector<float>{1, 2, 3, 4});
    CHECK(gd::coordinates_from_attributes(net, {"cost"})[1][0] == 5);
    CHECK_THROWS_WITH(gd::costs_from_attribute(net, "price"),
                      Contains("they have") && Contains("'keep'"));
    CHECK_THROWS_WITH(gd::costs_from_attribute(net, "keep"), Contains("node 'a' is missing"));
    CHECK_THROWS_WITH(gd::protected_by_attribute(net, "cost"), Contains("'2', not yes or no"));
    CHECK_THROWS_WITH(read(text, {.weight_column = "keep"}), Contains("'keep' is on nodes"));
  }
  CHECK(positions(read("*Vertices 2\n1 \"a b\" 0.5 1\n2 c 2 3 0.5\n*Edges\n")) ==
        std::vector<float>{0.5, 1, 2, 3});
  CHECK(positions(read("*Vertices 2\n1 a 0 0\n2 c 0 0\n*Edges\n")).empty());
  CHECK(positions(read("*Vertices 2\n1 a 1 2\n2 c\n*Edges\n")).empty());
}

TEST_CASE("the weights of parallel lines add up on request", "[io]") {
  const std::string lines = "a b 5\na b 5\nb a 2\nb c 7\n";
  CHECK(read(lines, {.weight_column = "3", .sum_weights = true}).edge_weights ==
        std::vector{12.0, 7.0});
  CHECK(read(lines, {.weight_column = "3"}).edge_weights == std::vector{5.0, 7.0});
  CHECK_THAT(read(lines, {.weight_column = "3"}).summary(), Contains("--sum-weights"));
  CHECK_THAT(read("a b 5\nb a 5\n", {.weight_column = "3"}).summary(), !Contains("--sum-weights"));
  CHECK(read("0 4 0\n4 0 2\n0 2 0\n", {.weight_column = "weight", .sum_weights = true})
            .edge_weights == std::vector{4.0, 2.0});
}

TEST_CASE("a row and its mirror count once only where directions are listed", "[io]") {
  const auto counted = [](const std::string& text) { return read(text, {.count_parallel = true}); };
  CHECK(counted("a b\nb a\nb c\nc b\nb c\nc d\n").edge_weights == std::vector{1.0, 2.0, 1.0});
  CHECK(counted("*Vertices 4\n*Arcs\n1 2\n2 1\n2 3\n3 4\n").edge_weights ==
        std::vector{1.0, 1.0, 1.0});
  const gd::network lines = counted("a b\nb a\nb c\nc d\n");
  CHECK(lines.edge_weights == std::vector{2.0, 1.0, 1.0});
  CHECK_THAT(lines.summary(), Contains("a two-way street counts twice"));
  CHECK(counted("mpc.bus = [1; 2];\nmpc.branch = [1 2; 2 1];").edge_weights == std::vector{2.0});
  CHECK(counted("[JUNCTIONS]\na\nb\n[PIPES]\np a b\nq b a\n").edge_weights == std::vector{2.0});
}

TEST_CASE("a mirror is a parallel edge where a file has no directions", "[io][packages]") {
  const auto cost = [](const std::string& text) {
    return read(text, {.count_parallel = true}).edge_weights.at(0);
  };
  const std::string links = R"("links": [{"source": 1, "target": 2}, {"source": 2, "target": 1}]})";
  for (const std::string& text : std::vector<std::string>{
           R"(<graphml><graph edgedefault="undirected"><node id="1"/><node id="2"/>
              <edge source="1" target="2"/><edge source="2" target="1"/></graph></graphml>)",
           R"(graph [ node [ id 1 ] node [ id 2 ]
              edge [ source 1 target 2 ] edge [ source 2 target 1 ] ])",
           "*Vertices 2\n*Edges\n1 2\n2 1\n", "% sym positive\n1 2\n2 1\n",
           "# Undirected graph\n1 2\n2 1\n", "from_bus,to_bus\n1,2\n2,1\n",
           R"({"directed": false, )" + links,
           R"({"type": "MultiLineString", "coordinates": [[[0, 0], [1, 1]], [[1, 1], [0, 0]]]})"}) {
    CAPTURE(text);
    CHECK(cost(text) == 2);
  }
  CHECK(cost("u,v\n1,2\n2,1\n") == 1);
  CHECK(cost("{" + links) == 1);
}

TEST_CASE("XML is read as it declares itself, or refused", "[io][packages]") {
  const auto with_node = [](const std::string& start, const std::string& id,
                            const std::string& label = "") {
    return fmt::format(
        R"({}<graphml><key id="label"/><graph><node id="{}"><data key="label">{}</data></node></graph></graphml>)",
        start, id, label);
  };
  const auto declaring = [](const char* name) {
    return fmt::format("<?xml version='1.0' encoding='{}'?>", name);
  };
  CHECK(sketch(with_node(declaring("ISO-8859-1"), "\xC3\xA9")) == "Ã©");
#ifdef __GLIBC__
  CHECK(sketch(with_node(declaring("ISO-8859-2"), "\xA3\xF3\x64\xBC")) == "Łódź");
#endif
  CHECK_THROWS_WITH(read(with_node(declaring("runes"), "\xA3")), Contains("'runes' is not known"));
  const std::string external = "<!DOCTYPE graphml SYSTEM 'graphml.dtd'>";
  CHECK(sketch(with_node(external, "a&amp;&#98;")) == "a&b");
  CHECK_THROWS_WITH(read(with_node(external, "caf&eacute;")), Contains("entity 'eacute'"));
  CHECK_THROWS_WITH(read(with_node(external, "a", "caf&eacute;")), Contains("entity 'eacute'"));
  CHECK_THROWS_WITH(read(seed("huge_dictionary.xz")), Contains("MiB of memory"));
}

}  // namespace field_formats_test
