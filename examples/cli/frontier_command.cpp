#include "commands.hpp"
#include "geodismantle/automatic/frontier.hpp"
#include "geodismantle/io/io.hpp"
#include "scoring.hpp"
#include "terminal.hpp"

namespace cli {

void run_frontier(const frontier_request& request) {
  const scoring_request& inputs = request.scoring;
  check_distinct({inputs.network, inputs.costs_file, inputs.protect_file},
                 {request.output, request.sets_output});
  output table(request.output);
  output sets(request.sets_output);
  scoring work(inputs, "", "");
  terminal user;
  const gd::context run(user.connect(inputs.options));
  const auto plans = app::frontier(work.asked(), request.range, run);
  if (user.interrupted()) user.note("Note: interrupted; these are the best sets so far");
  sets.write([&](std::ostream& out) {
    gd::write_frontier_sets(out, work.network(), work.asked().removes(), plans);
  });
  table.write([&](std::ostream& out) { gd::write_frontier(out, plans); });
}

}  // namespace cli
