#include "geodismantle/methods/table.hpp"

#include <catch2/catch.hpp>

#include "support/truth.hpp"

TEST_CASE("methods are found by name or alias, and a wrong name gets the choices") {
  CHECK(gd::find_method("Adaptive_Degree").name == "adaptive-degree");
  CHECK(gd::find_method("gnd").name == "laplacian");
  CHECK_THROWS_WITH(gd::find_method("best"), Catch::Contains("corehd"));
  CHECK_THROWS_WITH(gd::find_embedding("corehd"), Catch::Contains("node2vec"));
  CHECK_THROWS_WITH(gd::require_edges(gd::find_method("minsum")), Catch::Contains("only nodes"));
}

TEST_CASE("every method of the table dismantles what it says that it removes") {
  const gd::csr_graph graph = testing::scale_free(40, 2, 1);
  for (const gd::method& entry : gd::all_methods()) {
    CAPTURE(entry.name);
    gd::method_settings settings;
    if (entry.name == "coordinates") settings.coordinates = gd::laplacian::embed(graph, {});
    const gd::any_strategy strategy = entry.prepare(graph, settings, {}).strategy;
    const gd::node_problem nodes(graph);
    const gd::edge_problem edges(graph);
    CHECK(testing::dismantles(nodes, strategy.order(nodes, {})));
    if (entry.removes_edges) {
      CHECK(testing::dismantles(edges, strategy.order(edges, {})));
    } else {
      CHECK_THROWS_AS(strategy.order(edges, {}), gd::input_error);
    }
  }
}
