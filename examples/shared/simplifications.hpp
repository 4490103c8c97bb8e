// What a question about sources leaves out of the user's file.
#pragma once

#include <string>
#include <vector>

#include "question.hpp"

namespace app {

/// A note on each thing that would change the reach. Empty without sources. O(N + M).
std::vector<std::string> simplifications_of(const question& asked);

}  // namespace app
