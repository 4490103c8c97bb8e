// The definitions for bpd.hpp.
#pragma once

#include <algorithm>

#include "geodismantle/baselines/decimation.hpp"
#include "geodismantle/strategy/bpd.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

GEODISMANTLE_LINKAGE removal_order bpd::order(const node_problem& task, const context& run) const {
  if (!(x > 0 && x <= 100)) {
    throw input_error(detail::format_text("BPD's x is {}; it must be above 0, and up to 100", x));
  }
  if (!(fraction > 0 && fraction <= 1)) {
    throw input_error(
        detail::format_text("BPD's fraction is {}; it must be above 0, and up to 1", fraction));
  }
  if (sweeps == 0) throw input_error("BPD needs at least 1 sweep in each round");
  removal_order order =
      detail::decimate(task, {x, fraction, std::max(first_sweeps, sweeps), sweeps}, run);
  run.throw_if_stopped();
  return order;
}

}  // namespace geodismantle
