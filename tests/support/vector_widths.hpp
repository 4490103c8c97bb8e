#pragma once

#include <cstddef>
#include <vector>

#include "geodismantle/support/platform/vectors.hpp"

namespace testing {

/// Every width of the kernels that this processor can run.
inline std::vector<std::size_t> vector_widths() {
  namespace detail = geodismantle::detail;
  std::vector<std::size_t> widths;
  for (std::size_t width = detail::basic_width; width <= detail::widest_vectors(); width *= 2) {
    widths.push_back(width);
  }
  return widths;
}

}  // namespace testing
