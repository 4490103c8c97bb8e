#include <fmt/format.h>

#include <array>

#include "commands.hpp"
#include "geodismantle/io/attributes.hpp"
#include "geodismantle/pipeline/solve.hpp"
#include "geodismantle/refine/reinsert.hpp"
#include "scoring.hpp"
#include "terminal.hpp"
#include "unused_options.hpp"
#include "usage_error.hpp"

namespace cli {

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
                                      .draws_map = !request.scoring.report_output.empty()});
  const bool reinserts = request.reinsert && !seeks_pairs(chosen, settings);
  gd::prepared_method prepared;
  {
    terminal user;
    const gd::context run(user.connect(request.scoring.options));
    outcome& result = work.solve([&](const auto& task) {
      prepared = chosen.prepare(task.graph(), settings, run);
      return reinserts ? gd::solve(task, prepared.strategy | settings.reinsert, run)
                       : gd::solve(task, prepared.strategy, run);
    });
    result.method = fmt::format("{}{}", chosen.name, reinserts ? " + reinsert" : "");
    result.interrupted = user.interrupted();
    result.hurried = run.was_hurried();
  }
  work.publish(prepared.coordinates.get());
}

}  // namespace cli
