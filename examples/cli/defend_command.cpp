#include <utility>
#include <vector>

#include "commands.hpp"
#include "decisions.hpp"
#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/io.hpp"
#include "scoring.hpp"
#include "terminal.hpp"
#include "usage_error.hpp"

namespace cli {

namespace {

std::vector<double> load_prices(const defend_request& request, const question& asked) {
  const gd::network& network = *asked.network;
  if (!request.prices_file.empty()) {
    return read_from(request.prices_file,
                     request.scoring.table_options(request.price_column, request.default_price),
                     [&](auto&& input, const auto& options) {
                       return gd::read_prices(input, network, asked.removes(), options);
                     });
  }
  if (request.price_column.empty()) {
    std::vector prices(gd::detail::count_of(asked.removes(), network.graph),
                       request.default_price.value_or(1));
    return prices;
  }
  if (asked.removes() == gd::element::edge) {
    throw usage_error("--price-column without --prices prices nodes, but edges are removed");
  }
  return gd::costs_from_attribute(network, request.price_column);
}

gd::candidate_list load_candidates(const defend_request& request, const gd::network& network) {
  if (request.candidates_file.empty()) return {};
  // The columns may be called as in the network's file, but the layout is found anew.
  const gd::read_options& reading = request.scoring.input.reading;
  const gd::read_options columns{.weight_column = reading.weight_column,
                                 .directed = reading.directed,
                                 .one_way_column = reading.one_way_column,
                                 .id_column = reading.id_column,
                                 .chance_column = reading.chance_column,
                                 .capacity_column = reading.capacity_column};
  gd::candidate_list found =
      read_from(request.candidates_file, columns, [&](auto&& input, const auto& options) {
        return gd::read_candidates(input, network, options);
      });
  for (auto& link : found.links) link.can_fail = link.can_fail && !request.protects_candidates;
  return found;
}

defence_outcome search(const scoring& work, defence_request wanted) {
  terminal user(work.stop());
  defence_outcome found = app::defend(work.asked(), std::move(wanted),
                                      gd::context(user.connect(work.search_settings())));
  found.attack.interrupted = user.interrupted();
  return found;
}

}  // namespace

void run_defend(const defend_request& request) {
  scoring work(request.scoring, {request.attack_output,
                                 {request.prices_file, request.candidates_file},
                                 {request.order_output, request.build_output}});
  output order(request.order_output);
  output build(request.build_output);
  const defence_outcome found =
      search(work, {request.budget, load_prices(request, work.asked()),
                    load_candidates(request, work.network()), request.effort, request.bound});
  order.write([&](std::ostream& out) {
    gd::write_order(out, work.network(), work.asked().removes(), found.plan.hardened,
                    gd::order_format_for(request.order_output));
  });
  build.write([&](std::ostream& out) {
    gd::write_candidates(out, work.network(), found.candidates, found.plan.built);
  });
  work.publish(found);
}

}  // namespace cli
