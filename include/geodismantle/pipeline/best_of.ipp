// The definitions for best_of.hpp.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <utility>

#include "geodismantle/pipeline/best_of.hpp"
#include "geodismantle/search/portfolio/work.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle::detail {

GEODISMANTLE_LINKAGE removal_order
better_of_two(objective aim, const context& run,
              function_ref<plan<element_id>(std::size_t, const context&)> find) {
  std::array<std::optional<plan<element_id>>, 2> found;
  run.parallel_for(found.size(), [&](std::size_t i) {
    try {
      found[i] = find(i, chain_context(run, i, found.size()));
    } catch (const stopped&) {
      found[i].reset();
    }
  });
  auto& [a, b] = found;
  if (a && (!b || merit_of(*a, aim) <= merit_of(*b, aim))) return std::move(*a).order();
  if (b) return std::move(*b).order();
  throw stopped();
}

}  // namespace geodismantle::detail
