#include <catch2/catch.hpp>

#include "geodismantle/measure/largest_component/sets.hpp"
#include "support/attempts.hpp"
#include "support/optima.hpp"
#include "support/truth.hpp"

namespace operators_test {

namespace detail = gd::detail;

template <gd::element Removes>
gd::removal_order everything(const gd::problem<Removes>& task) {
  return gd::largest_first(task,
                           detail::removable_where(task, [](gd::element_id) { return true; }));
}

TEST_CASE("the search finds the optimum of a small network, for a target and for a budget") {
  const gd::csr_graph graph = testing::random_graph(14, 24, GENERATE(1U, 2U));
  testing::for_each_cost(graph, [&](const auto& any) {
    const auto search = [](const auto& task) {
      const gd::removal_order start = everything(task.with_target(task.target()));
      detail::component_judge judge(task, start);
      return detail::driver(judge, detail::cluster_operators(), {.share = 10}, {})
          .search({detail::head_of(task, start)});
    };
    for (const std::uint32_t target : {4U, 9U}) {
      const auto task = testing::reachable(any.with_target(target));
      const double least = detail::afford_exactly(task, gd::effort::normal, {}).value().cost;
      CHECK(search(task).cost == Approx(least));
      const auto limited = task.with_target(task.target(), 0.6 * least);
      const detail::cluster_answer found = search(limited);
      CHECK(found.cost <= limited.budget() + 1e-9);
      CHECK(testing::outcome_of(task, found.set).largest ==
            detail::afford_exactly(limited, gd::effort::normal, {}).value().largest);
    }
  });
}

// A search that holds a cut straight across a long grid, at a place with no special merit.
class across_a_grid {
 public:
  static constexpr gd::node_id rows = 8;
  static constexpr gd::node_id columns = 300;

  explicit across_a_grid(gd::node_id cheap_column)
      : task_(graph_, costs(cheap_column), {.target = gd::percent(70)}),
        lone_(task_, column(200)) {}

  static gd::removal_order column(gd::node_id c) {
    gd::removal_order nodes;
    for (gd::node_id r = 0; r < rows; ++r) nodes.push_back(r * columns + c);
    return nodes;
  }

  auto& attempt() { return lone_.attempt; }
  void remember(gd::node_id c) { lone_.known.add(lone_.judge.answer_of(column(c))); }

 private:
  static gd::cost_table costs(gd::node_id cheap_column) {
    gd::cost_table table{std::vector<double>(rows * columns, 2)};
    for (const gd::node_id v : column(cheap_column)) table.costs[v] = 1;
    return table;
  }

  gd::csr_graph graph_ = testing::grid(rows, columns);
  gd::node_problem task_;
  testing::lone_attempt<gd::element::node> lone_;
};

TEST_CASE("each step on pieces carries a cut to a cheaper place", "[guard]") {
  across_a_grid distant(110);
  detail::try_natural_cuts(distant.attempt(), 1e7);
  CHECK(distant.attempt().best.cost == across_a_grid::rows);

  across_a_grid close(197);
  detail::straighten(close.attempt(), 1e7);
  CHECK(close.attempt().best.cost == across_a_grid::rows);

  across_a_grid crossed(110);
  crossed.attempt().current = detail::measured(crossed.attempt().task, across_a_grid::column(110));
  detail::cross_with_best(crossed.attempt(), 1e6);
  CHECK(crossed.attempt().best.cost == across_a_grid::rows);
}

struct dear_cut : detail::start_shape {
  static constexpr std::string_view name = "dear cut";

  static void offer_to(auto& attempt, const detail::cluster_situation& /*now*/, double /*steps*/) {
    attempt.offer(across_a_grid::column(190), attempt.cap, 0);
  }
};

TEST_CASE("a start is moved by flow, and then crossed with the best answer", "[guard]") {
  across_a_grid distant(110);
  detail::start_from<dear_cut>::apply(distant.attempt(), {}, 1e7);
  CHECK(distant.attempt().novel.cost == across_a_grid::rows);
}

TEST_CASE("an annealing of elements ends with the cuts of earlier answers", "[guard]") {
  across_a_grid distant(110);
  distant.remember(110);
  detail::element_annealing::apply(distant.attempt(), {}, 1e5);
  CHECK(distant.attempt().best.cost == across_a_grid::rows);
}

// On a path, the cheapest set that leaves no long run is a shortest path.
TEST_CASE("neighbourhoods reach the optimum of a path whose costs span six decades") {
  constexpr gd::node_id nodes = 600;
  constexpr gd::node_id target = 12;
  const gd::csr_graph path = testing::path(nodes);
  detail::random_engine random(4);
  gd::cost_table table;
  std::vector<double> ending_at{0};  // Entry i: node i - 1 is the last removal.
  const auto cheapest_recent = [&] {
    return *std::min_element(
        ending_at.end() - std::min<std::ptrdiff_t>(target + 1, std::ssize(ending_at)),
        ending_at.end());
  };
  for (gd::node_id v = 0; v < nodes; ++v) {
    table.costs.push_back(random.log_uniform(1, 1e6));
    ending_at.push_back(cheapest_recent() + table.costs.back());
  }
  const gd::node_problem task(path, table, {.target = target});
  gd::removal_order even;
  for (gd::node_id v = target; v < nodes; v += target + 1) even.push_back(v);
  const gd::removal_order found = detail::improve_locally(task, even, 3e7, 0.2, {});
  CHECK(testing::dismantles(task, found));
  CHECK(testing::outcome_of(task, found).cost <= 1.005 * cheapest_recent());
}

template <class... Operators>
void for_each_of(detail::operator_list<Operators...> /*list*/, const auto& visit) {
  (visit(Operators()), ...);
}

TEST_CASE("every start reaches the target at every cost") {
  const gd::csr_graph graph = testing::scale_free(120, 2, 6);
  testing::for_each_cost(graph, [&](const auto& task) {
    detail::cluster_situation now{detail::situation_of(task)};
    now.clusters = 12;
    now.total_work = 1e6;
    for_each_of(detail::cluster_operators(), [&]<class Operator>(Operator) {
      if constexpr (Operator::kind == detail::operator_kind::start) {
        if (Operator::share(now) == 0) return;
        CAPTURE(Operator::name);
        testing::lone_attempt lone(task, everything(task));
        lone.attempt.current = {};
        Operator::apply(lone.attempt, now, 1e5);
        REQUIRE(lone.attempt.result().exists());
        CHECK(testing::dismantles(task, lone.attempt.result().set));
      }
    });
  });
}

}  // namespace operators_test
