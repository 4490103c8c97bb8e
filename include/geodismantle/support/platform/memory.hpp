// What the system can be told about memory.
#pragma once

#if defined(__linux__) && !defined(GEODISMANTLE_PORTABLE)
#include <sys/mman.h>
#endif

#include <cstddef>
#include <memory>

namespace geodismantle::detail {

/// Only a hint, and only on Linux.
inline void ask_for_huge_pages([[maybe_unused]] void* first, [[maybe_unused]] std::size_t bytes) {
#if defined(MADV_HUGEPAGE) && !defined(GEODISMANTLE_PORTABLE)
  constexpr std::size_t page = std::size_t{2} << 20U;
  if (std::align(page, page, first, bytes) != nullptr) {
    madvise(first, bytes - bytes % page, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace geodismantle::detail
