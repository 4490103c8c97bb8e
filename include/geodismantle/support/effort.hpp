// How long a search goes on.
#pragma once

#include <cstdint>

namespace geodismantle {

/// `thorough` does ten times the work of `normal`, and `fast` a tenth of it or less.
enum class effort : std::uint8_t { fast, normal, thorough };

}  // namespace geodismantle
