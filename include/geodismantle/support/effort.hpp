// How long a search goes on.
#pragma once

#include <cstdint>

namespace geodismantle {

/// `thorough` does ten times the work of `normal`, and `fast` a tenth of it or less.
/// With `endless`, the automatic method and a lower bound go on until the time limit or a stop
/// request; to any other search it means `thorough`.
enum class effort : std::uint8_t { fast, normal, thorough, endless };

}  // namespace geodismantle
