#include <catch2/catch.hpp>
#include <map>
#include <set>
#include <string>

#include "geodismantle/cost/id_sets.hpp"
#include "support/measures.hpp"

namespace best_sets_test {

namespace detail = gd::detail;
using Catch::Contains;

/// The figure of each minimal set among `sets`, which hold all their subsets, and its cost if it
/// meets the target. Lower comes first.
template <class Figure, class Cost>
std::map<gd::removal_order, std::pair<double, double>> minimal_among(
    const std::vector<gd::removal_order>& sets, double target, Figure figure_of, Cost cost_of) {
  std::map<gd::removal_order, double> figures;
  for (const gd::removal_order& set : sets) figures[set] = std::max(figure_of(set), target);
  std::map<gd::removal_order, std::pair<double, double>> minimal;
  for (const gd::removal_order& set : sets) {
    const double figure = figures[set];
    const auto is_needed = [&](gd::element_id id) {
      return figures[detail::without(set, {id})] > figure + 1e-9;
    };
    if (set.empty() || !std::all_of(set.begin(), set.end(), is_needed)) continue;
    minimal[set] = {figure, figure == target ? cost_of(set) : 0};
  }
  return minimal;
}

void check_list(const gd::ranking<gd::element_id>& found, std::size_t count,
                const std::map<gd::removal_order, std::pair<double, double>>& minimal) {
  std::vector<std::pair<double, double>> best;
  best.reserve(minimal.size());
  for (const auto& [set, merit] : minimal) best.push_back(merit);
  std::sort(best.begin(), best.end());
  REQUIRE(found.sets.size() == std::min(count, best.size()));
  std::set<gd::removal_order> seen;
  for (std::size_t i = 0; i < found.sets.size(); ++i) {
    const gd::removal_order set = detail::sorted(found.sets[i].order());
    CAPTURE(i, set);
    REQUIRE(minimal.contains(set));
    CHECK(seen.insert(set).second);
    CHECK(minimal.at(set).first == Approx(best[i].first).margin(1e-9));
    CHECK(minimal.at(set).second == Approx(best[i].second).margin(1e-9));
  }
}

TEST_CASE("the best sets within a budget are those of brute force, for every measure") {
  const auto seed = GENERATE(range<std::uint64_t>(0, 14));
  CAPTURE(seed);
  testing::for_each_measure(8, 11, 2.5, seed, [&](const auto& made) {
    CAPTURE(made.counts);
    const auto minimal = minimal_among(
        made.affordable_sets(), -1, [&](const auto& set) { return made.figure_of(set); },
        [](const auto&) { return 0.0; });
    const std::size_t count = seed % 2 == 0 ? 6 : 1000;
    const auto found = testing::with_measure(made, [&](const auto& measure) {
      return detail::ranking_for(measure, {count}, gd::context({.threads = 1}));
    });
    CHECK(found.is_complete);
    check_list(found, count, minimal);
    for (const auto& [id, alone, set_count, first_set] : found.elements) {
      const auto has_it = [id = id](const auto& set) { return detail::holds(set.order(), id); };
      CHECK(alone == Approx(made.figure_of({id})).margin(1e-9));
      CHECK(std::count_if(found.sets.begin(), found.sets.end(), has_it) ==
            std::ptrdiff_t(set_count));
      CHECK(std::find_if(found.sets.begin(), found.sets.end(), has_it) - found.sets.begin() ==
            std::ptrdiff_t(first_set));
    }
  });
}

TEST_CASE("for a target they are the cheapest that meet it") {
  const auto seed = GENERATE(range<std::uint64_t>(0, 7));
  CAPTURE(seed);
  testing::for_each_measure(7, 9, 100, seed, [&](const auto& made) {
    CAPTURE(made.counts);
    const std::vector<gd::removal_order> sets = made.affordable_sets();
    double target = std::lerp(made.figure_of(sets.back()), made.figure_of({}), 0.41);
    if (made.counts == testing::counting::largest && !made.task.has_sizes()) {
      target = std::floor(target);
    }
    auto minimal = minimal_among(
        sets, target, [&](const auto& set) { return made.figure_of(set); },
        [&](const auto& set) { return made.cost_of(set); });
    std::erase_if(minimal, [&](const auto& each) { return each.second.first > target; });
    const auto found = testing::with_measure(made, [&](const auto& measure) {
      return detail::ranking_for(detail::aimed_at(measure, target), {5},
                                 gd::context({.threads = 1}));
    });
    CHECK(found.is_complete);
    check_list(found, 5, minimal);
  });
}

TEST_CASE("where the sets are too many to try, the searches prove the list") {
  const auto seed = GENERATE(range<std::uint64_t>(0, 3));
  CAPTURE(seed);
  const auto check = [&](const auto& measure) {
    std::vector<gd::removal_order> sets;
    const auto all = detail::sets_within(measure.task, measure.task.budget(), 100'000);
    REQUIRE(all);
    for (const detail::priced_set& each : all.value_or(std::vector<detail::priced_set>())) {
      sets.push_back(each.set);
    }
    const auto found = detail::ranking_for(measure, {12, gd::effort::fast}, gd::context());
    const auto figure_of = [&](const auto& set) { return measure.figure_after(set); };
    check_list(found, 12, minimal_among(sets, -1, figure_of, [](const auto&) { return 0.0; }));
    return found.is_complete;
  };
  const gd::csr_graph tree = testing::scale_free(52, 1, seed);
  CHECK(check(detail::component_measure(gd::node_problem(tree, {}, {.budget = 3}))));
  const gd::cost_table sized{.sizes = testing::random_sizes(tree.node_count(), 2 * seed)};
  CHECK(check(detail::component_measure(gd::node_problem(tree, sized, {.budget = 3}))));
  const gd::csr_graph grid = testing::random_links(34, 50, 0.1, seed);
  check(detail::reach_measure(
      gd::edge_problem(grid, testing::random_limits(grid, 2 * seed), {.budget = 3})));
}

TEST_CASE("without a proof, the sets still differ and need all their members") {
  const gd::csr_graph graph = testing::scale_free(300, 2, 1);
  const gd::options goal = GENERATE(gd::options{.budget = 12}, gd::options{.target = 30});
  const auto found = gd::best_sets(graph, {8, gd::effort::fast}, goal);
  CHECK_FALSE(found.is_complete);
  REQUIRE(found.sets.size() == 8);
  const gd::node_problem task(graph);
  std::set<gd::removal_order> seen;
  for (const auto& set : found.sets) {
    CHECK(seen.insert(detail::sorted(set.order())).second);
    CHECK(testing::outcome_of(task, set.order()).largest == set.largest());
    for (const gd::node_id v : set.order()) {
      CHECK(testing::outcome_of(task, detail::without(set.order(), {v})).largest >
            std::max(set.largest(), set.target()));
    }
  }
  CHECK(std::is_sorted(found.sets.begin(), found.sets.end(), [](const auto& a, const auto& b) {
    return detail::merit_of(a, gd::objective::cost) < detail::merit_of(b, gd::objective::cost);
  }));
}

TEST_CASE("a ranking is in the user's terms, and the same on any number of threads", "[threads]") {
  const std::map<std::string, std::vector<std::string>> line{
      {"a", {"b"}}, {"b", {"c"}}, {"c", {"d"}}, {"d", {"e"}}};
  const auto found = gd::best_sets(line, gd::connected_pairs{}, {.count = 2}, {.budget = 1});
  CHECK(found.sets.at(0).order() == std::vector<std::string>{"c"});
  CHECK(found.sets.at(1).remaining() == 3);
  CHECK(found.elements.at(0).element == "c");
  CHECK(found.intact.remaining() == 10);

  const gd::csr_graph graph = testing::scale_free(120, 2, 3);
  const auto on = [&](unsigned threads) {
    return gd::best_sets(graph, {4, gd::effort::fast}, {.budget = 6, .threads = threads})
        .sets.at(3)
        .order();
  };
  CHECK(on(1) == on(3));
}

TEST_CASE("a set of very many free elements is made minimal in near-linear time") {
  const gd::csr_graph graph = testing::path(20'001);
  const detail::component_measure measure(gd::edge_problem{graph});
  CHECK(detail::needed_for(measure, detail::removable_elements(measure.task), 2).size() == 10'000);
}

TEST_CASE("a simulated spread gives as many sets as are asked for") {
  const auto found = gd::best_sets(testing::scale_free(60, 2, 1), gd::spread{0.4},
                                   {3, gd::effort::fast}, {.budget = 2});
  CHECK(found.sets.size() == 3);
  CHECK_FALSE(found.is_complete);
}

TEST_CASE("a ranking that must finish has its first set, and says that it is not complete") {
  const auto found = gd::best_sets(testing::scale_free(400, 2, 1), {.count = 50},
                                   {.budget = 9, .time_limit = std::chrono::seconds(0)});
  CHECK(found.sets.size() == 1);
  CHECK_FALSE(found.is_complete);
}

TEST_CASE("a ranking refuses what it cannot answer") {
  const gd::csr_graph graph = testing::path(9);
  CHECK_THROWS_WITH(gd::best_sets(graph, {.count = 0}), Contains("at least 1"));
  CHECK_THROWS_WITH(gd::best_sets(graph, {.effort = gd::effort::endless}), Contains("time limit"));
  CHECK_THROWS_WITH(gd::best_sets(graph, {.start = {9}}), Contains("not in the graph"));
  CHECK_THROWS_WITH(gd::best_sets(graph, gd::connected_pairs{}), Contains("give a budget"));
  CHECK(gd::best_sets(graph, {}, {.budget = 0}).sets.empty());
}

}  // namespace best_sets_test
