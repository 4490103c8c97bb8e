// Spares large arrays most of their page faults and address-translation misses.
#pragma once

#include <cstddef>

#include "geodismantle/support/platform/memory.hpp"

namespace geodismantle::detail {

/// Reserves room in a vector or string, in huge pages if the system gives them.
template <class Array>
void reserve_huge(Array& items, std::size_t count) {
  items.reserve(count);
  if constexpr (requires { items.data(); }) {  // A vector of bool has none.
    ask_for_huge_pages(items.data(), count * sizeof(typename Array::value_type));
  }
}

}  // namespace geodismantle::detail
