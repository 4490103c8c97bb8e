// Sizes as the whole numbers that the searches add up, whatever unit the user counts in.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/cost/size_gaps.hpp"
#include "geodismantle/cost/size_units.hpp"
#include "geodismantle/cost/slack.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Throws `input_error` unless the size of the node that `name()` gives is a number from 0.
template <class Name>
double checked_size(double size, Name name, std::string_view advice = "") {
  if (size >= 0 && std::isfinite(size)) return size;
  throw input_error(
      format_text("the size of node {} is {}; it must be a finite number from 0{}{}", name(), size,
                  size < 0 ? ", so give 0 for a node that feeds in" : "", size < 0 ? advice : ""));
}

/// A node's mass is its size in units, rounded up, times `stride`. A node of size 0 has the mass 1,
/// since the searches divide by masses. A cap leaves `stride - 1` for those.
struct mass_scale {
  double unit = 1;
  std::uint32_t stride = 1;
  std::uint32_t grain = 1;           ///< A mass of which nearly all masses are multiples.
  std::vector<narrowed_gap> gaps{};  ///< The masses of giants are those of their stand-ins.

  /// The size that `cap` stands for.
  [[nodiscard]] double size_at(std::uint32_t cap) const {
    const std::uint32_t units = cap / stride;
    double size = units * unit;
    for (std::size_t i = gaps.size(); i-- > 0;) size = gaps[i].widen(size);
    return size;
  }
};

struct node_masses {
  mass_scale scale{};
  std::vector<std::uint32_t> of{};
  std::uint32_t cap = 0;     ///< A component of at most this mass is within the target.
  std::uint32_t leeway = 0;  ///< Rounding may lift one that is within it this far above the cap.
};

/// A quotient of two sizes is taken to be whole if it is so to 13 digits.
inline constexpr double whole_within = 1e-13;

/// The units that `size` fills, and a part of one counts.
inline double units_above(double size, double unit) {
  return std::ceil(size / unit * (1 - whole_within));
}

/// The units that fit in `target`.
inline double units_below(double target, double unit) {
  const double units = std::floor(target / unit * (1 + whole_within));
  return within_budget(units * unit, target) ? units : units - 1;
}

/// How many units the sum of all sizes may have. Fewer units leave each a wider stride, and with
/// one above `zeros` the nodes of size 0 never add up to a unit. But a mean node keeps 1024 units.
inline double affordable_units(double nodes, double zeros) {
  return std::clamp(std::max(2 * most_size_units / (zeros + 1), 1024 * nodes), 1.0,
                    most_size_units);
}

/// A node far above `target` must go whatever its size, but would use up the `units`. So sizes are
/// capped at 2^16 times the target, or at less, until the target has about 1024 of the units.
inline void clip_giants(std::vector<double>& sizes, double target, double units) {
  const double least = least_size(sizes);
  const double scale =
      std::max(1.0, std::ceil(target / least)) * least;  // A common unit stays one.
  double factor = 1 << 16;
  while (factor > 16 && total_of(sizes, factor * scale) / scale > units / 1024) factor /= 16;
  for (double& size : sizes) size = std::min(size, factor * scale);
}

/// Pairs multiply sizes, so for them a stand-in should be as large as it can be. This is the widest
/// ratio at which the sizes keep a common unit, or the median keeps 256 of the `units`. O(N).
inline double widest_ratio(const std::vector<double>& sizes, double target, double units) {
  constexpr double median_units = 256;
  double ratio = 1 << 20;
  for (; ratio > least_ratio; ratio /= 16) {
    std::vector<double> tried = sizes;
    double own_target = target;
    narrow_gaps(tried, own_target, ratio);
    const double finest = total_of(tried) / units;
    if (median_size(tried) >= median_units * finest) break;
    if (common_unit(tried).value_or(0) >= finest) break;
  }
  return ratio;
}

/// For sizes with no common unit: the least from `finest` up that divides what `most` of them
/// share, so that only the odd ones are rounded. Failing that it divides `target`.
inline double fine_unit(double finest, const shared_unit& most, double target) {
  const double whole = most.share > 0.5 ? most.unit : target;
  return whole >= finest && std::isfinite(whole / finest) ? whole / std::floor(whole / finest)
                                                          : finest;
}

/// Changes `sizes` and `target` until giants leave the others their precision. Under a budget the
/// target `may_be_missed`, and the sizes above it still matter; otherwise those may be clipped.
inline mass_scale scale_for(std::vector<double>& sizes, double& target, bool may_be_missed) {
  const auto zeros = static_cast<double>(std::count(sizes.begin(), sizes.end(), 0));
  const double most_units = affordable_units(static_cast<double>(sizes.size()), zeros);
  std::optional<double> unit;
  const auto has_room = [&] {
    unit = common_unit(sizes);
    return unit && total_of(sizes) / *unit <= most_units;
  };
  mass_scale scale;
  if (!has_room()) {
    scale.gaps = narrow_gaps(sizes, target,
                             may_be_missed ? widest_ratio(sizes, target, most_units) : least_ratio);
    if (!has_room() && !may_be_missed) {
      clip_giants(sizes, target, most_units);
      unit = common_unit(sizes);
    }
  }
  const double total = total_of(sizes);
  const shared_unit most = unit_of_most(sizes, unit ? *unit / 2 : total / most_units);
  // Where most sizes are rounded anyway, fine units serve better than a wide stride.
  const double finest = total / (most.share > 0.5 ? most_units : most_size_units);
  scale.unit = unit ? *unit : fine_unit(finest, most, target);
  const double room = std::floor(2 * most_size_units / (total / scale.unit + 1));
  if (target < scale.unit) scale.stride = 2;  // No cap is 0.
  if (zeros > 0) scale.stride = static_cast<std::uint32_t>(std::max(2.0, room));
  const auto grain = static_cast<std::uint32_t>(std::round(most.bulk / scale.unit));
  scale.grain = std::max(grain, 1U) * scale.stride;
  return scale;
}

/// How many units rounding can lift a component that is within `target` above the units of that.
/// `rounded` has the sizes that are no multiples of `unit`. O(k log k) for k of them.
inline double most_lift(std::vector<double> rounded, double unit, double target) {
  std::sort(rounded.begin(), rounded.end());
  double lifts = 0;
  double together = 0;  // The most of them that one component can hold, each with less than a unit.
  double sum = 0;
  for (const double size : rounded) {
    if (within_budget(size, target)) lifts += units_above(size, unit) - size / unit;
    sum += size;
    if (within_budget(sum, target)) ++together;
  }
  const double lifted = target + std::min(lifts, together) * unit;
  return units_below(lifted, unit) - units_below(target, unit);
}

/// `most_lift`, or 0 where it would probably let in a component that is too large: where the lifts
/// of all components together are a fair part of the median size. What is left of that goes to
/// the `slivers`, the units that the nodes of size 0 fill.
inline double leeway_for(std::span<const double> sizes, std::vector<double> rounded, double unit,
                         double target, double slivers) {
  constexpr double fair_part = 1.0 / 16;
  const double total = total_of(sizes);
  if (rounded.empty() || target == 0 || target >= total) return 0;
  const double allowed = fair_part * median_size(sizes) / unit;
  const auto count = static_cast<double>(rounded.size());
  if (count > allowed) return 0;
  const double lift = most_lift(std::move(rounded), unit, target);
  const double most = std::floor(allowed / std::min(count, total / target));
  return lift <= most ? std::min(lift + slivers, most) : 0;
}

/// The masses of `sizes`, in O(N). Throws `input_error` beyond 2^29 nodes.
inline node_masses masses_for(std::vector<double> sizes, double target, bool may_be_missed) {
  if (static_cast<double>(sizes.size()) > most_size_units) {
    throw input_error("sizes are limited to 2^29 nodes");
  }
  node_masses masses{scale_for(sizes, target, may_be_missed)};
  const double unit = masses.scale.unit;
  const std::uint32_t stride = masses.scale.stride;
  std::vector<double> rounded;
  masses.of.reserve(sizes.size());
  for (const double size : sizes) {
    const auto units = static_cast<std::uint32_t>(units_above(size, unit));
    masses.of.push_back(size > 0 ? std::max(units, 1U) * stride : 1);
    if (units > size / unit * (1 + whole_within)) rounded.push_back(size);
  }
  const double units = std::min(units_below(target, unit), 6 * most_size_units / stride);
  masses.cap = (static_cast<std::uint32_t>(units) + 1) * stride - 1;
  const double slivers =
      std::floor(static_cast<double>(std::count(sizes.begin(), sizes.end(), 0)) / stride);
  masses.leeway =
      static_cast<std::uint32_t>(leeway_for(sizes, std::move(rounded), unit, target, slivers)) *
      stride;
  return masses;
}

/// Rounding up must not lift a group that cannot be parted above the cap. One that is within
/// `target` is lowered to just the cap, so nothing can join it. O(N).
inline void fit_groups(node_masses& masses, std::span<const double> sizes,
                       std::span<const std::uint32_t> group_of, double target) {
  std::vector<std::pair<long double, std::uint64_t>> sums(sizes.size());
  for (std::size_t v = 0; v < sizes.size(); ++v) {
    sums[group_of[v]].first += sizes[v];
    sums[group_of[v]].second += masses.of[v];
  }
  const std::uint32_t cap = masses.cap;
  for (std::size_t v = 0; v < sizes.size(); ++v) {
    auto& [size, mass] = sums[group_of[v]];
    if (mass <= cap || !within_budget(static_cast<double>(size), target)) continue;
    const auto cut =
        static_cast<std::uint32_t>(std::min<std::uint64_t>(masses.of[v] - 1, mass - cap));
    masses.of[v] -= cut;
    mass -= cut;
  }
}

}  // namespace geodismantle::detail
