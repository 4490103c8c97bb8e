// As many floats as the widest vector register of the build holds, and fast functions of them.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <numbers>

// Whatever holds or handles packs goes in this inline namespace. Units that are compiled for
// different processors then share none of it, where the linker would mix their layouts.
#if defined(__AVX512F__)
#define GEODISMANTLE_PACKS packs_of_16
#elif defined(__AVX2__)
#define GEODISMANTLE_PACKS packs_of_8
#else
#define GEODISMANTLE_PACKS packs_of_4
#endif

namespace geodismantle::detail {
inline namespace GEODISMANTLE_PACKS {

#if defined(__AVX512F__)
inline constexpr std::size_t pack_size = 16;
#elif defined(__AVX2__)
inline constexpr std::size_t pack_size = 8;
#else
inline constexpr std::size_t pack_size = 4;  // SSE2 and NEON.
#endif

// The vector types of GCC and Clang: operators work lane by lane, and scalars are broadcast.
using float_pack = float __attribute__((vector_size(4 * pack_size)));
using int_pack = std::int32_t __attribute__((vector_size(4 * pack_size)));
using unsigned_pack = std::uint32_t __attribute__((vector_size(4 * pack_size)));

template <class Pack>
Pack load_pack(const void* from) {
  Pack pack;
  std::memcpy(&pack, from, sizeof pack);
  return pack;
}

inline void store_pack(void* to, float_pack pack) { std::memcpy(to, &pack, sizeof pack); }

inline float_pack at_least(float_pack x, float low) { return x > low ? x : float_pack{} + low; }
inline float_pack at_most(float_pack x, float high) { return x < high ? x : float_pack{} + high; }

inline float_pack magnitude(float_pack x) {
  return std::bit_cast<float_pack>(std::bit_cast<int_pack>(x) & 0x7FFFFFFF);
}

inline float sum_of_lanes(float_pack x) {
  using quad = float __attribute__((vector_size(16)));
#if defined(__AVX512F__)
  const auto halves = __builtin_shufflevector(x, x, 0, 1, 2, 3, 4, 5, 6, 7) +
                      __builtin_shufflevector(x, x, 8, 9, 10, 11, 12, 13, 14, 15);
#elif defined(__AVX2__)
  const auto halves = x;
#endif
#if defined(__AVX2__)
  quad sum = __builtin_shufflevector(halves, halves, 0, 1, 2, 3) +
             __builtin_shufflevector(halves, halves, 4, 5, 6, 7);
#else
  quad sum = x;
#endif
  sum += __builtin_shufflevector(sum, sum, 2, 3, 2, 3);
  return sum[0] + sum[1];
}

/// log2((1 + z) / (1 - z)) by its series, to 2e-4 for |z| <= 1/3.
inline float_pack log2_of_ratio(float_pack z) {
  constexpr float scale = 2 * std::numbers::log2e_v<float>;
  const float_pack square = z * z;
  return z * (scale + square * (scale / 3 + square * (scale / 5)));
}

/// For positive normal numbers, to 1e-5.
inline float_pack pack_log2(float_pack x) {
  const auto bits = std::bit_cast<int_pack>(x);
  const int_pack exponent =
      (bits - std::bit_cast<std::int32_t>(std::numbers::sqrt2_v<float> / 2)) >> 23;
  const auto near_one = std::bit_cast<float_pack>(bits - exponent * (1 << 23));
  return __builtin_convertvector(exponent, float_pack) +
         log2_of_ratio((near_one - 1) / (near_one + 1));
}

/// To a relative 1e-4. The argument is cut to [-40, 40], which keeps denormals away.
inline float_pack pack_exp2(float_pack x) {
  x = at_most(at_least(x, -40), 40);
  const int_pack biased = __builtin_convertvector(x + 127.5F, int_pack);
  const float_pack rest =
      (x - __builtin_convertvector(biased - 127, float_pack)) * std::numbers::ln2_v<float>;
  return std::bit_cast<float_pack>(biased << 23) *
         (1 + rest * (1 + rest * (1.0F / 2 + rest * (1.0F / 6 + rest * (1.0F / 24)))));
}

/// 1 / (1 + 2^-x): the probability whose odds are 2^x.
inline float_pack logistic2(float_pack x) { return 1 / (1 + pack_exp2(-x)); }

/// log2(1 + 2^x).
inline float_pack softplus2(float_pack x) {
  const float_pack small = pack_exp2(-magnitude(x));
  return at_least(x, 0) + log2_of_ratio(small / (2 + small));
}

}  // namespace GEODISMANTLE_PACKS
}  // namespace geodismantle::detail
