#include <fmt/format.h>

#include "commands.hpp"
#include "geodismantle/io/io.hpp"
#include "summary.hpp"
#include "terminal.hpp"

namespace cli {

void run_embed(const embed_request& request) {
  check_distinct({request.network}, {request.output, request.json ? "-" : ""});
  output file(request.output);
  const gd::network network = load_nonempty_network(request.network, request.input);
  terminal user;
  const gd::context run(user.connect(request.options));
  const embedding found = embed(*request.chosen, network.graph, request.settings, run);
  file.write([&](std::ostream& out) {
    gd::write_coordinates(out, network, found.points, gd::coordinate_format_for(request.output));
  });
  if (found.map) user.note(fmt::format("beta {:.6g}, mu {:.6g}", found.map->beta, found.map->mu));
  if (request.json) print(embedding_json(network, *request.chosen, found));
}

}  // namespace cli
