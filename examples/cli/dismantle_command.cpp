#include <fmt/format.h>

#include <array>
#include <cmath>
#include <optional>

#include "commands.hpp"
#include "geodismantle/io/attributes.hpp"
#include "geodismantle/pipeline/solve.hpp"
#include "geodismantle/refine/reinsert.hpp"
#include "scoring.hpp"
#include "terminal.hpp"
#include "unused_options.hpp"
#include "usage_error.hpp"

namespace cli {

namespace {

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

void run_dismantle(const dismantle_request& request) {
  const method& chosen = *request.chosen;
  if (request.scoring.cost == "bond") check_removes_edges(chosen);
  scoring work(request.scoring, "", request.order_output);
  if (work.removes() == gd::element::edge) check_removes_edges(chosen);
  method_settings settings = request.settings;
  settings.coordinates = work.coordinates();
  if (chosen.name == "coordinates" && !settings.coordinates) {
    const auto positions = gd::positions_of(work.network());
    if (!positions) {
      throw usage_error(
          "the method coordinates needs --coordinates FILE, or a network file with positions");
    }
    settings.coordinates = *positions;
  }
  const bool edges = work.removes() == gd::element::edge;
  note_unused_options(request.given, {.methods = std::array{&chosen},
                                      .settings = &settings,
                                      .removes_nodes = !edges,
                                      .removes_edges = edges,
                                      .reinserts = request.reinsert,
                                      .draws_map = !request.scoring.report_output.empty(),
                                      .proves = request.bound});
  const bool reinserts = request.reinsert && !seeks_pairs(chosen, settings);
  gd::prepared_method prepared;
  {
    terminal user;
    const gd::context run(user.connect(request.scoring.options));
    std::optional<gd::bound> bound;
    outcome& result = work.solve([&](const auto& task) {
      const auto search = [&](const gd::context& own) {
        prepared = chosen.prepare(task.graph(), settings, own);
        return reinserts ? gd::solve(task, prepared.strategy | settings.reinsert, own)
                         : gd::solve(task, prepared.strategy, own);
      };
      return request.bound ? search_and_prove(task, search, settings.automatic.effort, run, bound)
                           : search(run);
    });
    result.bound = std::move(bound);
    result.method = fmt::format("{}{}", chosen.name, reinserts ? " + reinsert" : "");
    result.interrupted = user.interrupted();
    result.hurried = run.was_hurried();
  }
  work.publish(prepared.coordinates.get());
}

}  // namespace cli
