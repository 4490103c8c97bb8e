#include <catch2/catch.hpp>

#include "geodismantle/cost/id_sets.hpp"
#include "support/measures.hpp"

namespace set_figures_test {

namespace detail = gd::detail;

TEST_CASE("the figures around a set are those of the definitions") {
  const auto seed = GENERATE(range<std::uint64_t>(0, 14));
  CAPTURE(seed);
  testing::for_each_measure(11, 12, 2, seed, [&](const auto& made) {
    CAPTURE(made.counts);
    gd::removal_order others = detail::removable_elements(made.task);
    detail::random_engine(seed).shuffle(others);
    const gd::removal_order set(others.begin(), others.begin() + std::ssize(others) / 4);
    others = detail::without(others, set);
    testing::with_measure(made, [&](const auto& measure) {
      const auto near = [&](const gd::removal_order& removed) {
        return Approx(made.figure_of(removed)).margin(1e-9);
      };
      CHECK(detail::figure_after(measure, set) == near(set));
      const std::vector<double> fewer = detail::figures_without_each(measure, set);
      for (std::size_t i = 0; i < set.size(); ++i) {
        CHECK(fewer[i] == near(detail::without(set, {set[i]})));
      }
      const std::vector<double> more = detail::figures_with_each(measure, set, others);
      for (std::size_t i = 0; i < others.size(); ++i) {
        CHECK(more[i] == near(detail::joined(set, {others[i]})));
      }
    });
  });
}

TEST_CASE("where a spread is sampled, the savings give those figures") {
  // Along a path from its source, node v is infected with the chance 2^-v.
  const gd::csr_graph graph = testing::path(40);
  const detail::spread_measure measure(gd::node_problem(graph, {.sources = {0}}),
                                       std::vector(graph.edge_count(), 0.5), {});
  const gd::removal_order set{2, 4};
  CHECK_FALSE(detail::has_exact_figure(measure, set));
  const std::vector<double> fewer = detail::figures_without_each(measure, set);
  CHECK(fewer[0] == Approx(0.875).epsilon(0.02));
  CHECK(fewer[1] == Approx(0.5).epsilon(0.02));
  const std::vector<double> alone = detail::figures_with_each(measure, {}, set);
  CHECK(alone[0] == Approx(0.5).epsilon(0.03));
  CHECK(alone[1] == Approx(0.875).epsilon(0.03));
  CHECK(detail::needed_for(measure, set, detail::figure_after(measure, set)) ==
        gd::removal_order{2});
}

}  // namespace set_figures_test
