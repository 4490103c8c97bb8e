// A problem as the moves see it: in whole masses, under a cap.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>

#include "geodismantle/cost/node_sizes.hpp"

namespace geodismantle::detail {

/// Searches add up whole numbers from 1 in place of sizes: a component is within the target if its
/// mass is at most the cap. Without sizes, each mass is 1, and the cap is the target.
struct mass_terms {
  std::shared_ptr<const node_masses> table{};  ///< Null without sizes.
  std::span<const std::uint32_t> masses{};     ///< By node id. Empty without sizes.
  double total = 0;
  std::uint32_t heaviest = 1;
  std::uint32_t cap = 0;
  std::uint32_t lowest_cap = 0;  ///< The highest mass that protected elements hold together.
  std::uint32_t leeway = 0;  ///< Rounding may lift a component that fits this far above the cap.

  /// Caps that are less than this apart can stand for the same size.
  [[nodiscard]] std::uint32_t stride() const { return table ? table->scale.stride : 1; }

  /// Nearly all masses are multiples of it.
  [[nodiscard]] std::uint32_t grain() const { return table ? table->scale.grain : 1; }

  /// The lowest cap that stands for a size and that `mass` keeps to.
  [[nodiscard]] std::uint32_t cap_holding(std::uint32_t mass) const {
    return mass + (stride() - 1 - mass % stride());
  }
};

/// `held` is the highest mass that protected elements hold together. O(N).
inline mass_terms terms_of(node_masses masses, std::uint32_t held) {
  mass_terms terms{.cap = masses.cap, .leeway = masses.leeway};
  terms.table = std::make_shared<const node_masses>(std::move(masses));
  terms.masses = terms.table->of;
  for (const std::uint32_t own : terms.masses) {
    terms.total += own;
    terms.heaviest = std::max(terms.heaviest, own);
  }
  terms.lowest_cap = terms.cap_holding(held);
  return terms;
}

}  // namespace geodismantle::detail
