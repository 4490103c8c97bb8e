#include <catch2/catch.hpp>
#include <sstream>
#include <string>

#include "geodismantle/dismantle.hpp"
#include "support/graphs.hpp"

namespace candidates_test {

using Catch::Contains;

gd::network line() {
  std::istringstream in("id,from,to\nL1,a,b\nL2,b,c d\nL3,c d,7\n");
  return gd::read_network(in, {.id_column = "id"});
}

gd::candidate_list read(const std::string& text, const gd::read_options& settings = {}) {
  std::istringstream in(text);
  return gd::read_candidates(in, line(), settings);
}

std::string written(const gd::candidate_list& list) {
  std::vector<std::size_t> all(list.links.size());
  std::iota(all.begin(), all.end(), 0U);
  std::ostringstream out;
  gd::write_candidates(out, line(), list, all);
  return out.str().substr(out.str().find('\n') + 1);
}

TEST_CASE("candidates are read in any layout") {
  const std::string text = GENERATE(
      as<std::string>(), "a 7 2.5 40\n", "# new lines\r\na,7,2.5,40\r\n", "a;7;2,5;40",
      "from,to,Price (EUR),capacity_mw\na,7,2.5,40\n",
      "New lines, 2030\n\nprice;to;from;capacity\n2,5;7;a;40\n",
      "from\tto\tprice\tcapacity\na\t7\t2.5\t40\n", "Capacity,Cost,Bus1,Bus2\n40,2.5,a,7.0\n",
      "\xEF\xBB\xBFsep=|\nx|y|rating|price\na|7|40|2.5\n",
      ",source,target,price,capacity\n0,a,7,2.5,40\n");
  CAPTURE(text);
  CHECK(written(read(text)) == ",a,7,2.5,40,no,yes,,\n");
}

TEST_CASE("candidates have usual values, and may have all their own") {
  CHECK(written(read("a,c d\n")) == ",a,\"c d\",1,inf,no,yes,,\n");
  CHECK(written(read("from,to\na,b\n", {.directed = true})) == ",a,b,1,inf,yes,yes,,\n");
  std::string remarks;
  const gd::candidate_list list = read(
      "line,from,to,price,mva,oneway,can fail,failure_cost,chance,owner\n"
      "\"N,1\",a,7,inf,,-1,no,3,5%,us\n,b,7,0,8,no,,,,them\n",
      {.on_remark = [&](const std::string& text) { remarks += text; },
       .id_column = "line",
       .capacity_column = "MVA"});
  const std::string rows = "\"N,1\",7,a,inf,inf,yes,no,3,0.05\n,b,7,0,8,no,yes,,\n";
  CHECK(written(list) == rows);
  CHECK(remarks == "ignored the column 'owner'");
  CHECK(written(read("name,from,to,price,capacity,one_way,can_fail,failure_cost,chance\n" +
                     rows)) == rows);
}

TEST_CASE("a bad candidate is refused with its line") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"", "no candidate"},
      {"a x\n", "'x' is not in the network"},
      {"y x\n", "'y' is not in the network"},
      {"a b\nb b\n", "2: the candidate joins a node to itself"},
      {"a b\nb\n", "2: a candidate needs two nodes"},
      {"a b 1\nb 7\n", "2: the price is missing"},
      {"a b\nb 7 700\n", "2: the rows above have no price"},
      {"from,to,price\n", "no candidate"},
      {"a b -1\n", "negative"},
      {"a b cheap\n", "not a number"},
      {"a b 1 2 3\n", "at most two nodes"},
      {"from,to,price\na,b,1,5\n", "more fields than the header"},
      {"from,to,can_fail\na,b,perhaps\n", "neither yes nor no"},
      {"name,from,to\nL2,a,7\n", "two links are called 'L2'"},
      {"name,price,capacity\nN,1,2\n", "no two columns for the ends"},
  }));
  CAPTURE(text);
  CHECK_THROWS_WITH(read(text), Contains(cause));
}

TEST_CASE("prices are read as costs are") {
  std::istringstream in("link,price\nL3,inf\nL1,2\n");
  CHECK(gd::read_prices(in, line(), gd::element::edge, {.default_value = 5}) ==
        std::vector{2.0, 5.0, gd::infinite_cost});
  std::istringstream lacking("a 1\n");
  CHECK_THROWS_WITH(gd::read_prices(lacking, line(), gd::element::node),
                    Contains("--default-price"));
}

TEST_CASE("ranked sets and their elements are written with their figures") {
  const gd::network net = line();
  const auto list =
      gd::solve_ranking(gd::edge_problem(net.graph, {.sources = {0}}, {.budget = 2}), {2});
  std::ostringstream sets;
  gd::write_ranked_sets(sets, net, gd::element::edge, list);
  CHECK(sets.str() == "rank,link,reach,cut_off,cost\n1,L1,1,3,1\n2,L2,2,2,1\n");
  std::ostringstream elements;
  gd::write_criticality(elements, net, gd::element::edge, list);
  CHECK(elements.str() ==
        "link,reach_alone,cut_off_alone,sets,rank,reach,cut_off\nL1,1,3,1,1,1,3\nL2,2,2,1,2,2,2\n");
}

}  // namespace candidates_test
