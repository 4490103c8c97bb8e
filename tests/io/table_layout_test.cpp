#include <algorithm>
#include <catch2/catch.hpp>
#include <map>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/support/random.hpp"
#include "io/reading.hpp"

namespace table_layout_test {

namespace gd = geodismantle;
using Catch::Contains;
using reading::read;
using reading::sketch;
using edge_list = std::vector<gd::edge>;

inline const edge_list grove{{1, 2}, {2, 3}, {3, 4}, {4, 1}, {1, 3},  {4, 5},   {5, 6},   {6, 7},
                             {7, 8}, {8, 5}, {6, 8}, {8, 9}, {9, 10}, {10, 11}, {11, 12}, {12, 9}};

/// A row for each edge. In `pattern`, {0} and {1} are its ends, {2} is its number from 1, {3} is
/// 1 to 3 in turn, and {4} is drawn from 1 to 9.
inline std::string rows(const std::string& pattern, const edge_list& edges = grove) {
  gd::detail::random_engine random(edges.size());
  std::string text;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    text += fmt::format(fmt::runtime(pattern + '\n'), edges[i].u, edges[i].v, i + 1, i % 3 + 1,
                        random.below(9) + 1);
  }
  return text;
}

inline edge_list random_edges(gd::node_id nodes, std::size_t count, std::uint64_t seed) {
  gd::detail::random_engine random(seed);
  edge_list edges;
  while (edges.size() < count) {
    const gd::edge e{static_cast<gd::node_id>(random.below(nodes)),
                     static_cast<gd::node_id>(random.below(nodes))};
    if (e.u != e.v) edges.push_back(e);
  }
  return edges;
}

/// The first flag that a refusal or a warning offers, as options. Without either, none.
inline gd::read_options advice_on(const std::string& text) {
  std::string message;
  try {
    const gd::network net = read(text);
    if (net.report.warnings.empty()) return {};
    message = net.report.warnings.front();
  } catch (const gd::input_error& refusal) {
    message = refusal.what();
  }
  CAPTURE(message);
  std::string_view rest =
      std::string_view(message).substr(std::min(message.find("--"), message.size()));
  const std::string_view flag = gd::detail::take_word(rest);
  const std::string value(gd::detail::take_word(rest));
  if (flag == "--format") return {.format = gd::parse_format(value)};
  if (flag == "--header") return {.header = true};
  REQUIRE(flag == "--columns");
  return {.columns = {value.substr(0, value.find(',')), value.substr(value.find(',') + 1)}};
}

TEST_CASE("the ends are found where names and data agree", "[io]") {
  const std::vector<std::pair<std::string, std::string>> layouts{
      {"name,bus0,bus1,x\n", "{2},{0},{1},0.{2}"},
      {"x,bus1,bus0,name\n", "0.{2},{0},{1},{2}"},
      {"OBJECTID,FNODE_,TNODE_,LENGTH\n", "10{2},{0},{1},10"},
      {"# a dump\n#Pair ID\tPartner A\tPartner B\tSymbol A\tSymbol B\n",
       "900{2}\t{0}\t{1}\ts{0}\ts{1}"},
      {"person1,person2,from,to\n", "{0},{1},199{3},199{4}"},
      {"trip,start_time,end_time,start_dock,end_dock\n", "t{2},9:1{3},9:1{4},{0},{1}"},
      {"from\tto\tweight\n", "{2}\t{0}\t{1}\t1"},
      {"stop1_id,stop1_name,stop2_id,stop2_name\n", "{0},s{0},{1},s{1}"},
      {"layerID nodeID nodeID weight\n", "{3} {0} {1} 1"},
      {"\"\",\"V1\",\"V2\"\n", "\"{2}\",{0},{1}"},
      {"\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n", "\"{2}\",{0},{1},0.5,{4}"},
      {",0,1\n", "{2},{0},{1}"},
      {",0,1,2\n", "{2},{0},{1},0.5"},
      {"who,whom,from,to\n", "{0},{1},199{3},199{4}"},
      {"from,to,person1,person2\n", "199{3},199{4},{0},{1}"},
      {"from,to,who,whom\n", "2020-01-0{3},2020-01-0{4},{0},{1}"},
      {"from_zone_name,u,v\n", "z{3},{0},{1}"},
      {"from_bus,to_bus,from_zone,to_zone\n", "{0},{1},z{3},z{4}"},
      {"", "{0} {1} s{0} s{1}"},
      {"", "1 {0} {1}"},
      {"", "D {0} {1}"},
      {"", "{0}\tpp\t{1}"}};
  for (const edge_list& edges : {grove, random_edges(300, 450, 1), random_edges(5000, 9000, 2)}) {
    const std::string plain = sketch(rows("{0} {1}", edges));
    for (const auto& [header, pattern] : layouts) {
      CAPTURE(pattern, edges.size());
      const gd::network net = read(header + rows(pattern, edges));
      REQUIRE(sketch(net) == plain);
      CHECK_THAT(net.summary(), Contains("took the ends from columns"));
    }
  }
  CHECK_THAT(read("name,bus0,bus1\n" + rows("{2},{0},{1}")).summary(),
             Contains("'bus0' and 'bus1'"));
  CHECK(sketch("line,site0,site1\n" + rows("l{2},s{0},s{1}")) == sketch(rows("s{0} s{1}")));
  CHECK(sketch(rows("2020-01-0{3} a{0} a{1}")) == sketch(rows("a{0} a{1}")));
}

TEST_CASE("a table is read rightly, or with the flag that its refusal or warning offers", "[io]") {
  for (const edge_list& edges : {grove, random_edges(300, 450, 3), random_edges(5000, 9000, 4)}) {
    for (const auto& [header, pattern] :
         std::vector<std::pair<std::string, std::string>>{{"", "{2} {0} {1}"},
                                                          {"", "{3} {0} {1} 1"},
                                                          {"key,who,whom\n", "k{2},{0},{1}"},
                                                          {"", "199{4},{0},{1}"},
                                                          {"16\n", "{0} {1}"}}) {
      CAPTURE(pattern, edges.size());
      const std::string text = header + rows(pattern, edges);
      // Where the first two columns were passed over, the warning offers those.
      const gd::read_options advice = advice_on(text);
      const bool offers_first =
          !advice.columns.empty() && gd::detail::is_one_of(advice.columns[0], "1 key");
      REQUIRE(sketch(text, offers_first ? gd::read_options{} : advice) ==
              sketch(rows("{0} {1}", edges)));
    }
  }
  const std::string purchases = "id,buyer,good\n" + rows("{2},b{0},g{1}");
  CHECK(sketch(purchases, advice_on(purchases)) == sketch(rows("b{0} g{1}")));
  for (const std::string text : {"a b c d\nb c\nc\nd\n", "a b c\nb c\nc d\nd a\n"}) {
    CHECK(advice_on(text).format == gd::file_format::adjacency_list);
  }
  CHECK(advice_on("a pp b c\nb pp c\nc pp d\nd pd a\n").format == gd::file_format::sif);
  for (const char* text :
       {"0\n1 0\n0 1 0\n0 0 1 0\n", "1 2\n1 3\n2\n", "New York Rome\nRome Oslo\nRome New York\n"}) {
    CAPTURE(text);
    CHECK_THROWS_WITH(read(text), !Contains("--format") && !Contains("--header"));
  }
}

TEST_CASE("the first two columns stand where they could be any network", "[io]") {
  std::map<std::string, edge_list> shapes{{"random", random_edges(200, 500, 5)}, {"grove", grove}};
  gd::detail::random_engine random(6);
  for (gd::node_id v = 1; v < 200; ++v) {
    const auto parent = static_cast<gd::node_id>(random.below(v));
    shapes["children"].push_back({v, parent});
    shapes["parents"].push_back({parent, v});
    shapes["path"].push_back({v - 1, v});
    shapes["ring"].push_back({v, v % 199 + 1});
    shapes["star"].push_back({0, v});
    shapes["bipartite"].push_back({v / 3, 1000 + parent});
    shapes["years"].push_back({1900 + v / 2, 1900 + parent});
  }
  for (const auto& [shape, edges] : shapes) {
    for (const std::string ends : {"{0} {1}", "n{0} n{1}"}) {
      for (const char* rest :
           {" 1", " {4}", " 0.{2}", " road", " {4} {3}", " 1 15000000{2:02}", " {{'w': {4}}}"}) {
        CAPTURE(shape, ends, rest);
        REQUIRE(sketch(rows(ends + rest, edges)) == sketch(rows(ends, edges)));
      }
    }
  }
  CHECK(sketch("1 1 3\n2 3 1\n3 4 1\n4 2 1\n") == "1 2-3 2-4 3-4");  // Too few nodes for sizes.
  CHECK(sketch(rows("0 {0} 199{4}", shapes["random"])) == sketch(rows("0 {0}", shapes["random"])));
  CHECK(sketch(rows("user{0},film{1},{4}")) == sketch(rows("user{0} film{1}")));
  CHECK(sketch("Source,Target,x1,x2\n" + rows("u{0},f{1},{0},{1}")) == sketch(rows("u{0} f{1}")));
  CHECK(sketch("source,target\n" + rows("{0},{1},{4}", shapes["path"])) ==
        sketch(rows("{0} {1}", shapes["path"])));
}

TEST_CASE("a doubt is a warning with the other reading's flag and counts", "[io]") {
  // A star with weights, or a tree in one layer.
  const std::string text = "1 2 1\n1 3 2\n1 4 6\n1 5 3\n1 6 5\n";
  const gd::network net = read(text);
  CHECK(sketch(net) == "1-2 1-3 1-4 1-5 1-6");
  CHECK(net.report.warnings ==
        std::vector<std::string>{"read columns 1 and 2 as the ends, but columns 2 and 3 may be "
                                 "meant: --columns 2,3 gives 6 nodes and 5 edges"});
  CHECK_THAT(net.summary(), !Contains("--columns"));
  CHECK(gd::largest_component(net).report.warnings == net.report.warnings);
  CHECK(read(text, {.columns = {"1", "2"}}).report.warnings.empty());
  CHECK(read(text, {.weight_column = "3"}).report.warnings.empty());
  CHECK(read("from to w\n" + text).report.warnings.empty());
}

TEST_CASE("a long table is judged by rows from all over it", "[io]") {
  edge_list sorted = random_edges(60'000, 200'000, 7);
  std::sort(sorted.begin(), sorted.end());
  const gd::network net = read(rows("{0} {1} {4}", sorted));
  CHECK(net.report.warnings.empty());
  CHECK_THAT(net.summary(), Contains("columns 1 and 2"));
}

TEST_CASE("short names are a header unless nodes are called so", "[io]") {
  const std::string plain = sketch(rows("n{0} n{1}"));
  CHECK(sketch("u,v\n" + rows("n{0},n{1}")) == plain);
  CHECK(sketch("J I\n" + rows("n{0} n{1}")) == plain);
  CHECK(sketch("kind,u,v\n" + rows("road,n{0},n{1}")) == plain);
  CHECK(sketch("bus0,bus1\n" + rows("n{0},n{1}")) == plain);
  CHECK(sketch("u v\n") == "u-v");
  CHECK(sketch("u v\nw x\n") == "u-v w-x");
  CHECK(sketch("u v\nv tree\n") == "tree-v u-v");
  CHECK(sketch("node0 node1\nnode2 node3\n") == "node0-node1 node2-node3");
}

TEST_CASE("a header alone has no nodes", "[io]") {
  for (const char* text : {"id,name,bus0,bus1,length\n", "node1,node2,weight\n", "u,v,w\n",
                           "OBJECTID,FNODE_,TNODE_\n", "trip\tstart_dock\tend_dock\n"}) {
    CAPTURE(text);
    CHECK(read(text).graph.node_count() == 0);
  }
  CHECK(sketch("node1 node2 5\n") == "node1-node2");
}

TEST_CASE("a first edge between two words is no row of units", "[io]") {
  CHECK(read("source,target\nA,B\n1,2\n2,3\n3,4\n").graph.edge_count() == 4);
}

TEST_CASE("rows of units and of totals are skipped, with a remark", "[io]") {
  for (const std::string ends : {"{0},{1}", "n{0},n{1}"}) {
    const std::string plain = sketch(rows(ends));
    const std::string body = rows("{2}," + ends + ",{4}.5");
    for (const char* units :
         {"int,id,id,km\n", ",,,km\n", ",,,-\n", "[-],[-],[-],[km]\n,,,float\n"}) {
      CAPTURE(ends, units);
      const gd::network net =
          read("link,from,to,length\n" + (units + body), {.weight_column = "length"});
      CHECK(sketch(net) == plain);
      CHECK_THAT(net.summary(), Contains("skipped the units"));
    }
    for (const char* totals :
         {"Total,,,80\n", ",Grand total,,80\n,,,\n", ",,,80", "Sum,-,-,80\n"}) {
      CAPTURE(ends, totals);
      const gd::network net = read("link,from,to,length\n" + body + totals);
      CHECK(sketch(net) == plain);
      CHECK_THAT(net.summary(), Contains("skipped 1 row of totals"));
    }
    CHECK(sketch(fmt::format("link,from,to,length\n{0}Subtotal,,,80\n{0}", body)) == plain);
  }
  CHECK(sketch("link,from,to\n" + rows("{2},{0},{1}") + "Total,103,97\n") ==
        sketch(rows("{0} {1}")));
  CHECK(sketch("from,to\nint,int\n1,2\n2,3\n") == "1-2 2-3");
  CHECK(sketch(rows("n{0} n{1} {4}") + "Total 80\n") == sketch(rows("n{0} n{1}")));
  CHECK(sketch("from,to,w\na,b,unknown\nc,d,1\nd,e,2\n") == "a-b c-d d-e");
  CHECK(sketch("from,to\nhub,1\n2,3\n3,4\n") == "1-hub 2-3 3-4");
  CHECK(sketch("from,to,w\na,b,1\nb,c,2\nTotal,a,3\n") == "Total-a a-b b-c");
  CHECK_THROWS_WITH(read("from,to,w\na,b,1\nb,c,2\nc,,3\n"), Contains("column 2 is empty"));
}

TEST_CASE("what is no list of edges is refused by name", "[io]") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1 1 0 1\n0 1 1 0\n1 0 0 1\n0 0 1 1\n1 1 1 0\n", "not square"},
      {"p,q,r,s\n0,0,3,1\n2,0,0,0\n0,7,1,0\n", "not square"},
      {"a 0 1 1\nb 1 0 0\nc 1 0 0\n", "labels of its rows"},
      {",p,q,r\na,3,1,2\nb,2,2,1\n", "not square"},
      {";;a;b\n;0;1;1\na;1;0;0\nb;1;0;0\n", "empty label"},
      {"1 2 3 4 1 4\n2 3 4 1 3 5\n", "two long rows"},
      {"North a South b {}\n", "labels have blanks"},
      {"(0, 1)\n(1, 2)\n", "brackets"},
      {"id,name,height\n" + rows("{2},n{2},1.{2}"), "a number and a name"},
      {rows("n{2} 0.{2}1 1.{2}1"), "fractions"},
      {"trip_id,arrival_time,stop_id,stop_sequence\nt,8:00:00,a,1\nt,8:05:00,b,2\n", "GTFS"},
      {"stop_id,stop_name,stop_lat,stop_lon\na,Elm,1.5,2.5\nb,Oak,1.7,2.1\n", "GTFS"},
      {"1 a\n2 b\n#\n1 2\n", "TGF"},
      {"# a\nb\nc\n# b\nc\n", "LGL"},
      {"# a\nb 1.5\nc 2\n# b\nc 1\n", "LGL"},
      {"*Node data\nID\na\n*Tie data\nfrom to\n", "VNA"},
      {"DQc\n", "graph6"},
      {":Fa@x^\n", "sparse6"},
      {"#run.py\n# GMT Mon\n# \na 2\nb {}\nc {'w': 1}\nb 0\nc 0\n", "multi-line"},
      {"version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 1\n", "Git LFS"},
      {"/* a\n grove */\n// of trees\ngraph\n{\n a -- b;\n}\n", "DOT"}};
  for (const auto& [text, cause] : cases) {
    CAPTURE(text);
    CHECK_THROWS_WITH(read(text), Contains(cause));
  }
  CHECK(sketch("# 1\n1 2\n# 2\n2 3\n") == "1-2 2-3");
  CHECK(sketch("1 2\n2 3\n3 1\n#\n1 3\n") == "1-2 1-3 2-3");
  CHECK(sketch("0 1 0\n1 0 1\n0 1 0\n", {.name = "a.adj"}) == "1-2 2-3");
}

TEST_CASE("a tuple is one label", "[io]") {
  for (const char* text : {"(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0),(0, 1)\n(0, 1),(1, 1)\n",
                           "(0, 0)\t(0, 1)\n(0, 1)\t(1, 1)\n", "(0, 1) (0, 0) (1, 1)\n(0, 0)\n"}) {
    CAPTURE(text);
    const bool lists = std::string_view(text).ends_with("(0, 0)\n");
    CHECK(sketch(text, {.name = lists ? "a.adjlist" : "a"}) == "(0, 0)-(0, 1) (0, 1)-(1, 1)");
  }
}

TEST_CASE("a missing end joins no one, unless it is quoted or spelt like a node", "[io]") {
  for (const std::string gap : {"NA", "nan", "None", "NULL", "#N/A", "<NA>"}) {
    CAPTURE(gap);
    const gd::network net =
        read(fmt::format("to,from,w\nc1,{0},\nc2,c1,5\nc3,{0},\n", gap), {.weight_column = "w"});
    CHECK(sketch(net) == "c1-c2 c3");
    CHECK(net.edge_weights == std::vector{5.0});
    CHECK_THAT(net.report.warnings.at(0),
               Contains("took '" + gap + "' in 2 rows for a missing end"));
    const gd::network quoted = read(fmt::format("to,from\nc1,\"{0}\"\nc3,\"{0}\"\n", gap));
    CHECK(quoted.graph.edge_count() == 2);
    std::ostringstream written;
    gd::write_edge_list(written, quoted);
    CHECK(sketch(written.str()) == sketch(quoted));
  }
  CHECK(sketch("NA 1\n1 2\nNA 3\n") == "1-2 3");
  CHECK(sketch("NA EMEA\nLATAM NA\n") == "EMEA-NA LATAM-NA");
  CHECK(sketch("ZA NA\nBW NA\n") == "BW-NA NA-ZA");
}

TEST_CASE("names that give a direction are noted for questions with sources", "[io]") {
  for (const char* names : {"from,to", "To,From", "source,destination", "from_business,to_business",
                            "FromNodeId,ToNodeId", "sender,receiver"}) {
    CAPTURE(names);
    CHECK(read(names + ('\n' + rows("{0},{1}"))).report.simplifications.size() == 1);
  }
  for (const char* names : {"u,v", "source,target", "from_bus,to_bus", "node1,node2"}) {
    CAPTURE(names);
    CHECK(read(names + ('\n' + rows("{0},{1}"))).report.simplifications.empty());
  }
}

TEST_CASE("weights with a decimal comma and a point for thousands are refused", "[io]") {
  const std::string text = "from;to;km\na;b;1.200\nb;c;35,5\n";
  CHECK_THROWS_WITH(read(text, {.weight_column = "km"}), Contains("'35,5'") && Contains("'1.200'"));
  CHECK(sketch(text) == "a-b b-c");
}

TEST_CASE("labels that look alike stay apart, with a remark", "[io]") {
  for (const auto& [one, other] :
       std::vector<std::pair<std::string, std::string>>{{"2", "2.0"},
                                                        {"1e+05", "100000"},
                                                        {"07", "7"},
                                                        {"1.50", "1.5"},
                                                        {"2.0", "2.00"},
                                                        {"ch\u00EAne", "che\u0302ne"},
                                                        {"Vie\u0323\u0302t", "Vi\u1EC7t"},
                                                        {"\u0439", "\u0438\u0306"},
                                                        {"\uD55C", "\u1112\u1161\u11AB"}}) {
    const gd::network net = read(fmt::format("{} x\nx {}\n", one, other));
    CHECK(net.graph.node_count() == 3);
    CHECK_THAT(net.summary(), Contains(fmt::format("'{}' and '{}' look alike", one, other)));
  }
  CHECK_THAT(read("ZA NA\nnan bob\n").summary(),
             Contains("'NA' is a node") && Contains("'nan' is a node"));
  CHECK(read("2 2.5\n0 ch\u00EAne\nch\u00E8ne chene\n9007199254740993.0 9007199254740992.0\n")
            .report.remarks.empty());
}

}  // namespace table_layout_test
