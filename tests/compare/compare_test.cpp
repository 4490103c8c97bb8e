#include "geodismantle/compare/compare.hpp"

#include <catch2/catch.hpp>

#include <random>
#include <sstream>
#include <stdexcept>

#include "geodismantle/bisect/sign_cut.hpp"
#include "geodismantle/strategy/collective_influence.hpp"
#include "geodismantle/strategy/corehd.hpp"
#include "support/graphs.hpp"

namespace compare_test {

using Catch::Contains;
using rows = std::vector<gd::comparison_row>;

gd::study small_study() {
  return {.networks = {{"grid", [] { return gd::study_graph{testing::grid(6, 7)}; }},
                       {"hubs", [] { return gd::study_graph{testing::scale_free(60, 2, 1)}; }}},
          .methods = {gd::named_method("corehd", gd::corehd{}),
                      gd::named_method("ci", gd::collective_influence{})},
          .costs = {"unit", "degree", "bond"},
          .seeds = 2};
}

std::string as_csv(const rows& table) {
  std::ostringstream out;
  gd::write_comparison(out, table);
  return out.str();
}

std::string without_times(rows table) {
  for (auto& row : table) row.embedding_seconds = row.seconds = row.reinsertion_seconds = 0;
  return as_csv(gd::merge_rows(table));
}

struct scratch_file {
  scratch_file() = default;
  scratch_file(const scratch_file&) = delete;
  scratch_file& operator=(const scratch_file&) = delete;
  ~scratch_file() {
    std::error_code ignored;
    std::filesystem::remove(path, ignored);
  }
  void fill(const std::string& text) const { std::ofstream(path, std::ios::binary) << text; }

  std::filesystem::path path = std::filesystem::temp_directory_path() /
                               fmt::format("compare-{}.csv", std::random_device{}());
};

struct counted_embedding {
  int* calls;

  [[nodiscard]] gd::euclidean_coordinates embed(const gd::csr_graph& graph,
                                                const gd::context& /*run*/) const {
    ++*calls;
    gd::euclidean_coordinates points(graph.node_count(), 1);
    for (gd::node_id v = 0; v < graph.node_count(); ++v) points[v][0] = static_cast<float>(v) - 20;
    return points;
  }
};

TEST_CASE("a study gives what single runs give") {
  const rows table = gd::compare(small_study(), {.seed = 5});
  REQUIRE(table.size() == std::size_t{2} * 2 * (3 + 2));
  const gd::comparison_row& row = table[5];
  REQUIRE(gd::detail::identity_of(row) == std::tuple("grid", "corehd", "bond", 6U));
  const gd::csr_graph grid = testing::grid(6, 7);
  const gd::context run({.seed = 6});
  const gd::score plain = gd::solve(gd::edge_problem(grid), gd::corehd{}, run);
  const gd::score refined = gd::solve(gd::edge_problem(grid), gd::corehd{} | gd::reinsert{}, run);
  CHECK(row.qc == plain.qc());
  CHECK(row.robustness == plain.robustness());
  CHECK(row.reinserted_qc == refined.qc());
  CHECK(row.reinserted_robustness == refined.robustness());
  CHECK(table[0].curve.back()[0] == table[0].qc);
}

TEST_CASE("a study embeds a network once for all costs") {
  int calls = 0;
  gd::study plan = small_study();
  plan.methods = {
      gd::named_method("cut", gd::geometric{counted_embedding{&calls}, gd::sign_cut{}})};
  for (const auto& row : gd::compare(plan)) CHECK(row.failure.empty());
  CHECK(calls == 2 * 2);
}

TEST_CASE("shards cover a study exactly once") {
  gd::study plan = small_study();
  const rows whole = gd::compare(plan);
  rows parts;
  for (plan.shards = 3; plan.shard <= 3; ++plan.shard) {
    const rows part = gd::compare(plan);
    CHECK_FALSE(part.empty());
    parts.insert(parts.end(), part.begin(), part.end());
  }
  CHECK(parts.size() == whole.size());
  CHECK(without_times(parts) == without_times(whole));
  CHECK_THROWS_WITH(gd::compare(plan), Contains("no shard 4 of 3"));
}

TEST_CASE("a failure loses no other run, and is tried again") {
  gd::study broken = small_study();
  broken.networks[0].load = []() -> gd::study_graph { throw std::runtime_error("no\nsuch file"); };
  rows table = gd::compare(broken);
  for (const auto& row : table) CHECK(row.failure.empty() == (row.network == "hubs"));
  const rows earlier = table;
  gd::compare(small_study(), {}, earlier, [&](const auto& row) { table.push_back(row); });
  CHECK(table.size() == 30);
  CHECK(without_times(table) == without_times(gd::compare(small_study())));
}

TEST_CASE("a stopped study keeps the rows that finished") {
  gd::stop_source source;
  int finished = 0;
  const auto stop_after_two = [&](const gd::comparison_row& /*row*/) {
    if (++finished == 2) source.request_stop();
  };
  CHECK_THROWS_AS(gd::compare(small_study(), {.stop = source.get_token()}, {}, stop_after_two),
                  gd::stopped);
  CHECK(finished == 2);
}

TEST_CASE("a table that is cut off anywhere resumes") {
  gd::study plan = small_study();
  plan.networks = {{"=a, \"b\"", [] { return gd::study_graph{testing::clique(4)}; }}};
  plan.methods.resize(1);
  plan.seeds = 1;
  const rows whole = gd::compare(plan);
  const std::string text = as_csv(whole);
  const scratch_file file;
  for (std::size_t length = 0; length <= text.size(); ++length) {
    file.fill(text.substr(0, length));
    gd::comparison_log log(file.path);
    gd::compare(plan, {}, log.earlier(), [&](const auto& row) { log.append(row); });
    const rows resumed = gd::read_comparison(file.path);
    REQUIRE(resumed.size() == whole.size());
    REQUIRE(without_times(resumed) == without_times(whole));
  }
}

TEST_CASE("tables that do not belong are refused") {
  const scratch_file file;
  file.fill("my notes");
  CHECK_THROWS_WITH(gd::comparison_log(file.path), Contains("not a table"));
  CHECK(std::filesystem::file_size(file.path) == 8);
  file.fill(as_csv({}) + "a,b,unit,one,,,,,,,,,,,,,,,,,,,ok\n");
  CHECK_THROWS_WITH(gd::read_comparison(file.path), Contains("line 2") && Contains("seed"));
  const rows mixed{{.settings = "radius=2"}, {}};
  CHECK_THROWS_WITH(gd::merge_rows(mixed), Contains("radius=2"));
  CHECK_THROWS_WITH(gd::compare(small_study(), {}, mixed), Contains("radius=2"));
}

TEST_CASE("rows of another network of the same name are refused") {
  const rows earlier = gd::compare(small_study());
  gd::study other = small_study();
  other.networks[0].load = [] { return gd::study_graph{testing::grid(3, 14)}; };
  CHECK_THROWS_WITH(gd::compare(other, {}, earlier), Contains("grid with 42 nodes and 71 edges"));
  other.methods = {gd::named_method("another", gd::corehd{})};
  CHECK_THROWS_WITH(gd::compare(other, {}, earlier), Contains("has 42 and 67"));
  rows both = gd::compare(other);
  both.insert(both.end(), earlier.begin(), earlier.end());
  CHECK_THROWS_WITH(gd::merge_rows(both), Contains("called grid"));
  gd::study moved = small_study();
  moved.networks[0].load = []() -> gd::study_graph { throw std::runtime_error("no such file"); };
  CHECK(as_csv(gd::compare(moved, {}, earlier)) == as_csv(earlier));
}

TEST_CASE("a table of version 1 gains its columns with the first new row") {
  const std::string old =
      gd::detail::table_header(1) + "\"a,b\",m,unit,1,4,6,2,0.5,,,,,,,,,0,,,,ok\n";
  const scratch_file file;
  file.fill(old + "cut,off");
  gd::comparison_log log(file.path);
  CHECK(gd::detail::load(file.path, {}).bytes == old);
  rows expected = log.earlier();
  for (const char* network : {"c", "d"}) {
    expected.push_back({.network = network, .budget = 3, .pairs = 7});
    log.append(expected.back());
  }
  CHECK(gd::detail::load(file.path, {}).bytes == as_csv(expected));
}

TEST_CASE("the summary shows the means of the runs that succeeded") {
  const auto row = [](double qc, const char* failure) {
    return gd::comparison_row{.method = "m",
                              .cost = "unit",
                              .qc = qc,
                              .robustness = qc / 2,
                              .reinserted_qc = qc / 3,
                              .failure = failure};
  };
  rows table{row(0.2, ""), row(0.4, ""), row(0.9, "broken")};
  CHECK_THAT(gd::comparison_summary(table), Contains("2   0.3000   0.1500   0.1000"));
  table[0].point = {"H2", "temperature", 0.1};
  table[1].point = {"H2", "temperature", 0.5};
  CHECK_THAT(gd::comparison_summary(table), Contains("0.1     0.5") && Contains("0.1000  0.2000"));
}

TEST_CASE("a sweep draws connected networks, with true coordinates for H2") {
  const gd::model_sweep sweep{.nodes = 400, .instances = 2};
  CHECK(sweep.h2_networks().size() == std::size_t{2} * 3 * 9);
  CHECK(sweep.lfr_networks().size() == std::size_t{2} * 3 * 10);
  const gd::study_graph drawn = sweep.h2_networks()[9].load();
  CHECK(gd::connected_components(drawn.graph).size.size() == 1);
  REQUIRE(drawn.true_coordinates.size() == drawn.graph.node_count());
  double closeness = 0;
  for (const auto [u, v] : drawn.graph.edges()) {
    closeness += std::cos(drawn.true_coordinates[u].angle - drawn.true_coordinates[v].angle);
  }
  CHECK(closeness / drawn.graph.edge_count() > 0.8);
}

TEST_CASE("orders are judged on the networks that they name") {
  gd::study plan = small_study();
  const gd::csr_graph grid = testing::grid(6, 7);
  const auto mine = gd::solve(gd::node_problem(grid), gd::corehd{});
  plan.methods = {gd::given_orders("mine", gd::element::node, {{"grid", mine.order()}})};
  plan.costs = {"unit", "bond"};
  plan.seeds = 1;
  const rows table = gd::compare(plan);
  REQUIRE(table.size() == 1);
  CHECK(table[0].qc == mine.qc());
  plan.methods[0].orders["mesh"] = {};
  CHECK_THROWS_WITH(gd::compare(plan), Contains("'mesh', which is no network"));
  CHECK_THROWS_AS(gd::given_orders("none", gd::element::node, {}), gd::input_error);
}

TEST_CASE("a table takes more variants later, but not two of one name") {
  gd::study plan = small_study();
  plan.settings = GENERATE("", "target=5");
  plan.methods[0].settings = "plain";
  const rows first = gd::compare(plan);
  plan.methods.push_back(gd::named_method("other", gd::corehd{}));
  plan.methods.back().settings = "exact";
  CHECK(gd::merge_rows(gd::compare(plan, {}, first)).size() == first.size() + 12);
  plan.methods[0].settings = "exact";
  CHECK_THROWS_WITH(gd::compare(plan, {}, first), Contains("one set of settings"));
  CHECK_THROWS_WITH(gd::merge_rows(rows{first[0], gd::compare(plan)[0]}),
                    Contains("one set of settings"));
}

TEST_CASE("the means come as Markdown and as LaTeX, whatever a name holds") {
  const rows table{{.method = "a|b_c 5%",
                    .cost = "unit",
                    .qc = 0.25,
                    .robustness = 0.125,
                    .reinserted_qc = 0.2,
                    .reinserted_robustness = 0.1,
                    .embedding_seconds = 1,
                    .seconds = 2,
                    .reinsertion_seconds = 0}};
  CHECK(gd::comparison_summary(table, gd::table_style::markdown) == R"(**unit cost**

| method | runs | q\_c | R | q\_c reinserted | R reinserted | seconds |
|---|--:|--:|--:|--:|--:|--:|
| a\|b\_c 5% | 1 | 0.2500 | 0.1250 | 0.2000 | 0.1000 | 3.000 |
)");
  CHECK(gd::comparison_summary(table, gd::table_style::latex) == R"(\begin{tabular}{lrrrrrr}
\multicolumn{7}{l}{\textbf{unit cost}} \\
\hline
method & runs & $q_c$ & $R$ & $q_c$ reinserted & $R$ reinserted & seconds \\
\hline
a$|$b\_c 5\% & 1 & 0.2500 & 0.1250 & 0.2000 & 0.1000 & 3.000 \\
\hline
\end{tabular}
)");
}

}  // namespace compare_test
