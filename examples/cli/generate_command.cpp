#include <fmt/format.h>

#include <ostream>
#include <utility>

#include "commands.hpp"
#include "geodismantle/io/io.hpp"
#include "terminal.hpp"
#include "usage_error.hpp"

namespace cli {

namespace {

generated make(const generate_request& request) {
  terminal user;
  return app::generate(request.model, gd::context(user.connect(request.options)));
}

void write_truth(std::ostream& out, const gd::network& network, const generated& made) {
  if (!made.disk.empty()) return gd::write_coordinates(out, network, made.disk);
  out << "node,community\n";
  for (gd::node_id v = 0; v < made.community.size(); ++v) {
    out << network.labels[v] << ',' << made.community[v] << '\n';
  }
}

}  // namespace

void run_generate(const generate_request& request) {
  if (!request.truth_output.empty() && request.model.name == "er") {
    throw usage_error("--truth is for h2 and lfr, not er");
  }
  check_distinct({}, {request.output, request.truth_output});
  output edges(request.output);
  output truth(request.truth_output);
  generated made = make(request);
  const gd::network network = gd::make_network(std::move(made.graph));
  edges.write([&](std::ostream& out) { gd::write_edge_list(out, network); });
  truth.write([&](std::ostream& out) { write_truth(out, network, made); });
  say(fmt::format("Made {}\n", network.summary()));
}

}  // namespace cli
