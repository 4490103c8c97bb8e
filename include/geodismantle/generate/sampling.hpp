// What the generators share: checks of their parameters, and two distributions.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// Throws `input_error` unless a graph of this size and mean degree exists and can be indexed.
inline void require_feasible_size(std::size_t nodes, double mean_degree) {
  if (nodes < 2) throw input_error(format_text("a model needs at least 2 nodes, not {}", nodes));
  require_indexable(nodes, "nodes");
  constexpr double least = 1e-6;
  if (std::isnan(mean_degree) || mean_degree < least ||
      mean_degree > static_cast<double>(nodes - 1)) {
    throw input_error(format_text("the mean degree is {}; with {} nodes it must be from {} to {}",
                                  mean_degree, nodes, least, nodes - 1));
  }
  require_indexable(static_cast<std::uint64_t>(static_cast<double>(nodes) * mean_degree / 2),
                    "edges");
}

/// Throws `input_error` unless the exponent of the degrees is above `bound`.
inline void require_exponent(double gamma, int bound) {
  if (!std::isfinite(gamma) || gamma <= bound) {
    throw input_error(format_text("gamma is {}; it must be a number above {}", gamma, bound));
  }
}

/// How many trials fail before one succeeds with probability `chance`; at most 2^32.
inline std::uint64_t failures_before_success(double chance, random_engine& random) {
  if (chance >= 1) return 0;
  constexpr double most = 0x1p32;
  const double failures = chance > 0 ? random.exponential() / -std::log1p(-chance) : most;
  return static_cast<std::uint64_t>(std::min(failures, most));
}

/// The density proportional to x^-exponent on [low, high].
struct power_law {
  double exponent = 0;
  double low = 1;
  double high = 1;

  [[nodiscard]] double quantile(double share) const {
    const double rise = 1 - exponent;
    if (std::abs(rise) < flat) return low * std::pow(high / low, share);
    return low * std::pow(1 + share * (std::pow(high / low, rise) - 1), 1 / rise);
  }

  [[nodiscard]] double mean() const {
    return low < high ? low * integral(2 - exponent) / integral(1 - exponent) : low;
  }

 private:
  static constexpr double flat = 1e-9;

  // Of t^(rise - 1), from 1 to high / low.
  [[nodiscard]] double integral(double rise) const {
    const double span = std::log(high / low);
    return std::abs(rise) < flat ? span : std::expm1(rise * span) / rise;
  }
};

}  // namespace geodismantle::detail
