// Giants, which are nodes far larger than all smaller ones together, and stand-ins for their sizes.
#pragma once

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "geodismantle/cost/size_units.hpp"
#include "geodismantle/cost/slack.hpp"

namespace geodismantle::detail {

struct size_gap {
  double rest;   ///< The sum of the sizes below it, which is above 0.
  double giant;  ///< The least size above it.
};

/// Where a size is more than `ratio` times the sum of all smaller ones, in rising order. The ratio
/// is at least 2, so such a size is the least with its exponent, and no sort is needed. O(N).
inline std::vector<size_gap> gaps_in(std::span<const double> sizes, double ratio) {
  struct octave {
    double least;
    double sum = 0;
  };
  std::map<int, octave> octaves;
  for (const double size : sizes) {
    if (size == 0) continue;
    octave& own = octaves.try_emplace(std::ilogb(size), octave{size}).first->second;
    own = {std::min(own.least, size), own.sum + size};
  }
  std::vector<size_gap> gaps;
  double rest = 0;
  for (const auto& [exponent, each] : octaves) {
    if (rest > 0 && each.least > ratio * rest) gaps.push_back({rest, each.least});
    rest += each.sum;
  }
  return gaps;
}

/// Sizes above a gap were counted in `unit`, and are now counted in the far smaller `stand_in`.
struct narrowed_gap {
  double unit;
  double stand_in;

  /// The size that a sum of narrowed sizes stands for. The quarter absorbs the rounding of a whole
  /// multiple, and the sizes below the gap add far less than that.
  [[nodiscard]] double widen(double sum) const {
    const double units = std::floor(sum / stand_in + 0.25);
    return units * unit + std::max(0.0, sum - units * stand_in);
  }
};

/// Where all giants are multiples of one unit, its stand-in is at least this many times all smaller
/// sizes together. Any two sums then keep their sequence, and the small sizes lose only four bits.
inline constexpr double least_ratio = 16;

/// Where they are not, it is at least this many. Sums of giants may then change places if they are
/// that part of a giant apart.
inline constexpr double least_inexact_ratio = 1024;

/// The unit that narrows `gap` most. The giants that are within `target` must be multiples of it.
inline std::optional<narrowed_gap> narrowing_of(std::span<const double> sizes, double target,
                                                size_gap gap, double ratio) {
  const double inexact_ratio = std::max(ratio, least_inexact_ratio);
  std::vector<double> giants;
  std::copy_if(sizes.begin(), sizes.end(), std::back_inserter(giants),
               [&](double size) { return size >= gap.giant; });
  const double of_all = common_unit(giants).value_or(0);
  std::erase_if(giants, [&](double size) { return !within_budget(size, target); });
  const double of_some = giants.empty() ? gap.giant : common_unit(giants).value_or(0);
  const bool is_exact = of_all / ratio >= of_some / inexact_ratio;
  const double unit = is_exact ? of_all : of_some;
  const double least = least_size(sizes);  // A multiple of it keeps a common unit.
  const double stand_in = std::ceil((is_exact ? ratio : inexact_ratio) * gap.rest / least) * least;
  if (unit <= stand_in || !std::isfinite(target / unit)) return std::nullopt;
  return narrowed_gap{unit, stand_in};
}

/// Scales the sizes above `gap`, and changes `target` so that the same sets of nodes are within it.
inline void narrow(std::vector<double>& sizes, double& target, size_gap gap, narrowed_gap by) {
  double units = std::round(target / by.unit);
  if (!within_budget(units * by.unit, target)) units -= 1;
  for (double& size : sizes) {
    if (size < gap.giant) continue;
    size = within_budget(size, target)
               ? std::round(size / by.unit) * by.stand_in
               : std::max(size * (by.stand_in / by.unit), (units + 1) * by.stand_in);
  }
  const double remainder = units > 0 ? left_of(target, units * by.unit) : target;
  target = units * by.stand_in + std::min(remainder, 2 * gap.rest);
}

/// Narrows each gap that allows it to `ratio`, from the lowest up, and returns those. O(N) for each
/// gap.
inline std::vector<narrowed_gap> narrow_gaps(std::vector<double>& sizes, double& target,
                                             double ratio = least_ratio) {
  std::vector<narrowed_gap> narrowed;
  target = std::min(target, 2 * total_of(sizes));  // So that it is finite.
  for (double done = 0;;) {
    const std::vector<size_gap> gaps = gaps_in(sizes, 2 * ratio);
    const auto next =
        std::find_if(gaps.begin(), gaps.end(), [&](size_gap gap) { return gap.rest > done; });
    if (next == gaps.end()) return narrowed;
    if (const auto by = narrowing_of(sizes, target, *next, ratio)) {
      narrow(sizes, target, *next, *by);
      narrowed.push_back(*by);
    }
    done = next->rest;
  }
}

}  // namespace geodismantle::detail
