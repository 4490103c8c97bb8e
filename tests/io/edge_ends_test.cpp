// Generated tables of many shapes, labels and extra columns, whose true ends are known.
#include <array>
#include <catch2/catch.hpp>
#include <cstdint>
#include <string>
#include <vector>

#include "geodismantle/support/random.hpp"
#include "io/reading.hpp"
#include "io/table_maker.hpp"

namespace edge_ends_test {

namespace gd = geodismantle;
using Catch::Contains;
using reading::read;
using reading::sketch;
using tables::column;
using tables::headed;
using tables::joined;
using tables::shape;
using tables::table_maker;

constexpr std::uint64_t table_count = 300;

inline table_maker table_among(const std::vector<shape>& shapes, std::uint64_t seed) {
  return {seed, shapes[seed % shapes.size()]};
}

inline table_maker any_table(std::uint64_t seed) {
  return table_among({shape::tree, shape::star, shape::pairs, shape::bipartite, shape::random,
                      shape::two_mode, shape::visits, shape::contacts},
                     seed);
}

inline bool has_ends_of(const gd::network& net, const table_maker& made) {
  return sketch(net) == sketch(joined({made.u, made.v}), {.header = false});
}

TEST_CASE("every plain list with weights is read, and few with a warning", "[io]") {
  std::uint64_t warned = 0;
  for (std::uint64_t seed = 0; seed < table_count; ++seed) {
    table_maker made = any_table(seed);
    const gd::network net = read(joined({made.u, made.v, made.weights()}));
    CAPTURE(seed);
    REQUIRE(has_ends_of(net, made));
    warned += net.report.warnings.size();
  }
  CHECK(100 * warned <= 15 * table_count);
}

TEST_CASE("attributes seldom cause a warning, and never replace two modes without one", "[io]") {
  std::uint64_t warned = 0;
  std::uint64_t misread = 0;
  for (std::uint64_t seed = 0; seed < table_count; ++seed) {
    table_maker made = table_among({shape::bipartite, shape::two_mode, shape::visits}, seed);
    std::vector<column> columns = made.attributes();
    columns.insert(columns.begin(), {made.u, made.v});
    const gd::network net = read(headed(columns), {.header = true});
    warned += net.report.warnings.size();
    if (has_ends_of(net, made)) continue;
    CAPTURE(seed);
    ++misread;
    REQUIRE(net.report.warnings.size() == 1);
    CHECK_THAT(net.report.warnings[0], Contains("--columns buyer,stall"));
  }
  CHECK(100 * warned <= 15 * table_count);
  CHECK(100 * misread <= table_count);
}

TEST_CASE("words are not given up for small numbers, which turn the rows into repeats", "[io]") {
  gd::detail::random_engine random(1);
  for (const std::size_t rows : {8, 30, 600}) {
    std::string text = "farm,market,opens,closes\n";
    for (std::size_t i = 0; i < rows; ++i) {
      text +=
          fmt::format("f{},m{},{},{}\n", i / 2, i % 3, 6 + random.below(8), 10 + random.below(8));
    }
    const gd::network net = read(text);
    CHECK(net.graph.edge_count() == rows);
    CHECK_THAT(net.summary(), Contains("'farm' and 'market'"));
    CHECK(net.report.warnings.empty());
  }
}

TEST_CASE("categories, counters and dates before the ends do not hide them", "[io]") {
  // In a pattern, {0} and {1} are the ends, {2} and {3} categories, and {4} counts the rows.
  for (const auto& [names, pattern, ends] : std::vector<std::array<std::string, 3>>{
           {"species,region,seller,buyer", "s{2},r{3},{0},{1}", "'seller' and 'buyer'"},
           {"mode,home,work", "m{2},{0},{1}", "'home' and 'work'"},
           {"n,user,item", "{4},{0},20{1:02}", "'user' and 'item'"},
           {"row,user_x,item_y", "{4},u{0},i{1}", "'user_x' and 'item_y'"},
           {"when,farm,cap_holding", "2020-01-0{3},f{0},h{1}", "'farm' and 'cap_holding'"}}) {
    gd::detail::random_engine random(2);
    std::string text = names + '\n';
    for (int i = 0; i < 400; ++i) {
      const std::array cell{random.below(30), random.below(30), random.below(3), random.below(4)};
      text += fmt::format(fmt::runtime(pattern + '\n'), cell[0] + 1, cell[1] + 1, cell[2],
                          cell[3] + 1, i);
    }
    CHECK_THAT(read(text).summary(), Contains(ends));
  }
  CHECK(sketch("a,b,start,end\n1,2,10,15\n2,3,20,28\n3,1,30,33\n3,4,40,47\n") == "1-2 1-3 2-3 3-4");
}

TEST_CASE("a list of steps is read with a warning, whichever columns are taken", "[io]") {
  for (std::uint64_t seed = 0; seed < table_count; ++seed) {
    table_maker made = table_among(
        {shape::tree, shape::star, shape::pairs, shape::bipartite, shape::random, shape::contacts},
        seed);
    const column steps = made.steps();
    const gd::network net = read(joined({steps, made.u, made.v}));
    const bool is_right = has_ends_of(net, made);
    const bool counts_or_tells_time =
        steps.cells[0].size() == 10 ||
        std::stoul(steps.cells.back()) + 1 >= steps.cells.size() + std::stoul(steps.cells[0]);
    if (is_right && counts_or_tells_time) continue;
    CAPTURE(seed);
    REQUIRE(net.report.warnings.size() == 1);
    CHECK_THAT(net.report.warnings[0], Contains(is_right ? "--columns 1,2" : "--columns 2,3"));
  }
}

TEST_CASE("a constant, a row counter or dates are passed over without a warning", "[io]") {
  std::uint64_t silently_right = 0;
  for (std::uint64_t seed = 0; seed < table_count; ++seed) {
    table_maker made = table_among({shape::random, shape::contacts}, seed);
    const gd::network net = read(joined({made.non_end(), made.u, made.v}));
    CAPTURE(seed);
    REQUIRE((has_ends_of(net, made) || net.report.warnings.size() == 1));
    silently_right += net.report.warnings.empty() ? 1 : 0;
  }
  CHECK(100 * silently_right >= 75 * table_count);
  const gd::network layer = read("1 1 2 9\n1 2 3 9\n1 3 1 9\n1 3 4 9\n1 4 2 9\n");
  CHECK(sketch(layer) == "1-2 1-3 2-3 2-4 3-4");
  CHECK(layer.report.warnings.empty());
}

TEST_CASE("every table whose ends are named is read, without a warning", "[io]") {
  const std::vector<std::string> names{
      "Source,Target", "from_bus,to_bus",           "bus0,bus1",     "u,v",
      "FNODE_,TNODE_", "start_station,end_station", "caller,callee", "exporter,importer"};
  for (std::uint64_t seed = 0; seed < table_count; ++seed) {
    table_maker made = any_table(seed);
    const gd::network net =
        read(fmt::format("step,{},rate_a,rate_b\n", names[seed % names.size()]) +
             joined({made.steps(), made.u, made.v, made.weights(), made.weights()}, ','));
    CAPTURE(seed);
    REQUIRE(has_ends_of(net, made));
    CHECK(net.report.warnings.empty());
  }
}

TEST_CASE("two measures that are called alike do not replace the first two columns", "[io]") {
  const std::vector<std::string> names{"rate_a,rate_b", "cap1,cap2", "start_year,end_year"};
  for (std::uint64_t seed = 0; seed < table_count; ++seed) {
    table_maker made = any_table(seed);
    std::array<column, 2> years{};
    gd::detail::random_engine random(seed);
    for (auto& [name, cells] : years) {
      while (cells.size() < made.u.cells.size()) {
        cells.push_back(std::to_string(1960 + random.below(25)));
      }
    }
    const gd::network net = read(fmt::format("buyer,seller,{}\n", names[seed % names.size()]) +
                                     joined({made.u, made.v, years[0], years[1]}, ','),
                                 {.header = true});
    CAPTURE(seed);
    REQUIRE(has_ends_of(net, made));
  }
}

}  // namespace edge_ends_test
