#include <chrono>

#include "commands.hpp"
#include "geodismantle/automatic/frontier.hpp"
#include "geodismantle/io/io.hpp"
#include "scoring.hpp"
#include "terminal.hpp"

namespace cli {

namespace {

/// Also fills `finest` with the plan for the smallest target.
auto search(const question& asked, const frontier_request& request, outcome& finest) {
  terminal user;
  const auto start = std::chrono::steady_clock::now();
  auto plans =
      app::frontier(asked, request.range, gd::context(user.connect(request.scoring.options)));
  finest.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  finest.plan = plans.back();
  finest.interrupted = user.interrupted();
  if (finest.interrupted) user.note("Note: interrupted; these are the best sets so far");
  return plans;
}

}  // namespace

void run_frontier(const frontier_request& request) {
  const scoring_request& inputs = request.scoring;
  check_distinct({inputs.network, inputs.costs_file, inputs.protect_file},
                 {request.output, request.sets_output, inputs.report_output});
  output table(request.output);
  output sets(request.sets_output);
  scoring work(inputs, "", "");
  outcome finest{.method = "frontier"};
  const auto plans = search(work.asked(), request, finest);
  sets.write([&](std::ostream& out) {
    gd::write_frontier_sets(out, work.network(), work.asked().removes(), plans);
  });
  table.write([&](std::ostream& out) { gd::write_frontier(out, plans); });
  work.write_report(finest, plans);
}

}  // namespace cli
