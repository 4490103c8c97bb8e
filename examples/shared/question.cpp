#include "question.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include "geodismantle/bound/check_certificate.hpp"
#include "geodismantle/measure/reach/evaluator.hpp"
#include "geodismantle/pipeline/solve.hpp"
#include "unused_options.hpp"
#include "usage_error.hpp"

namespace app {

namespace {

decltype(question::task) pose(const gd::csr_graph& graph, pricing prices, gd::options goal,
                              gd::objective aim) {
  if (aim == gd::objective::pairs && !prices.table.sources.empty()) {
    throw usage_error("--objective pairs takes no sources");
  }
  if (aim == gd::objective::pairs && !goal.target) goal.target = prices.table.sizes.empty() ? 1 : 0;
  if (prices.removes == gd::element::node) {
    return gd::node_problem(graph, std::move(prices.table), goal);
  }
  return gd::edge_problem(graph, std::move(prices.table), goal);
}

template <gd::element Removes>
void require_reachable(const question& asked, const gd::problem<Removes>& task) {
  gd::detail::with_implied_measure(task, [&](const auto& measure) {
    measure.check_goal([&](gd::node_id v) { return gd::detail::shown(asked.network->labels[v]); });
  });
}

/// Notes a method that ignores the sources, and an answer that only removes them.
template <gd::element Removes>
void note_on_sources(const gd::problem<Removes>& task, const outcome& result,
                     const gd::context& run) {
  if (result.method != "auto") {
    run.note(fmt::format("{} does not know of sources; only the method auto does", result.method));
  }
  const auto is_source = [&](gd::node_id v) {
    return std::binary_search(task.sources().begin(), task.sources().end(), v);
  };
  const gd::removal_order& order = result.plan.order();
  if (Removes == gd::element::node && !order.empty() &&
      std::all_of(order.begin(), order.end(), is_source)) {
    run.note("the answer removes only sources; if they must stay, protect them");
  }
}

/// The library's own checks before a search, in the user's words.
void check_goal(const question& asked) {
  const auto check = [&](const auto& task) {
    if (asked.is_budgeted()) return;
    if (task.has_sources() && task.has_default_target()) {
      throw usage_error(
          "with sources, give --budget for the most that may be removed, or --target for what they "
          "may still reach");
    }
    require_reachable(asked, task);
  };
  std::visit(check, asked.task);
}

/// The outcome that `fill(result, task)` makes, with the time that it took.
template <class Fill>
outcome timed(const question& asked, Fill fill) {
  const auto start = std::chrono::steady_clock::now();
  outcome result;
  std::visit([&](const auto& task) { fill(result, task); }, asked.task);
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

// The two share a time limit. An endless search without one ends only with a signal, which would
// end the proof too, so there the proof goes first.
template <gd::element Removes, class Search>
auto search_and_prove(const gd::problem<Removes>& task, Search search, gd::effort effort,
                      const gd::context& run, std::optional<gd::bound>& bound) {
  if (effort == gd::effort::endless && std::isinf(run.seconds_left())) {
    bound = gd::solve_bound(task, {gd::effort::thorough}, run);
    return search(run);
  }
  auto plan = search(run.with_time_share(0.5));
  bound = gd::solve_bound(task, {effort, bounded_figure(plan, task.budget() != gd::infinite_cost)},
                          run);
  return plan;
}

}  // namespace

question::question(const gd::network& subject, pricing prices, const gd::options& goal,
                   gd::objective aim)
    : network(&subject),
      cost_name(prices.name),
      objective(aim),
      task(pose(subject.graph, std::move(prices), goal, aim)) {}

void check_budget(gd::objective aim, const gd::options& goal) {
  if (aim == gd::objective::pairs && !(goal.budget && std::isfinite(goal.budget->of(1)))) {
    throw usage_error("--objective pairs needs --budget, the most that may be paid");
  }
}

void check_bound(gd::objective aim) {
  if (aim == gd::objective::pairs) {
    throw usage_error("there is a bound on the cost and on the largest component, not on pairs");
  }
}

outcome dismantle(const question& asked, const approach& way, const gd::context& run) {
  if (asked.removes() == gd::element::edge) check_removes_edges(*way.chosen);
  check_goal(asked);
  if (way.reinsert && asked.has_sources()) {
    throw usage_error("--reinsert works on the largest component, so it takes no sources");
  }
  const bool reinserts = way.reinsert && !seeks_pairs(*way.chosen, way.settings);
  return timed(asked, [&](outcome& result, const auto& task) {
    const auto search = [&](const gd::context& own) {
      const gd::prepared_method prepared =
          way.own ? way.own->prepare(task.graph(), way.settings, own)
                  : way.chosen->prepare(task.graph(), way.settings, own);
      result.coordinates = prepared.coordinates;
      return reinserts ? gd::solve(task, prepared.strategy | way.settings.reinsert, own)
                       : gd::solve(task, prepared.strategy, own);
    };
    result.plan =
        way.bound ? search_and_prove(task, search, way.settings.automatic.effort, run, result.bound)
                  : search(run);
    result.method = fmt::format("{}{}", way.own ? way.called : way.chosen->name,
                                reinserts ? " + reinsert" : "");
    result.hurried = run.was_hurried();
    if (task.has_sources()) note_on_sources(task, result, run);
  });
}

outcome evaluate(const question& asked, gd::removal_order order) {
  return timed(asked, [&](outcome& result, const auto& task) {
    gd::score figures(task, order);
    order.resize(figures.removed());
    result.plan = {std::move(order), std::move(figures)};
  });
}

std::vector<gd::piece<gd::node_id>> pieces_of(const question& asked, const outcome& result) {
  return std::visit([&](const auto& task) { return gd::pieces_after(task, result.plan.order()); },
                    asked.task);
}

std::vector<gd::node_id> cut_off_nodes(const question& asked, const outcome& result) {
  const auto find = [&](const auto& task) {
    const std::vector<std::uint8_t> before = gd::detail::reached_after(task, {});
    const std::vector<std::uint8_t> after = gd::detail::reached_after(task, result.plan.order());
    std::vector<gd::node_id> nodes;
    for (gd::node_id v = 0; v < before.size(); ++v) {
      if (before[v] != after[v]) nodes.push_back(v);
    }
    std::stable_sort(nodes.begin(), nodes.end(),
                     [&](gd::node_id u, gd::node_id v) { return task.size(u) > task.size(v); });
    return nodes;
  };
  return std::visit(find, asked.task);
}

trade_off frontier(const question& asked, const gd::target_range& range, const gd::context& run) {
  trade_off found;
  found.finest = timed(asked, [&](outcome& result, const auto& task) {
    for (const gd::amount target : range.targets) {
      if (task.has_sizes()) require_reachable(asked, task.with_target_size(task.size_for(target)));
    }
    found.plans = gd::solve_frontier(task, range, run);
    result.plan = found.plans.back();
    result.method = "frontier";
    result.hurried = run.was_hurried();
  });
  return found;
}

gd::bound lower_bound(const question& asked, gd::effort effort, const gd::context& run) {
  check_goal(asked);
  return std::visit([&](const auto& task) { return gd::solve_bound(task, {effort}, run); },
                    asked.task);
}

double verify(const question& asked, const gd::certificate& proof) {
  const auto check = [&](const auto& task) -> double {
    if (asked.is_budgeted()) return gd::check_remaining(task, proof);
    if (!task.has_default_target() &&
        task.target_size() >= (proof.target + 1.0) * proof.size_unit * (1 - 1e-13)) {
      throw gd::input_error(fmt::format("the certificate is for targets up to {:.15g}, not {:.15g}",
                                        proof.target_size(), task.target_size()));
    }
    return gd::check_certificate(task, proof);
  };
  return std::visit(check, asked.task);
}

}  // namespace app
