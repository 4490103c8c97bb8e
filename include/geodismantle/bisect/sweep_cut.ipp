// The definitions for sweep_cut.hpp.
#pragma once

#include <utility>
#include <vector>

#include "geodismantle/bisect/sweep.hpp"
#include "geodismantle/bisect/sweep_cut.hpp"

namespace geodismantle {

template <detail::own_coordinates C>
std::vector<side> sweep_cut::bisect(const cluster& part, const C& points, const context& run) {
  const detail::cluster_data& data = detail::data_of(part);
  detail::random_engine random(run.seed());
  const std::vector<detail::line_order> lines = detail::line_orders(points, random);
  // The cuts compete under their exact covers, but the caller chooses how the winner is covered.
  detail::best_cut covered(data, detail::default_min_drop);
  std::vector<side> best;
  for (const detail::line_order& line : lines) {
    std::vector<side> sides = detail::sweep(data, line, detail::default_min_drop);
    if (lines.size() == 1 || covered.offer(sides)) best = std::move(sides);
  }
  return best;
}

}  // namespace geodismantle
