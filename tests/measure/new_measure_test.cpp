// A measure that the library does not know, to show all that a new one needs.
#include <catch2/catch.hpp>

#include "geodismantle/automatic/automatic.ipp"
#include "geodismantle/automatic/dismantle.hpp"
#include "geodismantle/automatic/frontier.ipp"
#include "geodismantle/decide/best_sets.ipp"
#include "geodismantle/decide/defend.ipp"
#include "geodismantle/pipeline/solve.ipp"
#include "support/graphs.hpp"

namespace new_measure_test {

namespace detail = gd::detail;

/// The edges whose two ends are left. Its cheapest set for a target of 0 is a vertex cover.
struct edges_left {};

struct edge_measure : detail::basic_measure<gd::element::node> {
  static constexpr std::string_view name = "count";

  [[nodiscard]] detail::figures figures_of(std::span<const gd::element_id> order) const {
    std::vector<bool> gone(task.element_count(), false);
    std::vector<double> left{1.0 * task.graph().edge_count()};
    for (const gd::node_id v : order) {
      left.push_back(left.back() -
                     detail::weight_towards(task, v, [&](gd::node_id u) { return !gone[u]; }));
      gone[v] = true;
    }
    return {left, left[0], target()};
  }

  void check_goal(const detail::node_namer& /*name_of*/ = {}) const {}

  [[nodiscard]] bool is_known_to(const auto& /*strategy*/) const { return false; }

  [[nodiscard]] gd::removal_order arranged(const detail::order_function<edge_measure>& find,
                                           gd::objective /*aim*/) const {
    return detail::counted_head(*this, find(*this));
  }
};

struct edge_judge : detail::basic_judge<gd::element::node> {
  struct answer {
    gd::removal_order set;
    detail::rank rank{gd::infinite_cost, gd::infinite_cost};

    [[nodiscard]] bool exists() const { return rank.second != gd::infinite_cost; }
  };
  using attempt_type = detail::basic_attempt<edge_judge, answer>;

  edge_measure measure;

  [[nodiscard]] answer answer_of(const gd::removal_order& order) const {
    return {order, detail::curve_of(measure, order).merit(gd::objective::cost)};
  }
  [[nodiscard]] detail::rank rank_of(const answer& found) const { return found.rank; }
};

/// Swaps two places of an order of all nodes, whose head is the set.
struct swapping {
  static constexpr std::string_view name = "swap";
  static constexpr detail::operator_kind kind = detail::operator_kind::move;

  static double share(const detail::situation& /*now*/) { return 1; }
  static double steps(const detail::situation& now) { return now.short_attempt; }

  static void apply(edge_judge::attempt_type& attempt, const detail::situation& now, double steps) {
    for (; attempt.spent < steps; attempt.spent += 30 * now.pass) {
      gd::removal_order order = attempt.best.set;
      const std::uint32_t first = attempt.random.below(order.size());
      std::swap(order[first], order[attempt.random.below(order.size())]);
      attempt.record(attempt.judge.answer_of(order));
    }
  }
};

}  // namespace new_measure_test

template <>
struct gd::detail::measure_traits<new_measure_test::edges_left> {
  static constexpr bool takes_refiners = false;

  template <class G>
  static constexpr reason fault() {
    return {};
  }

  template <element Removes, class G>
  static new_measure_test::edge_measure pose(new_measure_test::edges_left /*measure*/,
                                             const graph_copy<G>& graph, cost_table table,
                                             const options& settings) {
    return {{node_problem(graph.csr(), std::move(table), settings)}};
  }
};

template <>
struct gd::detail::search_for<new_measure_test::edge_measure>
    : basic_search<new_measure_test::edge_measure> {
  using measure = new_measure_test::edge_measure;

  static found_set find_set(const measure& asked, const known_sets& /*known*/, search_size size,
                            const context& run) {
    new_measure_test::edge_judge judge{basic_judge(asked.task), asked};
    driver search(judge, operator_list<new_measure_test::swapping>(), size, run);
    return {
        counted_head(asked, search.search({judge.answer_of(removable_elements(asked.task))}).set)};
  }

  static removal_order in_sequence(const measure& /*asked*/, const removal_order& set,
                                   effort /*level*/, const context& /*run*/) {
    return set;
  }
};

namespace new_measure_test {

TEST_CASE("a new measure gets ranked sets and a defence") {
  const gd::csr_graph stars(10, {{0, 4}, {1, 4}, {2, 4}, {3, 4}, {5, 7}, {6, 7}, {8, 9}});
  const gd::options goal{.target = 1, .budget = 1};
  CHECK(gd::best_sets(stars, edges_left{}, {.count = 2}, goal).sets.at(1).order() ==
        gd::removal_order{7});
  CHECK(gd::defend(stars, edges_left{}, {.budget = 2}, goal).hardened == gd::removal_order{4, 7});
}

TEST_CASE("a new measure gets a target, a budget, the area and a frontier from the shared search") {
  // Three stars, whose hubs 4, 7 and 9 have four, two and one leaves.
  const gd::csr_graph stars(10, {{0, 4}, {1, 4}, {2, 4}, {3, 4}, {5, 7}, {6, 7}, {8, 9}});
  const auto limited = gd::dismantle(stars, edges_left{}, {.target = 1, .budget = 1});
  CHECK(limited.order() == gd::removal_order{4});
  CHECK(limited.remaining() == 3);
  const auto steepest =
      gd::dismantle(stars, edges_left{}, gd::automatic{gd::objective::robustness}, {.target = 1});
  CHECK(steepest.order() == gd::removal_order{4, 7});
  CHECK(steepest.robustness() == Approx(3.0 / 7 / 10));
  CHECK(gd::dismantle(stars, edges_left{}, {.target = 3}).cost() == 1);
  CHECK(gd::frontier(stars, edges_left{}, {{3, 1}})[0].cost() == 1);
  CHECK(gd::evaluate(stars, {7, 0}, edges_left{}).remaining() == 4);
}

}  // namespace new_measure_test
