#include "commands.hpp"
#include "geodismantle/automatic/frontier.hpp"
#include "geodismantle/io/io.hpp"
#include "load_pricing.hpp"
#include "scoring.hpp"
#include "terminal.hpp"

namespace cli {

namespace {

trade_off search(const scoring& work, const gd::target_range& range) {
  const question& asked = work.asked();
  terminal user(work.stop());
  trade_off found = app::frontier(asked, range, gd::context(user.connect(work.search_settings())));
  found.finest.interrupted = user.interrupted();
  if (user.interrupted()) user.note("Note: interrupted; these are the best sets so far");
  return found;
}

}  // namespace

void run_frontier(const frontier_request& request) {
  const scoring_request& inputs = request.scoring;
  for (const gd::amount target : request.range.targets) check_target(inputs, target);
  check_distinct(inputs.inputs(), {request.output, request.sets_output, inputs.report_output});
  output table(request.output);
  output sets(request.sets_output);
  scoring work(inputs, {});
  const trade_off found = search(work, request.range);
  sets.write([&](std::ostream& out) {
    gd::write_frontier_sets(out, work.network(), work.asked().removes(), found.plans);
  });
  table.write([&](std::ostream& out) { gd::write_frontier(out, found.plans); });
  work.write_report(work.asked(), found.finest, found.plans);
}

}  // namespace cli
