#include <catch2/catch.hpp>
#include <cmath>
#include <map>
#include <numeric>
#include <string>
#include <vector>

#include "geodismantle/dismantle.hpp"
#include "geodismantle/measure/spread/search.hpp"
#include "support/truth.hpp"

namespace spread_test {

namespace detail = gd::detail;
using Catch::Contains;
using testing::true_cases;

const gd::automatic quick{.effort = gd::effort::fast};

/// The cases with `id` there, less those with it removed, beside the removal of `others`.
template <gd::element Removes>
double true_saving(const gd::problem<Removes>& task, const std::vector<double>& chances,
                   gd::removal_order others, gd::element_id id) {
  std::erase(others, id);
  const double with = true_cases(task, chances, others);
  others.push_back(id);
  return with - true_cases(task, chances, others);
}

/// A third of them 1, which keeps the outcomes few, and one 0.
std::vector<double> random_chances(const gd::csr_graph& graph, std::uint64_t seed) {
  detail::random_engine random(seed);
  std::vector<double> chances(graph.edge_count());
  for (double& chance : chances) chance = std::min(1.0, random.uniform(0.1, 1.45));
  chances.back() = 0;
  return chances;
}

/// Calls `visit(measure, chances)` for each way that an outbreak starts, on nodes and on links.
template <class Visit>
void for_each_kind(gd::node_id nodes, std::uint32_t links, Visit visit) {
  for (std::uint32_t kind = 0; kind < 4; ++kind) {
    CAPTURE(kind);
    const gd::csr_graph graph =
        testing::random_links(nodes, links, kind % 2 == 0 ? 0 : 0.7, kind + 1);
    const std::vector<double> chances = random_chances(graph, kind);
    const auto sources = kind < 2 ? std::vector<gd::node_id>() : std::vector<gd::node_id>{0, 3};
    visit(graph, chances, [&](const auto& any) {
      const auto task = testing::with_nodes(any, testing::random_sizes(nodes, kind), sources, 0);
      return detail::spread_measure(task, chances, {});
    });
  }
}

TEST_CASE("the curve of cases is the sum over all outcomes, and simulations agree with it") {
  for_each_kind(7, 12, [](const gd::csr_graph& graph, const auto& chances, auto pose) {
    const auto check = [&](const auto& measure) {
      const gd::removal_order order{3, 5, 1};
      const gd::score exact = detail::score_by(measure, order);
      const detail::lifespans lives(measure.task, measure.contacts(), order, true);
      const auto sampled = detail::sample_worlds(lives, {0, 4e6, 4e6}, gd::context());
      CHECK(exact.standard_error() == 0);
      for (std::size_t step = 0; step <= exact.removed(); ++step) {
        const double truth = true_cases(measure.task, chances, std::span(order).first(step));
        CHECK(exact.remaining(step) == Approx(truth).margin(1e-9));
        CHECK(sampled.cases[step] == Approx(truth).epsilon(0.03).margin(1e-9));
      }
      const detail::lifespans end(measure.task, measure.contacts(), order, false);
      const auto at_end = detail::sample_worlds(end, {0, 4e6, 4e6}, gd::context());
      CHECK(std::abs(at_end.cases[0] - true_cases(measure.task, chances, order)) <=
            5 * at_end.error + 1e-9);
    };
    check(pose(gd::node_problem(graph)));
    check(pose(gd::edge_problem(graph)));
  });
}

TEST_CASE("each saving is the difference that its element makes to the sum over all outcomes") {
  for_each_kind(7, 11, [](const gd::csr_graph& graph, const auto& chances, auto pose) {
    const auto check = [&](const auto& measure) {
      std::vector<detail::scaled_chance> set(measure.task.element_count(), 0);
      set[1] = set[3] = detail::certain;
      const detail::saving_sums found =
          detail::saving_sampler(measure.task, measure.contacts(), 1e7, gd::context())
              .sample(set, 1e7);
      const double whole = true_cases(measure.task, chances, {});
      for (gd::element_id id = 0; id < set.size(); ++id) {
        CHECK(found.of[id] ==
              Approx(true_saving(measure.task, chances, {1, 3}, id)).margin(0.02 * whole));
      }
    };
    check(pose(gd::node_problem(graph)));
    check(pose(gd::edge_problem(graph)));
  });
}

TEST_CASE("on a tree, the cavity method has the savings of the sum over all outcomes") {
  // The nodes 1 and 3 are joined by a link each way.
  const gd::csr_graph graph = gd::csr_graph::of_links(
      9, {{0, 1}, {2, 1}, {1, 3}, {4, 3}, {3, 1}, {3, 5}, {6, 5}, {5, 7}, {2, 8}},
      {false, true, true, false, true, true, true, false, false});
  const std::vector<double> chances = random_chances(graph, 1);
  const auto check = [&](const auto& any) {
    const auto task = testing::with_nodes(any, testing::random_sizes(9, 1), {}, 0);
    std::vector<detail::scaled_chance> set(task.element_count(), 0);
    set[3] = detail::certain;
    const std::vector<float> found =
        detail::cavity_savings(task, detail::contact_network(task, chances)).sample(set, 1e4).of;
    std::vector<double> truth(set.size());
    for (gd::element_id id = 0; id < set.size(); ++id) {
      truth[id] = true_saving(task, chances, {3}, id);
    }
    const double scale =
        std::reduce(truth.begin(), truth.end()) / std::reduce(found.begin(), found.end());
    for (gd::element_id id = 0; id < set.size(); ++id) {
      CHECK(scale * found[id] == Approx(truth[id]).epsilon(0.02).margin(1e-6));
    }
  };
  check(gd::node_problem(graph));
  check(gd::edge_problem(graph));
}

TEST_CASE("the set is that of brute force, at every cost, for a budget and for a target") {
  for_each_kind(6, 8, [](const gd::csr_graph& graph, const auto& chances, auto pose) {
    testing::for_each_cost(graph, [&](const auto& any) {
      CAPTURE(any.removes, any.pays_remaining_edges(), any.has_listed_costs());
      const auto measure = pose(any);
      const auto& task = measure.task;
      const double budget = 0.3 * task.total_cost();
      const double target = std::lerp(measure.lowest(), true_cases(task, chances, {}), 0.37);
      double fewest = gd::infinite_cost;
      double cheapest = gd::infinite_cost;
      for (std::uint32_t mask = 0; mask < 1U << task.element_count(); ++mask) {
        const auto set =
            detail::removable_where(task, [&](auto id) { return (mask >> id & 1U) != 0; });
        const double cost = testing::outcome_of(task, set).cost;
        const double cases = true_cases(task, chances, set);
        if (testing::at_most(cost, budget)) fewest = std::min(fewest, cases);
        if (testing::at_most(cases, target)) cheapest = std::min(cheapest, cost);
      }
      const auto solve = [](const auto& goal) { return detail::solve_by(goal, goal, quick, {}); };
      const auto limited = solve(detail::aimed_at(measure, 0, budget));
      CHECK(true_cases(task, chances, limited.order()) == Approx(fewest).margin(1e-9));
      CHECK(solve(detail::aimed_at(measure, target)).cost() == Approx(cheapest).margin(1e-9));
    });
  });
}

TEST_CASE("cases have their closed forms") {
  const gd::csr_graph graph = testing::random_graph(300, 330, 1);
  const gd::score certain = gd::evaluate(graph, {4, 9}, gd::spread{});
  CHECK(certain.remaining() == Approx(2.0 * static_cast<double>(certain.pairs()) / 300));

  // From the end of a path, the k-th node is infected with the chance to the power of k.
  const gd::score path = gd::evaluate(testing::path(400), {5}, gd::spread{0.9, std::vector{0}});
  CHECK(path.remaining(0) == Approx(9).epsilon(0.03));
  CHECK(path.standard_error() < 0.004 * path.remaining());
  CHECK(path.remaining() == Approx(0.9 + 0.81 + 0.729 + 0.6561).margin(4 * path.standard_error()));

  const std::vector<std::pair<int, int>> thrice(3, {0, 1});
  const gd::spread halves{0.5, std::vector{0}};
  CHECK(gd::evaluate(gd::as_links(gd::edge_list{thrice}), {}, halves).remaining() == 0.875);
  CHECK(gd::evaluate(gd::edge_list{thrice}, {}, halves).remaining() == 0.5);
}

TEST_CASE("thinning out large outbreaks keeps the cases before any removal") {
  // A first case on the handle of the broom infects its 3,000 bristles, unless the hub is removed.
  std::vector<std::pair<int, int>> broom;
  broom.reserve(3100);
  for (int v = 0; v < 100; ++v) broom.emplace_back(v, 100);
  for (int v = 101; v <= 3100; ++v) broom.emplace_back(100, v);
  const gd::score found = gd::evaluate(gd::directed(gd::edge_list{broom}), {100}, gd::spread{0.5});
  CHECK(found.remaining(0) == Approx((100 * 0.5 * 1501 + 1500) / 3101).epsilon(0.03));
  CHECK(found.remaining() == 0);
}

TEST_CASE("the shortcut through a hub gives each first case its own outbreak, with less work") {
  const gd::csr_graph graph = testing::random_links(700, 2000, 0.8, 1);
  const auto check = [&](const auto& any) {
    const auto task = testing::with_nodes(any, testing::random_sizes(700, 1), {}, 0);
    const detail::contact_network contacts(task, std::vector(graph.edge_count(), 0.8));
    const detail::lifespans lives(task, contacts, gd::removal_order{3, 50, 400}, false);
    const detail::drawn_world world{7};
    std::vector<bool> closed(700, false);
    std::vector<bool> cut(graph.edge_count());
    for (gd::edge_id e = 0; e < cut.size(); ++e) {
      cut[e] = !world.passes(e, detail::scale_chance(0.8));
    }
    for (const gd::element_id id : {3, 50, 400}) {
      (task.removes == gd::element::node ? closed : cut)[id] = true;
    }
    detail::hub_shortcut shortcut(lives);
    double work = 0;
    for (gd::node_id v = 0; v < 700; ++v) {
      const double size = testing::size_reached(task, {&v, 1}, closed, cut);
      REQUIRE(shortcut.cases_from(v, world, work) ==
              Approx(closed[v] ? 0 : size - task.size(v)).margin(1e-6));
    }
    CHECK(work < 50 * (16 * 700 + 2000));
  };
  check(gd::node_problem(graph));
  check(gd::edge_problem(graph));
}

TEST_CASE("removals that hold back the same giant each get its size") {
  // Each of 200 gates leads from the source to one hub with 1,000 leaves.
  std::vector<gd::edge> links;
  for (gd::node_id v = 2; v < 202; ++v) links.insert(links.end(), {{0, v}, {v, 1}});
  for (gd::node_id v = 202; v < 1202; ++v) links.push_back({1, v});
  const gd::csr_graph graph(1202, links);
  const gd::node_problem task(graph, {.sources = {0}});
  const detail::contact_network contacts(task, std::vector(graph.edge_count(), 1.0));
  std::vector<detail::scaled_chance> set(1202, 0);
  std::fill(set.begin() + 2, set.begin() + 202, detail::certain);
  const auto found = detail::saving_sampler(task, contacts, 1e5, gd::context()).sample(set, 1e5);
  CHECK(std::count(found.of.begin(), found.of.end(), 1002.0F) == 200);
}

TEST_CASE("what simulations seldom see still counts") {
  std::vector<std::pair<int, int>> star;
  for (int v = 1; v <= 40; ++v) star.emplace_back(v, 0);
  const auto inwards = gd::directed(gd::edge_list{star});
  const gd::spread to_city{0.5, gd::any_first_case, [](int v) { return v == 0 ? 1e9 : 1; }};
  CHECK(gd::evaluate(inwards, {}, to_city).remaining() == Approx(20).epsilon(0.02));

  const gd::csr_graph line = testing::path(41);
  const gd::node_problem task(line);
  const auto faint = detail::spread_measure(task, std::vector(40, 1e-12), {.target = 0})
                         .simulated({0, 1e4, 1e4}, gd::context());
  CHECK(detail::score_by(faint, detail::removable_elements(task)).removed() == 40);
}

TEST_CASE("the best of few sets is found although it only stops a rare outbreak") {
  // Behind the last of these links, which all leave the source, lies a town.
  std::vector<std::pair<int, int>> star;
  for (int v = 1; v <= 11; ++v) star.emplace_back(0, v);
  const gd::spread disease{[](int, int v) { return v == 11 ? 1e-6 : 0.1; }, std::vector{0},
                           [](int v) { return v == 11 ? 1e6 : 1; }};
  const auto plan = gd::dismantle(gd::edge_list{star}, disease, gd::bond_cost{}, {.budget = 3});
  CHECK(plan.remaining() == Approx(0.8));
}

TEST_CASE("the plan repeats on any number of threads, and beats degree", "[threads]") {
  const gd::csr_graph graph = testing::scale_free(300, 2, 1);
  const gd::spread disease{0.5};
  const auto plan = gd::dismantle(graph, disease, quick, {.budget = 30, .threads = 1});
  const auto again = gd::dismantle(graph, disease, quick, {.budget = 30, .threads = 3});
  CHECK(again.order() == plan.order());
  CHECK(again.remaining() == plan.remaining());
  CHECK(gd::evaluate(graph, plan.order(), disease).remaining() == plan.remaining());
  const gd::score other = gd::evaluate(graph, plan.order(), disease, {.seed = 2});
  CHECK(other.remaining() != plan.remaining());
  CHECK(other.remaining() == Approx(plan.remaining()).margin(6 * plan.standard_error()));
  CHECK(plan.remaining() <
        0.97 * gd::dismantle(graph, disease, gd::high_degree{}, {.budget = 30}).remaining());
}

TEST_CASE("an order ends where the simulations that are reported meet the target") {
  const gd::csr_graph graph = testing::random_links(150, 500, 0.8, 1);
  const gd::spread disease{0.4};
  const auto check = [&](const auto& strategy) {
    const auto plan = gd::dismantle(graph, disease, strategy, {.target = 2});
    CHECK(plan.remaining() <= 2);
    CHECK(plan.remaining(plan.removed() - 1) > 2);
    const gd::score again = gd::evaluate(graph, plan.order(), disease, {.target = 2});
    CHECK(std::pair(again.removed(), again.remaining()) ==
          std::pair(plan.removed(), plan.remaining()));
    return plan.cost();
  };
  const double by_degree = check(gd::high_degree{});
  CHECK(check(quick) < by_degree);
  CHECK(check(gd::high_degree{} | quick) < by_degree);
  check(gd::automatic{gd::objective::robustness, gd::effort::fast});

  const auto plans = gd::frontier(graph, disease, {{2, 4}, gd::effort::fast});
  CHECK(plans[0].remaining() <= 4);
  CHECK(plans[0].cost() < plans[1].cost());
  CHECK(plans[1].cost() < by_degree);
}

TEST_CASE("a spread takes chances, sources and sizes in the user's terms") {
  using contact = std::tuple<std::string, std::string, double>;
  const auto farms = gd::directed(
      gd::edge_list{std::vector<contact>{{"a", "b", 0.5}, {"a", "c", 0.1}, {"d", "a", 1}}});
  const std::map<std::string, int> herds{{"a", 1}, {"b", 10}, {"c", 100}, {"d", 9}};
  const std::vector<std::string> known{"a"};
  const gd::spread disease{gd::own_weights, known, herds};
  const auto plan =
      gd::dismantle(farms, disease, gd::protect{gd::unit_cost{}, known}, {.budget = 1});
  CHECK(plan.order() == std::vector<std::string>{"c"});
  CHECK(plan.remaining(0) == Approx(15));
  CHECK(plan.remaining() == Approx(5));
  CHECK(plan.remaining_name() == "cases");
  const gd::spread anywhere{std::vector{0.5, 0.1, 1.0}, gd::any_first_case, herds};
  CHECK(gd::evaluate(farms, {}, anywhere).remaining() == Approx((15 + 9 * 16) / 120.0));
}

TEST_CASE("a spread refuses what it cannot mean") {
  const gd::csr_graph graph = testing::path(4);
  CHECK_THROWS_WITH(gd::dismantle(graph, gd::spread{0.5}), Contains("give a budget, or a target"));
  CHECK_THROWS_WITH(gd::evaluate(graph, {}, gd::spread{1.5}), Contains("must be from 0 to 1"));
  CHECK_THROWS_WITH(gd::evaluate(graph, {}, gd::spread{std::vector{0.1, 2.0, 0.1}}),
                    Contains("edge (1, 2) is 2"));
  CHECK_THROWS_AS(
      gd::dismantle(graph, gd::spread{0.5}, gd::protect{gd::unit_cost{}, {1, 2}}, {.target = 0.1}),
      gd::unreachable_target);
  const std::vector<std::pair<int, int>> twice(2, {0, 1});
  CHECK_THROWS_WITH(gd::evaluate(gd::edge_list{twice}, {}, gd::spread{std::vector{0.1, 0.2}}),
                    Contains("as_links"));
}

TEST_CASE("a spread gives an answer on awkward graphs, and after a stop request") {
  gd::stop_source stop;
  stop.request_stop();
  for (const gd::csr_graph& graph : testing::awkward_graphs()) {
    const auto plan =
        gd::dismantle(graph, gd::spread{}, quick, {.budget = 2, .stop = stop.get_token()});
    CHECK(plan.cost() <= 2);
    CHECK(plan.remaining() <= plan.remaining(0));
    CHECK(gd::dismantle(graph, gd::spread{0.0}, gd::bond_cost{}, {.budget = 2}).removed() == 0);
  }
}

}  // namespace spread_test
