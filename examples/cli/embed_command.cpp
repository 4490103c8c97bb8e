#include "commands.hpp"
#include "geodismantle/io/io.hpp"
#include "terminal.hpp"

namespace cli {

void run_embed(const embed_request& request) {
  check_distinct({request.network}, {request.output});
  output file(request.output);
  const gd::network network = load_nonempty_network(request.network, request.input);
  terminal user;
  const gd::context run(user.connect(request.options));
  const gd::any_coordinates points = request.chosen->embed(network.graph, request.settings, run);
  file.write([&](std::ostream& out) {
    gd::write_coordinates(out, network, points, gd::coordinate_format_for(request.output));
  });
}

}  // namespace cli
