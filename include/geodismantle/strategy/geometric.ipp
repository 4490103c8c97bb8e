// The definitions for geometric.hpp.
#pragma once

#include <utility>
#include <vector>

#include "geodismantle/search/moves/join_cuts.hpp"
#include "geodismantle/strategy/geometric.hpp"

namespace geodismantle::detail {

template <element Removes, own_coordinates C>
removal_order cut_recursively(const problem<Removes>& task, C points, const cut_function<C>& bisect,
                              cut_options cuts, const context& run) {
  return bisected_order(task, std::move(points), bisect, cuts.cover, cuts.shuffle, run);
}

}  // namespace geodismantle::detail
