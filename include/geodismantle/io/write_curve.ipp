// The definitions for write_curve.hpp.
#pragma once

#include <cstddef>
#include <ostream>
#include <span>
#include <string>

#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/write_curve.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

GEODISMANTLE_LINKAGE void write_curve(std::ostream& out, const network& net, element removes,
                                      std::span<const element_id> order, const score& result) {
  detail::require_elements(net, removes, order);
  if (result.removed() > order.size()) throw input_error("the curve is longer than the order");
  const auto name = [&](element_id id) {
    return detail::element_text(net, removes, id, [](std::string_view label) { return label; });
  };
  out << "step,element,cumulative_cost," << result.remaining_name() << '\n';
  for (std::size_t step = 0; step <= result.removed(); ++step) {
    out << detail::format_text("{},{},{},{:.15g}\n", step,
                               step == 0 ? "" : csv_field(name(order[step - 1])),
                               result.curve()[step].cost, result.remaining(step));
  }
}

}  // namespace geodismantle
