// The geometric recursion with the Laplacian and flow, for a caller that has a time limit to keep.
#pragma once

#include <utility>
#include <vector>

#include "geodismantle/bisect/flow_cut.hpp"
#include "geodismantle/embed/laplacian.hpp"
#include "geodismantle/search/join_cuts.hpp"

namespace geodismantle::detail {

/// After the time limit it finishes with quick, poor cuts. Throws `stopped` after a stop request.
struct spectral_cuts {
  template <element Removes>
  [[nodiscard]] removal_order order(const problem<Removes>& task, const context& run) const {
    const auto cut = [](const cluster& part, euclidean_coordinates& line, const context& own) {
      std::vector<side> sides(part.size(),
                              side::first);  // Which is completed to a cut by distance.
      if (!own.should_finish()) {
        line = laplacian{}.embed(part, std::as_const(line), own);
        sides = flow_cut::bisect(part, line, own.fork(1));
      }
      complete_cut(data_of(part), sides, cover::exact);
      return sides;
    };
    return join_cuts(task, cut_recursively(task, euclidean_coordinates{}, cut, run), false, run);
  }
};

}  // namespace geodismantle::detail
