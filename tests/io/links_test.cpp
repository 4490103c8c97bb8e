// Directions, names and chances of links in each format, and the tables that name links.
#include <catch2/catch.hpp>
#include <sstream>
#include <string>

#include "geodismantle/io/element_rows.hpp"
#include "io/reading.hpp"

namespace io_links_test {

namespace gd = geodismantle;
using Catch::Contains;
using reading::read;

/// In the order of the file, as in "p:a>b@0.5 q:b-c".
std::string links_in(const gd::network& net) {
  std::string text;
  for (gd::edge_id e = 0; e < net.graph.edge_count(); ++e) {
    const auto [u, v] = net.graph.edges()[e];
    text += fmt::format("{}{}{}{}{}{}", e > 0 ? " " : "",
                        net.link_names.size() > 0 ? std::string(net.link_names[e]) + ':' : "",
                        net.labels[u], net.graph.is_one_way(e) ? '>' : '-', net.labels[v],
                        net.chances.empty() ? "" : fmt::format("@{}", net.chances[e]));
  }
  return text;
}

std::string links_in(const std::string& text,
                     const gd::read_options& settings = {.directed = true}) {
  return links_in(read(text, settings));
}

const gd::read_options everything{.directed = true, .id_column = "id", .chance_column = "p"};

TEST_CASE("each format gives the directions that it states", "[io]") {
  CHECK(links_in("b a\na b\na b\nc c\n") == "b>a a>b a>b");
  CHECK(links_in("to,from\na,b\n") == "b>a");
  CHECK(links_in("end_station,start_station,n\na,b,1\nb,c,2\nc,d,2\n") == "b>a c>b d>c");
  CHECK(links_in("Source,Target,Type\na,b,Undirected\nb,c,Directed\n") == "a-b b>c");
  CHECK(links_in("% sym unweighted\n1 2\n") == "1-2");
  CHECK(links_in("*Vertices 3\n*Arcs\n2 1\n*Edges\n2 3\n") == "2>1 2-3");
  CHECK(links_in("p sp 3 2\na 2 1 7\ne 2 3\n") == "2>1 2-3");
  CHECK(links_in("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n2 1\n1 2\n") ==
        "2>1 1>2");
  CHECK(links_in("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n") == "2-1");
  CHECK(links_in(",a,b,c\na,0,1,0\nb,1,0,0\nc,1,0,0\n") == "a>b b>a c>a");
  CHECK(links_in(",a,b,c\na,0,1,0\nb,1,0,0\nc,1,0,0\n", {.links = true}) == "a-b c-a");
  CHECK(links_in("3 2\n2\n1 3\n2\n", {.format = gd::file_format::metis, .directed = true}) ==
        "1-2 2-3");
  CHECK(links_in("graph [ directed 1 edge [ source 2 target 1 ] ]") == "2>1");
  const gd::network undirected = read("graph [ edge [ source 2 target 1 ] ]", {.directed = true});
  CHECK(links_in(undirected) == "2-1");
  CHECK_THAT(undirected.report.warnings.at(0), Contains("every link is two-way"));
}

TEST_CASE("names, directions and chances come from columns and attributes", "[io]") {
  CHECK(links_in("id,from,to,p\nx,a,b,0.5\ny,a,b,5%\nz,c,c,1\n", everything) ==
        "x:a>b@0.5 y:a>b@0.05");
  CHECK(links_in("1 5 6\n2 6 7\n3 7 5\n", {.id_column = "1"}) == "1:5-6 2:6-7 3:7-5");
  CHECK(links_in("a b {'p': 0.5, 'id': 'x'}\n", everything) == "x:a>b@0.5");
  CHECK(links_in("from,to,oneway\na,b,yes\nb,c,\nc,d,-1\n", {.one_way_column = "OneWay"}) ==
        "a>b b-c d>c");
  CHECK(links_in("graph [ directed 1 edge [ id 7 source 2 target 1 p 0.25 ] ]", everything) ==
        "7:2>1@0.25");
  CHECK(links_in("*Vertices 2\n*Arcs\n2 1 0.5\n", {.chance_column = "weight"}) == "2-1@0.5");
  const gd::read_options named{.directed = true, .id_column = "id"};
  CHECK(links_in(
            "[JUNCTIONS]\na 0\nb 0\n[PIPES]\nP-1 a b 1 1 1\nP-2 b a 1 1 1 0 CV\n[PUMPS]\nU a b\n",
            named) == "P-1:a-b P-2:b>a U:a>b");
  CHECK(links_in("mpc.bus = [1 3 0; 2 1 10];\nmpc.branch = [1 2; 2 1];\n", named) == "1:1-2 2:2-1");
}

TEST_CASE("markup gives names, directions and chances", "[io][packages]") {
  CHECK(links_in(R"(<graphml><key id="d" for="edge" attr.name="p"><default>0.1</default></key>
      <graph edgedefault="undirected"><edge id="x" source="a" target="b"/>
      <edge id="y" source="b" target="a" directed="true"><data key="d">0.5</data></edge></graph></graphml>)",
                 everything) == "x:a-b@0.1 y:b>a@0.5");
  CHECK(links_in(R"(<gexf><graph defaultedgetype="directed"><attributes class="edge">
      <attribute id="0" title="p"><default>0.1</default></attribute></attributes><edges>
      <edge id="x" source="a" target="b"/><edge id="y" source="b" target="a" type="mutual">
      <attvalues><attvalue for="0" value="0.5"/></attvalues></edge></edges></graph></gexf>)",
                 everything) == "x:a>b@0.1 y:b-a@0.5");
  CHECK(links_in(
            R"({"directed": true, "links": [{"id": "x", "source": "b", "target": "a", "p": 1}]})",
            everything) == "x:b>a@1");
  CHECK(links_in(R"({"type": "FeatureCollection", "features": [{"type": "Feature", "id": "x",
      "properties": {"p": 0.5}, "geometry": {"type": "MultiLineString",
      "coordinates": [[[1, 0], [0, 0]], [[1, 0], [2, 0]]]}}]})",
                 everything) == "x:1,0>0,0@0.5 x/2:1,0>2,0@0.5");

  const gd::network net = read("id,from,to,one_way\nx,b,a,1\ny,b,a,0\n",
                               {.one_way_column = "one_way", .id_column = "id"});
  std::ostringstream out;
  gd::write_graphml(out, net, gd::element::edge, gd::removal_order{1});
  CHECK(links_in(out.str(), {.one_way_column = "one_way", .id_column = "id"}) == "x:b>a y:b-a");
}

TEST_CASE("a bad column of links is refused with its line", "[io]") {
  const auto refusal = [](const std::string& row) {
    return read("id,from,to,p\nx,a,b,1\n" + row, everything);
  };
  CHECK_THROWS_WITH(refusal("x,b,c,1\n"),
                    Contains("line 3") && Contains("two links are called 'x'"));
  CHECK_THROWS_WITH(refusal(",b,c,1\n"), Contains("from 'b' to 'c' has no name"));
  CHECK_THROWS_WITH(refusal("y,b,c,NA\n"), Contains("has no chance"));
  CHECK_THROWS_WITH(refusal("y,b,c,7\n"), Contains("no number from 0 to 1"));
  CHECK_THROWS_WITH(read("from,to,w\na,b,maybe\n", {.one_way_column = "w"}),
                    Contains("neither yes nor no"));
  CHECK_THROWS_WITH(read("graph [ edge [ source 2 target 1 ] ]", everything),
                    Contains("no column or attribute 'id'"));
  CHECK_THROWS_WITH(read(",a,b,c\na,0,0.1,0\nb,0.2,0,0\nc,0,0,0\n", {.chance_column = "weight"}),
                    Contains("--directed keeps both"));
}

gd::removal_order order_in(const std::string& text, const gd::network& net) {
  std::istringstream in(text);
  return gd::read_order(in, net, gd::element::edge);
}

std::string written(const gd::network& net, const gd::removal_order& order) {
  std::ostringstream out;
  gd::write_order(out, net, gd::element::edge, order);
  return out.str();
}

TEST_CASE("tables name parallel links by their ends and their number", "[io]") {
  const gd::network net = read("a b\nb a\na b\na b\nb c\n", {.directed = true});
  CHECK(written(net, {3, 1, 0}) == "a\tb\t#3\nb\ta\na\tb\n");
  CHECK(order_in(written(net, {3, 1, 0}), net) == gd::removal_order{3, 1, 0});
  CHECK(order_in("a b\na b\n", net) == gd::removal_order{0, 2});
  CHECK_THROWS_WITH(order_in("c b\n", net), Contains("no link leads from 'c' to 'b'"));
  CHECK_THROWS_WITH(order_in("b a\nb a\n", net), Contains("repeated"));
  CHECK_THROWS_WITH(order_in("a\tb\t#4\n", net), Contains("but only 3"));
  std::istringstream costs("a b 1\nb a 2\nc c 9\na b 3\nb c 5\na b 4\n");
  CHECK(gd::read_costs(costs, net).costs == std::vector<double>{1, 2, 3, 4, 5});
  std::istringstream kept("a b\n");
  CHECK(gd::read_protected(kept, net, gd::element::edge) == gd::removal_order{0, 2, 3});
}

TEST_CASE("tables name links by their names, also where those look like nodes", "[io]") {
  const std::string table = "id,from,to,cost\n3,1,2,10\n1,2,3,20\n2,2,3,30\n9,7,8,40\n";
  const gd::network net = gd::largest_component(read(table, {.id_column = "id"}));
  CHECK(written(net, {2, 0}) == "2\n3\n");
  CHECK(order_in("2\n3\n", net) == gd::removal_order{2, 0});
  CHECK(order_in("pipe\n2\n", net) == gd::removal_order{2});
  CHECK(order_in("2 3\n", net) == gd::removal_order{1});
  CHECK_THROWS_WITH(order_in("4\n", net), Contains("unknown link '4'"));
  const auto costs = [&](const std::string& text,
                         std::optional<gd::element> removes = gd::element::edge) {
    std::istringstream in(text);
    return gd::read_costs(in, net, removes).costs;
  };
  CHECK(costs(table) == std::vector<double>{10, 20, 30});
  CHECK(costs("1 5\n2 6\n3 7\n") == std::vector<double>{7, 5, 6});
  CHECK(costs("from,to,cost\n2,3,5\n1,2,6\n2,3,7\n") == std::vector<double>{6, 5, 7});
  CHECK_THROWS_WITH(costs("1 5\n2 6\n3 7\n", std::nullopt), Contains("nodes or links"));
  CHECK_THROWS_WITH(costs("1 5\n2 6\n"), Contains("link '3' has no cost"));
  CHECK(costs("link,cost\n1,5\n2,6\n3,7\n", std::nullopt) == std::vector<double>{7, 5, 6});
  CHECK(costs("node,cost\n1,5\n2,6\n3,7\n", std::nullopt) == std::vector<double>{5, 6, 7});
  CHECK_THROWS_AS(order_in("node\n2\n", net), gd::input_error);
}

TEST_CASE("a name that looks like two ends reads back", "[io]") {
  const gd::network net = read("id,from,to\n\"1,2\",3,4\nx,1,2\n", {.id_column = "id"});
  CHECK(order_in(written(net, {0}), net) == gd::removal_order{0});
}

TEST_CASE("links that are listed from both ends are never doubled or halved in silence", "[io]") {
  const gd::network streets =
      read("u,v,oneway\n1,2,no\n2,1,no\n2,3,yes\n", {.one_way_column = "oneway"});
  CHECK_THAT(streets.report.warnings.at(0), Contains("counts twice"));
  CHECK_THROWS_WITH(read(",a,b\na,0,1\nb,5,0\n", {.weight_column = "weight", .links = true}),
                    Contains("differ between its two directions"));
}

TEST_CASE("a closed pipe may stand in a table of links", "[io]") {
  const gd::network net = read(
      "[JUNCTIONS]\nA 5\nB 5\n[PIPES]\np A B 1 1 1 0 Closed\nq A B 1 1 1\n", {.id_column = "id"});
  std::istringstream kept("p\nq\n");
  CHECK(gd::read_protected(kept, net, gd::element::edge) == gd::removal_order{0});
}

}  // namespace io_links_test
