#include "question.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include "geodismantle/automatic/started.hpp"
#include "geodismantle/bound/check_certificate.hpp"
#include "geodismantle/measure/reach/evaluator.hpp"
#include "geodismantle/pipeline/solve.hpp"
#include "unused_options.hpp"
#include "usage_error.hpp"

namespace app {

namespace {

bool gives_limits(const pricing& prices) {
  return !prices.table.supplies.empty() || !prices.table.capacities.empty();
}

decltype(question::task) pose(const gd::csr_graph& graph, pricing& prices, gd::options goal,
                              gd::objective aim) {
  const bool has_sources = !prices.table.sources.empty() || gives_limits(prices);
  if (prices.chances && gives_limits(prices)) {
    throw usage_error("a spread has no supplies or capacities; give its first cases as --sources");
  }
  if (!prices.chances && graph.is_directed() && !has_sources) {
    prices.chances.emplace(graph.edge_count(), 1);
  }
  if (aim == gd::objective::pairs && prices.chances) {
    throw usage_error(
        "--objective pairs counts no directions or chances; leave it out, and the cases count the "
        "pairs that an infection joins");
  }
  if (aim == gd::objective::pairs && has_sources) {
    throw usage_error("--objective pairs takes no sources");
  }
  if (prices.chances) goal.target.reset();
  if (aim == gd::objective::pairs && !goal.target) goal.target = prices.table.sizes.empty() ? 1 : 0;
  if (prices.removes == gd::element::node) {
    return gd::node_problem(graph, std::move(prices.table), goal);
  }
  return gd::edge_problem(graph, std::move(prices.table), goal);
}

template <class Measure>
void require_reachable(const question& asked, const Measure& measure) {
  measure.check_goal([&](gd::node_id v) { return gd::detail::shown(asked.network->labels[v]); });
}

/// Notes a method that ignores the sources or the chances, and an answer that only removes sources.
template <gd::element Removes>
void note_on_answer(const question& asked, const gd::problem<Removes>& task, const outcome& result,
                    const gd::context& run) {
  if (result.method != "auto" && (asked.spread || task.has_sources())) {
    run.note(fmt::format("{} does not know of {}; only the method auto does", result.method,
                         asked.spread ? "chances or directions" : "sources"));
  }
  const auto is_source = [&](gd::node_id v) {
    return std::binary_search(task.sources().begin(), task.sources().end(), v);
  };
  const gd::removal_order& order = result.plan.order();
  if (Removes == gd::element::node && !order.empty() && !task.has_limits() &&
      std::all_of(order.begin(), order.end(), is_source)) {
    run.note("the answer removes only sources; if they must stay, protect them");
  }
}

/// An embedding sees a simple network.
gd::prepared_method prepare(const approach& way, const gd::csr_graph& given,
                            const gd::context& run) {
  const auto simple =
      given.has_links() ? std::optional(gd::detail::simple_graph_of(given)) : std::nullopt;
  const gd::csr_graph& graph = simple ? *simple : given;
  return way.own ? way.own->prepare(graph, way.settings, run)
                 : way.chosen->prepare(graph, way.settings, run);
}

/// A strategy that is chosen at run time learns of no spread, so those that can use it are named.
template <class Measure>
gd::plan<gd::element_id> lower_cases(const Measure& measure, const approach& way,
                                     const gd::prepared_method& prepared, const gd::context& run) {
  const auto solve = [&](const auto& strategy) {
    return gd::detail::solve_by(measure, measure, strategy, run);
  };
  if (way.own && !way.own->points) return solve(listed_order{way.own->order});
  if (way.chosen->name != "auto") return solve(prepared.strategy);
  return prepared.start ? solve(*prepared.start | way.settings.automatic)
                        : solve(way.settings.automatic);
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
      seed(goal.seed),
      counts_load(gives_limits(prices)),
      task(pose(subject.graph, prices, goal, aim)) {
  if (!prices.chances) return;
  const auto simulate = [&](const auto& posed) -> any_spread {
    return gd::detail::spread_measure(posed, std::move(*prices.chances), goal);
  };
  spread = std::visit(simulate, task);
}

bool question::has_target() const {
  if (ignores_target) return false;
  if (spread) return std::visit([](const auto& measure) { return measure.has_target(); }, *spread);
  return !has_sources() ||
         std::visit([](const auto& posed) { return !posed.has_default_target(); }, task);
}

question question::without_budget() const {
  question other = *this;
  std::visit([](auto& posed) { posed = posed.without_budget(); }, other.task);
  if (other.spread) {
    std::visit([](auto& measure) { measure.task = measure.task.without_budget(); }, *other.spread);
  }
  return other;
}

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

void check_goal(const question& asked) {
  if (asked.is_budgeted()) return;
  if (!asked.has_target() && asked.counts_load) {
    throw usage_error(
        "give --budget for the most failures, or --target for the load that is still served");
  }
  if (!asked.has_target()) {
    throw usage_error(fmt::format(
        "{}, give --budget for the most that may be removed, or --target for {}",
        asked.spread ? "for a spread" : "with sources",
        asked.spread ? "the further cases that may remain" : "what they may still reach"));
  }
  asked.with_measure([&](const auto& measure) { require_reachable(asked, measure); });
}

void require_bound(const question& asked) {
  if (!asked.spread) return;
  throw usage_error(
      "there is no bound on the cases; without a chance, there is one on the reach of --sources, "
      "also along directions");
}

outcome dismantle(const question& asked, const approach& way, const gd::context& run) {
  if (asked.removes() == gd::element::edge) check_removes_edges(*way.chosen);
  check_goal(asked);
  if (way.bound) require_bound(asked);
  if (way.reinsert && (asked.has_sources() || asked.spread)) {
    throw usage_error(
        fmt::format("--reinsert works on the largest component, so it takes no {}",
                    asked.spread ? "chances or directions; use the method auto" : "sources"));
  }
  const bool reinserts = way.reinsert && !seeks_pairs(*way.chosen, way.settings);
  return timed(asked, [&](outcome& result, const auto& task) {
    const auto search = [&](const gd::context& own) {
      const gd::prepared_method prepared = prepare(way, task.graph(), own);
      result.coordinates = prepared.coordinates;
      const auto lower = [&](const auto& measure) {
        return lower_cases(measure, way, prepared, own);
      };
      if (asked.spread) return std::visit(lower, *asked.spread);
      return reinserts ? gd::solve(task, prepared.strategy | way.settings.reinsert, own)
                       : gd::solve(task, prepared.strategy, own);
    };
    result.plan =
        way.bound ? search_and_prove(task, search, way.settings.automatic.effort, run, result.bound)
                  : search(run);
    result.method = fmt::format("{}{}", way.own ? way.called : way.chosen->name,
                                reinserts ? " + reinsert" : "");
    result.hurried = run.was_hurried();
    note_on_answer(asked, task, result, run);
  });
}

gd::score score_of(const question& asked, const gd::removal_order& order) {
  return asked.with_measure(
      [&](const auto& measure) { return gd::detail::score_by(measure, order); });
}

outcome evaluate(const question& asked, gd::removal_order order) {
  return timed(asked, [&](outcome& result, const auto& /*task*/) {
    gd::score figures = score_of(asked, order);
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

std::vector<gd::short_area_on_ids> short_areas_of(const question& asked, const outcome& result) {
  std::vector<gd::short_area_on_ids> areas =
      std::visit([&](const auto& task) { return gd::short_areas_after(task, result.plan.order()); },
                 asked.task);
  std::erase_if(areas, [](const auto& area) { return area.failures.empty(); });
  return areas;
}

trade_off frontier(const question& asked, const gd::target_range& range, const gd::context& run) {
  trade_off found;
  found.finest = timed(asked, [&](outcome& result, const auto& task) {
    found.plans = asked.with_measure([&](const auto& measure) {
      for (const gd::amount target : range.targets) {
        if (!task.has_sizes()) break;
        require_reachable(asked, gd::detail::aimed_at(measure, measure.figure_for(target)));
      }
      return gd::detail::plans_along(measure, range, run);
    });
    result.plan = found.plans.back();
    result.method = "frontier";
    result.hurried = run.was_hurried();
  });
  return found;
}

gd::bound lower_bound(const question& asked, gd::effort effort, const gd::context& run) {
  require_bound(asked);
  check_goal(asked);
  return std::visit([&](const auto& task) { return gd::solve_bound(task, {effort}, run); },
                    asked.task);
}

double verify(const question& asked, const gd::certificate& proof) {
  require_bound(asked);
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
