// Tables of loads and generators, whose own numbers are those of nodes too.
#include <catch2/catch.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "io/reading.hpp"

namespace node_tables_test {

namespace gd = geodismantle;
using Catch::Contains;
using ids = std::vector<gd::node_id>;

inline gd::network grid() { return reading::read("0 1\n1 2\n2 3\n"); }

inline std::vector<double> sizes(const std::string& text, const gd::read_options& settings = {}) {
  std::istringstream in(text);
  return gd::read_sizes(in, grid(), settings);
}

inline ids sources(const std::string& text, const gd::read_options& settings = {}) {
  std::istringstream in(text);
  return gd::read_sources(in, grid(), settings);
}

inline const std::string loads = "\n0,3,40\n1,2,30\n2,0,10\n3,1,20\n";
inline const std::vector<double> by_row{40, 30, 10, 20};
inline const std::vector<double> by_bus{10, 20, 30, 40};

TEST_CASE("the id of a row beats no column of nodes, and is no load", "[io]") {
  for (const char* names :
       {"id,bus,p_mw", "name,node,p_mw", "load_id,bus,p_mw", "ID,Junction,q", "load_no,bus_i,p_mw",
        "index,bus_id,load", "id,BusNum,MW", "load_id,bus_idx,p", ",bus,p_mw"}) {
    CAPTURE(names);
    CHECK(sizes(names + loads) == by_bus);
    CHECK(sources(names + std::string("\n1,3,40\n2,0,25\n")) == ids{0, 3});
  }
  for (const char* names : {"node,station,size", "id,buses,size", "id,parent_node,size"}) {
    CHECK(sizes(names + loads) == by_row);
  }
  CHECK(sizes("id,junction,size\n0,1,40\n1,1,30\n2,0,10\n3,0,20\n") == by_row);
  CHECK(sizes("node,load_index\n0,1\n1,2\n2,4\n3,8\n") == std::vector{1.0, 2.0, 4.0, 8.0});
  CHECK(sizes("id,station,size\n0,1,40\n1,1,30\n2,3,10\n3,3,20\n") == by_row);
  CHECK(sizes("id,bus,size\n0,a,40\n1,b,30\n2,c,10\n3,d,20\n") == by_row);
  CHECK(sizes("node,zone,load_index\n0,1,40\n1,1,30\n2,3,10\n3,3,20\n") == by_row);
  CHECK_THROWS_WITH(sizes("load_id,bus\n0,3\n1,2\n2,0\n3,1\n"), Contains("--size-column"));
}

TEST_CASE("a doubt about the column of nodes is an error that one option settles", "[io]") {
  CHECK_THROWS_WITH(sizes("id,gen_bus,mw" + loads),
                    Contains("--node-column id or --node-column gen_bus"));
  CHECK_THROWS_WITH(sizes("node,bus,mw" + loads), Contains("--node-column bus"));
  const std::string shared = "id,bus,mw\n0,3,40\n1,3,30\n2,2,10\n3,1,20\n";
  CHECK_THROWS_WITH(sizes(shared), Contains("--node-column id or --node-column bus"));
  CHECK(sizes(shared, {.sum_rows = true, .default_value = 0}) ==
        std::vector{0.0, 20.0, 10.0, 70.0});
  CHECK(sizes("id,gen_bus,mw" + loads, {.node_column = "gen_bus"}) == by_bus);
  CHECK(sizes("id,bus,mw" + loads, {.weight_column = "mw", .node_column = "id"}) == by_row);
  CHECK(sources("id,gen_bus\n1,3\n2,0\n", {.weight_column = "gen_bus"}) == ids{0, 3});
  CHECK(sources("unit,where\n1,3\n2,0\n", {.node_column = "where"}) == ids{0, 3});
  CHECK(sources("1\n2\n", {.node_column = "bus"}) == ids{1, 2});
}

TEST_CASE("repeated rows add up, and omitted nodes take a default, where that is asked", "[io]") {
  const std::string text = "bus,mw\n3,5\n1,2\n3,0.5\n";
  CHECK_THROWS_WITH(sizes(text), Contains("--sum-rows"));
  CHECK_THROWS_WITH(sizes(text, {.sum_rows = true}), Contains("--default-size 0"));
  CHECK_THROWS_WITH(sizes("0,1\n1,1\n2,1\n3,1\n33,1\n", {.sum_rows = true}), Contains("'33'"));
  CHECK(sizes(text, {.sum_rows = true, .default_value = 7}) == std::vector{7.0, 2.0, 7.0, 5.5});
  CHECK_THROWS_WITH(sizes("bus,mw\n3,5\n9,2\n", {.default_value = 0}),
                    Contains("unknown node '9'"));
}

TEST_CASE("a default does not turn unknown edges into costs of nodes", "[io]") {
  std::istringstream in("u,v,cost\n0,2,3\n1,3,3\n");
  CHECK_THROWS_WITH(gd::read_costs(in, grid(), {}, {.default_value = 1}), Contains("unknown edge"));
}

TEST_CASE("sizes with a decimal comma and a point for thousands are refused", "[io]") {
  CHECK_THROWS_WITH(sizes("0;1.200\n1;35,5\n2;1\n3;1\n"),
                    Contains("'35,5'") && Contains("'1.200'"));
  CHECK(sizes("0;1.25\n1;35,5\n2;0.125\n3;1\n") == std::vector{1.25, 35.5, 0.125, 1.0});
}

TEST_CASE("a column of statuses among sources gets a warning", "[io]") {
  const auto warnings_on = [](const std::string& text, const std::string& column = "") {
    std::string said;
    sources(text, {.weight_column = column, .on_warning = [&](const auto& line) { said += line; }});
    return said;
  };
  CHECK_THAT(warnings_on("node,status\n0,ill\n1,well\n"), Contains("column 'status'"));
  CHECK_THAT(warnings_on("node,pcr\n0,positive\n1,negative\n"), Contains("--source-column node"));
  CHECK(warnings_on("node,status\n0,ill\n1,well\n", "node").empty());
  CHECK(warnings_on("node,status\n0,ill\n1,ill\n").empty());
  CHECK(warnings_on("node,fuel\n0,coal\n1,wind\n").empty());
}

}  // namespace node_tables_test
