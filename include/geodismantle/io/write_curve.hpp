// The dismantling curve as CSV.
#pragma once

#include <cstddef>
#include <ostream>
#include <span>
#include <string>

#include "geodismantle/evaluate/score.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/order_file.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

/// A row for the whole network, as step 0, and one for each removal that `result` counts. An edge
/// is written "u -- v". `result` must be the score of `order`. Throws `input_error` if it counts
/// more removals than `order` has, and for an element that `net` lacks.
inline void write_curve(std::ostream& out, const network& net, element removes,
                        std::span<const element_id> order, const score& result) {
  detail::require_elements(net, removes, order);
  if (result.removed() > order.size()) throw input_error("the curve is longer than the order");
  const auto name = [&](element_id id) {
    if (removes == element::node) return std::string(net.labels[id]);
    const auto [u, v] = net.graph.edges()[id];
    return fmt::format("{} -- {}", net.labels[u], net.labels[v]);
  };
  out << "step,element,cumulative_cost,largest_component\n";
  for (std::size_t step = 0; step <= result.removed(); ++step) {
    const auto [cost, largest] = result.curve()[step];
    out << fmt::format("{},{},{},{}\n", step, step == 0 ? "" : csv_field(name(order[step - 1])),
                       cost, largest);
  }
}

}  // namespace geodismantle
