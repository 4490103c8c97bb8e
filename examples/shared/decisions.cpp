#include "decisions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <type_traits>
#include <utility>

#include "geodismantle/decide/attacker.hpp"
#include "geodismantle/decide/new_links.hpp"
#include "usage_error.hpp"

namespace app {

namespace {

using candidate_links = std::vector<gd::candidate_link<gd::node_id>>;

/// Returns `use(the measure that the objective lowers)`.
template <class Use>
auto with_lowered(const question& asked, Use use) {
  if (asked.objective != gd::objective::pairs) return asked.with_measure(use);
  const auto by_pairs = [&](const auto& task) {
    const double lowest = task.has_sizes() ? 0 : 1;  // No size of a component ends the count.
    return use(gd::detail::pairs_measure(task.with_target_size(lowest, task.budget())));
  };
  return std::visit(by_pairs, asked.task);
}

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// One file of candidates may serve several questions.
void drop_unused(const question& asked, candidate_links& links, const gd::context& run) {
  const auto drop = [&](auto member, auto usual, std::string_view what, std::string_view users) {
    bool was_given = false;
    for (auto& link : links) was_given = std::exchange(link.*member, usual) != usual || was_given;
    if (was_given) run.note(fmt::format("ignored the {} of the candidates, which {}", what, users));
  };
  using link = candidate_links::value_type;
  const std::optional<double> nothing;
  if (!asked.counts_load) {
    drop(&link::capacity, gd::infinite_cost, "capacities", "only a flow with limits counts");
  }
  if (!asked.spread) drop(&link::chance, nothing, "chances", "only a spread counts");
  if (asked.removes() == gd::element::node && asked.cost_name != "degree") {
    drop(&link::cost, nothing, "failure costs", "only an attack on edges pays");
  }
}

gd::network with_new_links(gd::network network, const gd::candidate_list& candidates,
                           std::span<const std::size_t> built, const candidate_links& links) {
  network.graph = gd::detail::with_links(network.graph, links);
  // The question has the values of all links.
  network.edge_weights = network.chances = network.capacities = {};
  if (network.link_names.size() == 0) return network;
  gd::label_index names(network.link_names);
  for (const std::size_t place : built) {
    const bool is_named = place < candidates.names.size() && !candidates.names[place].empty();
    std::string name = is_named ? candidates.names[place] : fmt::format("new-{}", place + 1);
    while (names.find(name)) name += '+';
    names.insert(name);
  }
  network.link_names = names.labels();
  return network;
}

}  // namespace

void check_decision(gd::objective aim) {
  if (aim != gd::objective::robustness) return;
  throw usage_error("sets are ranked and defended by what they leave, and not by robustness");
}

gd::ranking<gd::element_id> rank_sets(const question& asked, const gd::ranking_search& search,
                                      const gd::context& run) {
  check_decision(asked.objective);
  check_goal(asked);
  return with_lowered(
      asked, [&](const auto& measure) { return gd::detail::ranking_for(measure, search, run); });
}

outcome dismantle_and_rank(const question& asked, approach way, std::size_t count,
                           const gd::context& run) {
  constexpr double answer_time = 0.3;
  const auto start = std::chrono::steady_clock::now();
  const gd::effort effort = way.settings.automatic.effort;
  gd::detail::require_an_end(effort, run);
  way.settings.automatic.effort = std::min(effort, gd::effort::thorough);
  outcome result = dismantle(asked, way, run.with_time_share(answer_time));
  result.ranking = rank_sets(asked, {count, effort, result.plan.order()}, run);
  if (!result.ranking->sets.empty()) {
    const auto merit = [&](const gd::score& plan) {
      return asked.objective == gd::objective::pairs
                 ? std::pair(plan.weighted_pairs(), plan.cost())
                 : gd::detail::merit_of(plan, gd::objective::cost);
    };
    outcome first = evaluate(asked, result.ranking->sets[0].order());
    if (merit(first.plan) <= merit(result.plan) &&
        gd::detail::sorted(first.plan.order()) != gd::detail::sorted(result.plan.order())) {
      result.plan = std::move(first.plan);
    }
  }
  result.seconds = seconds_since(start);
  result.hurried = run.was_hurried();
  return result;
}

question defended_by(const question& asked, const gd::removal_order& hardened,
                     const gd::candidate_list& candidates, std::span<const std::size_t> built) {
  return asked.with_measure([&]<class Measure>(const Measure& posed) {
    question made = asked;
    Measure measure = gd::detail::without_target(posed, posed.task.budget());
    if (!built.empty()) {
      candidate_links all = candidates.links;
      drop_unused(asked, all, gd::context({.threads = 1}));
      all = gd::detail::completed_for(measure, std::move(all));
      candidate_links links;
      links.reserve(built.size());
      for (const std::size_t place : built) links.push_back(all.at(place));
      made.own_network = std::make_shared<const gd::network>(
          with_new_links(*asked.network, candidates, built, links));
      made.network = made.own_network.get();
      measure = gd::detail::on_wider(measure, made.network->graph, links);
    }
    measure.task = gd::detail::narrowed(measure.task, {hardened});
    made.task = measure.task;
    if constexpr (gd::detail::has_chances<Measure>) made.spread = measure;
    made.ignores_target = true;
    return made;
  });
}

gd::removal_order attack_on(const question& asked, const gd::defence<gd::element_id>& found) {
  gd::removal_order order = found.attack.order();
  for (const std::size_t place : found.failed) {
    const auto among_built = std::find(found.built.begin(), found.built.end(), place);
    order.push_back(asked.network->graph.edge_count() +
                    static_cast<gd::edge_id>(among_built - found.built.begin()));
  }
  return order;
}

defence_outcome defend(const question& asked, defence_request request, const gd::context& run) {
  constexpr double search_time = 0.8;  // Beside a proof.
  if (!asked.is_budgeted()) throw usage_error("a defence needs a finite --budget for the attack");
  check_decision(asked.objective);
  if (request.bound) {
    check_bound(asked.objective);
    require_bound(asked);
  }
  const auto start = std::chrono::steady_clock::now();
  drop_unused(asked, request.candidates.links, run);
  const gd::defence_means_on_ids means{request.budget, std::move(request.prices),
                                       request.candidates.links, request.effort};
  gd::defence_plan<gd::element_id> plan = with_lowered(asked, [&](const auto& measure) {
    return gd::detail::defence_for(measure, means,
                                   run.with_time_share(request.bound ? search_time : 1));
  });
  question defended = defended_by(asked, plan.hardened, request.candidates, plan.built);
  outcome attack = evaluate(defended, attack_on(asked, plan));
  if (request.bound) {
    const gd::bound_search search{std::min(request.effort, gd::effort::thorough),
                                  attack.plan.remaining()};
    attack.bound = std::visit([&](const auto& task) { return gd::solve_bound(task, search, run); },
                              defended.task);
    plan.attack_is_worst = plan.attack_is_worst || gd::meets(*attack.bound, *search.known);
  }
  attack.method = "auto";
  attack.seconds = seconds_since(start);
  attack.hurried = run.was_hurried();
  return {std::move(plan), std::move(request.candidates), std::move(defended), std::move(attack)};
}

}  // namespace app
