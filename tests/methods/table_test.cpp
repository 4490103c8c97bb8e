#include "geodismantle/methods/table.hpp"

#include <catch2/catch.hpp>
#include <chrono>
#include <string>
#include <string_view>

#include "support/truth.hpp"

TEST_CASE("methods are found by name or alias, and a wrong name gets the choices") {
  CHECK(gd::find_method("Adaptive_Degree").name == "adaptive-degree");
  CHECK(gd::find_method("gnd").name == "laplacian");
  CHECK_THROWS_WITH(gd::find_method("best"), Catch::Contains("corehd"));
  CHECK_THROWS_WITH(gd::find_embedding("corehd"), Catch::Contains("node2vec"));
  CHECK_THROWS_WITH(gd::require_edges(gd::find_method("minsum")), Catch::Contains("only nodes"));
}

TEST_CASE("the paper's settings choose the published form of each method") {
  const gd::csr_graph graph = testing::scale_free(90, 2, 2);
  const gd::node_problem task(graph);
  gd::method_settings settings = gd::paper_settings();
  CHECK(settings.node2vec.dimension == 2048);
  CHECK(settings.node2vec.epochs == 10);
  const auto agrees = [&](const char* name, const auto& strategy) {
    CAPTURE(name);
    CHECK(gd::find_method(name).prepare(graph, settings, {}).strategy.order(task, {}) ==
          strategy.order(task, {}));
  };
  const gd::cut_options cuts{.cover = gd::cover::greedy, .shuffle = true};
  agrees("LE", gd::geometric{gd::laplacian{.converged = true}, gd::sign_cut{}, cuts});
  agrees("HYP", gd::geometric{gd::mercator{}, gd::plain_half_arc{}, cuts});
  agrees("CI",
         gd::best_of{gd::collective_influence{.radius = 3}, gd::collective_influence{.radius = 4}});
  agrees("NBT", gd::nonbacktracking{.exact = true});
  agrees("EI", gd::explosive{.plain = true});
  agrees("corehd", gd::corehd{.plain = true});
  agrees("minsum", gd::minsum{.depth = 35, .plain = true});
}

TEST_CASE("a published form that will be slow says so, and names the quicker one") {
  std::string notes;
  const gd::context run({.on_note = [&](std::string_view note) { notes += note; }});
  const gd::method& method = gd::find_method("NBT");
  method.prepare(testing::grid(10, 10), gd::paper_settings(), run);
  method.prepare(testing::grid(200, 200), {}, run);
  CHECK(notes.empty());
  method.prepare(testing::grid(200, 200), gd::paper_settings(), run);
  CHECK_THAT(notes, Catch::Contains("--no-exact"));
}

TEST_CASE("every method that can be slow obeys a time limit, and says so") {
  const gd::csr_graph graph = testing::scale_free(300, 2, 3);
  for (const char* name :
       {"auto", "LE", "HYP", "N2V", "CI", "NBT", "minsum", "EI", "SA", "BC", "BCA"}) {
    CAPTURE(name);
    gd::method_settings settings = gd::paper_settings();
    settings.node2vec.epochs = 1'000'000;  // It would never end.
    int notes = 0;
    const gd::context run(
        {.time_limit = std::chrono::seconds(0), .on_note = [&](std::string_view note) {
           notes += note.find("time limit") != std::string_view::npos ? 1 : 0;
         }});
    const gd::method& entry = gd::find_method(name);
    const gd::any_strategy strategy = entry.prepare(graph, settings, run).strategy;
    const gd::node_problem nodes(graph);
    const gd::edge_problem edges(graph);
    CHECK(testing::dismantles(nodes, strategy.order(nodes, run)));
    CHECK(notes == 1);
    if (entry.removes_edges) CHECK(testing::dismantles(edges, strategy.order(edges, run)));
  }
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
