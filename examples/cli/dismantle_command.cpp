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
  work.publish(search(work.asked(), way, inputs.options));
}

}  // namespace cli
