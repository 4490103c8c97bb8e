#include <fmt/core.h>

#include "commands.hpp"
#include "geodismantle/pipeline/solve.hpp"
#include "geodismantle/refine/reinsert.hpp"
#include "scoring.hpp"
#include "terminal.hpp"

namespace cli {

void run_dismantle(const dismantle_request& request) {
  const method& chosen = *request.chosen;
  if (request.scoring.cost == "bond") chosen.require_edges();
  scoring work(request.scoring, "", request.order_output);
  if (work.removes() == gd::element::edge) chosen.require_edges();
  method_settings settings = request.settings;
  settings.coordinates = work.coordinates();
  any_strategy prepared;
  {
    terminal user;
    const gd::context run(user.connect(request.scoring.options));
    outcome& result = work.solve([&](const auto& task) {
      prepared = chosen.prepare(task.graph(), settings, run);
      return request.reinsert ? gd::solve(task, prepared | gd::reinsert{}, run)
                              : gd::solve(task, prepared, run);
    });
    result.method = fmt::format("{}{}", chosen.name, request.reinsert ? " + reinsert" : "");
    result.interrupted = user.interrupted();
  }
  work.publish(prepared.coordinates.get());
}

}  // namespace cli
