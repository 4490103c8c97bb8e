// Sorting ids by a number.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "geodismantle/support/function_ref.hpp"

namespace geodismantle::detail {

/// By rising key; ties keep their sequence. It is no template, so that it is compiled only once.
inline void sort_ids(std::span<std::uint32_t> ids, function_ref<double(std::uint32_t)> key_of) {
  std::stable_sort(ids.begin(), ids.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return key_of(a) < key_of(b); });
}

}  // namespace geodismantle::detail
