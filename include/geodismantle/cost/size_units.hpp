// The unit of which all sizes are multiples, or most of them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace geodismantle::detail {

/// The least whole number that makes `ratio` whole to 14 digits, by its continued fraction; or some
/// number above `most`.
inline double denominator_of(double ratio, double most) {
  std::pair<double, double> last_two{0, 1};
  for (long double rest = ratio; last_two.second <= most;) {
    const double whole = ratio * last_two.second;
    if (std::abs(whole - std::round(whole)) <= 1e-14 * whole) break;
    rest = 1 / (rest - std::floor(rest));
    last_two = {last_two.second,
                static_cast<double>(std::floor(rest)) * last_two.second + last_two.first};
  }
  return last_two.second;
}

/// The most units that all sizes may add up to, which leaves room in 32 bits.
inline constexpr double most_size_units = 1U << 29U;

/// The least size above 0, or the largest double if there is none.
inline double least_size(std::span<const double> sizes) {
  double least = std::numeric_limits<double>::max();
  for (const double size : sizes) least = size > 0 ? std::min(least, size) : least;
  return least;
}

/// Of the sizes above 0, of which there is one at least. O(N).
inline double median_size(std::span<const double> sizes) {
  std::vector<double> positive(sizes.begin(), sizes.end());
  std::erase(positive, 0);
  const auto median = positive.begin() + std::ssize(positive) / 2;
  std::nth_element(positive.begin(), median, positive.end());
  return *median;
}

/// With each size counted up to `ceiling`.
inline double total_of(std::span<const double> sizes,
                       double ceiling = std::numeric_limits<double>::max()) {
  double total = 0;
  for (const double size : sizes) total += std::min(size, ceiling);
  return total;
}

/// The largest number of which all `sizes` are multiples, unless `total` has too many of it. O(N).
inline std::optional<double> common_unit(std::span<const double> sizes, double total) {
  const double least = least_size(sizes);
  if (total == 0) return 1;
  const double most_parts = most_size_units / (total / least);
  double parts = 1;
  for (std::size_t v = 0; v < sizes.size() && parts <= most_parts; ++v) {
    parts *= denominator_of(sizes[v] / least * parts, most_parts / parts);
  }
  return parts <= most_parts ? std::optional(least / parts) : std::nullopt;
}

inline std::optional<double> common_unit(std::span<const double> sizes) {
  return common_unit(sizes, total_of(sizes));
}

/// What some sizes have in common, though a few odd ones may not.
struct shared_unit {
  double share = 0;  ///< Of the sizes, that are multiples of `unit`.
  double unit = 0;
  double bulk = 0;  ///< A multiple of `unit` that nine in ten sizes share, or 0.
};

/// Divides `seed` for one size of `sample` after another, unless the unit would fall below
/// `finest`. The simplest fractions go first, so that an odd size cannot use up their room.
inline shared_unit unit_from(double seed, std::span<const double> sample, double finest) {
  constexpr double bulk_share = 0.9;
  const double most_parts = seed / finest;
  std::vector<std::pair<double, double>> fractions;
  for (const double size : sample) {
    const double ratio = std::min(size / seed, std::numeric_limits<double>::max());
    fractions.emplace_back(denominator_of(ratio, most_parts), ratio);
  }
  std::sort(fractions.begin(), fractions.end());
  shared_unit found;
  double parts = 1;
  for (const auto& [denominator, ratio] : fractions) {
    if (denominator > most_parts) break;
    const double finer = parts * denominator_of(ratio * parts, most_parts / parts);
    if (finer > most_parts) continue;
    parts = finer;
    found.share += 1 / static_cast<double>(sample.size());
    found.unit = seed / parts;
    if (found.bulk == 0 && found.share >= bulk_share) found.bulk = found.unit;
  }
  return found;
}

/// The unit from `finest` up that most of the sizes above 0 share, judged by a sample. O(N).
inline shared_unit unit_of_most(std::span<const double> sizes, double finest) {
  constexpr std::size_t enough = 1000;
  const std::size_t positive = sizes.size() - std::count(sizes.begin(), sizes.end(), 0);
  std::vector<double> sample;
  std::size_t seen = 0;
  for (const double size : sizes) {
    if (size > 0 && seen++ % (positive / enough + 1) == 0) sample.push_back(size);
  }
  std::sort(sample.begin(), sample.end());
  shared_unit best;
  // Any one seed may be odd itself, but hardly all three quartiles.
  for (std::size_t quarter = 1; quarter < 4 && !sample.empty(); ++quarter) {
    const shared_unit found = unit_from(sample[quarter * sample.size() / 4], sample, finest);
    if (std::pair(found.bulk, found.share) > std::pair(best.bulk, best.share)) best = found;
  }
  return best;
}

}  // namespace geodismantle::detail
