// What a search aims at.
#pragma once

#include <cstdint>

namespace geodismantle {

/// What is to be lowest: q_c, or R.
enum class objective : std::uint8_t { cost, robustness };

}  // namespace geodismantle
