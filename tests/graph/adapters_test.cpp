#include "geodismantle/dismantle.hpp"

// After the library, whose own include of Eigen silences a false warning.
#include <Eigen/SparseCore>
#include <boost/graph/adjacency_list.hpp>
#include <catch2/catch.hpp>
#include <list>
#include <map>
#include <set>
#include <string>
#include <unordered_map>

#include "geodismantle/graph/boost_graph.hpp"
#include "geodismantle/graph/igraph.hpp"
#include "support/graphs.hpp"

namespace adapters_test {

// Two triangles, 0 1 2 and 4 5 6, tied through node 3. With a target of 3 the one cheapest node is
// 3, and with a target of 4 the cheapest edge is one of its two.
const std::vector<std::pair<int, int>> bow_tie{{0, 1}, {0, 2}, {1, 2}, {2, 3},
                                               {3, 4}, {4, 5}, {4, 6}, {5, 6}};
const gd::geometric cuts{gd::laplacian{}, gd::flow_cut{}};

template <class G>
auto weakest_node(const G& graph) {
  const auto plan = gd::dismantle(graph, cuts, gd::unit_cost{}, {.target = 3});
  REQUIRE(plan.removed() == 1);
  CHECK(gd::evaluate(graph, plan.order(), gd::unit_cost{}, {.target = 3}).qc() == Approx(1.0 / 7));
  return plan.order()[0];
}

template <class G, class Cost = gd::bond_cost>
auto weakest_edge(const G& graph, const Cost& cost = {}) {
  const auto plan = gd::dismantle(graph, cuts, cost, {.target = 4});
  REQUIRE(plan.removed() == 1);
  CHECK(gd::evaluate(graph, plan.order(), cost, {.target = 4}).curve() == plan.curve());
  return plan.order()[0];
}

template <class Map, class Name>
Map named_bow_tie(Name name) {
  Map graph;
  for (const auto& [u, v] : bow_tie) graph[name(u)].push_back(name(v));
  return graph;
}

struct plain_key {
  int id;
};

struct plain_key_rules {
  std::size_t operator()(plain_key key) const { return static_cast<std::size_t>(key.id); }
  bool operator()(plain_key a, plain_key b) const { return a.id == b.id; }
};

struct with_members {
  [[nodiscard]] std::vector<long> vertices() const { return {60, 50, 40, 30, 20, 10, 0}; }
  [[nodiscard]] std::vector<long> neighbours(long v) const {
    std::vector<long> found;
    for (const auto& [a, b] : bow_tie) {
      if (10L * a == v) found.push_back(10L * b);
    }
    return found;
  }
};

TEST_CASE("ranges of ranges are graphs, and the user hears what was dropped") {
  const std::vector<std::vector<int>> rows{{1, 2, 0}, {0, 2, 2}, {0, 1, 3}, {2, 4},
                                           {3, 5, 6}, {4, 6},    {4}};
  CHECK(weakest_node(rows) == 3);
  CHECK(weakest_node(std::list<std::set<std::size_t>>{{1, 2}, {2}, {3}, {4}, {5, 6}, {6}, {}}) ==
        3);
  std::string note;
  gd::dismantle(rows, cuts, gd::unit_cost{},
                {.on_note = [&](std::string_view text) { note = text; }});
  CHECK(note == "dropped 1 self-loops, 1 repeated edges and the direction of 1 edges");
  CHECK_THROWS_WITH(weakest_node(std::vector<std::vector<int>>{{1}, {-4}}), Catch::Contains("-4"));
}

TEST_CASE("maps are graphs, whatever their keys") {
  const auto letter = [](int v) { return std::string(1, static_cast<char>('a' + v)); };
  const auto words =
      named_bow_tie<std::unordered_map<std::string, std::vector<std::string>>>(letter);
  CHECK(weakest_node(words) == "d");
  const auto [u, v] =
      weakest_edge(words, gd::protect{gd::bond_cost{}, std::vector{std::pair("d", "c")}});
  CHECK(std::set{u, v} == std::set<std::string>{"d", "e"});

  using cell = std::pair<int, int>;
  CHECK(weakest_node(named_bow_tie<std::map<cell, std::list<cell>>>(
            [](int i) { return cell(i, -i); })) == cell(3, -3));
  using hashed =
      std::unordered_map<plain_key, std::vector<plain_key>, plain_key_rules, plain_key_rules>;
  CHECK(weakest_node(named_bow_tie<hashed>([](int i) { return plain_key{i}; })).id == 3);
}

TEST_CASE("a type with members is a graph") { CHECK(weakest_node(with_members{}) == 30); }

TEST_CASE("a sparse matrix is a graph, without its stored zeros") {
  Eigen::SparseMatrix<double> matrix(7, 7);
  for (const auto& [u, v] : bow_tie) matrix.insert(u, v) = 2.5;
  matrix.insert(0, 6) = 0;
  CHECK(weakest_node(matrix) == 3);
  CHECK(weakest_node(Eigen::SparseMatrix<double, Eigen::RowMajor>(matrix)) == 3);
  CHECK_THROWS_WITH(weakest_node(Eigen::SparseMatrix<double>(2, 3)), Catch::Contains("square"));
}

TEST_CASE("Boost graphs answer in their own descriptors") {
  const boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> indexed(
      bow_tie.begin(), bow_tie.end(), 7);
  CHECK(weakest_node(indexed) == 3);

  boost::adjacency_list<boost::listS, boost::listS, boost::directedS, int, double> linked;
  std::vector<void*> vertices(7);
  for (int v = 0; v < 7; ++v) vertices[v] = boost::add_vertex(v, linked);
  for (const auto& [u, v] : bow_tie) {
    boost::add_edge(vertices[u], vertices[v], u == 3 ? 0.5 : 1.0, linked);
  }
  CHECK(linked[weakest_node(linked)] == 3);
  const gd::edge_costs by_weight{[&](const gd::edge_t<decltype(linked)>& e) { return linked[e]; }};
  CHECK(linked[weakest_edge(linked, by_weight)] == 0.5);
}

TEST_CASE("igraph graphs answer in their own ids") {
  igraph_t graph;
  igraph_empty(&graph, 7, false);
  for (auto e = bow_tie.rbegin(); e != bow_tie.rend(); ++e) {
    igraph_add_edge(&graph, e->first, e->second);
  }
  CHECK(weakest_node(graph) == 3);
  CHECK(weakest_edge(graph, gd::edge_costs{std::vector{2, 2, 2, 2, 1, 2, 2, 2}}) == 4);
  CHECK_THROWS_AS(gd::evaluate(graph, std::vector{99}, gd::bond_cost{}), gd::input_error);
  igraph_destroy(&graph);
}

TEST_CASE("each adapter that knows directions passes them on") {
  // Node 1 leads to 0 and 2, and 2 leads to 3.
  const auto reaches = [](const auto& graph) {
    std::vector<double> sizes(4);
    for (int v = 0; v < 4; ++v) {
      sizes[v] = gd::evaluate(gd::directed(graph), {}, gd::reach{std::vector{v}}).remaining();
    }
    return sizes == std::vector<double>{1, 4, 2, 1};
  };
  const std::vector<std::pair<int, int>> arcs{{1, 0}, {1, 2}, {2, 3}};
  CHECK(reaches(gd::edge_list{arcs}));
  CHECK(reaches(std::map<int, std::vector<int>>{{1, {0, 2}}, {2, {3}}}));
  Eigen::SparseMatrix<double> matrix(4, 4);
  for (const auto& [u, v] : arcs) matrix.insert(u, v) = 1;
  CHECK(reaches(matrix));
  CHECK(reaches(Eigen::SparseMatrix<double, Eigen::RowMajor>(matrix)));
  CHECK(reaches(gd::adjacency_matrix{matrix}));
  CHECK(reaches(gd::adjacency_matrix{Eigen::MatrixXd(matrix)}));
  CHECK(reaches(boost::adjacency_list<>(arcs.begin(), arcs.end(), 4)));
  using undirected = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;
  CHECK_THROWS_WITH(reaches(undirected(arcs.begin(), arcs.end(), 4)),
                    Catch::Contains("undirected"));
  igraph_t graph;
  igraph_small(&graph, 4, /*directed=*/true, 1, 0, 1, 2, 2, 3, -1);
  CHECK(reaches(graph));
  igraph_destroy(&graph);
}

}  // namespace adapters_test
