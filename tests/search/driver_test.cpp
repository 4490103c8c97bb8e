#include "geodismantle/search/portfolio/driver.hpp"

#include <catch2/catch.hpp>
#include <string>

#include "geodismantle/dismantle.hpp"
#include "geodismantle/measure/largest_component/judge.hpp"
#include "support/optima.hpp"
#include "support/truth.hpp"

namespace driver_test {

namespace detail = gd::detail;

/// Puts one removal back if `Gains`, and counts its attempts.
template <bool Gains>
struct counted_move {
  static constexpr std::string_view name = Gains ? "gains" : "idles";
  static constexpr detail::operator_kind kind = detail::operator_kind::team;
  static inline int attempts = 0;

  static double share(const detail::situation& /*now*/) { return 1; }
  static double steps(const detail::situation& now) { return now.total_work / 200; }

  static void apply(auto& attempt, const detail::situation& /*now*/, double steps) {
    ++attempts;
    attempt.spent += steps;
    gd::removal_order set = attempt.current.set;
    if (Gains) set.pop_back();
    attempt.consider(attempt.judge.answer_of(set));
  }
};

template <class... Operators>
void run_on_a_path() {
  const gd::csr_graph graph = testing::path(500);
  detail::component_judge judge(gd::node_problem(graph).with_target(400));
  counted_move<true>::attempts = counted_move<false>::attempts = 0;
  detail::driver(judge, detail::operator_list<Operators...>(), {}, {})
      .search({judge.answer_of(detail::removable_elements(judge.task))});
}

TEST_CASE("work goes to the operator that gains, and some still to the other", "[guard]") {
  run_on_a_path<counted_move<false>, counted_move<true>>();
  CHECK(counted_move<true>::attempts > 2 * counted_move<false>::attempts);
  CHECK(counted_move<false>::attempts > 10);
}

TEST_CASE("a search that gains nothing ends early", "[guard]") {
  run_on_a_path<counted_move<true>>();
  const int all_attempts = counted_move<true>::attempts;
  run_on_a_path<counted_move<false>>();
  CHECK(counted_move<false>::attempts > 0);
  CHECK(2 * counted_move<false>::attempts < all_attempts);
}

TEST_CASE("one protected or dearer node barely changes the traits of a network") {
  const gd::csr_graph graph = testing::grid(40, 40);
  gd::cost_table table{std::vector(graph.node_count(), 1000.0)};
  table.costs[0] = GENERATE(1001.0, gd::infinite_cost);
  CHECK(detail::situation_of(gd::node_problem(graph, table)).uneven == 0);
  CHECK(gd::solve(gd::node_problem(graph, table), gd::automatic{}).cost() <=
        1.03 * 1000 * gd::dismantle(graph).cost());
}

TEST_CASE("an answer from a start is never worse than the start, whatever the question") {
  const gd::csr_graph graph = testing::scale_free(150, 2, 8);
  const auto question =
      GENERATE(std::pair(gd::objective::cost, false), std::pair(gd::objective::cost, true),
               std::pair(gd::objective::robustness, false), std::pair(gd::objective::pairs, true));
  const gd::objective aim = question.first;
  const bool needs_budget = question.second;
  testing::for_each_cost(graph, [&](const auto& any) {
    const auto task = needs_budget ? any.with_target(1, any.total_cost() / 10) : any;
    const auto good = gd::solve(task, gd::automatic{aim});
    // With no time, only the start can make it as good.
    const gd::context hurried({.time_limit = std::chrono::seconds(0)});
    const auto next = gd::solve(task, gd::automatic{aim, gd::effort::fast, good.order()}, hurried);
    CHECK(detail::merit_of(next, aim).first <= detail::merit_of(good, aim).first);
    if (!needs_budget) {
      CHECK(detail::merit_of(next, aim).second <= detail::merit_of(good, aim).second + 1e-9);
    }
  });
}

TEST_CASE("a start may fall short of the target, but must be an order") {
  const gd::csr_graph graph = testing::grid(12, 12);
  const gd::node_problem task(graph);
  CHECK(gd::solve(task, gd::automatic{.start = {5, 70}}).reached_target());
  CHECK_THROWS_WITH(gd::solve(task, gd::automatic{.start = {5, 5}}), Catch::Contains("before"));
  CHECK_THROWS_AS(gd::solve(task, gd::automatic{.start = {144}}), gd::input_error);
}

TEST_CASE("a budget that parts every pair is spent no further than needed") {
  const gd::automatic pairs{gd::objective::pairs};
  const auto plan = gd::dismantle(testing::grid(8, 8), pairs, {.budget = 50});
  CHECK(plan.pairs() == 0);
  CHECK(plan.cost() == 32);
}

TEST_CASE("a budget that buys nothing starts no search") {
  bool searched = false;
  const gd::options settings{.budget = 0.5,
                             .on_progress = [&](const gd::progress&) { searched = true; }};
  CHECK(gd::dismantle(testing::grid(30, 30), settings).order().empty());
  CHECK_FALSE(searched);
}

TEST_CASE("the log names what each operator spent") {
  std::string log;
  (void)gd::dismantle(testing::random_graph(300, 700, 1),
                      {.on_log = [&](std::string_view text) { log += text; }});
  CHECK_THAT(log, Catch::Contains("steps") && Catch::Contains("anneal clusters"));
}

TEST_CASE("the many chains of the thorough effort depend on the seed alone", "[threads]") {
  const gd::csr_graph graph = testing::random_graph(40, 80, 5);
  const auto order = [&](unsigned threads) {
    return gd::dismantle(graph, gd::automatic{.effort = gd::effort::thorough}, {.threads = threads})
        .order();
  };
  CHECK(order(1) == order(5));
}

}  // namespace driver_test
