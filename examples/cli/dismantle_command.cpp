#include <algorithm>
#include <vector>

#include "commands.hpp"
#include "geodismantle/io/attributes.hpp"
#include "geodismantle/io/write_ranking.hpp"
#include "load_order.hpp"
#include "scoring.hpp"
#include "terminal.hpp"
#include "unused_options.hpp"
#include "usage_error.hpp"

namespace cli {

namespace {

struct findings {
  outcome result;
  std::vector<gd::plan<gd::element_id>> other_targets{};
};

// One run serves all searches, so that they share the time limit and its note.
findings search(const scoring& work, const approach& way, const dismantle_request& request) {
  const question& asked = work.asked();
  constexpr double answer_time = 0.6;  // Beside a frontier.
  terminal user(work.stop());
  const gd::context run(user.connect(work.search_settings()));
  const gd::context own = run.with_time_share(request.frontier ? answer_time : 1);
  findings found{request.best > 0 ? dismantle_and_rank(asked, way, request.best, own)
                                  : app::dismantle(asked, way, own)};
  found.result.interrupted = user.interrupted();
  if (!request.frontier || user.interrupted()) return found;
  const gd::effort effort = std::min(way.settings.automatic.effort, gd::effort::thorough);
  found.other_targets =
      app::frontier(asked.counts_load ? asked : asked.without_budget(), {.effort = effort}, run)
          .plans;
  return found;
}

}  // namespace

void run_dismantle(const dismantle_request& request) {
  const scoring_request& inputs = request.scoring;
  approach way = request.way;
  if (inputs.cost == "bond") check_removes_edges(*way.chosen);
  scoring work(inputs, {request.order_output,
                        {request.start_file},
                        {request.sets_output, request.criticality_output}});
  output sets(request.sets_output);
  output criticality(request.criticality_output);
  if (!request.start_file.empty()) {
    way.settings.automatic.start =
        load_order(request.start_file, work.network(), work.asked().removes(), inputs.node_column);
  }
  way.settings.coordinates = work.coordinates();
  const bool starts_from_positions =
      way.chosen->name == "auto" && way.settings.start_method == "coordinates";
  if ((way.chosen->name == "coordinates" || starts_from_positions) && !way.settings.coordinates) {
    const auto positions = gd::positions_of(work.network());
    if (!positions) {
      throw usage_error(
          "the method coordinates needs --coordinates FILE, or a network file with positions");
    }
    way.settings.coordinates = *positions;
  }
  note_on_options(inputs.given, work.asked(), way, !inputs.report_output.empty(), say_note);
  const findings found = search(work, way, request);
  if (const auto& list = found.result.ranking) {
    const gd::element removes = work.asked().removes();
    sets.write(
        [&](std::ostream& out) { gd::write_ranked_sets(out, work.network(), removes, *list); });
    criticality.write(
        [&](std::ostream& out) { gd::write_criticality(out, work.network(), removes, *list); });
  }
  work.publish(found.result, found.other_targets);
}

}  // namespace cli
