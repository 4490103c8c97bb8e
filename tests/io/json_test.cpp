#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "io/reading.hpp"

namespace json_test {

namespace gd = geodismantle;
using Catch::Contains;
using reading::read;
using reading::sketch;

// With sorted keys, so that each type comes last.
std::string feature(const char* properties, const char* coordinates,
                    const char* type = "LineString") {
  return fmt::format(R"({{"geometry": {{"coordinates": {}, "type": "{}"}}, "properties": {{{}}},
                         "type": "Feature"}})",
                     coordinates, type, properties);
}

std::string collection(const std::vector<std::string>& features) {
  std::string list;
  for (const std::string& item : features) list += (list.empty() ? "" : ",") + item;
  return R"({"links": [{"href": "next"}], "features": [)" + list +
         R"(], "type": "FeatureCollection"})";
}

std::string positions(const gd::network& net) {
  const auto points = gd::positions_of(net);
  std::string text;
  for (gd::node_id v = 0; points && v < net.labels.size(); ++v) {
    text += fmt::format("{}({} {})", net.labels[v], (*points)[v][0], (*points)[v][1]);
  }
  return text;
}

TEST_CASE("the ends of JSON links may have any keys", "[io][packages]") {
  const std::string text = R"({"nodes": [{"name": "a", "coordinates": [1, 2]},
      {"name": "b", "coordinates": [3, 4]}], "links": [{"source": "map", "In": "a", "Out": "b"}]})";
  const gd::network net = read(text, {.columns = {"in", "OUT"}});
  CHECK(sketch(net) == "a-b");
  CHECK(positions(net) == "a(1 2)b(3 4)");
  CHECK_THROWS_WITH(read(text), Contains("line 2") && Contains("--columns"));
  CHECK_THROWS_WITH(read(text, {.columns = {"in", "off"}}), Contains("'in' and 'off'"));
  CHECK_THAT(read("[[1, 2], [2, 3]]", {.columns = {"1", "2"}}).summary(),
             Contains("2 edges") && Contains("no link has the keys"));
}

TEST_CASE("JSON may have comments, tuples, and features of its own", "[io][packages]") {
  CHECK(sketch("{\"features\": [[0, 1]], /* a \" */ \"links\": // b\n [[\"/*\", \" NaN\"]]}") ==
        " NaN-/*");
  CHECK(sketch(R"({"links": [{"source": [0, 1], "target": [0, 2], "w": -Infinity}]})") ==
        "0,1-0,2");
  CHECK_THROWS_WITH(read(R"({"links": [] /* open)"), Contains("malformed"));
  CHECK_THROWS_WITH(
      read(R"({"nodes": [{}, {}, {}], "links": []})", {.limits = {.max_unlisted_nodes = 2}}),
      Contains("no id of their own"));
}

TEST_CASE("GeoJSON lines are joined by the properties that name their ends", "[io][packages]") {
  const std::string text =
      collection({feature(R"("from_year": 1, "to_year": 2, "u": "a", "v": "b", "km": 2)",
                          "[[1, 1], [9, 9], [0, 0]]"),
                  feature(R"("from_year": 3, "to_year": 4, "u": "b", "v": "c", "km": 3)",
                          "[[[1, 1], [5, 5]], [[6, 6], [2, 0]]]", "MultiLineString"),
                  feature("", "[7, 7]", "Point")});
  const gd::network net = read(text, {.weight_column = "km"});
  CHECK(sketch(net) == "a-b b-c");
  CHECK(net.edge_weights == std::vector{2.0, 3.0});
  CHECK(positions(net) == "a(0 0)b(1 1)c(2 0)");
  CHECK_THAT(net.summary(), Contains("'u' and 'v'") && Contains("ignored 1 feature"));
  CHECK(sketch(text, {.columns = {"from_year", "to_year"}}) == "1-2 3-4");
  CHECK_THROWS_WITH(read(text, {.columns = {"u", "w"}}), Contains("no property 'w'"));
  CHECK(sketch(collection({feature(R"("bus0": 1, "bus1": 2)", "[[0, 0], [1, 1]]"),
                           feature(R"("bus0": 2, "bus1": 3)", "[[1.01, 1], [2, 2]]"),
                           R"({"geometry": null, "properties": {"bus0": 3, "bus1": 4}})"})) ==
        "1-2 2-3 3-4");
}

TEST_CASE("other GeoJSON lines are joined where their end points are equal", "[io][packages]") {
  const char* const route = R"("from": "North", "to": "South")";
  const gd::network net = read(collection(
      {feature(route, "[[0, 0, 5], [0.5, 1, 6]]"), feature(route, "[[5e-1, 1.0], [2, 2]]"),
       feature(route, "[[[-0.0, 0], [3, 3]], [[4, 4], [2, 2]]]", "MultiLineString"),
       feature("", "[[[0, 0], [8, 8], [9, 9], [0, 0]]]", "Polygon"),
       feature("", "[[0, 0], [8, 8]]", "MultiPoint")}));
  CHECK(sketch(net) == "0,0-0.5,1 0,0-3,3 0.5,1-2,2 2,2-4,4");
  CHECK_THAT(positions(net), Contains("0.5,1(0.5 1)"));
  CHECK_THAT(net.summary(), Contains("'from' and 'to' do not") && Contains("ignored 2 features"));
  const std::string line = R"({"type": "LineString", "coordinates": [[0, 0], [1, 1]]})";
  for (const std::string& text :
       {line, feature("", "[[0, 0], [1, 1]]"),
        R"({"type": "GeometryCollection", "geometries": [)" + line + "]}"}) {
    CHECK(sketch(text) == "0,0-1,1");
  }
  CHECK_THROWS_WITH(read(collection({feature("", "[1, 1]", "Point")})), Contains("no LineString"));
  CHECK_THROWS_WITH(read(feature("", "[[1], [2, 2]]")), Contains("two coordinates"));
  CHECK_THROWS_WITH(read(feature("", "[[1, null], [2, 2]]")), Contains("not a number"));
}

// Two routes, far apart, of three lines each. The ends of a line get `first + i` and the next.
std::string two_routes(const char* from, const char* to, double first, double first_of_second) {
  std::vector<std::string> lines;
  for (int i = 0; i < 6; ++i) {
    const int x = i % 3;
    const int y = i / 3 * 5;
    const double start = (y == 0 ? first : first_of_second) + x;
    lines.push_back(
        feature(fmt::format(R"("{}": {}, "{}": {})", from, start, to, start + 1).c_str(),
                fmt::format("[[{}, {}], [{}, {}]]", x, y, x + 1, y).c_str()));
  }
  return collection(lines);
}

TEST_CASE("measures along GeoJSON lines are not taken for nodes", "[io][packages]") {
  const auto is_named = [](const std::string& text) {
    return read(text).summary().find("by their properties") != std::string::npos;
  };
  CHECK(is_named(two_routes("from", "to", 0, 10)));
  CHECK(is_named(two_routes("from_node", "to_node", 0.5, 10.5)));
  CHECK(is_named(two_routes("from_node", "to_node", 0, 3)));
  CHECK_FALSE(is_named(two_routes("from", "to", 0, 3)));
  CHECK_FALSE(is_named(two_routes("from", "to", 0.5, 10.5)));
  CHECK_FALSE(is_named(two_routes("from_mp", "to_mp", 0, 10)));
  CHECK_FALSE(is_named(two_routes("FromElev", "ToElev", 0, 10)));
  CHECK(sketch(collection({feature(R"("from": 1, "to": 2)", "[[0, 0], [1, 1]]"),
                           feature(R"("from": 2, "to": 3)", "[[1.01, 1], [2, 2]]")})) == "1-2 2-3");
}

TEST_CASE("GeoJSON nodes may look like measures, or share a place", "[io][packages]") {
  const auto two_lines = [](const char* first, const char* second) {
    return collection({feature(first, "[[0, 0], [0.9, 0]]"), feature(second, "[[1, 0], [2, 0]]")});
  };
  CHECK(sketch(two_lines(R"("from_bus": "1.1", "to_bus": "1.2")",
                         R"("from_bus": "1.2", "to_bus": "1.3")")) == "1.1-1.2 1.2-1.3");
  CHECK(sketch(two_lines(R"("from_m": "A", "to_m": "B")", R"("from_m": "B", "to_m": "C")")) ==
        "A-B B-C");
  CHECK(read(two_lines(R"("from_km": "0+000", "to_km": "1+250")",
                       R"("from_km": "1+250", "to_km": "end")"))
            .labels.size() == 4);
  CHECK(sketch(collection({feature(R"("from": 1, "to": 2)", "[[0, 0], [1, 0]]"),
                           feature(R"("from": 3, "to": 4)", "[[1, 0], [2, 0]]"),
                           feature(R"("from": 2, "to": 3)", "[[1, 0], [1, 0]]")})) ==
        "1-2 2-3 3-4");
  CHECK(sketch(collection({feature(R"("from": 1, "to": 2)", "[[[5, 0], [9, 0]], [[0, 0], [4, 0]]]",
                                   "MultiLineString"),
                           feature(R"("from": 2, "to": 3)", "[[9, 0], [10, 0]]")})) == "1-2 2-3");
}

TEST_CASE("GeoJSON properties that may as well be nodes are warned of", "[io][packages]") {
  for (const std::string& text :
       {two_routes("from", "to", 0, 3), two_routes("from", "to", 0.5, 10.5),
        two_routes("from_m", "to_m", 0, 10), two_routes("from_station", "to_station", 0.5, 3.5)}) {
    CHECK_THAT(read(text).report.warnings.at(0), Contains("--columns"));
  }
  CHECK(read(two_routes("from_mp", "to_mp", 0.5, 10.5)).report.warnings.empty());
}

TEST_CASE("a capacity is known by its name or unit, unless it is a cost", "[io][packages]") {
  const auto first_part = [](const std::string& name) {
    const std::string text = feature(fmt::format(R"("{}": 8)", name).c_str(),
                                     "[[[0, 0], [1, 0]], [[1, 0], [2, 0]]]", "MultiLineString");
    return read(text, {.weight_column = name}).edge_weights.at(0);
  };
  for (const char* name : {"KVA", "kVA", "maxflow", "RATEA", "lineRating", "maxspeed", "cap2"}) {
    CAPTURE(name);
    CHECK(first_part(name) == 8);
  }
  for (const char* name : {"cost_mw", "capacityCost", "minutes", "max"}) {
    CAPTURE(name);
    CHECK(first_part(name) == 4);
  }
}

TEST_CASE("GeoJSON lines meet at the date line, if they are on the globe", "[io][packages]") {
  const char* const type = "MultiLineString";
  CHECK(sketch(feature("", "[[[179, 5], [180, 6]], [[-180, 6], [-179, 7]]]", type)) ==
        "-179,7-180,6 179,5-180,6");
  CHECK(read(feature("", "[[[900, 5], [180, 6]], [[-180, 6], [-179, 7]]]", type)).labels.size() ==
        4);
}

TEST_CASE("the parts of a line share its cost, but each has its capacity", "[io][packages]") {
  const auto weights = [](const char* parts, const char* name) {
    const std::string text =
        feature(R"("cost": 12, "Capacity": 5, "guard": Infinity)", parts, "MultiLineString");
    const gd::network net = read(text, {.weight_column = name});
    CHECK_THAT(net.summary(), Contains("each part of 1 MultiLineString"));
    return net.edge_weights;
  };
  const char* const plane = "[[[500, 0], [503, 4], [503, 8]], [[503, 8], [506, 8]]]";
  CHECK(weights(plane, "cost") == std::vector{9.0, 3.0});
  CHECK(weights(plane, "Capacity") == std::vector{5.0, 5.0});
  CHECK(weights(plane, "guard") == std::vector{gd::infinite_cost, gd::infinite_cost});
  // At 60 degrees north, a degree of longitude is half as long as one of latitude.
  CHECK(weights("[[[0, 60], [1, 60]], [[1, 60], [1, 61]]]", "cost").at(0) == Approx(4));
}

TEST_CASE("GeoJSON lines that share inner vertices are warned of", "[io][packages]") {
  const auto warnings = [](const char* other) {
    return read(collection({feature("", "[[0, 0], [1, 0], [2, 0]]"), feature("", "[1, 0]", "Point"),
                            feature("", other)}))
        .report.warnings;
  };
  CHECK_THAT(warnings("[[1, 0], [1, 1]]").at(0), Contains("1 point") && Contains("at 1,0"));
  CHECK(warnings("[[2, 0], [1, 0], [0, 0]]").empty());
  CHECK(warnings("[[2, 0], [3, 0], [4, 0]]").empty());
}

TEST_CASE("a GeoJSON sequence is read like a collection", "[io][packages]") {
  const auto line = [](int x) {
    return fmt::format(R"({{"type":"Feature","properties":{{"name":"Mill Lane"}},)"
                       R"("geometry":{{"type":"LineString","coordinates":[[{},0],[{},0]]}}}})"
                       "\n",
                       x, x + 1);
  };
  CHECK(sketch(line(0) + line(1)) == "0,0-1,0 1,0-2,0");
  CHECK(sketch('\x1E' + line(0) + '\x1E' + line(1)) == "0,0-1,0 1,0-2,0");
  for (const std::string& rest : {line(1).substr(0, 50), std::string("7"), std::string("]")}) {
    CHECK_THROWS_WITH(read(line(0) + rest), Contains("line 2: the JSON is malformed"));
  }
}

}  // namespace json_test
