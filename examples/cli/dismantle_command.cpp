#include <algorithm>
#include <variant>

#include "commands.hpp"
#include "geodismantle/io/attributes.hpp"
#include "scoring.hpp"
#include "terminal.hpp"
#include "unused_options.hpp"
#include "usage_error.hpp"

namespace cli {

namespace {

outcome search(const question& asked, const approach& way, const gd::options& settings) {
  terminal user;
  outcome result = app::dismantle(asked, way, gd::context(user.connect(settings)));
  result.interrupted = user.interrupted();
  return result;
}

trade_off other_targets(question asked, gd::effort effort, const gd::options& settings) {
  std::visit([](auto& task) { task = task.with_target(task.target()); }, asked.task);  // No budget.
  terminal user;
  return app::frontier(asked, {.effort = std::min(effort, gd::effort::thorough)},
                       gd::context(user.connect(settings)));
}

}  // namespace

void run_dismantle(const dismantle_request& request) {
  const scoring_request& inputs = request.scoring;
  approach way = request.way;
  if (inputs.cost == "bond") check_removes_edges(*way.chosen);
  scoring work(inputs, "", request.order_output);
  way.settings.coordinates = work.coordinates();
  if (way.chosen->name == "coordinates" && !way.settings.coordinates) {
    const auto positions = gd::positions_of(work.network());
    if (!positions) {
      throw usage_error(
          "the method coordinates needs --coordinates FILE, or a network file with positions");
    }
    way.settings.coordinates = *positions;
  }
  note_unused_options(inputs.given, work.asked(), way, !inputs.report_output.empty(), say_note);
  const outcome result = search(work.asked(), way, inputs.options);
  if (!request.frontier || result.interrupted) return work.publish(result);
  work.publish(result, other_targets(work.asked(), way.settings.automatic.effort,
                                     work.settings_after(result))
                           .plans);
}

}  // namespace cli
