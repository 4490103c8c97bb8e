#include <catch2/catch.hpp>
#include <set>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/support/random.hpp"
#include "io/reading.hpp"

namespace read_network_test {

namespace gd = geodismantle;
using Catch::Contains;
using reading::read;
using reading::sketch;
using namespace std::string_literals;

TEST_CASE("an edge list reads the same however it was saved", "[io]") {
  for (const std::string& text :
       {"a b\nb c\n"s,
        "a\tb\r\nb\tc"s,
        "a b\rb c\r"s,
        "# note\n\n  a   b \n% note\nb\tc\n\n"s,
        "\xEF\xBB\xBF"s + "a,b\nb,c\n",
        "a, b\nb, c\n"s,
        "a|b\nb|c\n"s,
        "sep=:\na:b\nb:c\n"s,
        "\"a\" \"b\"\n\"b\" \"c\"\n"s,
        "a;b;1,5\n;;\nb;c;2,5\n"s,
        "a b 1,5\nb c 2,5\n"s,
        "a b {'x': 1, 'y': 2}\nb c {'x': 1, 'y': 2}\n"s,
        "source target\na b\nb c\n"s,
        "My grid\n\nId,TARGET,Source Node,note\n1,b,a,x\n2,c,b,\"y\nz\"\n"s,
        "Edges of my grid\na b\nb c\n"s,
        "Who,Whom,Times\na,b,1\nb,c,2\n"s,
        ",a,b\n,b,c\n"s,
        "node_1,node_2\na,b\nnode_1,node_2\nb,c\n"s,
        "a -> b\nb -> c\n"s,
        "year,country1,country2\n1990,a,b\n1991,b,c\n"s,
        "t i j\n20 a b\n40 b c\n"s,
        "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n"s,
        "\xFF\xFE"s + "a\0 \0b\0\n\0b\0 \0c\0"s,
        "\0a\0 \0b\0\n\0b\0 \0c"s}) {
    CAPTURE(text);
    CHECK(sketch(text) == "a-b b-c");
  }
  CHECK(sketch("Z\xFCrich \x80\n") == "Zürich-€");
  CHECK(sketch("\xFF\xFE\x3D\xD8\x00\xDE \0b\0"s) == "b-😀");
  CHECK(sketch("New York,Rome\nRome,Oslo\n") == "New York-Rome Oslo-Rome");
  CHECK(sketch("x,a,b\ny,b,c\n", {.columns = {"2", "3"}}) == "a-b b-c");
  CHECK(sketch("source target\n", {.header = false}) == "source-target");
  CHECK(sketch("1 2 7 road\n2 3 8 road\n") == "1-2 2-3");
  CHECK(sketch("1 2 7 1990 road\n2 3 8 1991 road\n") == "1-2 2-3");
  CHECK(sketch("").empty());
}

TEST_CASE("two words a line are an edge list whatever the words", "[io]") {
  const std::vector<std::string> words{"a,b", "1;2",   "(0,1)", "<x>",  "{y}", "graph", "[",
                                       "007", "7",     "0",     "1",    "2",   "c",     "p",
                                       "x|y", "it\"s", "<?xml", "東京", "dl",  "v"};
  gd::detail::random_engine random(1);
  const auto word = [&] { return words[random.below(words.size())]; };
  for (int round = 0; round < 500; ++round) {
    std::string text = "7 c\n";
    std::set<std::string> nodes{"7", "c"};
    std::set<std::pair<std::string, std::string>> edges{{"7", "c"}};
    for (int line = 0; line <= round % 7; ++line) {
      const std::string u = word();
      const std::string v = word();
      text.insert(0, fmt::format("{} {}\n", u, v));
      nodes.insert({u, v});
      if (u != v) edges.insert(std::minmax(u, v));
    }
    CAPTURE(text);
    const gd::network net = read(text);
    REQUIRE(net.graph.node_count() == nodes.size());
    REQUIRE(net.graph.edge_count() == edges.size());
  }
  CHECK(sketch("a,b c,d\nc,d e,f\n") == "a,b-c,d c,d-e,f");
  CHECK_THAT(read("Oslo,New York\n").summary(), Contains("--delimiter"));
  CHECK(sketch("Oslo,New York\n", {.name = "a.csv"}) == "New York-Oslo");
  CHECK(sketch("source target\ntarget x\n") == "source-target target-x");
  CHECK(sketch("from\tto\ngraph\t[\n[\ta b\n") == "[-a b [-graph");
  CHECK(sketch("\"source\"\t\"target\"\nsource\ttarget\n") == "source-target");
  CHECK(sketch("source\ttarget\n*Vertices\t3\n") == "*Vertices-3");
  CHECK(sketch("node1 node2\nnode3 node4\n") == "node1-node2 node3-node4");
  CHECK(sketch("a #b\n#b c\n# a note\n") == "#b-a #b-c");
  CHECK(sketch("3 2\n1 2\n1 3\n") == "1-2 1-3 2-3");
}

TEST_CASE("every format gives its nodes, isolated ones too", "[io]") {
  const std::vector<std::pair<std::string, std::string>> files{
      {"edge-list", "% sym unweighted\n% 2 4 4\n1 2\n2 3\n"},
      {"edge-list", "4 4 2\n1 2\n2 3\n"},
      {"adjacency-list", "#run.py\n# GMT Mon\n# \n1\n2 1 3\n4\n"},
      {"adjacency-matrix", "0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n"},
      {"adjacency-matrix", ";1;2;3;4\n1;;1;;\n2;1;;0,5;\n3;;0,5;;\n4;;;;\n"},
      {"adjacency-matrix", ",V1,V2,V3,V4\n1,0,1,0,0\n2,1,0,1,0\n3,0,1,0,0\n4,0,0,0,0\n"},
      {"matrix-market",
       "%MatrixMarket matrix coordinate real general\n4 4 3\n1 2 1\n2 3 1\n3 4 0\n"},
      {"matrix-market", "%%MatrixMarket matrix array real skew-symmetric\n4 4\n1\n0\n0\n1\n0\n0\n"},
      {"metis", "% note\n4 2\n2\n1 3\n2\n\n"},
      {"dimacs", "c a path\np edge 4 2\ne 1 2\ne 2 3\n"},
      {"pajek", "*Vertices 4\n*Arcs\n7: 1 2\n*Edgeslist\n2 3\n"},
      {"pajek", "*vertices 4\n*Matrix\n0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n"},
      {"gml",
       "graph [ edge [ source 1 target 2 ] node [ id 1 graphics [ id 9 ] ] node [ id 2 ]\n"
       "node [ id 3 ] node [ id 0 label \"&#52;\" ] edge [ source 2 target 3 ] ]"},
      {"graphml", R"(<graphml><key id="d" for="node" attr.name="name"/><graph><node id="1"/>
        <node id="2"><graph><node id="3"/></graph></node><node id="n"><data key="d">4</data></node>
        <edge source="1" target="2"/><edge source="3" target="2"/></graph></graphml>)"},
      {"gexf", R"(<gexf><graph><node id="1"/><node id="2"/><node id="3"/><node id="n" label="4"/>
        <edge source="1" target="2"/><edge source="3" target="2"/></graph></gexf>)"},
      {"json", R"({"links": [{"source": 1, "target": 2}, [2, 3]], "nodes": [{"id": 1}, 2, 3, 4]})"},
      {"json", R"({"nodes": [{"name": "1"}, {"name": "2"}, {"name": "3"}, {"name": "4"}],
        "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]})"}};
  for (const auto& [format, text] : files) {
    CAPTURE(text);
    CHECK(sketch(text) == "1-2 2-3 4");
    CHECK(read(text).report.format == gd::parse_format(format));
  }
  CHECK(sketch("3 2 11\n5 2 7\n5 1 7 3 8\n5 2 8\n", {.name = "x.graph"}) == "1-2 2-3");
  CHECK(sketch("% bip unweighted\n1 1\n2 1\n") == "left:1-right:1 left:2-right:1");
  CHECK(sketch("4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n") == "1-2 1-3 1-4 2-3 2-4 3-4");
  const gd::network binary =
      gd::read_network("tests/fuzz/seeds/pair.gt", {.weight_column = "weight"});
  CHECK(sketch(binary) == "a-b");
  CHECK(binary.edge_weights == std::vector{1.5});
}

TEST_CASE("a matrix reads the same with its columns reversed", "[io]") {
  for (const char* text : {",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,0\nd,0,0,0,0\n",
                           ",d,c,b,a\na,0,0,1,0\nb,0,1,0,1\nc,0,0,1,0\nd,0,0,0,0\n",
                           "d,c,b,a,\n0,0,1,0,a\n0,1,0,1,b\n0,0,1,0,c\n0,0,0,0,d\n",
                           "d;c;b;a;name\n;;1;;a\n;1;;1;b\n;;1;;c\n;;;;d\n"}) {
    CAPTURE(text);
    CHECK(sketch(text) == "a-b b-c d");
  }
}

TEST_CASE("a gap on the diagonal of a matrix is no edge", "[io]") {
  for (const char* gap : {"NaN", "nan", "NA", "-"}) {
    for (const char* shape :
         {"{0} 1 0 0\n1 {0} 1 0\n0 1 {0} 0\n0 0 0 {0}\n",
          "{0},2.5,0,0\n2.5,{0},7,0\n0,7,{0},0\n0,0,0,{0}\n",
          ",1,2,3,4\n1,{0},1,0,0\n2,1,{0},1,0\n3,0,1,{0},0\n4,0,0,0,{0}\n",
          "*Vertices 4\n*Matrix\n{0} 1 0 0\n1 {0} 1 0\n0 1 {0} 0\n0 0 0 {0}\n"}) {
      const std::string text = fmt::format(fmt::runtime(shape), gap);
      CAPTURE(text);
      CHECK(sketch(text) == "1-2 2-3 4");
    }
  }
  for (const char* gap : {"NaN", "NA", ""}) {
    CHECK(sketch(fmt::format("a,b,c,d\n{0},1,0,0\n1,{0},1,0\n0,1,{0},0\n0,0,0,{0}\n", gap)) ==
          "a-b b-c d");
  }
  CHECK(sketch(",NA,b,c\nNA,NA,1,0\nb,1,NA,1\nc,0,1,NA\n") == "NA-b b-c");
  CHECK_THROWS_WITH(read(",a,b,c\na,0,NaN,0\nb,1,0,1\nc,0,1,0\n"), Contains("line 2: the entry"));
}

TEST_CASE("apostrophes are quotes only where they hold a delimiter", "[io]") {
  for (const char* text : {"id,bus0,bus1,tags\n7,a,b,'\"k\"=>\"v\", \"l\"=>\"w;x\"'\n8,b,c,\n",
                           "note,from,to\n'it''s, so',a,b\n'two\nlines','b','c'\n",
                           "note;from;to\n'x;y';a;b\nz;b;c\n"}) {
    CAPTURE(text);
    CHECK(sketch(text) == "a-b b-c");
  }
  CHECK(sketch("'Doe, J','Roe, K'\n'Roe, K',Poe\n") == "Doe, J-Roe, K Poe-Roe, K");
  CHECK(sketch("'New York' 'Oslo'\n'Oslo' 'St. Paul, MN'\n") == "New York-Oslo Oslo-St. Paul, MN");
  CHECK(sketch("from,to\n's-Hertogenbosch,Cantu'\n") == "'s-Hertogenbosch-Cantu'");
  CHECK(sketch("from,to,km\n's-Heer,Cantu',5\n") == "'s-Heer-Cantu'");
  CHECK(sketch("from,to,km\n'a,b',5\n'a,c',6\n") == "'a-b' 'a-c'");
  CHECK(sketch("from,to\na,'t Zand\nb,Cantu'\n") == "'t Zand-a Cantu'-b");
  CHECK(sketch("'=1+1,'=2\n'a',b\n") == "'=1+1-'=2 'a'-b");
  CHECK(sketch("'a b'\tc\n'd, e'\tc\n") == "'a b'-c 'd, e'-c");
  CHECK(sketch("a b {'k': ['p', 'q, r', 's']}\n") == "a-b");
}

TEST_CASE("labels that differ only in case stay apart, with a remark", "[io]") {
  for (const auto& [one, other] :
       std::vector<std::pair<std::string, std::string>>{{"Ash", "ASH"},
                                                        {"ash", "Ash"},
                                                        {"Łódź", "ŁÓDŹ"},
                                                        {"Київ", "київ"},
                                                        {"Ρόδος", "ΡΌΔΟΣ"}}) {
    const gd::network net = read(fmt::format("{} 1\n1 {}\n", one, other));
    CHECK(net.graph.node_count() == 3);
    CHECK_THAT(net.summary(),
               Contains(fmt::format("'{}' and '{}' differ only in case", one, other)));
  }
  CHECK(read("Ash Box\nbay Äsh\n").report.remarks.empty());
}

TEST_CASE("a Pajek project may have other sections before its network", "[io]") {
  for (const char* start : {"*Partition p\n*Vertices 3\n1\n1\n2\n*Network n\n",
                            "*vector v\n*vertices 2\n0.5\n7\n*Permutation\n*Vertices 1\n1\n",
                            "*Cluster c\n2\n*Network n\n"}) {
    CHECK(sketch(start + "*Vertices 3\n1 \"a\"\n*Arcs\n1 2\n"s) == "2-a 3");
  }
  CHECK_THROWS_WITH(read("*Partition p\n*Vertices 2\n1\n2\n"), Contains("of a network"));
}

TEST_CASE("only the neighbours of a hub make a very wide row", "[io]") {
  std::string hub = "hub";
  std::string zeros = "0";
  for (int i = 0; i < 140'000; ++i) {
    hub += fmt::format(" {}", i);
    zeros += ",0";
  }
  CHECK(read(hub, {.name = "star.adjlist"}).graph.edge_count() == 140'000);
  CHECK_THROWS_WITH(read(zeros), Contains("line 1") && Contains("most of them repeats"));
}

TEST_CASE("the name of a file tells its size line from an edge", "[io]") {
  CHECK(sketch("4 4\n2 4\n1 3\n2 4\n1 3\n", {.name = "ring.graph"}) == "1-2 1-4 2-3 3-4");
  CHECK(sketch("1 2\n2 3\n", {.name = "list.graph"}) == "1-2 2-3");
  CHECK_THROWS_WITH(read("9 9 3\n1 2\n2 3\n", {.name = "cut.mtx"}), Contains("2 of 3 entries"));
}

TEST_CASE("XML weights come from any of their keys, or from the default", "[io]") {
  for (const char* text : {R"(<graphml><key id="p" for="edge" attr.name="km" attr.type="long"/>
        <key id="q" for="edge" attr.name="km" attr.type="double"/><graph>
        <edge source="a" target="b"><data key="p">2</data></edge>
        <edge source="b" target="c"><data key="q">0.5</data></edge></graph></graphml>)",
                           R"(<gexf><graph><attributes class="edge">
        <attribute id="0" title="km"><default>2</default></attribute>
        <attribute id="1" title="lanes"><default>9</default></attribute></attributes>
        <edge source="a" target="b"/>
        <edge source="b" target="c"><attvalue for="0" value="0.5"/></edge></graph></gexf>)"}) {
    CHECK(read(text, {.weight_column = "km"}).edge_weights == std::vector{2.0, 0.5});
  }
}

TEST_CASE("compressed files open, and the core reader names the header for them", "[io]") {
  for (const char* path : {"tests/fuzz/seeds/path.txt.gz", "tests/fuzz/seeds/path.txt.xz"}) {
    CHECK(sketch(gd::read_any_network(path)) == "a-b b-c");
    CHECK_THROWS_WITH(gd::read_network(path), Contains("any_network.hpp"));
    const std::string bytes = gd::detail::load(path, {}).bytes;
    CHECK(read(bytes + bytes).report.dropped.repeats == 2);
    CHECK_THROWS_WITH(read(bytes.substr(0, bytes.size() - 3)), Contains("cut short"));
  }
  CHECK_THROWS_WITH(gd::read_network("tests/fuzz/seeds/pair.json"), Contains("any_network.hpp"));
}

TEST_CASE("weights are kept on request, and the summary says what was not", "[io]") {
  const std::string table = "from;to;km\na;b;1,5\nb;c;inf\nb;a;2\nc;c;1\n";
  CHECK(read(table, {.weight_column = "KM"}).edge_weights == std::vector{2.0, gd::infinite_cost});
  CHECK(read("a b {'w': 3, 'x': 4}\n", {.weight_column = "w"}).edge_weights == std::vector{3.0});
  CHECK_THROWS_WITH(read(table, {.weight_column = "cost"}), Contains("no column 'cost'"));
  CHECK_THROWS_WITH(read("a b 1\nb c -1\n", {.weight_column = "3"}), Contains("line 2"));
  CHECK(read("% asym\n1 2 5\n2 1 5\n1 1 5\n").summary() ==
        "2 nodes, 1 edge (edge-list); dropped 1 self-loop and 1 repeated edge; ignored directions "
        "and weights; took the ends from columns 1 and 2");
  const gd::network part =
      gd::largest_component(read("x y 1\na b 2\nb c 3\n", {.weight_column = "3"}));
  CHECK(sketch(part) == "a-b b-c");
  CHECK(part.edge_weights == std::vector{2.0, 3.0});
}

TEST_CASE("a bad or ambiguous file is refused with its line and cause", "[io]") {
  std::string chain;
  for (char c = 'a'; c < 'p'; ++c) chain += {c, ',', static_cast<char>(c + 1), '\n'};
  std::string deep_gml = "graph [";
  std::string deep_xml = "<graphml>";
  for (int i = 0; i < 300; ++i) {
    deep_gml += " x [";
    deep_xml += "<x>";
  }
  const std::vector<std::pair<std::string, std::string>> cases{
      {"a b\r\n\r\nc\r\n", "line 3: an edge needs two nodes"},
      {"a,b\n\"c,d\ne,f\n", "line 2: a quote"},
      {"a b\nb " + std::string(70'000, 'x'), "line 2: a label has 70000 bytes"},
      {"é ü\na \xFF\n", "line 2: a byte is not valid UTF-8"},
      {"Who,Whom\n" + chain, "--header or --no-header"},
      {"0,1\n" + chain, "--header or --no-header"},
      {"year,seller,buyer\n1990,a,b\n", "--columns"},
      {",a,b,c,d\n", "the matrix ends after 0 of 4 rows"},
      {"a,b,x;y\nb,c,x;z\n", "--delimiter"},
      {"1 2 3 4\n2 3\n3 4\n", "--format adjacency-list"},
      {"% sym unweighted\n% 3 3 3\n1 2\n", "line 3: the file ends after 1 of the 3"},
      {"%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "line 3: the file ends"},
      {"%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4\n", "line 3: node 4"},
      {"%%MatrixMarket matrix coordinate pattern general\n1000000000000 1000000000000 1\n",
       "limit"},
      {"*Vertices 1000000000000\n", "line 1: the file declares 1000000000000 nodes"},
      {",a,b,c,d\na,0,1,0,0\nb,1,0,0,0\n", "line 3: the matrix ends"},
      {"graph [\n node [ id 1 ]\n edge [ source 1 target 2 ]\n]", "line 3: an edge names"},
      {"graph [\n node [ id 1 ]\n", "line 2: the file ends"},
      {"<graphml>\n<graph>\n<node id='a'", "line 3: the XML"},
      {"<!DOCTYPE g [<!ENTITY a 'b'>]><graphml/>", "entity"},
      {"{\"links\": [\n[1, 2],\n[2", "line 3: the JSON"},
      {deep_gml, "limit of 256"},
      {deep_xml, "limit of 256"},
      {std::string(300, '['), "limit of 256"},
      {"digraph G {\n a -> b\n}\n", "DOT"},
      {"p edge 1" + std::string(30, '0') + " 1\ne 1 2\n", "is over the limit"},
      {"*Vertices 1" + std::string(30, '0') + "\n1 a\n", "is over the limit"},
      {"0, 100.0, 33 / a case\n\n\n1,'B1',110.0\n0 / END OF BUS DATA\nQ\n", "PSS/E RAW"},
      {"0 100.0\n\n\n1,'B1',110.0\n0 /End of Bus data\n", "PSS/E RAW"},
      {"@!IC,SBASE,REV\n0, 100.0, 35\n", "PSS/E RAW"},
      {"01/01/20 ARCHIVE 100.0\nBUS DATA FOLLOWS 2 ITEMS\n", "IEEE CDF"},
      {R"({"_module": "pandapower.auxiliary", "_object": {}})", "pandapower's JSON"},
      {R"([{"numberVerification": []}, {"edges": [{"s": 0, "t": 1}]}])", "Cytoscape's CX"},
      {R"([{"CXVersion": "2.0"}, {"edges": [{"s": 0, "t": 1}]}])", "Cytoscape's CX"},
      {R"({"type": "Topology", "arcs": []})", "TopoJSON"},
      {"PK\x03\x04", "zip"}};
  for (const auto& [text, cause] : cases) CHECK_THROWS_WITH(read(text), Contains(cause));
  CHECK_THROWS_WITH(read("a b\n", {.limits = {.max_bytes = 3}}), Contains("limit of 3 bytes"));
  CHECK_THROWS_WITH(gd::read_network("no/such.edges"), Contains("no/such.edges: cannot open"));
  CHECK_THROWS_WITH(gd::read_network("tests"), Contains("directory"));
  CHECK_THROWS_WITH(gd::parse_format("gmx"), Contains("graphml"));
}

TEST_CASE("labels of every length stay distinct", "[io]") {
  gd::label_index index;
  std::vector<std::string> labels;
  for (std::size_t length = 1; length < 40; ++length) {
    for (std::size_t changed = 0; changed <= length; ++changed) {
      labels.emplace_back(length, 'a');
      if (changed < length) labels.back()[changed] = 'b';
      REQUIRE(index.insert(labels.back()) == labels.size() - 1);
    }
  }
  for (gd::node_id v = 0; v < labels.size(); ++v) REQUIRE(index.find(labels[v]) == v);
  CHECK_FALSE(index.find("c"));
}

}  // namespace read_network_test
