// The definitions for flow_cut.hpp.
#pragma once

#include <vector>

#include "geodismantle/bisect/flow_cut.hpp"
#include "geodismantle/bisect/min_cut.hpp"
#include "geodismantle/bisect/multilevel.hpp"
#include "geodismantle/bisect/sweep.hpp"

namespace geodismantle {

template <detail::own_coordinates C>
std::vector<side> flow_cut::bisect(const cluster& part, const C& points, const context& run) {
  const detail::cluster_data& data = detail::data_of(part);
  detail::random_engine random(run.seed());
  detail::best_cut best(data, detail::default_min_drop);
  for (const detail::line_order& line : detail::line_orders(points, random)) {
    run.throw_if_stopped();
    best.offer(detail::sweep(data, line, detail::default_min_drop));
    detail::cut_between_ends(data, line, best);
  }
  best.offer(detail::cut_levels(data, best.sides(), detail::default_min_drop, random)
                 .improve(best.sides()));
  detail::improve_by_flow(data, best);
  return best.sides();
}

}  // namespace geodismantle
