#include "geodismantle/dismantle.hpp"

// After the library, whose own include of Eigen silences a false warning.
#include <Eigen/SparseCore>
#include <array>
#include <catch2/catch.hpp>
#include <list>
#include <map>
#include <string>
#include <tuple>
#include <unordered_map>

#include "support/truth.hpp"

namespace wrappers_test {

using Catch::Contains;
using rows = std::vector<std::vector<int>>;

// Only its import is of interest, so the cheapest method to compile will do.
const auto hubs = gd::adaptive_degree{};

std::vector<std::array<int, 2>> pairs_of(const gd::csr_graph& graph, int first = 0) {
  std::vector<std::array<int, 2>> pairs;
  for (const auto [u, v] : graph.edges()) {
    pairs.push_back({static_cast<int>(u) + first, static_cast<int>(v) + first});
  }
  return pairs;
}

template <class G>
bool imports_as(const G& graph, const gd::csr_graph& expected) {
  const gd::imported_graph imported(graph);
  const auto edges = imported.csr().edges();
  return imported.csr().node_count() == expected.node_count() &&
         std::equal(edges.begin(), edges.end(), expected.edges().begin(), expected.edges().end());
}

TEST_CASE("an edge list is not taken for adjacency rows") {
  gd::detail::random_engine random(1);
  for (const gd::csr_graph& graph :
       {testing::grid(20, 20), testing::grid(3, 3), testing::path(9), testing::star(9),
        testing::clique(5), testing::clique_chain(4, 3), testing::scale_free(500, 2, 1),
        testing::random_graph(500, 700, 2)}) {
    for (const int first : {0, 1}) {
      auto pairs = pairs_of(graph, first);
      CAPTURE(graph.node_count(), first);
      CHECK_THROWS_WITH(gd::dismantle(pairs, hubs), Contains("edge_list"));
      rows weighted;
      for (const auto [u, v] : pairs) weighted.push_back({u, v, 1 + u % 3});
      CHECK_THROWS_WITH(gd::dismantle(weighted, hubs), Contains("edge_list"));
      random.shuffle(pairs);
      CHECK_THROWS_WITH(gd::dismantle(pairs, hubs), Contains("edge_list"));
    }
  }
}

TEST_CASE("a matrix is not taken for adjacency rows") {
  const rows path{{0, 1, 0, 0}, {1, 0, 1, 0}, {0, 1, 0, 1}, {0, 0, 1, 0}};
  const rows weighted{{0, 2, 0, 0}, {2, 0, 3, 0}, {0, 3, 0, 1}, {0, 0, 1, 0}};
  const std::vector<std::vector<bool>> flags{
      {true, true, false}, {true, true, true}, {false, true, true}};
  CHECK_THROWS_WITH(gd::dismantle(path, hubs), Contains("adjacency_matrix"));
  CHECK_THROWS_WITH(gd::dismantle(weighted, hubs), Contains("adjacency_matrix"));
#ifdef __GLIBCXX__  // With libc++ such rows hold no integers, and the call does not compile.
  CHECK_THROWS_WITH(gd::dismantle(flags, hubs), Contains("adjacency_matrix"));
#endif
  CHECK(imports_as(gd::adjacency_matrix{path}, testing::path(4)));
  CHECK(imports_as(gd::adjacency_matrix{flags}, testing::path(3)));
  CHECK(gd::evaluate(gd::adjacency_matrix{weighted}, {{2, 1}}, gd::edge_costs{gd::own_weights})
            .qc() == 0.5);
}

TEST_CASE("adjacency rows of one length keep working") {
  constexpr int n = 36;
  std::vector<std::array<int, 2>> ring;
  std::vector<std::array<int, 2>> one_way_torus;
  std::vector<std::array<int, 2>> grown{{1, 2}, {0, 2}, {0, 1}};
  std::vector<std::array<int, 2>> padded_path;
  rows cubic;
  for (int v = 0; v < n; ++v) {
    ring.push_back({(v + 1) % n, (v + n - 1) % n});
    one_way_torus.push_back({v / 6 * 6 + (v + 1) % 6, (v + 6) % n});
    if (v > 2) grown.push_back({v / 2, v / 2 - 1});
    padded_path.push_back({std::max(v - 1, 0), std::min(v + 1, n - 1)});
    cubic.push_back({(v + 1) % n, (v + n - 1) % n, (v + n / 2) % n});
  }
  CHECK(gd::imported_graph(ring).csr().edge_count() == n);
  CHECK(gd::imported_graph(one_way_torus).csr().edge_count() == 2 * n);
  CHECK(gd::imported_graph(grown).csr().edge_count() == 2 * n - 3);
  CHECK(gd::imported_graph(cubic).csr().edge_count() == 3 * n / 2);
  CHECK(imports_as(padded_path, testing::path(n)));
  CHECK(imports_as(rows{{0, 1, 2}, {0, 1, 2}, {0, 1, 2}}, testing::clique(3)));
  CHECK(imports_as(gd::adjacency_rows{rows(5, {0, 0})}, testing::star(5)));
}

TEST_CASE("an edge list takes pairs, tuples, arrays and structs, in any order") {
  const gd::csr_graph grid = testing::grid(20, 20);
  auto pairs = pairs_of(grid);
  gd::detail::random_engine(2).shuffle(pairs);
  CHECK(imports_as(gd::edge_list{pairs}, grid));
  CHECK(imports_as(gd::edge_list{grid.edges()}, grid));
  const auto plan = gd::dismantle(gd::edge_list{pairs}, hubs);
  const gd::removal_order ids(plan.order().begin(), plan.order().end());
  CHECK(testing::dismantles(gd::node_problem(grid), ids));

  const gd::csr_graph path = testing::path(3);
  const int plain[][2] = {{7, 9}, {7, -5}};  // NOLINT(modernize-avoid-c-arrays)
  CHECK(imports_as(gd::edge_list{plain}, path));
  CHECK(imports_as(gd::edge_list{rows{{0, 1}, {2, 1}}}, path));
  CHECK(imports_as(gd::edge_list{std::list{std::tuple(10L, 20L, "x"), {30L, 20L, "y"}}}, path));
  CHECK(imports_as(gd::edge_list{rows{{0, 1}}, 3}, gd::csr_graph(3, {{0, 1}})));
  CHECK_THROWS_WITH(gd::edge_list(rows{{0, 1}, {2}}), Contains("row 1"));

  const std::map<std::string, std::string> parents{{"b", "a"}, {"c", "b"}};
  CHECK(gd::dismantle(gd::edge_list{parents}, hubs).order() == std::vector<std::string>{"b"});
  const std::string b = "b";
  const std::vector<std::pair<const char*, const char*>> pointers{{"a", "b"}, {b.c_str(), "c"}};
  CHECK(imports_as(gd::edge_list{pointers}, path));
}

TEST_CASE("costs follow the order of an edge list, and a csr_graph that sorted it refuses them") {
  const std::vector<gd::edge> edges{{2, 3}, {0, 1}, {1, 2}};
  const gd::edge_costs costs{std::vector{100, 100, 1}};
  const auto plan = gd::dismantle(gd::edge_list{edges}, hubs, costs);
  CHECK(plan.order() == std::vector<gd::edge>{{1, 2}});
  CHECK(plan.cost() == 1);
  const gd::edge_costs dense{Eigen::Vector3d(100, 100, 1)};
  CHECK(gd::dismantle(gd::edge_list{std::vector{std::pair(2, 3), {0, 1}, {1, 2}}}, hubs, dense)
            .cost() == 1);
  const gd::csr_graph sorted(4, edges);
  CHECK_THROWS_WITH(gd::dismantle(sorted, hubs, costs), Contains("edge_list"));
  const gd::edge_costs by_id{[](gd::edge_id e) { return e == 1 ? 1 : 100; }};
  CHECK(gd::dismantle(sorted, hubs, by_id).order() == plan.order());
  const gd::csr_graph drawn = gd::erdos_renyi_model{.nodes = 30}.generate();
  std::vector<double> rising(drawn.edge_count());
  std::iota(rising.begin(), rising.end(), 0);
  CHECK(gd::evaluate(drawn, drawn.edges().subspan(5, 1), gd::edge_costs{rising}).cost() == 5);
}

TEST_CASE("dense and sparse matrices are graphs with weights") {
  const Eigen::MatrixXd upper{{0, 4, 0}, {0, 0, 1}, {0, 0, 0}};
  const Eigen::SparseMatrix<double> sparse =
      Eigen::MatrixXd(upper + upper.transpose()).sparseView();
  const auto share = [](const auto& graph) {
    return gd::evaluate(graph, {{1, 2}}, gd::edge_costs{gd::own_weights}).qc();
  };
  CHECK(share(gd::adjacency_matrix{upper}) == 0.2);
  CHECK(share(gd::adjacency_matrix{sparse}) == 0.2);
  CHECK(share(sparse) == 0.2);
  CHECK_THROWS_WITH(gd::adjacency_matrix{upper.leftCols(2)}, Contains("3 by 2"));
  CHECK_THROWS_WITH(gd::adjacency_matrix(rows{{0, 1}, {1}}), Contains("square"));
  CHECK_THROWS_WITH(gd::adjacency_matrix{Eigen::Matrix2d::Constant(NAN)}, Contains("NaN"));
}

TEST_CASE("adjacency lists and edge lists may have weights") {
  const gd::edge_costs weights{gd::own_weights};
  const std::vector<std::vector<std::pair<int, double>>> lists{{{1, 4}}, {{0, 4}, {2, 1}}, {}};
  CHECK(gd::evaluate(lists, {{1, 2}}, weights).qc() == 0.2);
  const std::vector<std::tuple<char, char, double>> triples{{'a', 'b', 4}, {'c', 'b', 1}};
  CHECK(gd::evaluate(gd::edge_list{triples}, {{'b', 'c'}}, weights).qc() == 0.2);
  std::map<std::string, std::map<std::string, int>> nested{{"a", {{"b", 4}}}, {"c", {{"b", 1}}}};
  CHECK(gd::evaluate(nested, {{"b", "c"}}, weights).qc() == 0.2);
  std::string note;
  gd::evaluate(lists, {1}, {.on_note = [&](std::string_view text) { note = text; }});
  CHECK_THAT(note, Contains("own_weights"));
  nested["b"]["a"] = 5;
  CHECK_THROWS_WITH(gd::evaluate(nested, {{"b", "c"}}, weights), Contains("('a', 'b') weighs 4"));
}

TEST_CASE("an imported graph maps ids both ways, and serves many runs") {
  using link = std::pair<std::string, std::string>;
  const gd::imported_graph imported{
      gd::edge_list{std::vector<link>{{"a", "b"}, {"b", "c"}, {"c", "b"}, {"c", "d"}}}};
  CHECK(imported.vertex(imported.find_vertex("c").value()) == "c");
  CHECK_FALSE(imported.find_vertex("x"));
  CHECK_FALSE(imported.find_edge("a", "c"));
  const std::vector<link> both{{"b", "c"}, {"c", "b"}};
  CHECK(imported.edges(imported.find_edge(link("c", "b")).value()) == both);
  CHECK(gd::dismantle(imported, hubs, gd::bond_cost{}).order() == both);
  CHECK(gd::evaluate(imported, both, gd::edge_costs{std::vector{1, 2, 3, 4}}).qc() == 0.5);
  CHECK(gd::evaluate(imported, {"b"}).largest() == 2);
}

TEST_CASE("rows of coordinates go by vertex, as rows of costs do") {
  constexpr int n = 64;
  std::unordered_map<int, std::vector<int>> path;
  for (const gd::node_id v : gd::detail::random_engine(3).permutation(n - 1)) {
    path[static_cast<int>(v)] = {static_cast<int>(v) + 1};
  }
  const gd::given_coordinates line{Eigen::VectorXd::LinSpaced(n, -1, 1)};
  const auto plan =
      gd::dismantle(path, gd::geometric{line, gd::sign_cut{}}, gd::bond_cost{}, {.target = n / 2});
  CHECK(plan.order() == std::vector{std::pair(n / 2 - 1, n / 2)});
}

}  // namespace wrappers_test
