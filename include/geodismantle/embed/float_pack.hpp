// Fast functions of as many floats as a vector register holds.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <numbers>

#include "geodismantle/support/platform/vectors.hpp"

namespace geodismantle::detail {

template <std::size_t Width>
using float_pack = pack<float, Width>;

template <std::size_t Width>
GEODISMANTLE_INLINE inline float_pack<Width> magnitude(const float_pack<Width>& x) {
  return (x.template bits<std::int32_t>() & 0x7FFFFFFF).template bits<float>();
}

/// log2((1 + z) / (1 - z)) by its series, to 2e-4 for |z| <= 1/3.
template <std::size_t Width>
GEODISMANTLE_INLINE inline float_pack<Width> log2_of_ratio(const float_pack<Width>& z) {
  constexpr float scale = 2 * std::numbers::log2e_v<float>;
  const auto square = z * z;
  return z * (scale + square * (scale / 3 + square * (scale / 5)));
}

/// For positive normal numbers, to 1e-5.
template <std::size_t Width>
GEODISMANTLE_INLINE inline float_pack<Width> pack_log2(const float_pack<Width>& x) {
  constexpr auto lowest_near_one = std::bit_cast<std::int32_t>(std::numbers::sqrt2_v<float> / 2);
  const auto bits = x.template bits<std::int32_t>();
  const auto exponent = (bits - lowest_near_one) >> 23;
  const auto near_one = (bits - (exponent << 23)).template bits<float>();
  return exponent.template converted<float>() + log2_of_ratio((near_one - 1) / (near_one + 1));
}

/// To a relative 1e-4. The argument is cut to [-40, 40], which keeps denormals away.
template <std::size_t Width>
GEODISMANTLE_INLINE inline float_pack<Width> pack_exp2(const float_pack<Width>& power) {
  const auto x = at_most(at_least(power, -40), 40);
  const auto biased = (x + 127.5F).template converted<std::int32_t>();
  const auto rest = (x - (biased - 127).template converted<float>()) * std::numbers::ln2_v<float>;
  return (biased << 23).template bits<float>() *
         (1 + rest * (1 + rest * (1.0F / 2 + rest * (1.0F / 6 + rest * (1.0F / 24)))));
}

/// 1 / (1 + 2^-x): the probability whose odds are 2^x.
template <std::size_t Width>
GEODISMANTLE_INLINE inline float_pack<Width> logistic2(const float_pack<Width>& x) {
  return 1 / (1 + pack_exp2(-x));
}

/// log2(1 + 2^x).
template <std::size_t Width>
GEODISMANTLE_INLINE inline float_pack<Width> softplus2(const float_pack<Width>& x) {
  const auto lesser = pack_exp2(-magnitude(x));
  return at_least(x, 0) + log2_of_ratio(lesser / (2 + lesser));
}

}  // namespace geodismantle::detail
