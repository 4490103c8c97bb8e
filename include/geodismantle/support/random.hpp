// The one random generator. The standard distributions and std::shuffle differ between standard
// libraries, so everything that draws a number goes through here.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <utility>
#include <vector>

namespace geodismantle::detail {

inline constexpr std::uint64_t golden_ratio_step = 0x9E3779B97F4A7C15ULL;

/// A bijection in which every input bit changes about half of the output bits.
constexpr std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9ULL;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBULL;
  return bits ^ (bits >> 31U);
}

/// The seed of an independent stream, named by `salt`.
constexpr std::uint64_t derive_seed(std::uint64_t seed, std::uint64_t salt) {
  return scramble(scramble(seed + golden_ratio_step) + salt);
}

/// A number in [0, 1) that depends only on its arguments: rough, but cheap enough to break ties.
constexpr float hashed_fraction(std::uint32_t key, std::uint32_t salt) {
  return static_cast<float>(((key ^ salt) * 2654435761U) >> 16U) * 0x1p-16F;
}

/// SplitMix64 (Steele, Lea and Flood 2014): one word of state, so a stream per job costs nothing.
class random_engine {
 public:
  explicit constexpr random_engine(std::uint64_t seed) : state_(scramble(seed)) {}

  constexpr std::uint64_t bits() { return scramble(state_ += golden_ratio_step); }

  /// An integer in [0, bound), for 0 < bound <= 2^32. The bias is below bound / 2^32.
  constexpr std::uint32_t below(std::uint64_t bound) {
    return static_cast<std::uint32_t>(((bits() >> 32U) * bound) >> 32U);
  }

  /// A number in [0, 1).
  constexpr double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }

  /// A number in [low, high).
  constexpr double uniform(double low, double high) { return low + (high - low) * uniform(); }

  /// A number in [low, high) whose logarithm is uniform. Both are positive.
  double log_uniform(double low, double high) { return low * std::pow(high / low, uniform()); }

  /// Exponentially distributed with mean 1.
  double exponential() { return -std::log(1.0 - uniform()); }

  template <class Range>
  void shuffle(Range&& items) {
    for (std::size_t left = std::size(items); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

  /// 0 .. count - 1 in random order.
  std::vector<std::uint32_t> permutation(std::size_t count) {
    std::vector<std::uint32_t> items(count);
    std::iota(items.begin(), items.end(), 0U);
    shuffle(items);
    return items;
  }

 private:
  std::uint64_t state_;
};

}  // namespace geodismantle::detail
