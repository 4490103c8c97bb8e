// Which removal a greedy pass undoes next.
#pragma once

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "geodismantle/graph/csr_graph.hpp"

namespace geodismantle::detail {

/// What putting something back does to the network, per unit of the cost that it returns.
enum class harm : std::uint8_t {
  size,     ///< The size of the component that results.
  growth,   ///< What that component gains over its largest part.
  pairs,    ///< Their product: about the number of pairs that become connected.
  blended,  ///< Between the last two.
};

/// The least harmful goes back first.
struct greedy_rule {
  harm counts = harm::pairs;
  std::uint32_t size_limit = none;  ///< Nothing goes back that would make a larger component.
  /// Adds in the harm and cost that each node had in the window's earlier passes. Repeating this
  /// finds groups that should go together, as in Greedy++ (Boob and others 2020).
  bool remember = false;
  float noise = 0;  ///< Each harm is multiplied by up to 1 + noise.

  [[nodiscard]] float harm_of(float size, float growth) const {
    // The largest part counts by its leading bits only. Otherwise each node that a giant component
    // gains would outdate the key of everything beside it, and a pass would take quadratic time.
    const std::uint32_t leading_bits = counts == harm::size ? 0xFFF00000U : 0xFFC00000U;
    size =
        std::bit_cast<float>(std::bit_cast<std::uint32_t>(size - growth) & leading_bits) + growth;
    switch (counts) {
      case harm::size:
        return size;
      case harm::growth:
        return growth;
      case harm::pairs:
        return growth * size;
      default:
        return growth * std::sqrt(size);
    }
  }
};

/// One removal, as the network sees it.
struct removal_step {
  double cost;
  std::uint32_t before;  ///< The size of the component that it falls in.
  std::uint32_t after;   ///< The size of the largest part that it leaves.
  node_id component;     ///< Names that component's ancestor at the start of the window.
};

/// The factor by which a key may exceed the lowest and still be taken. A long row is costly to look
/// at again, and so is any row of a graph beyond the cache. Each look then raises the key by this
/// factor, which bounds their number.
inline float slack_for(std::size_t row_length, node_id graph_size) {
  constexpr std::size_t long_row = 48;

  if (graph_size > beyond_cache) return 1.5F;
  return row_length > long_row ? 1.1F : 1;
}

}  // namespace geodismantle::detail
