// The definitions for write_frontier.hpp.
#pragma once

#include <ostream>
#include <span>
#include <string_view>

#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/write_frontier.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

namespace detail {

/// What the rows of a frontier differ in.
inline std::string_view goal_name(std::span<const plan<element_id>> plans) {
  return !plans.empty() && plans[0].budget() != infinite_cost ? "budget" : "target";
}

inline double goal_in(const score& row) {
  return row.budget() != infinite_cost ? row.budget() : row.target_size();
}

}  // namespace detail

GEODISMANTLE_LINKAGE void write_frontier(std::ostream& out,
                                         std::span<const plan<element_id>> plans) {
  const std::string_view name =
      plans.empty() ? detail::figure_name({}) : detail::figure_name(plans[0]);
  const bool tells_loss = detail::goal_name(plans) == "budget" && name == "reach";
  out << detail::format_text("{},{},removed,cost,{}\n", detail::goal_name(plans), name,
                             tells_loss ? "cut_off" : "qc");
  for (const plan<element_id>& each : plans) {
    out << detail::format_text("{:.15g},{:.15g},{},{},", detail::goal_in(each), each.remaining(),
                               each.removed(), each.cost());
    out << (tells_loss ? detail::format_text("{:.12g}\n", each.remaining(0) - each.remaining())
                       : detail::format_text("{}\n", each.qc()));
  }
}

GEODISMANTLE_LINKAGE void write_frontier_sets(std::ostream& out, const network& net,
                                              element removes,
                                              std::span<const plan<element_id>> plans) {
  for (const plan<element_id>& each : plans) detail::require_elements(net, removes, each.order());
  out << detail::goal_name(plans) << ',' << detail::element_heads(net, removes) << '\n';
  for (const plan<element_id>& each : plans) {
    for (const element_id id : each.order()) {
      out << detail::format_text("{:.15g},{}\n", detail::goal_in(each),
                                 detail::element_fields(net, removes, id));
    }
  }
}

}  // namespace geodismantle
