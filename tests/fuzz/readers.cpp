// Feeds every reader. Only `input_error` may come out, and whatever is read must survive being
// written and read again.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <sstream>
#include <string>

#include "geodismantle/io/any_network.hpp"
#include "geodismantle/io/element_table.hpp"
#include "geodismantle/io/io.hpp"

namespace gd = geodismantle;

namespace readers {

inline void insist(bool holds) {
  if (!holds) std::abort();
}

inline void check_round_trips(const gd::network& net) {
  for (const gd::element removes : {gd::element::node, gd::element::edge}) {
    gd::removal_order order(gd::detail::count_of(removes, net.graph));
    std::iota(order.begin(), order.end(), 0);
    for (const auto format : {gd::order_format::plain, gd::order_format::spreadsheet}) {
      std::stringstream file;
      gd::write_order(file, net, removes, order, format);
      insist(gd::read_order(file, net, removes) == order);
    }
  }
  if (net.graph.has_links()) return;
  std::stringstream list;
  gd::write_edge_list(list, net);
  const gd::network again = gd::read_network(list);
  insist(again.graph.node_count() == net.graph.node_count());
  insist(again.graph.edge_count() == net.graph.edge_count());
}

inline void check_capacities(const gd::network& net, const gd::read_options& settings) {
  const bool is_asked = settings.flow || !settings.capacity_column.empty();
  insist(net.capacities.size() == (is_asked ? net.graph.edge_count() : 0));
  insist(std::all_of(net.capacities.begin(), net.capacities.end(),
                     [](double most) { return most >= 0; }));
}

inline void check_flow(std::istream& in, const gd::read_options& settings) {
  const gd::network net = gd::largest_component(gd::read_any_network(in, settings));
  check_round_trips(net);
  check_capacities(net, settings);
  gd::supplies_from_attribute(net, "supply");
  gd::sizes_from_attribute(net, "load");
}

template <class Read>
void attempt(const std::string& bytes, Read read) {
  std::istringstream in(bytes);
  try {
    read(in);
  } catch (const gd::input_error& refusal) {
    insist(*refusal.what() != '\0');
  }
}

}  // namespace readers

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer sets the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  // The length picks the options, so that a seed is an ordinary file.
  gd::read_options settings{.limits = {.max_bytes = 1U << 16U, .max_unlisted_nodes = 100}};
  if (size % 3 == 1) settings.weight_column = "weight";
  settings.sum_weights = size % 2 == 0;
  if (size % 5 == 1) {
    settings.format = static_cast<gd::file_format>(size / 5 % gd::format_names().size());
  }
  settings.directed = size % 11 < 2;
  if (size % 11 == 2) settings.id_column = "id";
  if (size % 11 == 3) settings.chance_column = "weight";
  if (size % 11 == 4) settings.one_way_column = "3";
  if (size % 11 == 5) settings.capacity_column = "weight";
  if (size % 11 == 6) settings.capacity_column = size % 2 == 0 ? "capacity" : "3";
  gd::network net;
  readers::attempt(bytes, [&](std::istream& in) { net = gd::read_any_network(in, settings); });
  readers::check_round_trips(net);
  gd::positions_of(gd::largest_component(net));
  readers::attempt(bytes, [&](std::istream&) { gd::costs_from_attribute(net, "cost"); });
  readers::check_capacities(net, settings);
  if (net.report.format == gd::file_format::matpower ||
      net.report.format == gd::file_format::epanet) {
    settings.flow = true;
    settings.without_tanks = net.report.format == gd::file_format::epanet && size % 2 == 0;
    readers::attempt(bytes, [&](std::istream& in) { readers::check_flow(in, settings); });
  }

  std::istringstream triangle("a b\nb 1\n1 a\n");
  const gd::network known = gd::read_network(triangle);
  const gd::element removes = size % 2 == 0 ? gd::element::node : gd::element::edge;
  readers::attempt(bytes, [&](std::istream& in) {
    if (size % 7 == 0) gd::read_order(in, known, removes);
    if (size % 7 == 1) gd::read_costs(in, known);
    if (size % 7 == 2) gd::read_coordinates(in, known);
    if (size % 7 == 3) gd::read_protected(in, known, removes);
    if (size % 7 == 4) gd::read_supplies(in, known);
    if (size % 7 == 5) gd::read_candidates(in, known);
  });
  return 0;
}
