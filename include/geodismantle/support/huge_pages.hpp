// Spares large arrays most of their page faults and address-translation misses.
#pragma once

#ifdef __linux__
#include <sys/mman.h>
#endif

#include <cstddef>
#include <memory>

namespace geodismantle::detail {

/// Reserves room in a vector or string, and on Linux asks for huge pages. That is only a hint.
template <class Array>
void reserve_huge(Array& items, std::size_t count) {
  items.reserve(count);
#ifdef MADV_HUGEPAGE
  if constexpr (requires { items.data(); }) {  // A vector of bool has none.
    constexpr std::size_t page = std::size_t{2} << 20U;
    void* first = items.data();
    std::size_t bytes = count * sizeof(typename Array::value_type);
    if (std::align(page, page, first, bytes)) madvise(first, bytes - bytes % page, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace geodismantle::detail
