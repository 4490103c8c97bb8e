#include <catch2/catch.hpp>
#include <map>
#include <string>

#include "geodismantle/cost/id_sets.hpp"
#include "geodismantle/decide/defender.hpp"
#include "support/measures.hpp"

namespace defend_test {

namespace detail = gd::detail;
using Catch::Contains;
using candidates = std::vector<gd::candidate_link<gd::node_id>>;

template <gd::element Removes>
candidates random_candidates(const testing::instance<Removes>& made, std::size_t count,
                             detail::random_engine& random) {
  const gd::node_id nodes = made.task.graph().node_count();
  candidates links(count);
  for (auto& link : links) {
    link.from = random.below(nodes);
    link.to = (link.from + 1 + random.below(nodes - 1)) % nodes;
    link.price = 0.5 * (1 + random.below(3));
    link.can_fail = random.below(3) > 0;
    link.one_way = made.counts >= testing::counting::reach && random.below(4) == 0;
    if (Removes == gd::element::edge || made.task.pays_remaining_edges()) {
      link.cost = 1 + random.below(2);
    }
    if (made.task.has_limits()) link.capacity = 0.5 * (1 + random.below(6));
    if (made.counts == testing::counting::cases) link.chance = random.below(2) == 0 ? 1 : 0.5;
  }
  return links;
}

/// Every attack on the network with some links built, by brute force.
template <gd::element Removes>
class attacks_on {
 public:
  attacks_on(testing::instance<Removes> made, const candidates& links,
             const std::vector<std::size_t>& built) {
    const gd::csr_graph& old = made.task.graph();
    std::vector<gd::edge> edges(old.edges().begin(), old.edges().end());
    std::vector<bool> one_way(edges.size());
    for (gd::edge_id e = 0; e < edges.size(); ++e) one_way[e] = old.is_one_way(e);
    gd::cost_table table = detail::table_of(made.task);
    table.edge_weights.resize(edges.size(), 1);
    for (const std::size_t place : built) {
      const auto& link = links[place];
      edges.push_back({link.from, link.to});
      one_way.push_back(link.one_way);
      table.edge_weights.push_back(link.cost.value_or(1));
      made.chances.push_back(link.chance.value_or(1));
      if (!table.capacities.empty()) table.capacities.push_back(link.capacity);
      if (Removes == gd::element::node) continue;
      table.costs.push_back(link.can_fail ? link.cost.value_or(1) : gd::infinite_cost);
    }
    const gd::csr_graph wider = gd::csr_graph::of_links(old.node_count(), edges, one_way);
    made.task = gd::problem<Removes>(wider, table, {.budget = made.task.budget()});
    for (const gd::removal_order& set : made.affordable_sets()) figures_[set] = made.figure_of(set);
  }

  /// Throws for a set that the budget does not pay for.
  [[nodiscard]] double figure_of(const gd::removal_order& set) const {
    return figures_.at(detail::sorted(set));
  }

  [[nodiscard]] double worst_without(const gd::removal_order& hardened) const {
    double worst = gd::infinite_cost;
    for (const auto& [set, figure] : figures_) {
      if (figure < worst && detail::without(set, hardened) == set) worst = figure;
    }
    return worst;
  }

 private:
  std::map<gd::removal_order, double> figures_;
};

/// The subsets of `prices` within `budget`, each with its price.
std::vector<std::pair<gd::removal_order, double>> purchases(const std::vector<double>& prices,
                                                            double budget) {
  std::vector<std::pair<gd::removal_order, double>> all(1);
  for (gd::element_id id = 0; id < prices.size(); ++id) {
    for (std::size_t i = 0, count = all.size(); i < count; ++i) {
      if (all[i].second + prices[id] > budget) continue;
      all.emplace_back(detail::joined(all[i].first, {id}), all[i].second + prices[id]);
    }
  }
  return all;
}

template <gd::element Removes>
void check_against_brute_force(const testing::instance<Removes>& made,
                               const gd::defence_means_on_ids& means) {
  const auto found = testing::with_measure(made, [&](const auto& measure) {
    return detail::defence_for(measure, means, gd::context({.threads = 1}));
  });
  std::vector<double> link_prices;
  link_prices.reserve(means.candidates.size());
  for (const auto& link : means.candidates) link_prices.push_back(link.price);
  std::map<std::vector<std::size_t>, attacks_on<Removes>> sites;
  std::map<double, double> best_for_price;
  for (const auto& [links, paid] : purchases(link_prices, found.budget)) {
    const std::vector<std::size_t> built(links.begin(), links.end());
    const auto& site = sites.try_emplace(built, made, means.candidates, built).first->second;
    for (const auto& [hardened, price] : purchases(means.prices, found.budget - paid)) {
      double& best = best_for_price[paid + price];
      best = std::max(best, site.worst_without(hardened));
    }
  }
  const auto check = [&](const gd::defence<gd::element_id>& each, bool should_be_best) {
    CAPTURE(each.budget, each.hardened, each.built);
    double price = 0;
    for (const gd::element_id id : each.hardened) price += means.prices[id];
    for (const std::size_t place : each.built) price += link_prices[place];
    CHECK(each.price == price);
    CHECK(price <= each.budget);
    gd::removal_order attack = each.attack.order();
    CHECK(detail::without(attack, each.hardened) == attack);
    for (const std::size_t place : each.failed) {
      const auto among =
          std::find(each.built.begin(), each.built.end(), place) - each.built.begin();
      attack.push_back(made.task.element_count() + static_cast<gd::edge_id>(among));
    }
    const attacks_on<Removes>& site = sites.at(each.built);
    const auto left = Approx(each.attack.remaining()).margin(1e-9);
    CHECK(site.figure_of(attack) == left);
    CHECK(site.worst_without(each.hardened) == left);
    CHECK(each.attack_is_worst);
    double best = 0;
    for (const auto& [paid, figure] : best_for_price) {
      if (paid <= each.budget) best = std::max(best, figure);
    }
    CHECK(each.ceiling >= best - 1e-9);
    if (should_be_best) CHECK((best == left && each.is_best()));
  };
  check(found, true);
  check(found.undefended, false);
  check(found.yardstick, false);
  for (const auto& each : found.smaller) check(each, true);
}

TEST_CASE("a defence is that of brute force, for every measure, with candidates too") {
  const auto seed = GENERATE(range<std::uint64_t>(0, 14));
  CAPTURE(seed);
  detail::random_engine random(seed);
  testing::for_each_measure(7, 10, 2, seed, [&](const auto& made) {
    CAPTURE(made.counts);
    std::vector<double> prices(made.task.element_count(), 1);
    for (double& price : prices) {
      const std::uint32_t kind = seed % 3 == 0 ? 2 : random.below(9);
      price = kind > 5 ? gd::infinite_cost : 0.5 * kind;
    }
    check_against_brute_force(made, {2, prices, random_candidates(made, seed < 7 ? 0 : 3, random)});
  });
}

TEST_CASE(
    "with sizes, the attack on a network that is too large for all sets keeps to its budget") {
  std::vector<double> sizes(60);
  for (std::size_t v = 0; v < sizes.size(); ++v) sizes[v] = static_cast<double>(1 + (v + 1) % 3);
  const auto plan = gd::defend(testing::path(60), gd::largest_component_size{sizes},
                               {.budget = 1, .effort = gd::effort::fast}, {.budget = 3});
  CHECK(plan.undefended.attack.remaining() == 30);
  CHECK(plan.is_best());
}

TEST_CASE("two links are built together, although neither helps alone") {
  // The source 0 feeds the load at 1, and 2 is a junction that nothing leads to.
  const gd::csr_graph graph(3, {{0, 1}});
  const auto plan =
      gd::defend(graph, gd::reach{std::vector{0U}, std::vector{0.0, 5.0, 0.0}},
                 gd::defence_means{2, gd::infinite_cost, candidates{{0, 2}, {0, 1, 3}, {2, 1}}},
                 gd::bond_cost{}, {.budget = 1});
  CHECK(plan.built == std::vector<std::size_t>{0, 2});
  CHECK(plan.undefended.attack.remaining() == 0);
  CHECK(plan.smaller.at(0).attack.remaining() == 0);
  CHECK(plan.attack.remaining() == 5);
  CHECK(plan.is_best());
}

TEST_CASE("among many candidates, only those that help against an attack count as its remedies") {
  const gd::csr_graph tree = testing::scale_free(60, 1, 2);
  detail::random_engine random(1);
  candidates links(200);
  for (auto& link : links) {
    link.from = random.below(60);
    link.to = (link.from + 1 + random.below(59)) % 60;
  }
  const gd::defence_means means{3, gd::infinite_cost, links};
  CHECK(gd::defend(tree, gd::reach{std::vector{0U}}, means, gd::bond_cost{}, {.budget = 1})
            .is_best());
}

TEST_CASE(
    "a known attack refutes a defence without a search, with another member for the hardened one") {
  const gd::csr_graph graph = testing::scale_free(400, 2, 1);
  const detail::component_measure measure(gd::node_problem(graph, {}, {.target = 1, .budget = 6}));
  detail::defender player(detail::building_site(measure, {}), std::vector(400, 1.0));
  int searches = 0;
  const gd::context run({.on_log = [&](std::string_view /*table*/) { ++searches; }});
  player.test({}, -1, gd::effort::fast, run);
  const detail::attack worst = player.record_of({}).worst;
  const gd::node_id hardened = worst.set.back();
  const double bar = measure.figure_after(detail::without(worst.set, {hardened})) - 1;
  player.test({hardened}, bar, gd::effort::fast, run);
  CHECK(searches == 1);
}

TEST_CASE("the best defence against a pool keeps its core") {
  detail::threat_pool pool(std::vector(5, 1.0), 9);
  pool.add({0, 1}, 2);
  pool.add({1, 2}, 3);
  pool.add({3}, 4);
  detail::random_engine random(1);
  const auto around = [&](const detail::remedies& core) {
    return pool.best_defence({core, 2, 0, 9, 1e6}, {}, random);
  };
  CHECK(around({}).chosen == detail::remedies{1, 3});
  CHECK(around({4}).chosen == detail::remedies{1, 4});
  CHECK(around({4}).promise == 4);
}

TEST_CASE("a defence is in the user's terms, and a new link can fail") {
  const std::map<std::string, std::vector<std::string>> line{{"a", {"b"}}, {"b", {"c"}}};
  const std::vector<gd::candidate_link<std::string>> links{{"a", "c"}};
  const auto ring = gd::defend(line, gd::connected_pairs{}, gd::defence_means{1, 2, links},
                               gd::bond_cost{}, {.budget = 2});
  CHECK(ring.built == std::vector<std::size_t>{0});
  CHECK(ring.attack.remaining() == 1);
  CHECK(ring.attack.order().size() + ring.failed.size() == 2);

  const std::map<std::string, double> prices{{"a", 1}, {"b", 3}, {"c", 1}};
  const auto by = [&](int budget) {
    return gd::defend(line, gd::defence_means{budget, prices}, {.budget = 1});
  };
  CHECK(by(2).hardened.empty());
  CHECK(by(3).hardened == std::vector<std::string>{"b"});
  CHECK(gd::defend(line, {.budget = 1}, {.budget = 1}).attack.largest() == 2);
  CHECK(gd::defend(line, gd::defence_means{1, 1, links}, {.budget = 1}).is_best());
}

#ifndef __clang__  // Clang 16 deduces nothing from designated members.
TEST_CASE("any of the means but the budget may be left out") {
  const gd::defence_means means{
      .budget = 1, .candidates = candidates{{0, 2}}, .effort = gd::effort::fast};
  CHECK(gd::defend(testing::path(3), means, gd::bond_cost{}, {.budget = 1}).attack.largest() == 3);
}
#endif

TEST_CASE("without a proof, a defence beats its yardstick on any number of threads", "[threads]") {
  const gd::csr_graph graph = testing::random_graph(150, 190, 2);
  const auto on = [&](unsigned threads) {
    return gd::defend(graph, {.budget = 6, .effort = gd::effort::fast},
                      {.budget = 7, .threads = threads});
  };
  const auto plan = on(1);
  CHECK(plan.hardened == on(3).hardened);
  CHECK_FALSE(plan.attack_is_worst);
  CHECK(plan.attack.remaining() > plan.yardstick.attack.remaining());
  CHECK(plan.yardstick.attack.remaining() >= plan.undefended.attack.remaining());
  const auto fresh =
      gd::dismantle(graph, gd::protect{gd::unit_cost{}, plan.hardened}, {.budget = 7, .seed = 5});
  CHECK(fresh.remaining() >= 0.95 * plan.attack.remaining());
}

TEST_CASE("a stop keeps the best defence so far, and the progress has both sides") {
  const gd::csr_graph graph = testing::random_graph(150, 190, 2);
  gd::stop_source stop;
  int rounds = 0;
  const auto watch = [&](const gd::progress& now) {
    const bool has_both = now.stage.find("at best") != std::string_view::npos;
    if (has_both && ++rounds == 30) stop.request_stop();
  };
  const auto plan = gd::defend(graph, {.budget = 6, .effort = gd::effort::endless},
                               {.budget = 7, .stop = stop.get_token(), .on_progress = watch});
  CHECK(stop.stop_requested());
  CHECK_FALSE(plan.hardened.empty());
  CHECK(plan.attack.remaining() >= plan.yardstick.attack.remaining());

  const auto hurried =
      gd::defend(graph, {.budget = 6}, {.budget = 7, .time_limit = std::chrono::seconds(0)});
  CHECK_FALSE(hurried.yardstick.hardened.empty());
  CHECK_FALSE(hurried.is_best());
}

TEST_CASE("a defence refuses what it cannot answer") {
  const gd::csr_graph graph = testing::path(4);
  const auto with = [&](gd::candidate_link<gd::node_id> link, gd::cost_table table = {}) {
    gd::solve_defence(gd::edge_problem(graph, std::move(table), {.budget = 1}), {1, {}, {link}});
  };
  CHECK_THROWS_WITH(gd::defend(graph, {.budget = 1}, {}),
                    Contains("needs a budget for the attack"));
  CHECK_THROWS_WITH(gd::defend(graph, {.budget = -1}, {.budget = 1}),
                    Contains("the defence is -1"));
  CHECK_THROWS_WITH(gd::defend(graph, {.budget = 1, .prices = -2}, {.budget = 1}),
                    Contains("price"));
  CHECK_THROWS_WITH(gd::solve_defence(gd::node_problem(graph, {}, {.budget = 1}), {1, {1, 2}}),
                    Contains("2 prices for 4 nodes"));
  CHECK_THROWS_WITH(with({0, 4}), Contains("candidate 1 has an end outside"));
  CHECK_THROWS_WITH(with({2, 2}), Contains("to itself"));
  CHECK_THROWS_WITH(with({0, 2, std::nan("")}), Contains("price of candidate 1"));
  CHECK_THROWS_WITH(with({.to = 2, .capacity = 5}), Contains("has a capacity"));
  CHECK_THROWS_WITH(with({.to = 2, .one_way = true}), Contains("is one-way"));
  CHECK_THROWS_WITH(with({.to = 2, .chance = 0.5}), Contains("has a chance"));
  CHECK_THROWS_WITH(with({0, 2}, {{1, 2, 3}}), Contains("needs a cost"));
}

}  // namespace defend_test
